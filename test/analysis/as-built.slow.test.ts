import { describe, expect, test } from "vitest";
import { problemOnRung } from "../../kernel/analysis/built/ladder";
import {
  asBuilt,
  createMesh,
  createProblem,
  criteria,
  greedySearch,
  optimize,
  pareto,
  plate,
  sphere,
  sweep,
} from "../../kernel/index";
import { expectClose, expectCloseComplex, onPlate } from "../support";

const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const flat = plate({ rows: 1, columns: 10, size: [2, 0.1] });
const dipole = (options = {}) => createProblem({ mesh: flat, frequency: 68e6, ...options });
const across = (x) => ({ from: [x, -0.05, 0], to: [x, 0.05, 0] });
const plain = asBuilt(dipole());

describe("asBuilt", () => {
  test("a flat ring has the inductance of the closed form, which its own mesh misses", () => {
    const [radius, width, sides, frequency] = [1, 0.1, 24, 1.5e6];
    // The polygon has the circle's area.
    const swell = Math.sqrt((2 * Math.PI) / sides / Math.sin((2 * Math.PI) / sides));
    const vertices = Array.from({ length: 2 * sides }, (_, i) => {
      const [r, angle] = [swell * (radius + (i % 2 ? width : -width) / 2), (2 * Math.PI * (i >> 1)) / sides];
      return [r * Math.cos(angle), r * Math.sin(angle), 0];
    });
    const triangles = vertices.map((_, i) => [i, (i + 1) % (2 * sides), (i + 2) % (2 * sides)]);
    const built = asBuilt(
      createProblem({ mesh: createMesh({ vertices, triangles }), frequency, feed: [1, 0, 0] }),
    );
    const reactance =
      2 * Math.PI * frequency * 4e-7 * Math.PI * radius * (Math.log((32 * radius) / width) - 2);
    expect(built.settled).toBe(true);
    expectClose(built.zin.im, reactance, 0.008);
    expect(built.own.zin.im / reactance).toBeGreaterThan(1.02);
  });

  test("the error holds against much finer meshes", () => {
    const finer = problemOnRung(
      { outline: plain.outline, problem: dipole() },
      plain.steps.length + 3,
    ).solve();
    expect(plain.settled).toBe(true);
    expect(apart(plain.zin, finer.zin)).toBeLessThan(plain.zinError);
    expect(Math.abs(plain.q - finer.q)).toBeLessThan(plain.qError);
    expect(plain.warnings).toEqual([]);
  });

  test("it holds for a winner full of slits too", () => {
    const problem = onPlate(2, 4, { ka: 0.7 });
    const built = asBuilt(problem, greedySearch(problem, problem.randomShape({ seed: 3 })).final);
    const finer = problemOnRung({ outline: built.outline, problem }, 5).solve();
    expect([built.settled, built.steps.length < 5]).toEqual([true, true]);
    expect(apart(built.zin, finer.zin)).toBeLessThan(built.zinError);
    expect(Math.abs(built.q - finer.q)).toBeLessThan(built.qError);
  });

  test("on a finite board it gives what openEMS gives for a printed dipole", () => {
    const mesh = plate({ rows: 1, columns: 14, size: [0.042, 0.002] });
    const problem = createProblem({ mesh, frequency: 2.45e9, substrate: "fr4", board: [0.06, 0.02] });
    const { zin, settled } = asBuilt(problem, undefined, { slitWidth: 5e-4, tolerance: 0.05 });
    expect(settled).toBe(true);
    // From the exported model, with cells of 0.25 mm.
    expect(apart(zin, { re: 48.9, im: -7.2 })).toBeLessThan(4);
  });

  test("a monopole on the ground is half its dipole", () => {
    const half = plate({ rows: 1, columns: 5, size: [1, 0.1] });
    const mesh = createMesh({
      vertices: half.vertices.map(([x, y]) => [y, 0, x + 0.5]),
      triangles: half.triangles,
    });
    const built = asBuilt(createProblem({ mesh, frequency: 68e6, ground: true, feed: [0, 0, 0] }));
    expect(apart({ re: 2 * built.zin.re, im: 2 * built.zin.im }, plain.zin)).toBeLessThan(plain.zinError);
    expectClose(built.q, plain.q, 0.01);
  });

  test("a load in the feed gap adds its impedance", () => {
    const built = asBuilt(dipole({ loads: [{ at: across(0), resistance: 10, inductance: 1e-8 }] }));
    const same = plain.steps[2].zin;
    expectCloseComplex(built.steps[2].zin, { re: same.re + 10, im: same.im + 2 * Math.PI * 0.68 }, 1e-9);
  });

  test("two feeds keep their senses, and each gets a gap", () => {
    for (const voltage of [1, -1]) {
      const built = asBuilt(
        dipole({ feeds: [{ at: across(-0.2) }, { at: across(0.2), voltage }] }),
        undefined,
        { maxUnknowns: 300 },
      );
      expect(built.outline.loops.length).toBe(3);
      expectCloseComplex(built.impedances[1], built.zin, 0.02);
      expectCloseComplex(built.zin, built.own.zin, voltage > 0 ? 0.2 : 0.4);
    }
  });

  test("it says where it did not settle, and where the shape's own figures differ", () => {
    const built = asBuilt(onPlate(4, 8), undefined, { maxUnknowns: 200 });
    expect([built.settled, built.agrees]).toEqual([false, false]);
    expect(built.warnings.join()).toMatch(/on its own mesh it has.*did not settle/);
  });

  test("what has no outline or no feed is refused", () => {
    expect(() => asBuilt(createProblem({ mesh: sphere({ subdivisions: 0 }) }))).toThrow(/not flat/);
    expect(() => asBuilt(dipole({ planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] } }))).toThrow(
      /Give it a feed/,
    );
    expect(() => asBuilt(dipole(), undefined, { maxUnknowns: 2 })).toThrow(/Raise maxUnknowns/);
    expect(() => asBuilt(dipole(), undefined, { tolerance: 0 })).toThrow(/tolerance/);
  });

  test("a sweep as built passes through the check's figure", () => {
    const { points, asBuilt: check } = sweep(dipole(), undefined, {
      from: 66e6,
      to: 70e6,
      points: 3,
      asBuilt: true,
    });
    expectCloseComplex(points[1].zin, plain.zin, 1e-4);
    expectClose(points[1].zinError, plain.zinError, 0.01);
    expect(check.settled).toBe(true);
  });
});

describe("winners", () => {
  const problem = onPlate(2, 4);
  const budget = { descents: 8, threads: 1 };

  test("an optimum has the figures of its own outline, unless the check is turned off", async () => {
    const best = await optimize(problem, budget);
    const { steps } = asBuilt(problem, best.shape, { maxUnknowns: best.asBuilt.steps.at(-1).n });
    expect(best.asBuilt.steps).toEqual(steps);
    expect(best.warnings).toEqual(best.asBuilt.warnings);
    const unchecked = await optimize(problem, { ...budget, asBuilt: false });
    expect([unchecked.asBuilt, unchecked.warnings, unchecked.q]).toEqual([undefined, [], best.q]);
  });

  test("each shape of a front has its own", async () => {
    const { points, warnings } = await pareto(problem, {
      ...budget,
      criteria: [criteria.q(), criteria.area()],
      points: 4,
    });
    expect(points.map((point) => point.asBuilt.shape)).toEqual(points.map((point) => point.shape));
    expect(warnings.join()).toMatch(/of the \d shapes did not settle/);
  });

  test("a winner that is not flat says that it is unchecked", async () => {
    const best = await optimize(createProblem({ mesh: sphere({ subdivisions: 0 }) }), budget);
    expect(best.warnings.join()).toMatch(/not checked as built. The antenna is not flat/);
  });
});
