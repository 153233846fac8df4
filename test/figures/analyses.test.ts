// The figures of modes, bounds, pixel moves, measurements and as-built checks, against their results.
import { expect, test } from "vitest";
import * as library from "../../kernel";
import {
  characteristicModes,
  criteria,
  efficiencyBound,
  gainBound,
  greedySearch,
  playground,
  sweep,
} from "../../kernel";
import { replaysOf } from "../../kernel/figures/kinds/run-figure";
import { sweepCharts } from "../../kernel/figures/kinds/sweep-figure";
import { parseTouchstone } from "../../kernel/formats/touchstone-reader";
import { Sandbox } from "../../kernel/search/sandbox";
import { expectClose, onPlate, operatorsOf } from "../support";
import { dataOf, onBoard, onGround, svgOf, textOf } from "./antenna-support";
import { MEASURED, csvRows } from "./examples";

const problem = onPlate(2, 4, { surfaceResistance: 0.1 });
const short = (value: number, digits = 4) => String(Number(value.toPrecision(digits))).replace("-", "−");

test("modes are drawn with their numbers, shares, currents and patterns; without a mesh, with no pattern", () => {
  const result = characteristicModes(problem, undefined, { count: 3 });
  expect(csvRows(result)).toEqual(
    result.modes.map(({ rank, number, share }) => ({
      mode: rank,
      number: expect.closeTo(number, 2),
      share: expect.closeTo(share, 5),
    })),
  );
  expect(svgOf(result).match(/class="lobes"/g)).toHaveLength(6);
  expect(textOf(result.modes[2])).toMatch(/^Mode 3: λ = [\d.]+, inductive/);
  const imported = library.createProblem({ operators: operatorsOf(onPlate(2, 4)) });
  expect(svgOf(characteristicModes(imported))).toContain('class="genes"');
});

test("the bounds on efficiency and gain are stated, and a search is set against its own", () => {
  const [{ efficiency }, gain] = [
    efficiencyBound(problem),
    gainBound(problem, { direction: [0, 0, 1], selfResonant: true }),
  ];
  expect(textOf(efficiencyBound(problem))).toContain(
    `tuned bound on efficiency, ${short(100 * efficiency)} %`,
  );
  expect(textOf(gain)).toContain(`self-resonant bound on gain, ${short(gain.gain)}`);
  const run = greedySearch(problem, undefined, { criterion: criteria.efficiency() });
  expect(svgOf(run)).toContain(">efficiency bound<");
  expect(replaysOf(dataOf(run))[0].readings(run.steps.length)).toContainEqual([
    "of its tuned bound",
    short(run.value / efficiency),
  ]);
});

test.each([{}, { mirror: "x" }])(
  "a run by pixels is replayed, and the playground takes its steps (%o)",
  (options) => {
    const own = onPlate(4, 8, options);
    const run = greedySearch(own, own.randomShape({ seed: 7 }), { flip: "pixels" });
    const [replay] = replaysOf(dataOf(run));
    const sandbox = new Sandbox(run.start, criteria.q(), run.rules);
    expect(run.steps.length).toBeGreaterThan(2);
    run.steps.forEach(({ move, q }, i) => {
      expect([[...(replay.subject(i + 1).genes as Uint8Array)], replay.move(i + 1)]).toEqual([
        run.shapeAt(i + 1).genes,
        move,
      ]);
      expectClose(sandbox.slopes.pixels!.best!.value, q, 1e-8);
      sandbox.step();
      expect(sandbox.shape.genes).toEqual(run.shapeAt(i + 1).genes);
    });
    expect(sandbox.slopes.pixels!.best).toBeUndefined();
    expect(() => playground(own, { flip: "pixels", tool: "flip" })).toThrow(/tool must be one of "paint"/);
  },
);

test.each([
  ["a ground with a load", onGround({ loads: [{ at: [0, 0, 0.5], resistance: 2, inductance: 5e-7 }] })],
  ["a slab", onBoard({ board: undefined })],
])("on %s the playground's edits agree with a fresh solve, and the player replays", (_, own) => {
  const sandbox = new Sandbox(own.fullShape(), criteria.q());
  for (const edit of [
    () => sandbox.step(),
    () => sandbox.paint(0, false),
    () => sandbox.flip(own.freeEdges.at(-1)!),
  ]) {
    edit();
    expectClose(sandbox.state.q, own.solve(sandbox.shape).q, 1e-7);
  }
  for (const value of [playground(own), greedySearch(own, undefined, { maxSteps: 2 })])
    expect(svgOf(value, { layers: ["current", "sensitivity"] })).toMatch(
      /^(?!.*NaN).*class="(ground|board)"/s,
    );
});

test("a measurement is referred to the prediction's Z₀, and its resonance and band are the closed form's", () => {
  const both = [sweep(problem, undefined, { points: 3 }), parseTouchstone(MEASURED, "bench.s1p")];
  // A matched series circuit has |Γ|² = 0.1 where Q·(f/f₀ − f₀/f) = ±2/3.
  const [low, high] = [-1, 1].map((sign) => 145 * (Math.hypot(1, 1 / 30) + sign / 30));
  expect(textOf(both)).toContain(
    `Resonance: 145 MHz (series, 50 Ω). −10 dB band: ${short(low, 5)} MHz to ${short(high, 5)} MHz (6.66 %)`,
  );
  expect(textOf(both)).toMatch(/Predicted: best match.*No −10 dB band\. bench\.s1p: best/);
  expect(sweepCharts(dataOf(both))[1].references).toContainEqual(
    expect.objectContaining({ x: expect.closeTo(low, 2), to: expect.closeTo(high, 2) }),
  );
  expect(() => svgOf(parseTouchstone("# Hz S RI R 50\n0 0.5 0", "dc.s1p"))).toThrow(/dc\.s1p has no point/);
});

test("a sweep of two ports has a chart of its S matrix", () => {
  const result = sweep(onPlate(2, 4, { feeds: [{ at: [0, 0.25, 0] }, { at: [0.5, -0.25, 0] }] }), undefined, {
    points: 3,
  });
  const { series } = sweepCharts(dataOf(result)).at(-1)!;
  expect(series.map(({ name }) => name)).toEqual(["S_{11}", "S_{21}", "S_{22}"]);
  const { re, im } = result.points[1].sMatrix![1][0];
  expectClose(series[1].y[1]!, 10 * Math.log10(re * re + im * im), 1e-5);
});

test("an as-built check draws the outline that was solved, and a winner shows it beside its own figures", async () => {
  const best = await library.optimize(onPlate(2, 4), { descents: 2, threads: 1, flip: "pixels" });
  const built = best.asBuilt!;
  const [copper] = dataOf(built).charts[0].series;
  expect(copper.y.filter((y) => y !== null)).toEqual(
    built.outline.loops.flat().map(([, y]) => expect.closeTo(y, 2)),
  );
  for (const value of [best, built]) {
    expect(textOf(value)).toContain(`Q = ${short(best.q)}`);
    expect(textOf(value)).toContain(`Q as built = ${short(built.q!)}`);
    expect(textOf(value).includes("not settled")).toBe(!built.settled);
  }
});
