import { describe, expect, it } from "vitest";
import { sweep } from "../../kernel/analysis/sweep";
import { plate } from "../../kernel/geometry/plate";
import { strip } from "../../kernel/geometry/strip";
import { createProblem } from "../../kernel/problem/create";
import { greedySearch } from "../../kernel/search/greedy";

const dipole = createProblem({ mesh: strip({ length: 2, width: 0.02, segments: 20 }), frequency: 72e6 });

describe("sweep", () => {
  it("finds a thin dipole's resonance near 72 Ω, where both kinds of Q agree", () => {
    const { points } = sweep(dipole, undefined, { from: 68e6, to: 76e6, points: 17, impedance: 72 });
    const resonance = points.reduce((a, b) => (Math.abs(b.zin.im) < Math.abs(a.zin.im) ? b : a));
    expect(Math.abs(resonance.zin.re - 72)).toBeLessThan(2);
    expect(Math.hypot(resonance.reflection.re, resonance.reflection.im)).toBeLessThan(0.03);
    expect(Math.abs(resonance.qSlope! / resonance.q! - 1)).toBeLessThan(0.05);
  });

  it("gives both kinds of Q alike for a small dipole, far below its one resonance", () => {
    for (const { q, qSlope } of sweep(dipole, undefined, { from: 1e6, to: 20e6, points: 4 }).points)
      expect(Math.abs(qSlope! / q! - 1)).toBeLessThan(0.01);
  });

  it("agrees with fresh solves on the whole mesh, with slits, loss and two feeds", () => {
    const problem = createProblem({
      mesh: plate({ rows: 2, columns: 4 }),
      surfaceResistance: 0.1,
      feeds: [{ at: [0, 0.25, 0] }, { at: [0.5, -0.25, 0], voltage: { re: 0, im: -0.5 } }],
    });
    const shape = problem.randomShape({ seed: 2, protocol: "edges" });
    expect(shape.slits.length).toBeGreaterThan(0);
    expect(shape.metalTriangles).toContain(false);
    const { points } = sweep(problem, shape, { from: 10e6, to: 70e6, points: 69 });
    for (const { frequency, zin, q } of points.filter((_, i) => i % 17 === 0)) {
      const fresh = problem.atFrequency(frequency).solve(shape);
      expect(zin.re / fresh.zin.re).toBeCloseTo(1, 6);
      expect(zin.im / fresh.zin.im).toBeCloseTo(1, 6);
      expect(q! / fresh.q).toBeCloseTo(1, 6);
    }
  });

  it.each([0.01, 0.5, 1.4])(
    "interpolates the operators near ka = %f without changing Zin or its slope",
    (ka) => {
      const problem = createProblem({ mesh: plate({ rows: 3, columns: 4 }), ka });
      const loop = problem.shapeFromPixels(["####", "#..#", "####"]);
      for (const point of sweep(problem, loop, { points: 21 }).points.filter((_, i) => i % 10 === 0)) {
        const [alone] = sweep(problem, loop, { frequencies: [point.frequency] }).points;
        expect(point.zin.re / alone.zin.re).toBeCloseTo(1, 5);
        expect(point.qSlope! / alone.qSlope!).toBeCloseTo(1, 3);
      }
    },
  );

  it("gives both kinds of Q alike for a searched antenna", () => {
    const problem = createProblem({ mesh: plate({ rows: 3, columns: 6 }) });
    const { final } = greedySearch(problem, problem.fullShape());
    const [{ q, qSlope }] = sweep(problem, final, { frequencies: [problem.frequency] }).points;
    expect(Math.abs(qSlope! / q! - 1)).toBeLessThan(0.05);
  });

  it("warns of a mesh too coarse for the top of the band", () => {
    expect(sweep(dipole, undefined, { frequencies: [72e6, 600e6] }).warnings[0]).toMatch(/too coarse/);
  });

  it.each([
    [{ from: 9e7, to: 8e7 }, /from that is below to/],
    [{ points: 1e9 }, /points must be/],
    [{ frequencies: [2e6, 1e6] }, /rising list/],
    [{ frequencies: [] }, /number of frequencies/],
    [{ frequencies: [1e6], points: 3 }, /not both/],
    [{ impedance: 0 }, /impedance must be/],
    [{ from: 60, to: 80 }, /in hertz/],
  ])("refuses %j", (options, message) => {
    expect(() => sweep(dipole, undefined, options)).toThrow(message);
  });
});
