import { expect, test } from "vitest";
import { toDisplay } from "../../kernel/figures/display";
import { replaysOf, runChart } from "../../kernel/figures/kinds/run-figure";
import { criteria, greedySearch, kappa } from "../../kernel/index";
import { expectClose, expectCloseComplex, onPlate } from "../support";
import { dataOf, svgOf, textOf } from "./antenna-support";

const problem = onPlate(2, 4);

test.each([{}, { mirror: "x" }])("a stored run replays every shape and number (%o)", (options) => {
  const own = onPlate(3, 6, options);
  const run = greedySearch(own, own.randomShape({ seed: 2 }));
  const [replay] = replaysOf(dataOf(run));
  expect(replay.length).toBeGreaterThan(5);
  for (let step = 0; step <= run.steps.length; step++) {
    const shape = run.shapeAt(step);
    const fresh = own.solve(shape);
    expect(Array.from(replay.subject(step).genes)).toEqual(shape.genes);
    expect(replay.kappa(step)).toBe(kappa(run.start, shape));
    expect(replay.move(step)).toBe(run.steps[step - 1]?.move);
    expectClose(replay.state(step).q, fresh.q, 1e-6);
    expectCloseComplex(replay.state(step).zin, fresh.zin, 1e-6);
  }
});

test("an 8x16 run's whole output stays under 300 kB, indented as in a notebook", () => {
  const large = onPlate(8, 16);
  const run = greedySearch(large, large.randomShape({ protocol: "edges" }));
  expect(run.steps.length).toBeGreaterThan(200);
  const notebook = { cells: [{ outputs: [{ data: toDisplay(run) }] }] };
  expect(Buffer.byteLength(JSON.stringify(notebook, null, 1))).toBeLessThan(300_000);
});

test("runs on one trace are each divided by their own bound", () => {
  const runs = [problem, onPlate(3, 6)].map((each) => greedySearch(each));
  const chart = runChart(replaysOf(dataOf(runs, { labels: ["coarse", "fine"] })), 0, 0);
  runs.forEach((run, i) => expectClose(chart.series[i].y.at(-1), run.qFinal / run.problem.qLbTm, 1e-6));
  expect(chart.series.map(({ name }) => name)).toEqual(["coarse", "fine", undefined]);
  expect(chart.references).toMatchObject([{ y: 1 }]);
});

test("another criterion gets its own axis, and mixed criteria fall back to Q", () => {
  const match = greedySearch(problem, undefined, { criterion: criteria.match() });
  const alone = runChart(replaysOf(dataOf(match)), 0, 0);
  expect([alone.y.label, alone.references]).toEqual(["|Γ|", []]);
  expectClose(alone.series[0].y.at(-1), match.value, 1e-6);
  const mixed = runChart(replaysOf(dataOf([match, greedySearch(problem)])), 0, 0);
  expectClose(mixed.series[0].y.at(-1), match.qFinal / problem.qLbTm, 1e-6);
});

test("a custom criterion leaves its name in the figure, as text, and no code", () => {
  const criterion = criteria.custom({
    name: "<b>Qe",
    quadratic: { e: "Xe", r: "R" },
    h: ({ e, r }) => e / r,
  });
  const run = greedySearch(problem, undefined, { criterion });
  expect(dataOf(run).runs[0].goal).toEqual({ name: "<b>Qe", sign: 1 });
  expect(svgOf(run)).toContain("&lt;b&gt;Qe");
  expect(svgOf(run)).not.toContain("<b>");
});

test("a run of no steps and one under a plane wave are drawn", () => {
  expect(textOf(greedySearch(problem, undefined, { maxSteps: 0 }))).toContain("in 0 steps");
  const lit = onPlate(2, 4, { planeWave: { direction: [0, 0, -1], polarization: [1, 0, 0] } });
  const svg = svgOf(greedySearch(lit, lit.fullShape()), { layers: ["current", "arrows"] });
  expect(svg).toContain('class="arrows"');
  expect(svg).not.toMatch(/NaN|feed|Ω/);
});

test("a step past the end is refused", () => {
  expect(() => svgOf(greedySearch(problem), { step: 999 })).toThrow(/step must be a whole number from 0/);
});
