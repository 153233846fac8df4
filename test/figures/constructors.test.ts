import { Matrix } from "ml-matrix";
import { parse } from "papaparse";
import { describe, expect, test } from "vitest";
import { ToposenseError, heatMap, histogram, plot, table } from "../../kernel";
import { FIGURE_MIME, toDisplay } from "../../kernel/figures/display";
import { formatDuration, formatEstimate, formatNumber } from "../../kernel/common/number-text";
import { parseFigure } from "../../kernel/figures/parse-figure";
import { ticks } from "../../kernel/figures/charts/chart";
import { onPlate } from "../support";
import { csvRows, range } from "./examples";

const svgOf = (value) => toDisplay(value)!["image/svg+xml"] as string;

test.each<[() => unknown, RegExp]>([
  [() => plot([]), /y must be a list of numbers, at least one/],
  [() => plot([1, NaN]), /y\[1\].*null leaves a gap.*NaN/],
  [() => plot([1, 2], [3, 4] as any), /plot\(\{ x, y \}\)/],
  [() => plot({ x: [1], y: [1, 2] }), /x has 1 values and y has 2/],
  [() => plot([{ y: [1] }, { x: ["a" as any], y: [1] }]), /series\[1\]\.x\[0\]/],
  [() => plot([1, 0], { logY: true }), /log axis.*y holds 0/],
  [() => plot([1], { yRange: [2, 1] }), /yRange must be \[low, high\]/],
  [() => plot([1], { xlabel: "x" } as any), /no option "xlabel".*xLabel/],
  [() => plot([1], { references: [{ label: "a" }] }), /reference line's x or y/],
  [() => plot(new Float64Array(50_001)), /at most 50000 points/],
  [() => histogram([1, Infinity]), /values\[1\] must be a finite number/],
  [() => histogram([0, 1], { scale: "log" }), /log scale needs values above 0/],
  [() => histogram([1], { bins: 0 }), /bins must be a whole number/],
  [() => table([]), /rows must be a list/],
  [() => table([[1, 2], [3]]), /rows\[1\] has 1 entries for 2 columns/],
  [() => table([{ a: 1 }, [2]]), /every row an object, or every row a list/],
  [() => table([{ a: 1 }], { columns: ["b"] }), /No row has the key "b"/],
  [() => table([{ a: new Map() }]), /Column "a" of rows\[0\] holds an object/],
  [() => heatMap([[1, 2], [3]]), /Row 1 of the matrix has 1 entries/],
  [() => heatMap([[1, NaN]]), /row 0, column 1 must be a finite number/],
  [() => heatMap({ re: Matrix.eye(2), im: Matrix.eye(3) }), /re is 2×2 and im is 3×3/],
  [() => heatMap([[1]], { part: "imaginary" }), /part must be one of/],
  [() => heatMap([[1]], { rowLabels: ["a", "b"] }), /rowLabels has 2 entries/],
  [() => toDisplay(plot([1]), { title: 3 as any }), /title must be text/],
  [() => toDisplay(plot([1]), { titel: "a" } as any), /no option "titel"/],
])("bad input is refused by name: %#", (call, message) => {
  expect(call).toThrow(ToposenseError);
  expect(call).toThrow(message);
});

test("other values are no figures", () => {
  const values = [undefined, 3, "a", [], {}, [1], { kind: "plot" }, new Matrix([[NaN]]), new Matrix(0, 0)];
  expect(values.map((value) => toDisplay(value))).toEqual(values.map(() => undefined));
});

test.each([
  plot([5]),
  plot([0, 0]),
  plot([null, null] as any),
  plot([1e-300, 1e300], { logY: true }),
  plot([1, 1 + 1e-15]),
  plot([1, 2], { yRange: [1e-9, 2e-9], references: [{ y: 1e9 }] }),
  histogram([2.5]),
  histogram([0.1, 0.2], { range: [5, 6] }),
  heatMap([[0]]),
  heatMap([[1e-200, -1e200]], { scale: "log" }),
  heatMap([range(700, Math.sin)]),
  table([{ a: null }]),
])("degenerate data still gives a picture: %#", (figure) => {
  expect(svgOf(figure)).not.toMatch(/NaN|Infinity|undefined/);
});

test("values that differ only by rounding make one bar", () => {
  for (const values of [
    [0.3, 0.1 + 0.2],
    [...range(500, (i) => 0.3 + (i % 2) * 1e-16), 0.9],
  ]) {
    const bars = csvRows(histogram(values)).filter(({ count }) => count > 0);
    expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
  }
});

test("a static plot puts its points where its axes say", () => {
  const svg = svgOf(
    plot({ x: [1, 10, 100], y: [0, 1, 4] }, { logX: true, xRange: [1, 100], yRange: [0, 4] }),
  );
  const [w, h] = svg
    .match(/<svg width="(.*?)" height="(.*?)">/)!
    .slice(1)
    .map(Number);
  const points = [...svg.matchAll(/M([\d.]+) ([\d.]+)h0/g)].flatMap(([, x, y]) => [+x / w, +y / h]);
  expect(points).toEqual([0, 1, 0.5, 0.75, 1, 0].map((share) => expect.closeTo(share, 3)));
});

describe("a histogram", () => {
  // The quantiles of the exponential distribution, whose CDF is 1 − exp(−x).
  const values = range(50_000, (i) => -Math.log(1 - (i + 0.5) / 50_000));

  test("gives the closed-form PDF and CDF, also when its range cuts both tails", () => {
    const figure = histogram(values, { range: [0.5, 3], bins: 10 });
    const rows = csvRows(figure);
    expect(rows).toHaveLength(10);
    for (const { from, to, pdf, cdf } of rows) {
      expect(cdf).toBeCloseTo(1 - Math.exp(-to), 4);
      expect(pdf).toBeCloseTo((Math.exp(-from) - Math.exp(-to)) / (to - from), 3);
    }
    expect(svgOf(figure)).toMatch(/Outside the bins.*22,16\d values/);
    expect(toDisplay(figure)!["text/plain"]).toContain("mean 1.0000 ± 0.0045 over 50,000 values");
  });

  test("on a log axis has unit area over the decades", () => {
    const rows = csvRows(histogram(values, { scale: "log" }));
    expect(rows.reduce((sum, { from, to, pdf }) => sum + pdf * Math.log10(to / from), 0)).toBeCloseTo(1, 10);
  });
});

test("a table's CSV keeps every digit, splits pairs and disarms formulas", () => {
  const rows = [
    { name: "=1+1", z: { re: Math.PI, im: -2 }, steps: { mean: 7.314, standardError: 0.123 } },
    { name: 'a,"b"', z: -5, steps: NaN },
  ];
  const { figure, kind } = parseFigure(table(rows));
  expect(parse(kind.csv(figure).trim()).data).toEqual([
    ["name", "z (real)", "z (imaginary)", "steps", "steps (standard error)"],
    ["'=1+1", String(Math.PI), "-2", "7.314", "0.123"],
    ['a,"b"', "-5", "", "NaN", ""],
  ]);
  expect(kind.text(figure)).toContain("3.142 − j2 | 7.31 ± 0.12");
});

describe("a heat map", () => {
  test("keeps seven digits of each entry of Z", () => {
    const z = onPlate(2, 3).impedanceMatrix();
    const rows = csvRows(z);
    expect(rows).toHaveLength(z.re.size);
    for (const { row, column, real, imaginary } of rows) {
      expect(real).toBeCloseTo(z.re.get(row, column), 6);
      expect(Math.abs(imaginary - z.im.get(row, column))).toBeLessThanOrEqual(1e-6 * Math.abs(imaginary));
    }
  });

  test("of a large matrix stays small and loses no peak", () => {
    const noise = () =>
      new Matrix(744, 744).apply(function (r, c) {
        this.set(r, c, Math.sin(r * r + 7 * c * c));
      });
    const z = { re: noise().set(700, 13, -1000), im: noise() };
    const bundle = toDisplay(z)!;
    expect(JSON.stringify(bundle).length).toBeLessThan(130_000);
    const peaks = csvRows(bundle[FIGURE_MIME]).filter((cell) => cell["real (largest entry)"] === -1000);
    expect(peaks).toMatchObject([{ row: "696–703", column: "8–15" }]);
  });
});

test("numbers and ticks read well", () => {
  expect([1234.56, 50_000, -0.012345, 1.5e-7, 99_999.7].map((value) => formatNumber(value))).toEqual([
    "1235",
    "50,000",
    "−0.01235",
    "1.5e−7",
    "100,000",
  ]);
  expect([formatEstimate(0.0612, 0.000996), formatEstimate(3, null)]).toEqual(["0.0612 ± 0.0010", "3"]);
  expect([0.26, 59.7, 7300].map(formatDuration)).toEqual(["0.3 s", "1 min 0 s", "2 h 1 min"]);
  const labels = (...given: Parameters<typeof ticks>) =>
    ticks(...given)
      .map(({ label }) => label)
      .join(" ");
  expect(labels({}, [-0.11, 0.31], 4)).toBe("−0.1 0 0.1 0.2 0.3");
  expect(labels({ integer: true }, [0, 2], 8)).toBe("0 1 2");
  expect(labels({ log: true }, [0.9, 60], 5)).toBe("1 2 5 10 20 50");
});
