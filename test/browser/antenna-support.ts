import type { Locator } from "playwright-core";
import type { Stage } from "./harness";

/** The numbers of a readout, by their names as plain text. */
export async function readings(figure: Locator): Promise<Record<string, string>> {
  const [names, values] = await Promise.all(["dt", "dd"].map((tag) => figure.locator(tag).allTextContents()));
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

export const asNumber = (text: string) => Number(text.replaceAll(",", "").replaceAll("−", "-"));

/** Where a point of the paper's 2 m by 1 m plate is on the page, measured from the picture itself. */
export async function onScreen(figure: Locator, [x, y]: readonly number[]): Promise<[number, number]> {
  const [left, top, right, bottom] = await figure.locator(".ts-antenna").evaluate((element) => {
    const boxes = [...element.querySelectorAll(".metal, .vacuum")].map((part) =>
      part.getBoundingClientRect(),
    );
    const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
    return [left, top, ...["right", "bottom"].map((side) => Math.max(...boxes.map((box) => box[side])))];
  });
  return [left + ((x + 1) / 2) * (right - left), top + (0.5 - y) * (bottom - top)];
}

export const layer = (figure: Locator, name: string) =>
  figure.getByRole("group", { name: "Layers" }).getByRole("button", { name, exact: true });

export const press = (figure: Locator, name: string) =>
  figure.getByRole("button", { name, exact: true }).click();

/** Screenshots in each theme and at a narrow width. Returns how far the page then overflows sideways. */
export async function photograph(stage: Stage, name: string): Promise<number> {
  await stage.screenshot(`${name}-light`);
  await stage.theme("dark");
  await stage.screenshot(`${name}-dark`);
  await stage.theme("high-contrast");
  await stage.width(360);
  await stage.screenshot(`${name}-narrow-contrast`);
  return stage.page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
}

/** The coordinates of the ring on a chart. */
export const ringedPoint = (figure: Locator): Promise<number[]> =>
  figure.locator(".ts-chart").evaluate((chart: any) => [chart.data.at(-1).x[0], chart.data.at(-1).y[0]]);

/** Clicks a chart at a place given in its own coordinates. */
export async function clickPoint(stage: Stage, figure: Locator, x: number, y: number): Promise<void> {
  const [u, v] = await figure.locator(".ts-chart").evaluate(
    (chart: any, [x, y]) => {
      const [{ left, top }, { xaxis, yaxis }] = [chart.getBoundingClientRect(), chart._fullLayout];
      return [left + xaxis._offset + xaxis.d2p(x), top + yaxis._offset + yaxis.d2p(y)];
    },
    [x, y],
  );
  await stage.page.mouse.move(u, v);
  await figure.locator(".hovertext").waitFor();
  await stage.page.mouse.click(u, v);
}
