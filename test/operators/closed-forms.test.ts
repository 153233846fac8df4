import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { createMesh, createProblem, criteria, evaluate, plate, strip } from "../../kernel/index";
import { sphericalWaveRows } from "../../kernel/media/spherical-waves";
import { expectClose, expectCloseArrays, expectCloseComplex, onPlate } from "../support";
import { characteristicNumbers, crossSection, exactSphere } from "./sphere-modes";

describe("a sphere at ka = 0.5", () => {
  const exact = exactSphere();

  test("its characteristic numbers converge as the square of the edge length", () => {
    expectClose(exact.tm, -11.334, 1e-4);
    expectClose(exact.te, 27.496, 1e-4);
    const [coarse, fine] = [1, 2].map(characteristicNumbers);
    for (let mode = 0; mode < 6; mode++) {
      const expected = mode < 3 ? exact.tm : exact.te;
      expectClose(fine[mode], expected, 0.04);
      expectClose((coarse[mode] - expected) / (fine[mode] - expected), 4, 0.15);
      expectClose(fine[mode] + (fine[mode] - coarse[mode]) / 3, expected, 0.006);
    }
  });

  test("it scatters a plane wave as Mie's series says", () => {
    const [coarse, fine] = [1, 2].map(crossSection);
    expectClose(fine + (fine - coarse) / 3, exact.crossSection, 0.01);
  });
});

describe("a strip dipole", () => {
  const mesh = strip({ length: 2, width: 0.02 });
  const broadside = criteria.directivity({ direction: [0, 0, 1] });

  test("half a wave long, it has the published impedance and a directivity near 1.64", () => {
    const problem = createProblem({ mesh, frequency: 75.126e6 });
    // Makarov's RWG code, which integrates less exactly.
    expectCloseComplex(problem.solve().zin, { re: 88.1, im: 48.8 }, 0.02);
    expectClose(evaluate(problem, problem.fullShape(), broadside), 1.64, 0.015);
  });

  test("short, it has a directivity of 1.5, in the polarisation along it", () => {
    const problem = createProblem({ mesh, ka: 0.02 });
    const towards = (direction, polarization) =>
      evaluate(problem, problem.fullShape(), criteria.directivity({ direction, polarization }));
    expectClose(towards([0, 0, 1], [1, 0, 0]), 1.5, 1e-3);
    expectClose(towards([0, 1, 0], "lhcp"), 0.75, 1e-3);
    expectClose(towards([1, 0, 1], "total"), 0.75, 1e-3);
    expect(towards([0, 0, 1], [0, 1, 0])).toBeLessThan(1e-4);
  });

  test("its ohmic loss is that of the current through each cut", () => {
    const problem = createProblem({ mesh, frequency: 75e6, surfaceResistance: 0.01 });
    const { current, lostPower, radiatedPower, zin } = problem.solve();
    const cuts = mesh.edges.flatMap(({ length }, e) =>
      length < 0.021 ? [length * Math.hypot(current.re[e], current.im[e])] : [],
    );
    // The current spreads evenly over the width; the triangles add a small transverse part.
    expectClose(lostPower, ((0.01 / 0.02) * 0.05 * cuts.reduce((sum, i) => sum + i * i, 0)) / 2, 0.06);
    expectClose(lostPower + radiatedPower, zin.re / (zin.re ** 2 + zin.im ** 2) / 2, 1e-9);
  });

  test("a feed across several edges acts as one across a single edge", () => {
    const feed = { from: [0, -0.01, 0], to: [0, 0.01, 0] };
    const wide = createProblem({
      mesh: strip({ length: 2, width: 0.02, rows: 3 }),
      frequency: 75.126e6,
      feed,
    });
    expect(wide.feedEdges).toHaveLength(3);
    expectCloseComplex(wide.solve().zin, createProblem({ mesh, frequency: 75.126e6 }).solve().zin, 0.03);
  });

  test("crossed and fed in quadrature, two radiate a right-hand wave upwards", () => {
    const { vertices, triangles } = strip({ length: 2, width: 0.02, segments: 10 });
    const crossed = createMesh({
      vertices: [...vertices, ...vertices.map(([x, y]) => [y, x, 0.05])],
      triangles: [...triangles, ...triangles.map((corners) => corners.map((v) => v + vertices.length))],
    });
    // With exp(+jωt), x̂ − jŷ turns to the right about +z.
    const feeds = [{ at: [0, 0, 0] }, { at: [0, 0, 0.05], voltage: { re: 0, im: -1 } }];
    const problem = createProblem({ mesh: crossed, ka: 0.05, feeds });
    const up = (polarization) =>
      evaluate(problem, problem.fullShape(), criteria.directivity({ direction: [0, 0, 1], polarization }));
    expectClose(up("rhcp"), 1.5, 1e-2);
    expect(up("lhcp")).toBeLessThan(1e-2);
  });
});

describe.each([0.01, 0.5, 1.5])("at ka = %f", (ka) => {
  const problem = onPlate(3, 6, { ka });

  test("R is what the spherical waves carry", () => {
    const s = new Matrix(
      ["TM", "TE"].flatMap((kind) => sphericalWaveRows(problem.mesh, problem.wavenumber, kind)),
    );
    const r = s.transpose().mmul(s);
    expectCloseArrays(r.to1DArray(), problem.operators.r, 1e-6);
    // The full plate's current is mostly a loop, for which R is a small difference of large terms.
    const { current, radiatedPower } = problem.solve();
    const waves = s.mmul(new Matrix([current.re, current.im]).transpose());
    expectClose(radiatedPower, waves.norm() ** 2 / 2, 1e-5);
  });

  test("Xm + Xe is ω times the slope of X, and positive", () => {
    const [below, above] = [1 - 1e-4, 1 + 1e-4].map((f) =>
      problem.atFrequency(f * problem.frequency).matrix("X"),
    );
    expectCloseArrays(above.sub(below).div(2e-4).to1DArray(), problem.matrix("W").to1DArray(), 1e-6);
    expect(new CholeskyDecomposition(problem.matrix("W")).isPositiveDefinite()).toBe(true);
  });

  test("Z is exactly symmetric", () => {
    const { re, im } = problem.impedanceMatrix();
    expect([re.isSymmetric(), im.isSymmetric()]).toEqual([true, true]);
  });
});

test("Q and Zin do not change when the plate is scaled, turned and moved", () => {
  const mesh = plate({ rows: 2, columns: 4 });
  const move = ([x, y]) => [5 + 6e-3 * x, -3 + 1e-2 * y, 2 + 8e-3 * x];
  const here = createProblem({ mesh });
  const there = createProblem({
    mesh: createMesh({ vertices: mesh.vertices.map(move), triangles: mesh.triangles }),
    feed: move([0, 0.25]),
  });
  expectClose(there.solve().q, here.solve().q, 1e-4);
  expectCloseComplex(there.solve().zin, here.solve().zin, 1e-4);
  expectClose(there.qLbTm, here.qLbTm, 1e-4);
});
