import { describe, expect, it } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { createProblem, criteria, evaluate, greedySearch } from "../../kernel/index";
import { Archive } from "../../kernel/search/archive";
import { improve } from "../../kernel/search/memetic";
import { Walker } from "../../kernel/search/walker";
import { openWindow } from "../../kernel/search/window";
import { expectClose, onPlate } from "../support";

const large = onPlate(5, 8);
const jobFrom = (shape, more = {}) => ({
  start: Uint8Array.from(shape.genes),
  seed: 1,
  descents: 100,
  deadline: Infinity,
  isFirst: false,
  ...more,
});

describe("a window", () => {
  const mixed = criteria.sum([
    { weight: 1, criterion: criteria.worst(criteria.q(), { frequencies: [20e6, large.frequency] }) },
    { weight: 5, criterion: criteria.area() },
  ]);
  it.each([
    ["Q", large, criteria.q()],
    ["two frequencies and area", large, mixed],
    ["a mirror", onPlate(6, 12, { mirror: "x" }), criteria.q()],
  ])("moves only its own edges and gives the whole antenna's value for %s", (_, problem, criterion) => {
    const whole = new Walker(problem, { criterion });
    whole.reset(problem.randomShape({ seed: 3 }).genes);
    const window = openWindow(whole, createRandom(1));
    expect(window.neighborhood.self).toBe(130);
    window.descend();
    const changed = problem.freeEdges.filter((edge) => window.genes[edge] !== whole.genes[edge]);
    expect(changed.length).toBeGreaterThan(0);
    expect(window.problem.freeEdges).toEqual(expect.arrayContaining(changed));
    expectClose(window.value(), evaluate(problem, problem.shapeFromGenes(window.genes), criterion), 1e-8);
  });
});

describe("a job", () => {
  it("ends in a local minimum below plain descent's, whatever the walker did before", () => {
    const start = large.randomShape({ seed: 3 });
    const walker = new Walker(large);
    const outcome = improve(walker, jobFrom(start, { descents: 700 }));
    const shape = large.shapeFromGenes(outcome.genes);
    expect(outcome.descents).toBe(700);
    expectClose(outcome.cost, large.solve(shape).q, 1e-8);
    expect(outcome.cost).toBeLessThan(greedySearch(large, start).qFinal);
    expect(greedySearch(large, shape).steps).toEqual([]);
    expect(improve(walker, jobFrom(start, { descents: 700 }))).toEqual(outcome);
  });

  it("does nothing past its deadline, but for the first descent of a search", () => {
    const [start, walker] = [large.randomShape(), new Walker(large)];
    expect(improve(walker, jobFrom(start, { deadline: 0 }))).toMatchObject({ descents: 0, cost: Infinity });
    const first = improve(walker, jobFrom(start, { deadline: 0, isFirst: true }));
    expect(first.descents).toBe(1);
    expectClose(first.cost, greedySearch(large, start).qFinal, 1e-8);
  });

  it("steps around singular shapes of imported operators", () => {
    const source = onPlate(2, 3);
    const [z, xm, xe] = [source.impedanceMatrix(), source.matrix("Xm"), source.matrix("Xe")];
    const [a, b] = source.freeEdges;
    for (const matrix of [z.re, z.im, xm, xe])
      matrix.setRow(b, matrix.getRow(a)).setColumn(b, matrix.getColumn(a));
    const problem = createProblem({ operators: { z, xm, xe, v: source.excitation, port: source.feedEdges } });
    const walker = new Walker(problem);
    expect(improve(walker, jobFrom(problem.fullShape())).cost).toBe(Infinity);
    const { genes, cost, descents } = improve(walker, jobFrom(problem.feedShape(), { descents: 300 }));
    expect(descents).toBe(300);
    expectClose(cost, problem.solve(problem.shapeFromGenes(genes)).q, 1e-8);
  });
});

describe("an archive", () => {
  it("thins out the crowded points and keeps both ends", () => {
    const archive = new Archive();
    for (const x of [1, 1.001, 10, 10.01, 10.02, 99.9, 100]) archive.add({ costs: [x, 1 / x] });
    archive.add({ costs: [20, 0.2] });
    expect(archive.entries).toHaveLength(7);
    archive.thin(3);
    expect(archive.entries.map(({ costs }) => costs[0])).toEqual([1, expect.closeTo(10, 1), 100]);
  });
});
