import { describe, expect, test } from "vitest";
import { ToposenseError, createProblem, greedySearch, plate } from "../../kernel/index";
import { problemFromSpec, specOfProblem } from "../../kernel/problem/spec";
import { Walker } from "../../kernel/search/walker";
import { expectClose, expectCloseComplex, onPlate, operatorsOf } from "../support";

const problem = onPlate(2, 4);

describe("random starts", () => {
  test("depend on the seed and the index alone", () => {
    const genes = (seed, index) => problem.randomShape({ seed, index, protocol: "edges" }).genes.join("");
    expect(genes(5, 2)).toBe(genes(5, 2));
    expect(new Set([genes(5, 2), genes(2, 5), genes(5, 3), genes(6, 2), genes(2 ** 32 + 5, 2)]).size).toBe(5);
  });

  test("draw the number of pixels uniformly, and add the two at the feed", () => {
    const counts = Array.from({ length: 2000 }, (_, index) => problem.randomShape({ index }).area / 0.25);
    expect(new Set(counts.map(Math.round))).toEqual(new Set([2, 3, 4, 5, 6, 7, 8]));
    // Each of the six other pixels is drawn with the chance 4.5/8; the standard error is 0.04.
    expect(Math.abs(counts.reduce((a, b) => a + b) / 2000 - (2 + (6 * 4.5) / 8))).toBeLessThan(0.16);
  });
});

test("an edge that is off between metal triangles is a slit", () => {
  const edge = problem.mesh.nearestEdge([0, -0.25, 0]);
  expect(problem.fullShape().flip(edge)).toMatchObject({ slits: [edge], area: 2 });
  expect(problem.shapeFromPixels(["####", "#..#"]).slits).toEqual([]);
});

test("fixed regions stay as they are, and leave the tableau", () => {
  const fixed = onPlate(3, 6, {
    fixedMetal: ([, y]) => y < -0.2,
    fixedVacuum: { min: [0.7, 0, 0], max: [1, 1, 0] },
  });
  const { final } = greedySearch(fixed);
  fixed.mesh.centroids.forEach(([x, y], t) => {
    if (y < -0.2 || (x > 0.7 && y > 0)) expect(final.metalTriangles[t]).toBe(y < 0);
  });
  expect(new Walker(fixed).neighborhood.self).toBe(fixed.freeEdges.length);
});

test("a mirror keeps shapes symmetric with half the unknowns", () => {
  const mirrored = onPlate(3, 6, { mirror: "x" });
  const { final, qFinal } = greedySearch(mirrored);
  const { mesh } = mirrored;
  mesh.edges.forEach(({ midpoint: [x, y] }, e) =>
    expect(final.genes[mesh.nearestEdge([-x, y, 0])]).toBe(final.genes[e]),
  );
  expectClose(qFinal, onPlate(3, 6).solve(final).q, 1e-8);
  expect(new Walker(mirrored).neighborhood.self).toBe((mirrored.n + 3) / 2);
});

test("imported operators give the same search without a mesh", () => {
  const imported = createProblem({ operators: operatorsOf(problem) });
  const [ours, theirs] = [problem, imported].map((each) => greedySearch(each, each.fullShape()));
  expect(theirs.final.genes).toEqual(ours.final.genes);
  expectClose(theirs.qFinal, ours.qFinal, 1e-9);
  expectCloseComplex(imported.solve().zin, problem.solve().zin, 1e-9);
  expectClose(imported.qLb, problem.qLb, 1e-6);
  expect(() => imported.qLbTm).toThrow(/needs a mesh/);
});

test("a problem survives JSON", () => {
  const original = onPlate(2, 4, { surfaceResistance: 1, mirror: "x", fixedMetal: ([, y]) => y < 0 });
  const spec = JSON.parse(JSON.stringify(specOfProblem(original)));
  expect(greedySearch(problemFromSpec(spec)).steps).toEqual(greedySearch(original).steps);
  expect(() => problemFromSpec({ ...spec, version: 3 })).toThrow(/newer toposense/);
  expect(() => problemFromSpec({ ...spec, size: 41 })).toThrow(/do not fit/);
});

test("a coarse mesh gets a warning", () => {
  expect(problem.warnings).toEqual([]);
  expect(onPlate(2, 4, { ka: 3 }).warnings.join()).toMatch(/too coarse/);
});

function singular() {
  const operators = operatorsOf(problem);
  for (const part of [operators.z.re, operators.z.im])
    part.setRow(1, part.getRow(0)).setColumn(1, part.getColumn(0));
  return createProblem({ operators });
}

test.each([
  ["ka = 0", () => onPlate(2, 4, { ka: 0 }), /ka must be/],
  ["ka < 0", () => onPlate(2, 4, { ka: -1 }), /ka must be/],
  ["ka = NaN", () => onPlate(2, 4, { ka: NaN }), /ka must be.*NaN/],
  ["ka too small to solve", () => onPlate(2, 4, { ka: 1e-7 }), /singular.*Use ka above/],
  ["ka and frequency", () => onPlate(2, 4, { ka: 1, frequency: 1e8 }), /not both/],
  ["a misspelt option", () => onPlate(2, 4, { kaa: 1 }), /kaa/],
  ["an empty grid", () => plate({ rows: 0, columns: 4 }), /rows/],
  ["a feed off the plate", () => onPlate(2, 4, { feed: [0, 0, 5] }), /far from any inner edge/],
  ["a picture of the wrong size", () => problem.shapeFromPixels(["###", "###"]), /2.*3.*2.*4/],
  ["a shape of another problem", () => problem.solve(onPlate(1, 2).fullShape()), /wrong size/],
  ["a shape without its feed", () => problem.shapeFromPixels(["#..#", "####"]), /lacks its feed/],
  ["a singular solve", () => singular().solve(), /singular/],
  ["a singular search", () => greedySearch(singular(), singular().fullShape()), /singular/],
  ["a feed off the mirror plane", () => onPlate(2, 4, { mirror: "y" }), /not symmetric in y/],
  [
    "a feed in fixed vacuum",
    () => onPlate(2, 4, { fixedVacuum: ([, y]) => y > 0 }),
    /fixedVacuum and a feed/,
  ],
  [
    "too many unknowns",
    () => plate({ rows: 1e4, columns: 1e4 }),
    /N = 599980000.*PB of memory.*limit is N = 12000/,
  ],
])("%s is refused by name", (_, action, message) => {
  expect(action).toThrow(ToposenseError);
  expect(action).toThrow(message);
});

test("N = 5,000 is within the limit", () => {
  expect(onPlate(21, 42).n).toBeGreaterThan(5000);
});
