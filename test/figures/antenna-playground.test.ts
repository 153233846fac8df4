import { expect, test } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { Sandbox } from "../../kernel/search/sandbox";
import { admittance, createProblem, criteria, disc, evaluate, greedySearch } from "../../kernel/index";
import { playground, topologySensitivity } from "../../kernel/index";
import { expectClose, expectCloseArrays, onPlate, operatorsOf } from "../support";
import { textOf } from "./antenna-support";

const problem = onPlate(2, 4);
const Q = criteria.q();
const runCode = (code: string, given) => new Function("problem", `${code} return shape;`)(given);

test.each([
  ["a plate", problem, Q],
  ["a mirror", onPlate(2, 4, { mirror: "x" }), Q],
  ["fixed metal", onPlate(3, 4, { fixedMetal: ([, y]) => y < -0.2 }), Q],
  ["two feeds", onPlate(2, 4, { feeds: [{ at: [0, 0.25, 0] }, { at: [0, -0.25, 0], voltage: -2 }] }), Q],
  ["a disc", createProblem({ mesh: disc({ rings: 2 }) }), criteria.match()],
  ["other frequencies", problem, criteria.worst(Q, { frequencies: [15e6, 25e6] })],
])(
  "with %s, every edit agrees with a fresh solve, is undone, and is given by its code",
  (_, own, criterion) => {
    const sandbox = new Sandbox(own.fullShape(), criterion);
    const random = createRandom(1, 0);
    const anyOf = (list: readonly number[]) => list[random.integer(0, list.length - 1)];
    const edits = [
      () => sandbox.flip(anyOf(sandbox.shape.problem.freeEdges)),
      () => sandbox.paint(anyOf([...own.mesh.triangles.keys()]), random.integer(0, 1) === 1),
      () => sandbox.step(),
      () => own.settings.mirror.length === 0 && sandbox.moveFeed(anyOf(own.freeEdges)),
    ];
    const visited = [sandbox.shape];
    for (let i = 0; i < 30; i++) {
      sandbox.beginGesture();
      edits[i % 10 === 9 ? 3 : i % 3]();
      const { shape, state } = sandbox;
      if (shape !== visited.at(-1)) visited.push(shape);
      const { q, current } = shape.problem.solve(shape);
      expectClose(state.q, q, 1e-7);
      if (i % 10 === 9) expectClose(state.value, evaluate(shape.problem, shape, criterion), 1e-7);
      const parts = ({ re, im }) => [...re, ...im];
      expectCloseArrays(parts(sandbox.current), parts(current), 1e-7);
      const copy = runCode(sandbox.code, own);
      expect([copy.genes, copy.problem.feedEdges]).toEqual([shape.genes, shape.problem.feedEdges]);
    }
    expect(visited.length).toBeGreaterThan(15);
    for (const shape of visited.toReversed()) {
      expect(sandbox.shape).toBe(shape);
      expectClose(sandbox.state.q, shape.problem.solve(shape).q, 1e-7);
      sandbox.undo();
    }
    expect(sandbox.canUndo).toBe(false);
  },
);

test("its sensitivities are the paper's, and a descent is the greedy search and one undo", () => {
  const start = problem.randomShape({ seed: 3 });
  const sandbox = new Sandbox(start, Q);
  expectCloseArrays(sandbox.slopes.tau, topologySensitivity(admittance(problem, start)).tau, 1e-8);
  while (sandbox.step() !== undefined);
  const { final } = greedySearch(problem, start);
  expect(sandbox.shape.genes).toEqual(final.genes);
  sandbox.undo();
  expect(sandbox.shape).toBe(start);
  sandbox.redo();
  expect(sandbox.shape.genes).toEqual(final.genes);
});

test("painted pixels are copied as a picture, and erasing spares the feed", () => {
  const sandbox = new Sandbox(problem.fullShape(), Q);
  sandbox.paint(0, false);
  expect(sandbox.code).toBe('const shape = problem.shapeFromPixels([\n  ".###",\n  "####",\n]);\n');
  for (const triangle of problem.mesh.triangles.keys()) sandbox.paint(triangle, false);
  expect(sandbox.shape.enabledEdges).toEqual(problem.feedEdges);
});

test("a refused edit changes nothing", () => {
  const sandbox = new Sandbox(onPlate(2, 4, { mirror: "x" }).fullShape(), Q);
  const { shape, state } = sandbox;
  expect(() => sandbox.flip(shape.problem.feedEdges[0])).toThrow(/feed/);
  expect(() => sandbox.moveFeed(0)).toThrow(/not symmetric/);
  expect([sandbox.shape, sandbox.state, sandbox.canUndo]).toEqual([shape, state, false]);
});

test("playground says what it starts from, and refuses what the page cannot solve", () => {
  expect(textOf(playground(problem))).toContain(`Q = ${problem.solve().q.toPrecision(4)}`);
  expect(() => playground(problem.mesh as any)).toThrow(/needs a problem or a shape/);
  expect(() => playground(onPlate(14, 28))).toThrow(/up to N = 2000/);
  expect(() => playground(createProblem({ operators: operatorsOf(problem) }))).toThrow(/only imported/);
  const criterion = criteria.custom({ quadratic: { r: "R" }, h: ({ r }) => r });
  expect(() => playground(problem, { criterion })).toThrow(/custom criterion/);
});
