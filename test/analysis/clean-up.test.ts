import { describe, expect, it } from "vitest";
import { cleanUp } from "../../kernel/analysis/clean-up";
import { criteria } from "../../kernel/criteria/criteria";
import { evaluate } from "../../kernel/criteria/evaluate";
import { plate } from "../../kernel/geometry/plate";
import { createProblem } from "../../kernel/problem/create";
import { greedySearch } from "../../kernel/search/greedy";

const mesh = plate({ rows: 3, columns: 6 });
const problem = createProblem({ mesh });

describe("cleanUp", () => {
  it("drops an island and a stub, and keeps the arms that set Q", () => {
    const shape = problem.shapeFromPixels(["######", "......", "..#..."]);
    const stub = mesh.nearestEdge([-1 / 6, 1 / 6, 0]);
    const clean = cleanUp(problem, shape.flip(stub), { tolerance: 0.02 });
    const isMetalAt = (x: number, y: number) => clean.genes[mesh.nearestEdge([x, y, 0])] === 1;
    expect(mesh.centroids.filter(([, y], t) => clean.metalTriangles[t] && y < 1 / 6)).toEqual([]);
    expect([isMetalAt(-2 / 3, 1 / 3), isMetalAt(2 / 3, 1 / 3)]).toEqual([true, true]);
  });

  it("leaves no island or dead end when anything goes, but keeps a loop", () => {
    const loop = problem.shapeFromPixels([".####.", ".#..#.", ".####."]);
    const shape = problem.shapeFromPixels(["######", ".#..#.", "#####."]);
    const clean = cleanUp(problem, shape, { tolerance: 1e6 });
    expect(clean.genes).toEqual(loop.genes);
  });

  it.each([0, 0.01, 0.2])(
    "only removes, and stays within a tolerance of %f by a fresh solve",
    (tolerance) => {
      let removed = 0;
      for (let seed = 0; seed < 5; seed++) {
        const { final, qFinal } = greedySearch(problem, problem.randomShape({ seed }));
        const clean = cleanUp(problem, final, { tolerance });
        expect(problem.solve(clean).q).toBeLessThanOrEqual(qFinal * (1 + tolerance + 1e-9));
        expect(clean.enabledEdges.every((edge) => final.genes[edge])).toBe(true);
        removed += final.enabledEdges.length - clean.enabledEdges.length;
      }
      if (tolerance > 0) expect(removed).toBeGreaterThan(0);
    },
  );

  it("respects a maximised criterion, a mirror and fixed metal", () => {
    const lossy = createProblem({
      mesh,
      surfaceResistance: 1,
      mirror: "x",
      fixedMetal: { pixels: ["......", "......", "#....#"] },
    });
    const criterion = criteria.efficiency();
    const shape = lossy.shapeFromPixels(["######", "......", "..##.."]);
    const clean = cleanUp(lossy, shape, { criterion, tolerance: 0.05 });
    expect(clean.area).toBeLessThan(shape.area);
    expect(evaluate(lossy, clean, criterion)).toBeGreaterThanOrEqual(
      0.95 * evaluate(lossy, shape, criterion),
    );
    lossy.orbits.forEach(({ edges }, edge) => expect(clean.genes[edge]).toBe(clean.genes[edges[0]]));
  });
});
