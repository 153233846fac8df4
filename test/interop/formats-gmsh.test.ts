import { readFileSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { createProblem, greedySearch, plate, readMesh, save } from "../../kernel/index";
import { geometryOf, temporaryFolder } from "../formats/samples";
import { expectClose, expectCloseComplex } from "../support";
import { gmsh } from "./programs";

const inFolder = temporaryFolder();
const read = (name) => readMesh(inFolder(name), { unit: "mm" });

/** A ground plane with a strip on it, in millimetres. The side they share is the feed. */
const MONOPOLE = `
Point(1) = {-20, -30, 0, 9}; Point(2) = {20, -30, 0, 9}; Point(3) = {20, 0, 0, 9}; Point(4) = {4, 0, 0, 4};
Point(5) = {-4, 0, 0, 4}; Point(6) = {-20, 0, 0, 9}; Point(7) = {4, 25, 0, 5}; Point(8) = {-4, 25, 0, 5};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Line(7) = {4, 7}; Line(8) = {7, 8}; Line(9) = {8, 5};
Curve Loop(1) = {1:6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, 8, 9, -4}; Plane Surface(2) = {2};
Physical Surface("ground plane") = {1}; Physical Surface("all") = {1, 2};
Physical Curve("gap") = {4}; Physical Point("corner") = {1};
`;
const feed = { from: [-0.004, 0, 0], to: [0.004, 0, 0] } as const;
const antenna = (name, options = {}) => createProblem({ mesh: read(name), frequency: 1e9, feed, ...options });

function mesh(name, settings, ...flags) {
  writeFileSync(inFolder("a.geo"), MONOPOLE + settings);
  gmsh(inFolder(), "a.geo", "-2", "-o", name, ...flags);
  return name;
}

const FORMATS = [
  ["Gmsh 2.2", "a.msh", "", ["-format", "msh22"]],
  ["binary Gmsh 2.2", "a.msh", "", ["-format", "msh22", "-bin"]],
  ["binary Gmsh 4.1", "a.msh", "", ["-format", "msh41", "-bin"]],
  ["Gmsh 4.1 with parameters", "a.msh", "", ["-format", "msh41", "-save_parametric"]],
  ["Gmsh 2.2 of second order", "a.msh", "", ["-format", "msh22", "-order", "2"]],
  ["binary Gmsh 4.1 of third order", "a.msh", "", ["-format", "msh41", "-bin", "-order", "3"]],
  [
    "incomplete Gmsh 2.2 of fifth order",
    "a.msh",
    "Mesh.SecondOrderIncomplete = 1;",
    ["-format", "msh22", "-order", "5"],
  ],
  ["free-field NASTRAN", "a.bdf", "Mesh.BdfFieldFormat = 0;", []],
  ["small-field NASTRAN", "a.bdf", "Mesh.BdfFieldFormat = 1;", []],
  ["large-field NASTRAN", "a.bdf", "Mesh.BdfFieldFormat = 2;", []],
  ["NASTRAN of second order", "a.bdf", "", ["-order", "2"]],
  ["STL", "a.stl", "", []],
  ["binary STL", "a.stl", "", ["-bin"]],
] as const;

describe.each([
  ["triangles", ""],
  ["quadrangles", "Mesh.RecombineAll = 1;"],
])("a monopole that Gmsh meshed with %s", (kind, recombine) => {
  let expected;
  beforeAll(() => {
    expected = antenna(mesh("reference.msh", recombine, "-format", "msh41")).solve();
  });

  // For STL, Gmsh cuts quadrangles its own way, which makes another mesh.
  const formats = FORMATS.filter(([, file]) => kind === "triangles" || file !== "a.stl");

  test.each(formats)("has the same Q and Zin as %s", (_, file, settings, flags) => {
    const problem = antenna(mesh(file, recombine + settings, ...flags));
    expect(problem.n).toBe(expected.shape.problem.n);
    expect([problem.feedEdges.length, problem.warnings]).toEqual([2, []]);
    expectClose(problem.solve().q, expected.q, 1e-5);
    expectCloseComplex(problem.solve().zin, expected.zin, 1e-5);
  });
});

test.each(["msh22", "msh41"])("a physical group of a %s file stays metal in a search", (format) => {
  const problem = antenna(mesh("a.msh", "", "-format", format), { fixedMetal: "ground plane" });
  const run = greedySearch(problem, problem.fullShape());
  const { centroids, groups, areas } = problem.mesh;
  expect(groups["ground plane"]).toEqual([...centroids.keys()].filter((t) => centroids[t][1] < 0));
  expectClose(
    groups.all.reduce((sum, t) => sum + areas[t], 0),
    1400e-6,
    1e-9,
  );
  expect(problem.freeEdges.every((edge) => problem.mesh.edges[edge].midpoint[1] > 0)).toBe(true);
  expect(run.qFinal).toBeLessThan(run.qInit);
  expect(groups["ground plane"].every((t) => run.final.metalTriangles[t])).toBe(true);
});

test.each([
  ["format 1", ["-format", "msh1"], /version 2.2 or 4.1/],
  ["format 3", ["-format", "msh3"], /version 2.2 or 4.1/],
  ["format 4.0", ["-format", "msh40"], /version 2.2 or 4.1/],
])("%s is refused by name", (_, flags, message) => {
  expect(() => read(mesh("a.msh", "", ...flags))).toThrow(message);
});

test.each([[[]], [["-bin"]], [["-part_ghosts"]]])("a partitioned mesh is read whole (%s)", (flags) => {
  const [whole, parted] = [[], ["-part", "3", ...flags]].map((more) =>
    read(mesh("a.msh", "", "-format", "msh41", ...more)),
  );
  expect(geometryOf(parted)).toEqual(geometryOf(whole));
  expect([Object.keys(parted.groups).sort(), parted.findings]).toEqual([
    Object.keys(whole.groups).sort(),
    [],
  ]);
});

test("one partition alone is refused", () => {
  mesh("split.msh", "", "-format", "msh41", "-part", "3", "-part_split");
  expect(() => read("split_1.msh")).toThrow(/only 1 of 3 partitions/);
});

test("Gmsh opens our mesh and keeps its slits, groups and feed", () => {
  const problem = createProblem({ mesh: plate({ rows: 4, columns: 8, size: [0.08, 0.04] }) });
  const run = greedySearch(problem, problem.randomShape({ seed: 7 }));
  expect(run.final.slits.length).toBeGreaterThan(0);
  save(inFolder("ours.msh"), run, { unit: "mm" });
  expect(gmsh(inFolder(), "ours.msh", "-save", "-format", "msh41", "-o", "theirs.msh")).not.toMatch(
    /Error|Warning/,
  );
  expect(readFileSync(inFolder("theirs.msh"), "utf8")).toMatch(/"feed"\n.*"metal"/);
  expect(geometryOf(read("theirs.msh"))).toEqual(geometryOf(read("ours.msh")));
  const at = problem.mesh.edges[problem.feedEdges[0]].midpoint;
  expectClose(antenna("theirs.msh", { frequency: problem.frequency, feed: at }).solve().q, run.qFinal, 1e-6);
});
