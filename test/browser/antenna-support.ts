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

/** The ends of a chart's axes and its ticks, read from the picture as a person would read them. */
async function chartScales(figure: Locator) {
  const { x, y } = await figure.locator(".ts-chart").evaluate((chart) => {
    const svg = chart.querySelector("svg")!;
    const ticks = (selector: string, side: "x" | "y") =>
      [...svg.querySelectorAll<SVGTextElement>(selector)].map((text) => {
        // The label of an upright axis stands 4 pixels under its tick.
        const at = new DOMPoint(+text.getAttribute("x")!, +text.getAttribute("y")! - 4);
        const power = text.querySelector("tspan")?.textContent;
        return {
          text: power ? `1e${power}` : text.textContent!,
          at: at.matrixTransform(text.getScreenCTM()!)[side],
        };
      });
    return { x: ticks(".xtick", "x"), y: ticks(".ytick", "y") };
  });
  return [x, y].map((ticks) => {
    const [first, second, last] = [ticks[0], ticks[1], ticks.at(-1)!].map(({ text, at }) => ({
      value: asNumber(text),
      at,
    }));
    const slope = (to: typeof first) => (to.at - first.at) / (to.value - first.value);
    const isLog = Math.abs(slope(second) / slope(last) - 1) > 0.05;
    const warp = isLog ? Math.log : (value: number) => value;
    return (value: number) =>
      first.at +
      ((last.at - first.at) * (warp(value) - warp(first.value))) / (warp(last.value) - warp(first.value));
  });
}

/** How many pixels the ring on a chart is from a place given in the chart's own coordinates. */
export async function ringMisses(figure: Locator, x: number, y: number): Promise<number> {
  const [[across, up], box] = await Promise.all([
    chartScales(figure),
    figure.locator(".ts-chart .ring").boundingBox(),
  ]);
  return Math.hypot(box!.x + box!.width / 2 - across(x), box!.y + box!.height / 2 - up(y));
}

/** Clicks a chart at a place given in its own coordinates. */
export async function clickPoint(stage: Stage, figure: Locator, x: number, y: number): Promise<void> {
  const [across, up] = await chartScales(figure);
  await stage.page.mouse.click(across(x), up(y));
}
