import { Matrix } from "ml-matrix";
import { parse } from "papaparse";
import { describe, expect, test } from "vitest";
import { heatMap, histogram, monteCarlo, plot, radiationPattern, sweep, table } from "../../kernel";
import { range } from "../figures/examples";
import { onPlate } from "../support";
import { useStage } from "./harness";

const stage = useStage();
const press = (figure, name) => figure.getByRole("button", { name, exact: true }).click();
const hoverText = (figure) => figure.locator(".ts-tip div").allTextContents();
const dots = async (figure) =>
  (await figure.locator(".ts-chart .points").evaluateAll((all) => all.map((each) => each.getAttribute("d"))))
    .join("")
    .split("h0")
    .slice(0, -1);
const xTicks = async (figure) => (await figure.locator(".xtick").allTextContents()).map(Number);

describe("a plot", () => {
  const x = range(11, (i) => 10 * i);
  const lines = plot([
    { name: "Squares", x, y: x.map((v) => v * v) },
    { name: "Doubles", x, y: x.map((v) => 2 * v) },
  ]);

  test("hides a series from the legend, by keyboard, also in what is saved", async () => {
    const figure = await stage.show(lines);
    await figure.getByRole("button", { name: "Squares" }).press("Space");
    await expect.poll(() => dots(figure)).toHaveLength(11);
    const { text } = await stage.save(figure, "SVG");
    expect(text).not.toContain("Squares");
    expect(text).toMatch(/Doubles/);
    expect(text).toContain("#d55e00");
    await press(figure, "Squares");
    await expect.poll(() => dots(figure)).toHaveLength(22);
  });

  test("tells a point's values to the pointer and to the arrow keys", async () => {
    const figure = await stage.show(lines);
    const axes = await figure.locator(".ts-chart .axes").evaluate((path: SVGPathElement) => {
      const { e, f } = path.getScreenCTM()!;
      return { e, f };
    });
    const [u, v] = (await dots(figure))[8].slice(1).split(" ").map(Number);
    await stage.page.mouse.move(axes.e + u + 3, axes.f + v - 3);
    await expect.poll(() => hoverText(figure)).toEqual(["Squares", "x: 80", "y: 6400"]);
    await stage.page.mouse.move(0, 0);
    await expect.poll(() => hoverText(figure)).toEqual([]);
    for (const key of ["End", "ArrowLeft", "ArrowDown"]) await figure.getByRole("application").press(key);
    await expect.poll(() => hoverText(figure)).toEqual(["Doubles", "x: 90", "y: 180"]);
    expect(await figure.locator("[aria-live]").textContent()).toBe("Doubles, x: 90, y: 180");
  });

  test("zooms by a drag, keeps the zoom through a theme, saves it and resets it", async () => {
    const figure = await stage.show(lines);
    const { mouse } = stage.page;
    const box = (await figure.locator(".axes").boundingBox())!;
    const drag = async () => {
      await mouse.move(box.x + 0.42 * box.width, box.y + 100);
      await mouse.down();
      await mouse.move(box.x + 0.58 * box.width, box.y + 100, { steps: 3 });
      await mouse.up();
      await expect.poll(() => xTicks(figure)).toContain(52);
    };
    await drag();
    await stage.theme("dark");
    expect(Math.min(...(await xTicks(figure)))).toBeGreaterThan(40);
    expect((await stage.save(figure, "SVG")).text).toContain(">52</text>");
    await press(figure, "Reset zoom");
    await expect.poll(() => xTicks(figure)).toContain(100);
    await drag();
    await mouse.dblclick(box.x + 50, box.y + 50);
    expect(await xTicks(figure)).toContain(100);
    expect(await figure.getByText("Reset zoom").isVisible()).toBe(false);
  });
});

test("studies switch their quantity in both charts, the statistics and the saved picture", async () => {
  const problem = onPlate(2, 4);
  const studies = [
    await monteCarlo(problem, { runs: 80, threads: 1, moves: "remove" }),
    await monteCarlo(problem, { runs: 80, threads: 1, moves: "add" }),
  ];
  const figure = await stage.show(studies);
  await press(figure, "Steps");
  await expect
    .poll(() => figure.locator(".xtitle").allTextContents())
    .toEqual(Array(2).fill("Steps to the local minimum"));
  const [name, runs, mean] = await figure.locator("tbody tr").first().locator("td").allTextContents();
  expect([name, runs]).toEqual(["removals only", "80"]);
  expect(parseFloat(mean)).toBeCloseTo(studies[0].meanSteps, 1);
  expect((await stage.save(figure, "CSV")).text).toMatch(/^\ufeffquantity,.*\nκ,additions only,/s);
  await press(figure, "additions only");
  await expect.poll(() => figure.locator(".ts-chart .line").count()).toBe(2);
  expect(await figure.locator(".reference").count()).toBe(1);
  expect((await stage.save(figure, "SVG")).text).toContain("Steps to the local minimum");
});

test("progress replaces itself within the same frame", async () => {
  const data = (runs, secondsLeft) => ({
    ...{
      version: 1,
      kind: "study-progress",
      runs,
      plannedRuns: 50_000,
      evaluated: 0,
      threads: 2,
      secondsLeft,
    },
    quantities: runs ? (histogram(range(runs, Math.sin)) as any).quantities : [],
  });
  const figure = await stage.showData(data(0, undefined), { id: "live" });
  expect(await figure.textContent()).toMatch(/0 of 50,000 runs.*estimating/);
  const atOnce = await stage.page.evaluate(
    (json) => {
      (window as any).render("live", json);
      return [
        document.querySelectorAll(".ts-figure").length,
        document.querySelectorAll(".ts-chart .line").length,
        document.querySelector(".ts-legend")!.textContent,
      ];
    },
    JSON.stringify(data(12_500, 95)),
  );
  expect(atOnce).toEqual([1, 1, expect.stringContaining("mean")]);
  expect(await figure.textContent()).toMatch(/12,500 of 50,000 runs.*about 1 min 35 s left/);
  expect(await figure.getByRole("progressbar").getAttribute("aria-valuenow")).toBe("25");
});

test("a table sorts up, down and back, with gaps last, and saves in that order", async () => {
  const figure = await stage.show(
    table([{ id: "a", q: 10 }, { id: "b" }, { id: "c", q: 9 }, { id: "d", q: 100 }]),
  );
  const order = async () => (await figure.locator("td:first-child").allTextContents()).join("");
  const heading = figure.locator("th button").nth(1);
  await heading.press("Enter");
  expect(await order()).toBe("cadb");
  await heading.click();
  expect(await order()).toBe("dacb");
  expect((await stage.save(figure, "CSV")).text).toBe("id,q\nd,100\na,10\nc,9\nb,\n");
  await heading.click();
  expect(await order()).toBe("abcd");
});

describe("a heat map", () => {
  test("reads cells by pointer and keys, and switches part and scale", async () => {
    const matrix = {
      re: new Matrix([
        [3, 0],
        [6, 300],
      ]),
      im: new Matrix([
        [4, -1],
        [8, 400],
      ]),
    };
    const figure = await stage.show(heatMap(matrix, { name: "Y", scale: "linear", rowLabels: ["e7", "e9"] }));
    const readout = figure.locator("p[aria-live]");
    const texts = () => figure.locator("svg text").allTextContents();
    await figure.locator("svg text").nth(2).hover();
    expect(await readout.textContent()).toBe("Row e9, column 0: 6 + j8");
    await stage.page.mouse.move(0, 0);
    for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "ArrowUp"])
      await figure.getByRole("application").press(key);
    expect(await readout.textContent()).toBe("Row e7, column 1: 0 − j1");
    expect((await texts()).slice(0, 4)).toEqual(["5", "1", "10", "500"]);
    const fills = () =>
      figure
        .locator("rect[shape-rendering]")
        .evaluateAll((all) => all.map((cell) => cell.getAttribute("fill")));
    const linear = await fills();
    await figure.getByLabel("Log scale").check();
    expect(await fills()).not.toEqual(linear);
    await press(figure, "Imaginary part");
    expect((await texts()).slice(0, 4)).toEqual(["4", "−1", "8", "400"]);
    expect((await stage.save(figure, "SVG")).text).toContain("Im Y");
  });

  test("of many cells is a picture that the browser decodes, with row 0 on top", async () => {
    const figure = await stage.show(
      heatMap(range(30, (r) => r).map((r) => range(30, (c) => +(r === 0 && c === 29)))),
    );
    const corners = await figure
      .locator("image")
      .first()
      .evaluate(async (element: SVGImageElement) => {
        await element.decode();
        const pen = new OffscreenCanvas(180, 180).getContext("2d")!;
        pen.drawImage(element, 0, 0);
        return [
          [179, 0],
          [0, 179],
        ].map(([x, y]) => [...pen.getImageData(x, y, 1, 1).data.slice(0, 3)]);
      });
    expect(corners).toEqual([
      [0xfd, 0xe7, 0x25],
      [0x44, 0x01, 0x54],
    ]);
  });
});

test("the Smith chart names the frequency and the impedance of a point", async () => {
  const result = sweep(onPlate(2, 4), undefined, { frequencies: [20e6, 25e6] });
  const figure = await stage.show(result);
  await figure.getByRole("application", { name: "Smith chart" }).press("End");
  await expect.poll(() => hoverText(figure)).toContain("25 MHz");
  expect((await hoverText(figure)).join()).toContain(
    `j${Number(Math.abs(result.points[1].zin.im).toPrecision(4))}`,
  );
  const { data } = parse((await stage.save(figure, "CSV")).text, { header: true, dynamicTyping: true });
  expect(data[1]["reflectionIm"]).toBeCloseTo(result.points[1].reflection.im, 6);
});

test("a pattern switches between decibels and ratios", async () => {
  const figure = await stage.show(radiationPattern(onPlate(2, 4)));
  const rings = () => figure.locator(".note").allTextContents();
  expect(await rings()).toContain("−25");
  await press(figure, "Linear");
  await expect.poll(rings).not.toContain("−25");
  expect(await rings()).toContain("0.5");
  expect((await stage.save(figure, "SVG")).text).toContain("(ratio)");
});
