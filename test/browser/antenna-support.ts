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
