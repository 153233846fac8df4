// Every view in the room that VS Code leaves it on a laptop and on a projector, and on the full screen.
import { expect, test } from "vitest";
import { design, optimize, playground } from "../../kernel";
import { antennaExamples } from "../figures/antenna-support";
import { examples } from "../figures/examples";
import { onPlate } from "../support";
import { onScreen, press, readings } from "./antenna-support";
import { useStage } from "./harness";

const stage = useStage();
const all = Object.entries({
  ...antennaExamples(),
  ...(await examples()),
  winner: [await optimize(onPlate(2, 4), { descents: 2, threads: 1 })],
  // Beyond the bound, so that it ends at once.
  design: [await design({ size: [0.01, 0.005], band: [400e6, 470e6], threads: 1 })],
});
const typeSize = (figure) => figure.evaluate((root) => parseFloat(getComputedStyle(root).fontSize));

/** How many pixels of the page, or of a figure's panels, can be reached only by scrolling. */
const hidden = () =>
  stage.page.evaluate(() =>
    Math.max(
      ...[
        document.documentElement,
        ...document.querySelectorAll(".ts-figure, .ts-body, .ts-panels, .ts-panels > div"),
      ].flatMap((each) => [each.scrollHeight - each.clientHeight, each.scrollWidth - each.clientWidth]),
    ),
  );

test.each(all)(
  "%s fits the notebook of a 1366×768 and of a 1920×1080 window",
  async (name, [value, options]) => {
    await stage.width(930, 600);
    const figure = await stage.show(value, options);
    await expect.poll(hidden).toBeLessThanOrEqual(1);
    await stage.screenshot(`fit-${name}`);
    await stage.width(1480, 910);
    await expect.poll(hidden).toBeLessThanOrEqual(1);
    expect(await typeSize(figure)).toBeGreaterThan(17);
  },
);

test("on the full screen the playground has large type and a wide picture, and a click still finds its edge", async () => {
  const problem = onPlate(4, 8);
  await stage.width(1920, 1080);
  await stage.theme("dark");
  const figure = await stage.show(playground(problem));
  await press(figure, "Full screen");
  await expect.poll(() => typeSize(figure)).toBeGreaterThanOrEqual(28);
  await stage.settle();
  const [[left], [right]] = [await onScreen(figure, [-1, 0]), await onScreen(figure, [1, 0])];
  expect(right - left).toBeGreaterThan(1100);
  await stage.page.mouse.click(...(await onScreen(figure, problem.mesh.edges[62].midpoint)));
  expect(await figure.locator(".ts-tip").innerText()).toContain("Edge 62: off");
  expect((await readings(figure))["edges on"]).toBe("179 / 180");
  stage.keep("full-screen.png", await stage.page.screenshot());
  await press(figure, "Leave full screen");
  await expect.poll(() => typeSize(figure)).toBeLessThan(20);
});
