import { parse } from "papaparse";
import { expect, test } from "vitest";
import { heatMap, histogram, plot, table } from "../../kernel";
import { HOSTILE, range } from "../figures/examples";
import { useStage } from "./harness";

const stage = useStage();
const good = plot([1, 4, 9]) as any;

test.each([
  ["newer data", { ...good, version: 2 }, /newer toposense/],
  ["an unknown kind", { ...good, kind: "hologram" }, /"hologram"/],
  ["a missing field", { ...good, series: undefined }, /damaged \(series/],
  ["a cut-off file", JSON.stringify(good).slice(0, 40), /not JSON/],
  ["nothing", "null", /damaged/],
])("%s shows a message, not a blank", async (_, data, message) => {
  const figure = await stage.showData(data);
  expect(await figure.getByRole("alert").innerText()).toMatch(message);
});

const title = HOSTILE;
test.each([
  [
    "plot",
    plot(
      { name: title, y: [1, 2] },
      { title, xLabel: title, yLabel: title, references: [{ y: 1, label: title }] },
    ),
  ],
  ["histogram", histogram([{ name: title, values: [1, 2] }], { title, xLabel: title })],
  ["table", table([{ [title]: title }], { title })],
  ["heat map", heatMap([[1]], { title, name: title, rowLabels: [title], columnLabels: [title] })],
])("markup in a %s stays text in the view, the SVG and the CSV", async (_, value) => {
  const figure = await stage.show(value);
  for (const chart of await figure.getByRole("application").all()) await chart.press("ArrowRight");
  expect(await figure.locator("figcaption").textContent()).toBe(title);
  expect(await figure.locator(".ts-body").textContent()).toContain(title);
  expect(await stage.page.locator("img, a, script").count()).toBe(0);

  const svg = await stage.save(figure, "SVG");
  expect(svg.fileName).toMatch(/^img-src-x-[a-z0-9-]*\.svg$/);
  const read = await stage.page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [
      picture.querySelectorAll("img, a, script, parsererror").length,
      picture.querySelector("title")!.textContent,
    ];
  }, svg.text);
  expect(read).toEqual([0, title]);
  expect(parse((await stage.save(figure, "CSV")).text).data.flat()).toContain(title);
  expect((await stage.save(figure, "PNG")).bytes.length).toBeGreaterThan(1000);
  expect(await stage.page.evaluate("window.hit")).toBeUndefined();
});

test("of thirty figures only those in sight are mounted, and disposal leaves nothing", async () => {
  for (let i = 0; i < 30; i++)
    await stage.showData(plot(range(200, (k) => Math.sin(k / (i + 1)))), { wait: false });
  const figures = stage.page.locator(".ts-figure");
  await expect.poll(() => figures.first().getAttribute("data-state")).toBe("ready");
  await stage.settle();
  expect(await stage.page.locator(".ts-chart").count()).toBeLessThan(6);
  expect(await figures.last().textContent()).toContain("200 points");
  await figures.last().scrollIntoViewIfNeeded();
  await expect.poll(() => figures.last().getAttribute("data-state")).toBe("ready");
  expect(await figures.nth(15).getAttribute("data-state")).toBe("waiting");

  const chart = await figures.last().locator(".ts-chart").elementHandle();
  const before = await chart!.innerHTML();
  await stage.page.evaluate("renderer.disposeOutputItem()");
  await stage.theme("dark");
  expect(await figures.count()).toBe(0);
  expect(await chart!.innerHTML()).toBe(before);
});

test("the light high-contrast theme gets the dark ink and VS Code's border", async () => {
  await stage.theme("high-contrast-light");
  const figure = await stage.show(good);
  const style = (selector, name) =>
    figure
      .locator(selector)
      .first()
      .evaluate((each, name) => getComputedStyle(each)[name], name);
  expect(await style(".ts-chart .line", "stroke")).toBe("rgb(0, 114, 178)");
  expect(await style(".ts-save button", "borderTopColor")).toBe("rgb(15, 74, 133)");
});
