// The figures of studies, sweeps and patterns, against the results that they draw.
import { describe, expect, test } from "vitest";
import { createProblem, criteria, monteCarlo, radiationPattern, strip, sweep } from "../../kernel";
import { toDisplay, toFigure } from "../../kernel/figures/display";
import { patternCharts } from "../../kernel/figures/kinds/pattern-figure";
import { sweepCharts } from "../../kernel/figures/kinds/sweep-figure";
import { onPlate } from "../support";
import { csvRows } from "./examples";

const textOf = (value, options?) => toDisplay(value, options)!["text/plain"];

describe("studies", async () => {
  const problem = onPlate(2, 3);
  const snapshots: unknown[] = [];
  const both = await monteCarlo(problem, { runs: 300, threads: 1, onProgress: (now) => snapshots.push(now) });
  const removals = await monteCarlo(problem, { runs: 100, threads: 1, moves: "remove" });

  test("each bin counts the runs that lie in it", () => {
    const rows = csvRows(both).filter(({ quantity }) => quantity.startsWith("Steps"));
    const steps = both.values("steps");
    expect(rows.map(({ count }) => count)).toEqual(
      rows.map(({ from, to }) => steps.filter((s) => s > from && s < to).length),
    );
    expect(rows.at(-1).cdf).toBe(1);
  });

  test("overlaid share their bins, on a log axis only where their Qs lie far apart", async () => {
    const stuck = await monteCarlo(onPlate(4, 8), { runs: 40, threads: 1, moves: "remove" });
    const [improvement, q] = (toFigure([both, stuck]) as any).quantities;
    for (const { series } of [improvement, q]) expect(series[0].edges).toEqual(series[1].edges);
    expect(stuck.estimate("qFinal").max).toBeGreaterThan(20 * stuck.qMin);
    expect([improvement.log, q.log, (toFigure(both) as any).quantities[1].log]).toEqual([false, true, false]);
  });

  test("are named by what differs, or by the user", () => {
    expect(textOf([both, removals])).toMatch(
      /Q_final \/ Q_init; both moves: mean .* 300 runs.*removals only: mean/,
    );
    expect(textOf([both, both])).toMatch(/2×3 \(1\).*2×3 \(2\)/);
    expect(textOf([both, removals], { labels: ["A", "B"], quantity: "qInit" })).toMatch(
      /^Histogram of Q_init; A: .*B: /,
    );
    expect(() => toDisplay([both, removals], { labels: ["A"] })).toThrow(/2 things to draw and 1 labels/);
    expect(() => toDisplay(both, { quantity: "Q" as any })).toThrow(/no quantity "Q".*qOverBound/);
  });

  test("open on their own criterion when it is not Q", async () => {
    const study = await monteCarlo(problem, { runs: 20, threads: 1, criterion: criteria.area() });
    expect(textOf(study)).toContain(`Histogram of Final ${study.criterionName}`);
  });

  test("say so when they were interrupted, even before the first run", async () => {
    const empty = await monteCarlo(problem, { runs: 10, threads: 1, signal: AbortSignal.abort() });
    expect(textOf(empty)).toContain("Finished runs | Planned runs; 2×3 | 0 | 10");
    expect(textOf([both, empty], { labels: ["A", "B"] })).toContain("B: stopped after 0 of 10 runs.");
  });

  test("every snapshot of progress can be drawn", () => {
    expect(snapshots.length).toBeGreaterThan(0);
    for (const snapshot of snapshots) expect(textOf(snapshot)).toMatch(/^Monte Carlo: \d+ of 300 runs/);
  });

  test("of 50,000 runs are stored in a few kilobytes", async () => {
    const bundle = toDisplay(
      await monteCarlo(onPlate(1, 2), { runs: 50_000, threads: 1, protocol: "edges" }),
    )!;
    expect(bundle["text/plain"]).toContain("50,000 runs");
    expect(JSON.stringify(bundle).length).toBeLessThan(20_000);
  });
});

describe("a strip dipole along x", () => {
  const dipole = createProblem({ mesh: strip({ length: 1, width: 0.01, segments: 16 }), frequency: 143e6 });

  test("crosses the Smith chart's axis from below, near the centre for 73 Ω", () => {
    const result = sweep(dipole, undefined, { from: 120e6, to: 170e6, points: 21, impedance: 73 });
    const { x, y } = sweepCharts(toFigure(result) as any)[3].series[1];
    expect(x).toEqual(result.points.map(({ reflection }) => expect.closeTo(reflection.re, 6)));
    expect([Math.sign(y[0]!), Math.sign(y.at(-1)!)]).toEqual([-1, 1]);
    expect(textOf(result)).toMatch(/from 120 MHz to 170 MHz\. Best match −[2-4]\d[.\d]* dB at 14\d/);
  });

  test("is drawn with its nulls to the left and right, and a circle in the yz plane", () => {
    const [xy, xz, yz] = patternCharts(toFigure(radiationPattern(dipole), { scale: "linear" }) as any).map(
      ({ series }) => series[1],
    );
    const reach = (values) => Math.max(...values);
    for (const lobe of [xy, xz]) expect(reach(lobe.x)).toBeLessThan(0.4 * reach(lobe.y));
    // The rim is at 2, and a half-wave dipole has D = 1.64.
    for (const [i, x] of yz.x.entries()) expect(2 * Math.hypot(x, yz.y[i]!)).toBeCloseTo(1.64, 1);
  });
});
