import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { packCriterion, storableCriterion, unpackCriterion } from "../../kernel/criteria/transfer";
import { freshEvaluator } from "../../kernel/criteria/evaluate";
import {
  admittance,
  criteria,
  evaluate,
  greedySearch,
  startSearch,
  topologySensitivity,
} from "../../kernel/index";
import { expectClose, onPlate } from "../support";

const lossy = { ka: 0.8, surfaceResistance: 0.5 };
const base = onPlate(2, 4, lossy);
const beam = { direction: [1, 1, 1] };
const twisted = {
  re: Matrix.eye(base.n),
  im: Matrix.zeros(base.n, base.n).apply(function (i, j) {
    this.set(i, j, Math.sin(i - j) / base.n);
  }),
};

const all = {
  q: criteria.q(),
  resonantQ: criteria.resonantQ({ weight: 2 }),
  match: criteria.match({ impedance: { re: 30, im: 10 } }),
  efficiency: criteria.efficiency(),
  directivity: criteria.directivity({ ...beam, polarization: "rhcp" }),
  gain: criteria.gain(beam),
  realizedGain: criteria.realizedGain(beam),
  sum: criteria.sum([
    { weight: 1, criterion: criteria.q() },
    { weight: 5, criterion: criteria.area() },
    { weight: 2, criterion: criteria.efficiency() },
  ]),
  worst: criteria.worst(criteria.gain(beam), { frequencies: [0.9 * base.frequency, 1.2 * base.frequency] }),
  custom: criteria.custom({
    quadratic: { twisted, r: "R" },
    linear: {
      field: { ...beam, polarization: "theta" },
      ramp: Array.from({ length: base.n }, (_, i) => i / base.n),
    },
    area: true,
    parameters: { bias: 0.1 },
    h: ({ twisted, r, field, ramp, area }, { bias }) =>
      (twisted + ramp.re ** 2 + bias * field.im ** 2) / r + area,
  }),
};

const bottomCorners = { pixels: ["....", "#..#"] };
const setUps = {
  "one feed": {},
  "two feeds": { feeds: [{ at: [0, 0.25, 0] }, { at: [0.5, -0.25, 0], voltage: { re: 0.3, im: -1 } }] },
  "a feed and a plane wave": {
    feed: [0, 0.25, 0],
    planeWave: { direction: [0, 1, -1], polarization: "lhcp", amplitude: 0.1 },
  },
  "fixed metal and vacuum": {
    fixedMetal: { pixels: ["....", "##.."] },
    fixedVacuum: { pixels: ["...#", "...."] },
  },
  "a mirror": { mirror: "x" },
  "a mirror and fixed metal": { mirror: "x", fixedMetal: bottomCorners },
};

describe.each(Object.entries(setUps))("with %s", (_, options) => {
  const problem = onPlate(2, 4, { ...lossy, ...options });

  test.each(Object.entries(all))("%s on the tableau is that of fresh solves", (_, criterion) => {
    const fresh = freshEvaluator(problem, criterion);
    const search = startSearch(problem, problem.randomShape({ seed: 4, protocol: "edges" }), { criterion });
    for (let i = 0; i < 6; i++) {
      const step = search.step() ?? search.state;
      expectClose(step.value, fresh(search.shape), 1e-8);
      expectClose(step.q, problem.solve(search.shape).q, 1e-8);
    }
    expect(search.run.steps.length).toBeGreaterThan(0);
    const { value, tau, shape } = search.sensitivity();
    for (const edge of problem.freeEdges) {
      // No current crosses an edge that is its own image with the opposite sign, but its triangles have area.
      if (problem.orbits[edge].signs[0] !== 0) expectClose(value + tau[edge], fresh(shape.flip(edge)), 1e-8);
    }
  });
});

test.each(Object.entries(all))("%s by the plain formulas is that of the tableau", (_, criterion) => {
  const shape = base.randomShape({ seed: 2, protocol: "edges" });
  const plain = topologySensitivity(admittance(base, shape), criterion);
  const fast = startSearch(base, shape, { criterion }).sensitivity();
  expect(plain.bestEdge).toBe(fast.bestEdge);
  plain.tau.forEach((tau, edge) => expectClose(plain.value + tau, fast.value + fast.tau[edge], 1e-8));
});

test("each built-in criterion is what its definition says", () => {
  const shape = base.shapeFromPixels(["####", ".#.#"]);
  const { q, zin, radiatedPower, lostPower } = base.solve(shape);
  const value = (criterion) => evaluate(base, shape, criterion);
  const reflection = (re, im) => Math.hypot(zin.re - re, zin.im + im) / Math.hypot(zin.re + re, zin.im + im);
  const efficiency = radiatedPower / (radiatedPower + lostPower);
  expectClose(value(all.resonantQ), q + (2 * Math.abs(zin.im)) / (zin.re * efficiency), 1e-9);
  expectClose(value(all.match), reflection(30, 10), 1e-9);
  expectClose(value(all.efficiency), efficiency, 1e-9);
  expectClose(value(all.gain), efficiency * value(criteria.directivity(beam)), 1e-9);
  expectClose(value(all.realizedGain), value(all.gain) * (1 - reflection(50, 0) ** 2), 1e-9);
  expectClose(value(criteria.area()), 6 * 0.25, 1e-12);
  expectClose(value(all.sum), q + 5 * 1.5 - 2 * efficiency, 1e-9);
  const gains = [0.9, 1.2].map((f) => evaluate(base.atFrequency(f * base.frequency), shape, all.gain));
  expectClose(value(all.worst), Math.min(...gains), 1e-9);
});

test("a gain is maximised", () => {
  const run = greedySearch(base, base.fullShape(), { criterion: all.realizedGain });
  expect(run.value).toBeGreaterThan(2 * run.initial.value);
});

test("a plane wave alone drives a search", () => {
  const problem = onPlate(2, 4, { planeWave: { direction: [0, 0, -1], polarization: [1, 0, 0] } });
  const criterion = criteria.custom({ goal: "max", quadratic: { r: "R" }, h: ({ r }) => r / 2 });
  const run = greedySearch(problem, problem.fullShape(), { criterion });
  expect(run.value).toBeGreaterThan(run.initial.value);
  expectClose(run.value, problem.solve(run.final).radiatedPower, 1e-8);
  expect(() => problem.solve().zin).toThrow(/no input impedance/);
});

describe("sending a criterion to a worker", () => {
  test("keeps its value", () => {
    const criterion = criteria.sum([{ weight: 2, criterion: all.custom }]);
    const copy = unpackCriterion(structuredClone(packCriterion(criterion)));
    expect(evaluate(base, base.fullShape(), copy)).toBe(evaluate(base, base.fullShape(), criterion));
    expect(storableCriterion(criterion)).toBeUndefined();
    expect(storableCriterion(all.worst)).toEqual(all.worst);
  });

  test("says what to do with a function that reaches outside itself", () => {
    const outside = 3;
    const closure = criteria.custom({ quadratic: { r: "R" }, h: ({ r }) => r * outside });
    expect(() => packCriterion(closure)).toThrow(/outside.*parameters/);
    expect(() => packCriterion(criteria.custom({ h: Math.random }))).toThrow(/built-in or bound/);
  });
});

test.each([
  [() => evaluate(onPlate(1, 2), onPlate(1, 2).fullShape(), all.efficiency), /surfaceResistance/],
  [() => greedySearch(base, base.fullShape(), { criterion: "q" }), /not a criterion/],
  [
    () => greedySearch(base, base.fullShape(), { criterion: criteria.custom({ h: () => NaN }) }),
    /no finite value/,
  ],
  [
    () => greedySearch(base, base.fullShape(), { criterion: criteria.custom({ h: () => "1" }) }),
    /must return a number/,
  ],
  [() => greedySearch(onPlate(1, 2), undefined, { criterion: all.custom }), /has size 42.*N = 9/],
  [() => criteria.gain({ direction: [0, 0, 0] }), /direction/],
  [() => criteria.gain({ direction: [0, 0, 1], polarization: [0, 0, 2] }), /along the direction/],
  [() => criteria.sum([]), /at least one/],
])("a bad criterion is refused: %#", (action, message) => expect(action).toThrow(message));
