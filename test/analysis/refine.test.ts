import { describe, expect, it } from "vitest";
import { refine } from "../../kernel/analysis/remesh";
import { plate } from "../../kernel/geometry/plate";
import { createProblem } from "../../kernel/problem/create";
import type { Shape } from "../../kernel/problem/problem";

const slitLength = (shape: Shape) =>
  shape.slits.reduce((sum, e) => sum + shape.problem.mesh.edges[e].length, 0);

describe("refine", () => {
  it.each([1, 2, 3])("keeps the metal, the slits and the gap at factor %i", (factor) => {
    const problem = createProblem({ mesh: plate({ rows: 2, columns: 4 }) });
    const shape = problem.randomShape({ seed: 2, protocol: "edges" });
    const fine = refine(problem, shape, { factor });
    expect(fine.problem.mesh.triangles.length).toBe(32 * factor ** 2);
    expect(fine.problem.ka).toBeCloseTo(0.5, 12);
    expect(fine.area).toBeCloseTo(shape.area, 12);
    expect(slitLength(fine)).toBeCloseTo(slitLength(shape), 12);
    expect(fine.problem.ports[0].weights).toHaveLength(factor);
    for (const weight of fine.problem.ports[0].weights)
      expect(weight).toBeCloseTo(problem.ports[0].weights[0] / factor, 12);
  });

  it("gives the same antenna as a plate that is meshed finely from the start", () => {
    const plateOf = (k: number) => plate({ rows: 2 * k, columns: 4 * k, trianglesPerPixel: 2 });
    const coarse = createProblem({ mesh: plateOf(1) });
    const fine = refine(coarse, coarse.shapeFromPixels(["####", "#..."]));
    const direct = createProblem({ mesh: plateOf(2), feed: { from: [0, 0, 0], to: [0, 0.5, 0] } });
    const expected = direct.solve(direct.shapeFromPixels(["########", "########", "##......", "##......"]));
    const actual = fine.problem.solve(fine);
    expect(actual.q / expected.q).toBeCloseTo(1, 4);
    expect(actual.zin.im / expected.zin.im).toBeCloseTo(1, 4);
  });

  it("keeps fixed regions and the mirror", () => {
    const problem = createProblem({
      mesh: plate({ rows: 2, columns: 4 }),
      mirror: "x",
      fixedMetal: { pixels: ["....", "#..#"] },
      fixedVacuum: { pixels: ["....", ".##."] },
    });
    const fine = refine(problem, problem.randomShape()).problem;
    expect(fine.fullShape().area).toBeCloseTo(problem.fullShape().area, 12);
    expect(fine.feedShape().area).toBeGreaterThan(0.5);
    expect(fine.randomShape().flip(fine.freeEdges[0]).problem.orbits[fine.freeEdges[0]].edges).toHaveLength(
      2,
    );
  });

  it("refuses at once a mesh that would be too large", () => {
    const problem = createProblem({ mesh: plate({ rows: 2, columns: 4 }) });
    expect(() => refine(problem, problem.fullShape(), { factor: 1e6 })).toThrow(/the limit is N = /);
  });
});
