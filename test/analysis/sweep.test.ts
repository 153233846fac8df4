import { describe, expect, it } from "vitest";
import { sweep } from "../../kernel/analysis/sweep";
import { Mesh } from "../../kernel/geometry/mesh";
import { plate } from "../../kernel/geometry/plate";
import { strip } from "../../kernel/geometry/strip";
import { createProblem } from "../../kernel/problem/create";
import { greedySearch } from "../../kernel/search/greedy";
import { json } from "../cli/support";
import { expectClose, expectCloseComplex, onPlate } from "../support";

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

  it("states a resonance and a −10 dB band whose ends fresh solves bear out, even from five points", () => {
    const { resonances, bands, bandwidth, warnings } = sweep(dipole, undefined, { points: 5 });
    const zinAt = (frequency) => dipole.atFrequency(frequency).solve().zin;
    expect([resonances.length, bands.length, resonances[0].kind, bands[0].open]).toEqual([
      1,
      1,
      "series",
      false,
    ]);
    expectCloseComplex(zinAt(resonances[0].frequency), { re: resonances[0].resistance, im: 0 }, 1e-3);
    for (const { re, im } of [bands[0].from, bands[0].to].map(zinAt))
      expectClose(Math.hypot(re - 50, im) / Math.hypot(re + 50, im), 10 ** -0.5, 1e-3);
    expect([bandwidth, warnings]).toEqual([bands[0].to - bands[0].from, []]);
    expect(sweep(dipole, undefined, { from: 71e6, to: 80e6 }).bands[0]).toMatchObject({
      from: 71e6,
      open: true,
    });
    expect(sweep(dipole, undefined, { points: 2 }).warnings.at(-1)).toMatch(/too far apart/);
  });

  it("follows a resonance with a Q of 100,000, and finds its band between two points", () => {
    const { mesh } = dipole;
    const short = createProblem({ mesh, ka: 0.05 });
    const inductance = -short.solve().zin.im / (2 * Math.PI * short.frequency);
    const tuned = createProblem({ mesh, ka: 0.05, loads: [{ at: [0, 0, 0], inductance }] });
    const { q, zin } = tuned.solve();
    expect(q).toBeGreaterThan(1e5);
    const frequencies = [0.9, 0.95, 1 - 1 / q, 1, 1 + 0.5 / q, 1.03, 1.1].map((f) => f * tuned.frequency);
    for (const point of sweep(tuned, undefined, { frequencies }).points) {
      const fresh = tuned.atFrequency(point.frequency).solve();
      expectCloseComplex(point.zin, fresh.zin, 1e-5);
      expectClose(point.q, fresh.q, 1e-5);
    }
    // A matched resonator has the bandwidth 2|Γ|/(Q·√(1 − |Γ|²)).
    const { bands } = sweep(tuned, undefined, { points: 80, impedance: zin.re });
    expectClose(bands[0].fraction, 2 / (3 * q), 0.02);
  });

  it("tells parallel resonances from series ones over a wide band, and stays with fresh solves", () => {
    const { resonances, points } = sweep(dipole, undefined, { from: 20e6, to: 240e6, points: 111 });
    expect(resonances.map(({ kind }) => kind)).toEqual(["series", "parallel", "series"]);
    for (const { frequency, zin } of points.filter((_, i) => i % 13 === 5))
      expectCloseComplex(zin, dipole.atFrequency(frequency).solve().zin, 1e-5);
  });

  it("gives the Z and S matrices of several feeds, over a ground, with a load and a plane wave", () => {
    const problem = createProblem({
      mesh: new Mesh({
        vertices: dipole.mesh.vertices.map(([x, y]) => [x, y, 0.5]),
        triangles: dipole.mesh.triangles,
      }),
      frequency: 72e6,
      ground: true,
      feeds: [{ at: [-0.5, 0, 0.5] }, { at: [0.3, 0, 0.5], voltage: 2 }],
      loads: [{ at: [0, 0, 0.5], resistance: 5, capacitance: 1e-11 }],
      planeWave: { direction: [1, 0, -1], polarization: "theta" },
    });
    for (const point of sweep(problem, undefined, { impedance: 75 }).points.filter((_, i) => i % 30 === 7)) {
      const fresh = problem.atFrequency(point.frequency);
      const { z, s } = fresh.portMatrices(undefined, { impedance: 75 });
      expectCloseComplex(point.zin, fresh.solve().zin, 1e-5);
      z.flat().forEach((entry, k) => expectCloseComplex(point.zMatrix!.flat()[k], entry, 1e-5));
      s.flat().forEach((entry, k) => expectCloseComplex(point.sMatrix!.flat()[k], entry, 1e-5));
    }
  });

  it("carries its problem's warnings, and the command states its resonances", async () => {
    const coarse = onPlate(1, 2, { ka: 2 });
    expect(coarse.warnings).not.toEqual([]);
    expect(sweep(coarse, undefined, { frequencies: [1e6] }).warnings).toEqual(coarse.warnings);
    const { resonances, bandwidth } = await json(
      "sweep --grid 1x10 --size 2x0.02 --frequency 72e6 --points 11",
    );
    expectClose(resonances[0].resistance, 72, 0.03);
    expectClose(bandwidth, 5.2e6, 0.05);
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
