import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bilinear } from "../../kernel/common/complex";
import {
  createProblem,
  criteria,
  evaluate,
  greedySearch,
  plate,
  radiationPattern,
  refine,
  startSearch,
} from "../../kernel/index";
import { problemFromSpec, specOfProblem } from "../../kernel/problem/spec";
import { expectClose, expectCloseArrays, expectCloseComplex } from "../support";
import { WORLDS, dipole, finOnPlate, printed, upright } from "./support";

test("a monopole on the ground is half its dipole", () => {
  const feed = { from: [-0.2, 0, 0], to: [0.2, 0, 0] };
  const half = createProblem({ mesh: upright(3, 2, [0.4, 0.9]), ground: true, feed });
  const whole = createProblem({ mesh: upright(6, 2, [0.4, 1.8], -0.9), feed });
  expectClose(half.frequency, whole.frequency, 1e-12);
  const [a, b] = [half.solve(), whole.solve()];
  expectCloseComplex({ re: 2 * a.zin.re, im: 2 * a.zin.im }, b.zin, 1e-9);
  expectClose(a.q, b.q, 1e-9);
  // The dipole's best TM current is already its own image.
  expectClose(half.qLbTm, whole.qLbTm, 1e-5);
  const [up, around] = [radiationPattern(half), radiationPattern(whole)];
  expectClose(up.directivity([1, 2, 0.5]), 2 * around.directivity([1, 2, 0.5]), 1e-9);
  expect(up.directivity([1, 2, -0.5])).toBe(0);
});

test.each([undefined, [0.03, 0.02]])("εr = 1 is free space, with the board %j", (board) => {
  const air = createProblem(printed);
  const slab = createProblem({
    ...printed,
    substrate: { permittivity: 1 + 1e-9, lossTangent: 0, thickness: 0.0016 },
    board,
  });
  for (const name of ["r", "x", "w"]) expectCloseArrays(slab.operators[name], air.operators[name], 1e-6);
  expectClose(slab.solve().efficiency, 1, 1e-6);
  expectClose(
    radiationPattern(slab).directivity([1, 1, -1]),
    radiationPattern(air).directivity([1, 1, -1]),
    1e-6,
  );
});

describe("a small dipole's capacitance", () => {
  const reactance = (substrate) =>
    createProblem({ mesh: dipole(), frequency: 2e7, substrate }).solve().zin.im;
  const on = (thickness) => reactance() / reactance({ permittivity: 4.4, lossTangent: 0, thickness });

  test("on a thick slab is that of the mean permittivity", () => expectClose(on(1), 2.7, 1e-3));

  test("on a film grows as its thickness, towards that in air", () => {
    const [thin, thinner] = [4e-6, 2e-6].map((thickness) => on(thickness) - 1);
    expect(thin).toBeLessThan(0.03);
    expectClose(thin / thinner, 2, 0.05);
  });
});

test("a coil at the feed adds its impedance, its energy and its loss", () => {
  const options = { mesh: dipole(), frequency: 1e9 };
  const [resistance, inductance] = [2, 3e-7];
  const bare = createProblem(options).solve();
  const loaded = createProblem({ ...options, loads: [{ at: [0, 0, 0], resistance, inductance }] }).solve();
  const added = 2 * Math.PI * 1e9 * inductance;
  expectCloseComplex(loaded.zin, { re: bare.zin.re + resistance, im: bare.zin.im + added }, 1e-9);
  expectClose(loaded.efficiency, bare.zin.re / (bare.zin.re + resistance), 1e-9);
  // The coil more than tunes the dipole, so the magnetic energy now exceeds the electric by X/R.
  expectClose(loaded.q, bare.q + loaded.zin.im / bare.zin.re, 1e-9);
});

describe.each(Object.keys(WORLDS))("with %s", (name) => {
  const problem = WORLDS[name]();
  const seeds = (check) => fc.assert(fc.property(fc.nat(1000), check), { seed: 11, numRuns: 3 });

  test("accepted power is radiated plus lost, and the far field carries the radiated", () =>
    seeds((seed) => {
      const shape = problem.randomShape({ seed });
      const { current, radiatedPower, lostPower } = problem.solve(shape);
      expectClose(radiatedPower + lostPower, bilinear(problem.excitation, current).re / 2, 1e-6);
      expect(lostPower).toBeGreaterThanOrEqual(0);
      if (seed % 2 === 0 || name !== "board")
        expectClose(radiationPattern(problem, shape, { points: 5 }).integratedPower, radiatedPower, 1e-3);
    }));

  test("the tableau equals a fresh solve", () =>
    seeds((seed) => {
      const beam = { direction: [1, 2, 1] };
      for (const criterion of [criteria.q(), criteria.realizedGain(beam), criteria.area()]) {
        const run = greedySearch(problem, problem.randomShape({ seed }), { criterion, maxSteps: 8 });
        expectClose(run.value, evaluate(problem, run.final, criterion), 1e-6);
        const { value, tau } = startSearch(problem, run.final, { criterion }).sensitivity();
        for (const edge of problem.freeEdges.slice(-3))
          expectClose(value + tau[edge], evaluate(problem, run.final.flip(edge), criterion), 1e-6);
      }
    }));

  test("the far-field row and the pattern agree", () => {
    const beam = { direction: [1, -2, 1.5] };
    const value = evaluate(problem, problem.fullShape(), criteria.directivity(beam));
    expectClose(radiationPattern(problem, undefined, { points: 5 }).directivity(beam.direction), value, 1e-6);
  });

  test("a stored problem remembers it", () => {
    const copy = problemFromSpec(JSON.parse(JSON.stringify(specOfProblem(problem))));
    expectCloseComplex(copy.solve().zin, problem.solve().zin, 1e-12);
  });

  test("refining keeps every gap and lowers the bound a little", () => {
    const fine = refine(problem, problem.fullShape()).problem;
    const widths = ({ ports, loads }) =>
      [...ports, ...loads].map(({ weights }) => weights.reduce((a, b) => a + Math.abs(b), 0));
    expectCloseArrays(widths(fine), widths(problem), 1e-12);
    // The fine functions can carry the coarse current, so their best Q is no higher.
    if (problem.model.medium.isLossless)
      expect(fine.qLb / problem.qLb).toSatisfy((ratio) => ratio < 1 && ratio > 0.8);
    const same = refine(problem, problem.randomShape(), { factor: 1 });
    expectCloseComplex(same.problem.solve(same).zin, problem.solve(problem.randomShape()).zin, 1e-8);
  });
});

describe("several ports", () => {
  const problem = WORLDS["two ports"]();

  test("Z is symmetric, and S is passive and gives the impedances with all feeds driven", () =>
    fc.assert(
      fc.property(fc.nat(1000), (seed) => {
        const shape = problem.randomShape({ seed, protocol: "edges" });
        const { z, s } = problem.portMatrices(shape);
        expectCloseComplex(z[0][1], z[1][0], 1e-9);
        expect(z[0][0].re * z[1][1].re).toBeGreaterThanOrEqual(z[0][1].re ** 2);
        for (const row of s)
          expect(Math.hypot(...row.flatMap(({ re, im }) => [re, im]))).toBeLessThanOrEqual(1);
        const currents = problem
          .solve(shape)
          .impedances.map(({ re, im }) => [re, -im].map((x) => x / (re * re + im * im)));
        const [re, im] = [0, 1].map((part) => Float64Array.from(currents, (current) => current[part]));
        const row = { re: Float64Array.from(z[0], (x) => x.re), im: Float64Array.from(z[0], (x) => x.im) };
        expectCloseComplex(bilinear(row, { re, im }), { re: 1, im: 0 }, 1e-8);
      }),
      { seed: 5, numRuns: 10 },
    ));

  test("a search for isolation lowers |S21|", () => {
    const run = greedySearch(problem, problem.fullShape(), { criterion: criteria.isolation(), maxSteps: 6 });
    const { re, im } = problem.portMatrices(run.final).s[1][0];
    expectClose(run.value, Math.hypot(re, im), 1e-6);
    expect(run.value).toBeLessThan(run.initial.value / 2);
  });
});

describe("a junction", () => {
  const mesh = finOnPlate();
  const foot = { from: [-0.15, 0, 0], to: [0.15, 0, 0] };

  test("is fed at the foot of the sheet that stands, whatever the numbering", () => {
    const { zin } = createProblem({ mesh, feed: foot }).solve();
    expectCloseComplex(createProblem({ mesh, feed: { ...foot, into: [0, 0, 1] } }).solve().zin, zin, 1e-12);
    expectCloseComplex(
      createProblem({ mesh, feed: { from: [-0.45, 0, 0], to: [0.45, 0, 0] } }).solve().zin,
      zin,
      1e-12,
    );
    // A short monopole is a capacitor, while a gap in the plate beside it is shorted by the rest.
    expect(zin.im).toBeLessThan(0);
    expect(createProblem({ mesh, feed: { ...foot, into: [0, 1, 0] } }).solve().zin.im).toBeGreaterThan(0);
  });

  test("is held by a search, which says so, also under mirrors", () => {
    const problem = createProblem({ mesh, feed: [0, 0, 0.3], mirror: ["x", "y"] });
    const run = greedySearch(problem);
    expect(run.warnings.join()).toMatch(/junctions fixed/);
    mesh.edges.forEach(({ junction }, edge) => junction && expect(run.final.genes[edge]).toBe(1));
    expectClose(run.qFinal, problem.solve(run.final).q, 1e-8);
  });
});

test("a large region is solved without its vacuum, to the same result", () => {
  const problem = createProblem({ mesh: plate({ rows: 16, columns: 28 }) });
  const picture = ["#".repeat(28), ...Array(15).fill(".".repeat(28))];
  const solution = problem.solve(problem.shapeFromPixels(picture));
  expect(problem.model.isAssembled).toBe(false);
  const alone = createProblem({
    mesh: plate({ rows: 16, columns: 28, mask: picture }),
    frequency: problem.frequency,
  }).solve();
  expectCloseComplex(solution.zin, alone.zin, 1e-9);
  expectClose(solution.q, alone.q, 1e-9);
});
