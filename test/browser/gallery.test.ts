// Every chart view in every theme and at two widths. The pictures are left in .cache/screenshots to look at.
import { expect, test } from "vitest";
import { examples } from "../figures/examples";
import { useStage } from "./harness";

const stage = useStage();
const all = Object.entries(await examples());

/** The colours in which axis titles, ticks and table cells are written. */
const textColors = (figure) =>
  figure.evaluate((root) => [
    ...[...root.querySelectorAll("svg text")].map((text) => getComputedStyle(text).fill),
    ...[...root.querySelectorAll("td")].map((cell) => getComputedStyle(cell).color),
  ]);

test.each(all)("%s follows the theme and the width, and saves", async (name, [value, options]) => {
  const figure = await stage.show(value, options);
  expect(await figure.getAttribute("data-state")).toBe("ready");
  expect(await textColors(figure)).toContain("rgb(59, 59, 59)");
  await stage.screenshot(`${name}-light`);

  const [svg, png, csv] = [
    await stage.save(figure, "SVG"),
    await stage.save(figure, "PNG"),
    await stage.save(figure, "CSV"),
  ];
  const [width, height] = svg.text
    .match(/viewBox="0 0 (\S+) (\S+)"/)!
    .slice(1)
    .map(Number);
  expect([png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual([3 * width, 3 * height]);
  expect(csv.text.trim().split("\n").length).toBeGreaterThan(2);
  stage.keep(`${name}-saved.png`, png.bytes);

  await stage.theme("dark");
  await expect.poll(() => textColors(figure)).toContain("rgb(204, 204, 204)");
  expect(await textColors(figure)).not.toContain("rgb(59, 59, 59)");
  await stage.screenshot(`${name}-dark`);

  await stage.theme("high-contrast");
  await stage.width(360);
  const rightEdge = () =>
    figure.evaluate((root) =>
      Math.max(
        document.documentElement.scrollWidth,
        ...[...root.querySelectorAll(".ts-chart svg")].map((svg) => svg.getBoundingClientRect().right),
      ),
    );
  await expect.poll(rightEdge).toBeLessThanOrEqual(360);
  expect(await textColors(figure)).toContain("rgb(255, 255, 255)");
  await stage.screenshot(`${name}-narrow`);
});
