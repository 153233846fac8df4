// The values come from an independent solver and are converged to about 1e-4.
import { describe, expect, test } from "vitest";
import { createProblem, greedySearch, plate, startSearch } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";
import references from "./reference-values.json";

/** The 0.01 % that the README claims, of the magnitude in the case of Zin. */
const TOLERANCE = 1e-4;

describe.each(references)("$grid at ka = $ka", ({ grid, size, ka, feed, n, qLb, qLbTm, shapes }) => {
  const [rows, columns] = grid.split("x").map(Number);
  const problem = createProblem({ mesh: plate({ rows, columns, size }), ka });

  test("N, the default feed and both bounds", () => {
    expect(problem.n).toBe(n);
    expect(problem.feedEdges).toEqual([problem.mesh.nearestEdge(feed)]);
    expectClose(problem.qLb, qLb, TOLERANCE);
    expectClose(problem.qLbTm, qLbTm, TOLERANCE);
  });

  test.each(shapes)("Q and Zin with $enabled edges", ({ pixels, enabled, q, zin }) => {
    const shape = problem.shapeFromPixels(pixels);
    const solution = problem.solve(shape);
    expect(shape.enabledEdges).toHaveLength(enabled);
    expectClose(solution.q, q, TOLERANCE);
    expectCloseComplex(solution.zin, zin, TOLERANCE);
    expectClose(solution.zin.re, zin.re, 2e-3);
    expectClose(solution.zin.im, zin.im, 2e-3);
  });

  test.each(shapes.filter((shape) => shape.firstSteps))(
    "first steps from $enabled edges",
    ({ pixels, firstSteps }) => {
      const start = problem.shapeFromPixels(pixels);
      const run = greedySearch(problem, start, { maxSteps: firstSteps.length });
      firstSteps.forEach(({ move, edgeMidpoint, q, runnerUpQ }, i) => {
        expect(run.steps[i]).toMatchObject({ move, edge: problem.mesh.nearestEdge(edgeMidpoint) });
        expectClose(run.steps[i].q, q, TOLERANCE);
        const { value, tau } = startSearch(problem, run.shapeAt(i)).sensitivity();
        expectClose(value + tau.toSorted((a, b) => a - b)[1], runnerUpQ, TOLERANCE);
      });
    },
  );
});
