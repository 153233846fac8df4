import { expect, test } from "vitest";
import { antennaOf } from "../../kernel/analysis/built/drawing";
import { rungsOf } from "../../kernel/analysis/built/ladder";
import { observeDoubts } from "../../kernel/common/doubts";
import { outlineOf } from "../../kernel/geometry/outline";
import {
  admittance,
  createMesh,
  createProblem,
  criteria,
  greedySearch,
  plate,
  radiationPattern,
  sweep,
  topologySensitivity,
} from "../../kernel/index";
import { Walker } from "../../kernel/search/walker";
import { searchedAs } from "../../kernel/study/arithmetic";
import { runBatch } from "../../kernel/study/batch";
import { RecordFormat } from "../../kernel/study/records";
import { expectClose, onPlate } from "../support";

test("a plate of 16 wavelengths says that its figures mean nothing, in every result", () => {
  const problem = onPlate(2, 4, { frequency: 2.4e9 });
  const [warning] = problem.warnings;
  expect(warning).toMatch(/mean nothing.* 18 wavelengths.*size \[0.018, 0.0089\]/);
  const results = [
    problem.solve(),
    greedySearch(problem, problem.fullShape(), { criterion: criteria.match(), maxSteps: 0 }),
    sweep(problem, undefined, { frequencies: [2.4e9] }),
    radiationPattern(problem, undefined, { points: 5 }),
  ];
  for (const result of results) expect(result.warnings).toContain(warning);
});

test("the as-built check of such a plate is refused before it is meshed", () => {
  const problem = onPlate(2, 4, { frequency: 2.4e9 });
  const asked = [];
  const drawing = { problem, outline: outlineOf(antennaOf(problem.fullShape())) };
  expect([...rungsOf(drawing, (unknowns) => !asked.push(unknowns))]).toEqual([]);
  // Two for each cell of a tenth of a wavelength, on 2 m².
  expect(asked).toEqual([expect.closeTo(4 / 0.01249135 ** 2, -1)]);
});

test("a mesh in millimetres that is read as metres is told its likely unit", () => {
  const { vertices, triangles } = plate({ rows: 2, columns: 4, size: [30, 15] });
  expect(
    createProblem({ mesh: createMesh({ vertices, triangles }), frequency: 2.4e9 }).warnings.join(),
  ).toMatch(/in mm, it is 0.034 m/);
});

test("a host hears the warning behind a bare number", () => {
  const heard = [];
  observeDoubts((warning) => heard.push(warning));
  try {
    void onPlate(1, 2, { ka: 1.4 }).qLb;
  } finally {
    observeDoubts(undefined);
  }
  expect(heard.join()).toMatch(/too coarse/);
});

test("a shape of another mesh with the same N is refused, and one of a stretched mesh is not", () => {
  const shape = onPlate(2, 4).randomShape();
  expect(onPlate(4, 2).n).toBe(shape.problem.n);
  expect(() => onPlate(4, 2).solve(shape)).toThrow(/another mesh/);
  const small = createProblem({ mesh: plate({ rows: 2, columns: 4, size: [0.06, 0.03] }) });
  expectClose(small.solve(shape).q, shape.problem.solve(shape).q, 1e-8);
});

test("the bound of a problem with a new feed belongs to that problem", () => {
  const first = onPlate(2, 4);
  const { q } = first.bound();
  const second = first.withFeed([0.5, -0.25, 0]);
  expect(second.bound().problem).toBe(second);
  expectClose(second.bound().q, q, 1e-9);
});

test("edges on which a mirror forbids current are not offered as moves", () => {
  const problem = onPlate(2, 4, { mirror: "y", feeds: [{ at: [0, 0.25, 0] }, { at: [0, -0.25, 0] }] });
  const { current } = problem.solve();
  const dead = [...problem.mesh.edges.keys()].filter((edge) => problem.mesh.edges[edge].midpoint[1] === 0);
  const { tau } = topologySensitivity(admittance(problem, problem.feedShape()));
  expect(dead).toHaveLength(4);
  for (const edge of dead) {
    expect(Math.hypot(current.re[edge], current.im[edge])).toBeLessThan(1e-12);
    expect(problem.freeEdges).not.toContain(edge);
    expect(tau[edge]).toBe(0);
  }
});

test("a search drops those edges from its start, but for the studies of format 1", () => {
  const problem = onPlate(2, 4, { mirror: "y", feeds: [{ at: [0, 0.25, 0] }, { at: [0, -0.25, 0] }] });
  const dead = ({ genes }) => genes.filter((_, edge) => problem.mesh.edges[edge].midpoint[1] === 0);
  const [run, kept] = [problem, searchedAs(1, problem)].map((each) =>
    greedySearch(each, problem.fullShape()),
  );
  expect([run.start, run.final, kept.final].map(dead)).toEqual([
    [0, 0, 0, 0],
    [0, 0, 0, 0],
    [1, 1, 1, 1],
  ]);
  expectClose(run.qInit, problem.solve().q, 1e-9);
  expectClose(run.qFinal, problem.solve(kept.final).q, 1e-9);

  const walker = new Walker(problem, {});
  const batch = { seed: 1, protocol: "edges", shard: { index: 1, count: 1 }, first: 0, count: 4 } as const;
  const format = new RecordFormat(problem.n);
  const finals = [...format.split(runBatch(walker, batch).records)].map((record) =>
    format.genes(record, "final"),
  );
  expect(finals.flatMap((genes) => [...dead({ genes })])).toEqual(Array(16).fill(0));
});

test("a mirror accepts the six digits of a text STL, and no real asymmetry", () => {
  const { vertices, triangles } = plate({ rows: 2, columns: 6, size: [0.1, 0.05] });
  const mirrored = (move) =>
    createProblem({
      mesh: createMesh({ vertices: vertices.map(move), triangles }),
      feed: [0.0777, 0.0125, 0],
      mirror: "x",
    });
  const problem = mirrored(([x, y, z]) => [x + 0.0777, y, z].map((value) => Number(value.toPrecision(6))));
  const run = greedySearch(problem);
  expectClose(run.qFinal, problem.solve(run.final).q, 1e-5);
  expect(() => mirrored(([x, y, z]) => [x + 0.0777 + 0.01 * x * x, y, z])).toThrow(/not symmetric/);
});
