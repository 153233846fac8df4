import { describe, expect, it } from "vitest";
import { radiationPattern } from "../../kernel/analysis/pattern";
import { criteria } from "../../kernel/criteria/criteria";
import { evaluate } from "../../kernel/criteria/evaluate";
import { plate } from "../../kernel/geometry/plate";
import { sphere } from "../../kernel/geometry/sphere";
import { strip } from "../../kernel/geometry/strip";
import { createProblem } from "../../kernel/problem/create";

const wire = strip({ length: 2, width: 0.01, segments: 20 });

describe("radiationPattern", () => {
  it("gives a short dipole along x its 1.5·sin² pattern", () => {
    const [xy, xz, yz] = radiationPattern(createProblem({ mesh: wire, ka: 0.02 }), undefined, {
      points: 25,
    }).cuts;
    xy.degrees.forEach((degree, i) => {
      const angle = (degree * Math.PI) / 180;
      expect(xy.phi[i]).toBeCloseTo(1.5 * Math.sin(angle) ** 2, 1);
      expect(xz.theta[i]).toBeCloseTo(1.5 * Math.cos(angle) ** 2, 2);
      expect(yz.phi[i]).toBeCloseTo(1.5, 2);
      expect(yz.total[i]).toBeCloseTo(1.5, 2);
    });
  });

  it("gives a half-wave dipole a peak near 1.64, across the wire", () => {
    const { peak } = radiationPattern(createProblem({ mesh: wire, ka: 1.5 }));
    expect(peak.directivity).toBeCloseTo(1.64, 1);
    expect(Math.abs(peak.direction[0])).toBeLessThan(0.01);
  });

  it.each([
    ["a plate", plate({ rows: 3, columns: 6 }), 0.5],
    ["a large plate", plate({ rows: 3, columns: 6 }), 2],
    ["a sphere", sphere({ subdivisions: 1 }), 1],
  ])("integrates to ½·IᴴRI on %s", (_, mesh, ka) => {
    const problem = createProblem({ mesh, ka, surfaceResistance: 0.5 });
    const shape = problem.randomShape({ seed: 1, protocol: "edges" });
    const pattern = radiationPattern(problem, shape, { points: 37 });
    expect(pattern.integratedPower / problem.solve(shape).radiatedPower).toBeCloseTo(1, 4);
    expect(pattern.peak.directivity).toBeGreaterThan(
      Math.max(...pattern.cuts.flatMap((cut) => cut.total)) - 1e-4,
    );
    const beam = { direction: [1, -2, 3], polarization: "rhcp" } as const;
    expect(pattern.efficiency * pattern.directivity(beam.direction, beam.polarization)).toBeCloseTo(
      evaluate(problem, shape, criteria.gain(beam)),
      8,
    );
  });

  it("refuses a shape that radiates nothing", () => {
    const problem = createProblem({
      mesh: wire,
      planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
    });
    expect(() => radiationPattern(problem, problem.feedShape())).toThrow(/radiates nothing/);
  });
});
