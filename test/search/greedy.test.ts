import { describe, expect, test } from "vitest";
import { createProblem, greedySearch, plate, startSearch } from "../../kernel/index";
import { Walker } from "../../kernel/search/walker";
import { expectClose, onPlate } from "../support";

describe("on a plate small enough to enumerate", () => {
  const problem = createProblem({ mesh: plate({ rows: 2, columns: 3, trianglesPerPixel: 2 }) });
  const free = problem.freeEdges;
  const shapeOf = (code) => problem.feedShape().flip(...free.filter((_, bit) => (code >> bit) & 1));
  const codeOf = (shape) => free.reduce((code, edge, bit) => code | (shape.genes[edge] << bit), 0);
  const qs = Array.from({ length: 2 ** free.length }, (_, code) => problem.solve(shapeOf(code)).q);

  test.each(["both", "remove", "add"])(
    "with moves: %s, each step is the steepest and each end a local minimum",
    (moves) => {
      const bestNeighbor = (code) =>
        Math.min(
          ...free.flatMap((_, bit) =>
            moves === ((code >> bit) & 1 ? "add" : "remove") ? [] : [qs[code ^ (1 << bit)]],
          ),
        );
      const ends = new Set();
      for (let start = 0; start < qs.length; start += 7) {
        const run = greedySearch(problem, shapeOf(start), { moves });
        run.steps.forEach((step, i) => expectClose(step.q, bestNeighbor(codeOf(run.shapeAt(i))), 1e-8));
        const end = codeOf(run.final);
        expect(bestNeighbor(end)).toBeGreaterThan(qs[end] * (1 - 1e-8));
        ends.add(end);
      }
      expect(ends.size).toBeGreaterThan(1);
    },
  );
});

const problem = onPlate(3, 6);

test("a run records its moves, a falling Q and the shapes it evaluated", () => {
  const run = greedySearch(problem, problem.randomShape({ seed: 3 }));
  expect(run.converged).toBe(true);
  expect(run.evaluated).toBe((run.steps.length + 1) * (problem.n - 1));
  expect(new Set(run.steps.map((step) => step.move))).toEqual(new Set(["add", "remove"]));
  run.steps.forEach((step, i) => {
    expect(step.q).toBeLessThan(i ? run.steps[i - 1].q : run.qInit);
    expect(run.shapeAt(i).genes[step.edge]).toBe(step.move === "add" ? 0 : 1);
  });
  for (const edge of problem.freeEdges)
    expect(problem.solve(run.final.flip(edge)).q).toBeGreaterThan(run.qFinal * (1 - 1e-8));
});

test("step by step gives the same run", () => {
  const search = startSearch(problem, problem.fullShape());
  while (search.step());
  expect(search.step()).toBeUndefined();
  const whole = greedySearch(problem, problem.fullShape());
  expect(search.run.steps).toEqual(whole.steps);
  expect(search.run.evaluated).toBe(whole.evaluated);
  expect(greedySearch(problem, problem.fullShape(), { maxSteps: 2 })).toMatchObject({
    converged: false,
    steps: whole.steps.slice(0, 2),
  });
});

test("boundary moves never start an island or open a hole", () => {
  const run = greedySearch(problem, problem.randomShape({ seed: 1 }), { boundaryOnly: true });
  const { edges, edgesOfTriangle } = problem.mesh;
  expect(run.steps.length).toBeGreaterThan(10);
  expect(run.evaluated).toBeLessThan((run.steps.length + 1) * (problem.n - 1));
  run.steps.forEach(({ edge, move }, i) => {
    const { genes } = run.shapeAt(i);
    const on = edges[edge].triangles
      .flatMap((t) => edgesOfTriangle[t])
      .filter((e) => e !== edge && genes[e]).length;
    if (move === "add") expect(on).toBeGreaterThan(0);
    else expect(on).toBeLessThan(4);
  });
});

test("a reused walker keeps no trace of earlier walks, bit for bit", () => {
  const descend = (walker, seed) => {
    walker.reset(problem.randomShape({ seed }).genes);
    walker.descend();
    return [walker.value(), walker.steps, ...walker.genes];
  };
  const reused = new Walker(problem);
  for (let seed = 0; seed < 8; seed++)
    expect(descend(reused, seed)).toEqual(descend(new Walker(problem), seed));
});

test("a walker moves to any shape by flips, and back to a checkpoint", () => {
  const [first, second] = [1, 2].map((seed) => problem.randomShape({ seed }));
  const walker = new Walker(problem);
  walker.reset(first.genes);
  const restore = walker.checkpoint();
  walker.moveTo(second.genes);
  expectClose(walker.value(), problem.solve(second).q, 1e-8);
  restore();
  walker.descend();
  expect([...walker.genes]).toEqual(greedySearch(problem, first).final.genes);
});
