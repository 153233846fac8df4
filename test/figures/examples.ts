import { Matrix } from "ml-matrix";
import { parse } from "papaparse";
import {
  createProblem,
  strip,
  greedySearch,
  heatMap,
  histogram,
  monteCarlo,
  plot,
  radiationPattern,
  sweep,
  table,
} from "../../kernel";
import { toFigure } from "../../kernel/figures/display";
import { parseFigure } from "../../kernel/figures/parse-figure";
import { parseTouchstone } from "../../kernel/formats/touchstone-reader";
import { onPlate } from "../support";

export const HOSTILE = '<img src=x onerror="window.hit=1"> & <a href="https://a.invalid">b</a></script><!--';

export const range = (length: number, at: (i: number) => number) => Array.from({ length }, (_, i) => at(i));

/** A series circuit of 50 Ω with Q = 10 at 145 MHz, as an analyser set to 75 Ω would save it. */
export const MEASURED = [
  "# MHz S RI R 75",
  ...Array.from({ length: 81 }, (_, i) => {
    const [f, x] = [110 + i, 500 * ((110 + i) / 145 - 145 / (110 + i))];
    return `${f} ${(x * x - 25 * 125) / (125 ** 2 + x * x)} ${(150 * x) / (125 ** 2 + x * x)}`;
  }),
].join("\n");

/** The rows of the CSV that a value's figure saves. */
export function csvRows(value: unknown): any[] {
  const { figure, kind } = parseFigure(toFigure(value));
  return parse(kind.csv(figure).trim(), { header: true, dynamicTyping: true }).data;
}

/** One value for each view, and some that strain it, with the options to show it. */
export async function examples(): Promise<Record<string, [unknown, object?]>> {
  const [small, large] = [onPlate(2, 4), onPlate(3, 6)];
  let progress;
  const onProgress = (now) => (progress = progress?.runs > 100 ? progress : now);
  const first = await monteCarlo(small, { runs: 600, threads: 1 });
  const second = await monteCarlo(large, { runs: 600, threads: 1, onProgress });
  const best = greedySearch(large, large.randomShape({ seed: 1 })).final;
  const dipole = createProblem({ mesh: strip({ length: 1, width: 0.01, segments: 20 }), frequency: 150e6 });
  const sizes = [30, 60, 120, 250, 500, 1000];
  const predicted = sweep(dipole, undefined, { from: 100e6, to: 200e6, points: 41 });
  const zin = large.solve(best).zin;
  return {
    plot: [
      plot(
        [
          { name: "Fresh solves, O(N^{4})", x: sizes, y: sizes.map((n) => 2e-10 * n ** 4) },
          { name: "Tableau, O(N^{2})", x: sizes, y: sizes.map((n) => 3e-9 * n ** 2) },
        ],
        {
          title: "The cost of a step",
          xLabel: "N",
          yLabel: "Time (s)",
          logX: true,
          logY: true,
          references: [{ y: 1 / 60, label: "one frame" }],
        },
      ),
    ],
    scatter: [
      plot(
        { x: second.values("steps"), y: second.values("qOverBound") },
        { xLabel: "Steps", yLabel: "Q / Q_{lb}^{TM}", references: [{ x: 20, label: "20 steps" }] },
      ),
    ],
    studies: [[first, second], { title: "Two grids" }],
    study: [second, { quantity: "qOverBound" }],
    histogram: [histogram(second.values("qInit"), { xLabel: "Q_{init}", scale: "log" })],
    progress: [progress],
    table: [
      table(
        [first, second].map((study, i) => ({
          Grid: ["2×4", "3×6"][i],
          N: study.problem.n,
          "Shapes evaluated": study.evaluated,
          Steps: study.estimate("steps"),
          "Q_{min} / Q_{lb}^{TM}": study.qMin / study.qLbTm!,
          "Z_{in} (Ω)": i ? zin : undefined,
        })),
        { title: "The studies in numbers" },
      ),
    ],
    impedance: [heatMap(onPlate(4, 8).impedanceMatrix(), { name: "Z (Ω)", title: "The impedance matrix" })],
    reactance: [heatMap(small.matrix("X"), { name: "X", scale: "log" })],
    "small-matrix": [
      new Matrix(range(5, (r) => r).map((r) => range(5, (c) => (-1) ** (r + c) / (r + c + 1)))),
    ],
    sweep: [predicted],
    sweeps: [
      [large.fullShape(), best].map((shape) => sweep(large, shape, { points: 9 })),
      { labels: ["Plate", "Optimised"] },
    ],
    measured: [[predicted, parseTouchstone(MEASURED, "bench.s1p")]],
    ports: [
      sweep(onPlate(2, 4, { feeds: [{ at: [0, 0.25, 0] }, { at: [0, -0.25, 0] }] }), undefined, {
        from: 40e6,
        to: 90e6,
        points: 15,
      }),
    ],
    pattern: [radiationPattern(large, best)],
  };
}
