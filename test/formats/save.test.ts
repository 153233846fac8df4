import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { divide } from "../../kernel/common/complex";
import { parseJson } from "../../kernel/formats/json";
import * as toposense from "../../kernel/index";
import { expectClose, expectCloseComplex, onPlate, operatorsOf } from "../support";
import { temporaryFolder } from "./samples";

const { createProblem, criteria, evaluate, greedySearch, loadRun, loadShape, readMesh, readOperators, save } =
  toposense;
const inFolder = temporaryFolder();
const problem = onPlate(2, 4);
const run = greedySearch(problem, problem.randomShape({ seed: 1 }));

function saved(name, value, options?) {
  save(inFolder(name), value, options);
  return inFolder(name);
}

/** All of a run but its problem and criterion. */
function record({ start, final, initial, steps, moves, boundaryOnly, evaluated, converged, kappa }) {
  return [start.genes, final.genes, initial, steps, moves, boundaryOnly, evaluated, converged, kappa];
}

describe(".json", () => {
  const beam = { direction: [0, 0, 1], polarization: [1, 0, 0] } as const;
  const worst = criteria.worst(criteria.match({ impedance: { re: 5, im: 20 } }), { frequencies: [2e7, 3e7] });
  const sum = criteria.sum([
    { weight: 1, criterion: criteria.resonantQ({ weight: 2 }) },
    { weight: 9, criterion: criteria.area() },
  ]);
  const feeds = [{ at: [0, 0.25, 0] }, { at: [0.5, -0.25, 0], voltage: { re: 0, im: 2 } }];
  const fromOperators = () =>
    createProblem({ operators: readOperators(saved("a.npz", problem)), fixedMetal: { edges: [3] } });

  test.each<any>([
    ["Q", () => problem, {}],
    ["a sum, by removals", () => problem, { criterion: sum, moves: "remove" }],
    ["the worst match, on the boundary", () => problem, { criterion: worst, boundaryOnly: true }],
    [
      "gain with loss and two feeds",
      () => onPlate(2, 4, { surfaceResistance: 0.1, feeds }),
      { criterion: criteria.gain(beam) },
    ],
    ["a plane wave", () => onPlate(2, 4, { planeWave: beam }), {}],
    ["a mirror and fixed regions", () => onPlate(3, 4, { mirror: "x", fixedMetal: ([, y]) => y < -0.2 }), {}],
    ["an L-shape", () => createProblem({ mesh: toposense.lShape({ rows: 4, columns: 4 }) }), {}],
    ["a sphere", () => createProblem({ mesh: toposense.sphere({ subdivisions: 0 }) }), {}],
    ["imported operators", fromOperators, {}],
  ])("a run opens again and can be repeated: %s", (_, create, options) => {
    const original = create();
    const first = greedySearch(original, original.randomShape({ seed: 2, protocol: "edges" }), options);
    const loaded = loadRun(saved("run.json", first));
    expect(first.steps.length).toBeGreaterThan(0);
    expect(record(loaded)).toEqual(record(first));
    const { criterion, moves, boundaryOnly } = loaded;
    expect(record(greedySearch(loaded.problem, loaded.start, { criterion, moves, boundaryOnly }))).toEqual(
      record(first),
    );
  });

  test("a user's criterion keeps its name and goal, and its code stays out of the file", () => {
    const h = ({ secret }) => secret;
    const criterion = criteria.custom({ name: "power", goal: "max", quadratic: { secret: "R" }, h });
    const first = greedySearch(problem, run.start, { criterion, maxSteps: 3 });
    const loaded = loadRun(saved("own.json", first));
    expect(record(loaded)).toEqual(record(first));
    expect(loaded.criterion).toMatchObject({ name: "power", goal: "max" });
    expect(readFileSync(inFolder("own.json"), "utf8")).not.toContain("secret");
    expect(() => evaluate(loaded.problem, loaded.final, loaded.criterion)).toThrow(
      /code of the criterion "power"/,
    );
  });

  test("a shape opens from its own file and from a run's", () => {
    for (const value of [run, run.final, problem.solve(run.final)]) {
      const shape = loadShape(saved("shape.json", value));
      expect(shape.problem.solve(shape).q).toBe(problem.solve(run.final).q);
    }
    expect(() => loadRun(inFolder("shape.json"))).toThrow(/no run.*loadShape/);
  });

  const text = readFileSync(saved("sample.json", run), "utf8");

  test.each<any>([
    ["a newer version", (file) => (file.version = 99), /version 99.*Update/],
    ["a version as text", (file) => (file.version = "1"), /damaged.*version/],
    ["other JSON", (file) => delete file.format, /not a shape or a run/],
    ["a lost step", (file) => file.run.steps.pop(), /steps do not lead/],
    ["too few genes", (file) => (file.genes = "101"), /wrong size/],
    ["a giant plate", (file) => (file.problem.mesh.rows = 1e9), /limit is N/],
    [
      "code as a criterion",
      (file) => (file.run.criterion = { kind: "custom", h: "() => 1" }),
      /run.criterion/,
    ],
  ])("%s is refused by name", (_, change, message) => {
    const file = JSON.parse(text);
    change(file);
    expect(() => parseJson(Buffer.from(JSON.stringify(file)))).toThrow(message);
  });

  test("a file cut short at any byte is refused", () => {
    for (let length = 0; length < text.length - 1; length++) {
      expect(() => parseJson(Buffer.from(text.slice(0, length)))).toThrow(/truncated/);
    }
  });
});

describe("files of version 1", () => {
  const sample = (name) => join(import.meta.dirname, "version-1", name);

  test.each(["run.json", "imported-run.json"])("%s opens, and a fresh solve gives its Q", (name) => {
    const { problem, start, final, qInit, qFinal, steps } = loadRun(sample(name));
    expect(steps.length).toBeGreaterThan(0);
    expectClose(problem.solve(start).q, qInit, 2e-3);
    expectClose(problem.solve(final).q, qFinal, 2e-3);
  });

  test.each(["operators.mat", "operators.npz"])("%s opens", (name) => {
    const stored = createProblem({ operators: readOperators(sample(name)) });
    expectClose(stored.solve().q, loadRun(sample("imported-run.json")).qInit, 1e-9);
  });
});

test.each([".mat", ".npz"])(
  "a search on operators saved as %s takes the steps it takes on the mesh",
  (extension) => {
    const bare = createProblem({ operators: readOperators(saved(`run${extension}`, run)) });
    const again = greedySearch(bare, bare.shapeFromGenes(run.start.genes));
    expect(again.final.genes).toEqual(run.final.genes);
    expectCloseComplex(again.steps.at(-1)!.zin, problem.solve(run.final).zin, 1e-8);
    expectClose(bare.qLb, createProblem({ operators: operatorsOf(problem) }).qLb, 1e-9);
    // With a mesh both bounds are sought together, each to 1e-7.
    expectClose(bare.qLb, problem.qLb, 1e-7);
    expect(() => save(inFolder("bare.svg"), again)).toThrow(/needs a mesh/);
  },
);

describe(".msh, read back,", () => {
  const paper = onPlate(4, 8);

  function expectSameQ(shape, tolerance) {
    const { frequency, mesh: whole, feedEdges } = shape.problem;
    const mesh = readMesh(saved("antenna.msh", shape, { unit: "mm" }), { unit: "mm" });
    const again = createProblem({ mesh, frequency, feed: whole.edges[feedEdges[0]].midpoint });
    expectClose(again.solve().q, shape.problem.solve(shape).q, tolerance);
  }

  test("gives the Q of optimised and of random shapes", () => {
    for (const seed of [1, 2, 3]) {
      const { start, final } = greedySearch(paper, paper.randomShape({ seed }));
      for (const shape of [start, final]) expectSameQ(shape, 1e-6);
    }
  });

  test("gives Q within 0.1 % with lone slits in the paper's plate", () => {
    expectSameQ(
      paper.fullShape().flip(...[0, 0.5, -0.5].map((x) => paper.mesh.nearestEdge([x, 0.125, 0]))),
      1e-3,
    );
  });

  test("gives Q within 2 % with any lone slit in the coarsest sphere", () => {
    const coarse = createProblem({ mesh: toposense.sphere({ subdivisions: 0 }) });
    for (const edge of coarse.freeEdges) expectSameQ(coarse.fullShape().flip(edge), 0.02);
  });
});

test(".s1p holds the input impedance of a fresh solve at each frequency", () => {
  const frequencies = [2e7, 2.5e7];
  const path = saved("sweep.s1p", toposense.sweep(problem, run.final, { frequencies, impedance: 75 }));
  const [options, ...rows] = readFileSync(path, "ascii").match(/^[^!\n].*/gm)!;
  expect([options, rows.length]).toEqual(["# Hz S RI R 75", 2]);
  rows.forEach((row, i) => {
    const [frequency, re, im] = row.split(" ").map(Number);
    const zin = divide({ re: 75 * (1 + re), im: 75 * im }, { re: 1 - re, im: -im });
    expect(frequency).toBe(frequencies[i]);
    expectCloseComplex(zin, problem.atFrequency(frequency).solve(run.final).zin, 1e-9);
  });
  expect(() => save(path, run)).toThrow(/holds a sweep/);
});

test("a save that is refused leaves the earlier file and nothing else", () => {
  writeFileSync(inFolder("earlier.dxf"), "earlier");
  const before = readdirSync(inFolder());
  expect(() => save(inFolder("earlier.dxf"), run, { slitWidth: 5 })).toThrow(/cut through the metal/);
  expect(() => save(inFolder("earlier.dxf"), 5 as any)).toThrow(/Cannot save 5/);
  expect(() => save(inFolder("antenna.png"), run)).toThrow(/End it in one of: .json, .svg/);
  expect(readFileSync(inFolder("earlier.dxf"), "utf8")).toBe("earlier");
  expect(readdirSync(inFolder())).toEqual(before);
});
