import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { inspect } from "node:util";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import * as t from "../../kernel";
import { scratchPaths } from "../cli/support";

const path = scratchPaths();
const mesh = t.plate({ rows: 2, columns: 4 });
const problem = t.createProblem({ mesh, ka: 0.5 });
const lossy = t.createProblem({ mesh, ka: 0.5, surfaceResistance: 1 });
const shape = problem.randomShape({ seed: 1 });
const seen = new Set<object>();

/** Prints a result, and each object of a class that its public parts lead to. */
function walk(value: any, place: string, depth = 0) {
  if (typeof value !== "object" || value === null || seen.has(value) || depth > 3) return;
  if (value instanceof Matrix) return;
  seen.add(value);
  if (depth === 0 || inspect.custom in value) {
    const text = inspect(value);
    expect(text.split("\n").length, `${place}: ${text}`).toBeLessThanOrEqual(8);
    expect(text, place).not.toMatch(/undefined|NaN|\[object/);
  }
  if (ArrayBuffer.isView(value)) return;
  for (const key of Object.keys(value).slice(0, 20)) walk(value[key], `${place}.${key}`, depth + 1);
}

const small = { descents: 20, threads: 1, asBuilt: false };
const results = {
  mesh: () => mesh,
  problem: () => problem,
  shape: () => shape,
  solution: () => problem.solve(shape),
  bound: () => problem.bound(),
  efficiencyBound: () => t.efficiencyBound(lossy),
  gainBound: () => t.gainBound(lossy, { direction: [0, 0, 1] }),
  criterion: () => t.criteria.gain({ direction: [0, 0, 1] }),
  admittance: () => t.admittance(problem, shape),
  removalCurrents: () => t.removalCurrents(t.admittance(problem, shape)),
  sensitivity: () => t.topologySensitivity(t.admittance(problem, shape)),
  search: () => t.startSearch(problem, shape),
  run: () => t.greedySearch(problem, shape),
  hammingGraph: () => t.hammingGraph(problem, shape, { edges: problem.freeEdges.slice(0, 3) }),
  sweep: () => t.sweep(problem, shape, { points: 11 }),
  pattern: () => t.radiationPattern(problem, shape),
  modes: () => t.characteristicModes(problem),
  asBuilt: () => t.asBuilt(problem, problem.fullShape(), { maxUnknowns: 400 }),
  design: () => t.design({ size: [0.01, 0.005], band: [400e6, 470e6], rounds: 1, threads: 1 }),
  optimum: () => t.optimize(problem, small),
  front: () => t.pareto(problem, { ...small, criteria: [t.criteria.q(), t.criteria.area()] }),
  study: () =>
    t.monteCarlo(problem, { runs: 20, threads: 1, onProgress: (state) => walk(state, "progress") }),
  "study of no runs": () => t.monteCarlo(problem, { runs: 20, signal: AbortSignal.abort() }),
  histogram: async () => (await t.monteCarlo(problem, { runs: 20, threads: 1 })).histogram("steps"),
  operators: () => (t.save(path("a.npz"), problem), t.readOperators(path("a.npz"))),
  imported: () => t.createProblem({ operators: results.operators() }),
  "imported solution": () => ((imported) => imported.solve(imported.fullShape()))(results.imported()),
  measurement: () => (
    writeFileSync(path("a.s1p"), "# MHz S RI R 50\n1 0.1 0\n2 0.2 0\n"),
    t.readTouchstone(path("a.s1p"))
  ),
  plot: () => t.plot({ x: shape.genes, y: shape.genes }),
  table: () => t.table(shape.genes.map((gene) => [gene])),
  heatMap: () => t.heatMap(problem.matrix("R")),
  histogramFigure: () => t.histogram(shape.genes),
  playground: () => t.playground(problem),
};

test.each(Object.keys(results))("%s prints as a few lines", async (name) => {
  const result = await results[name]();
  seen.delete(result);
  walk(result, name);
});

test("a solution prints its Q and Zin, and inside a list only those", () => {
  const solution = problem.solve(shape);
  const [, q, resistance] = /^Solution: Q = (\S+), Zin = (\S+) [+-] j\S+ Ω\n/.exec(inspect(solution))!;
  expect([Number(q) / solution.q, Number(resistance) / solution.zin.re]).toEqual([
    expect.closeTo(1, 3),
    expect.closeTo(1, 3),
  ]);
  expect(inspect([solution])).toMatch(/^\[\s+\[Solution: Q = .* Ω\]\s+\]$/);
});

test("every public class has a printout", async () => {
  const files = readdirSync("kernel", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  const read = (file: string) => readFileSync(resolve("kernel", file), "utf8");
  const publicNames = new Set(
    files.filter((file) => file.endsWith("public.ts")).flatMap((file) => read(file).split(/\W+/)),
  );
  const without: string[] = [];
  let classes = 0;
  for (const file of files) {
    for (const [, name] of read(file).matchAll(/^export class (\w+)/gm)) {
      if (!publicNames.has(name) || name === "ToposenseError") continue;
      classes++;
      if (!(inspect.custom in (await import(resolve("kernel", file)))[name].prototype)) without.push(name);
    }
  }
  expect(without).toEqual([]);
  expect(classes).toBeGreaterThan(15);
});
