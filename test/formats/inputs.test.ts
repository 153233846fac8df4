// Files with the faults that users' files have. Most hold one strip dipole, 1 m by 0.02 m.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseJson } from "../../kernel/formats/json";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { serialize } from "../../kernel/formats/serialize";
import { createProblem, plate, readMesh, readOperators, readPixels } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";
import { mat } from "./operator-samples";
import { temporaryFolder } from "./samples";

const inFolder = temporaryFolder();
const path = (name) => join(import.meta.dirname, "inputs", name);
const unitOf = (name) => (name.startsWith("04") ? "mm" : name.startsWith("06") ? "cm" : "m");
const fed = (mesh, feed: any = [0, 0, 0]) => createProblem({ mesh, frequency: 143e6, feed });
const problemOf = (name, options = {}) => fed(readMesh(path(name), { unit: unitOf(name), ...options }));
const REFERENCE = [5.4203, 73.63, 6.372];

function expectResult(problem, [q, re, im], tolerance = 1e-4) {
  const solution = problem.solve();
  expectClose(solution.q, q, tolerance);
  expectCloseComplex(solution.zin, { re, im }, tolerance);
}

test.each([
  ["00-dipole.msh"],
  ["01-right-aligned-labels.nas"],
  ["05c-bars-on-the-rim.nas"],
  ["06-numeric-label.nas"],
  ["07b-group-in-a-group.msh", { groups: "dipole" }],
  ["08a-label-column-73.nas"],
  ["08b-local-system.nas"],
  ["09a-end-solid.stl"],
  ["11-p-and-t.mat"],
  ["14-membrane-triangles.nas"],
  ["15-unsorted-continuations.nas"],
  ["16-blanks-in-free-field.nas"],
  ["19-air-box.msh", { groups: ["dipole"] }],
])("%s gives the dipole, with no warning", (name, options = undefined) => {
  const problem = problemOf(name, options);
  expect(problem.warnings).toEqual([]);
  expectResult(problem, REFERENCE);
});

test.each([
  ["02a-hanging-node.msh", REFERENCE, 0.05, /T-vertex.*split and joined/, 0.2],
  ["03-port-gap.msh", [5.42, 74.0, 5.2], 0.002, /gap of 0.01 m.*bridged/, 0],
  ["04a-solid-35um.stl", [5.3, 75, 9], 0.02, /closed solid.*all round/, 0],
  ["04b-solid-1mm.stl", [5.1, 77, 11], 0.02, /closed solid.*all round/, 0],
  ["09b-degenerate-facet.stl", REFERENCE, 1e-4, /zero area was dropped/, -0.167],
])("%s is repaired, and says so", (name, result, tolerance, message, x) => {
  const problem = problemOf(name);
  expectResult(problem, result, tolerance);
  expect(problem.warnings).toEqual([expect.stringMatching(message)]);
  expect(problem.findings[0].places[0][0]).toBeCloseTo(x, 2);
});

test.each([
  ["02b-overlapping-patches.msh", /overlap without being joined/, 0.15, 0.2],
  ["05a-wires.nas", /Wires \(CBAR\) are left out/, 0.2, 0.5],
  ["05b-wires.msh", /Wires \(line elements\) are left out/, 0.2, 0.5],
  ["07a-two-variants.msh", /"straight" and "bent" overlap and meet at a junction/, 0.2, 0.31],
  ["19-air-box.msh", /closed surface encloses the feed.*"dipole", "radiation"/, 0, 0],
])("%s loads with a warning and its places, which a saved shape keeps", (name, message, least, most) => {
  const problem = problemOf(name);
  expect(problem.warnings).toEqual([expect.stringMatching(message)]);
  expect(problem.findings[0].places.length).toBeGreaterThan(0);
  for (const [x] of problem.findings[0].places)
    expect(least <= Math.abs(x) && Math.abs(x) <= most).toBe(true);
  const saved = serialize("a.json", problem).files[0].content as string;
  expect(parseJson(Buffer.from(saved)).shape.problem.findings).toEqual(problem.findings);
});

test("a volume is left out with a warning, which a choice of groups ends", () => {
  const problem = problemOf("13-third-order-hexahedron.msh");
  expectResult(problem, REFERENCE);
  expect(problem.warnings).toEqual([expect.stringMatching(/Volume elements are left out at/)]);
  const [groups] = Object.keys(problem.mesh.groups);
  expect(problemOf("13-third-order-hexahedron.msh", { groups }).warnings).toEqual([]);
});

test("a mesh in a MAT-file may come row by row, as fields, under any header text", () => {
  const { vertices, triangles } = problemOf("00-dipole.msh").mesh;
  const matrix = (rows) => ({ shape: [rows.length, rows[0].length], re: Float64Array.from(rows.flat()) });
  const bytes = mat({
    "mesh.p": matrix(vertices.map(([x, y]) => [x, y])),
    "mesh.t": matrix(triangles.map((corners) => [...corners.map((vertex) => vertex + 1), 7])),
  });
  bytes.write("Saved by a script".padEnd(116));
  writeFileSync(inFolder("rows.mat"), bytes);
  const mesh = readMesh(inFolder("rows.mat"), { unit: "m" });
  expectResult(fed(mesh), REFERENCE);
  expect(Object.keys(mesh.groups)).toEqual(["7"]);
});

test.each(["05a-wires.nas", "05b-wires.msh"])(
  "the wires of %s complete the dipole, given a radius",
  (name) => {
    const problem = problemOf(name, { wireRadius: 0.005 });
    expect(problem.warnings).toEqual([]);
    // The wires get finer cells than the reference has, which alone moves Zin by 3 %.
    expectResult(problem, REFERENCE, 0.06);
  },
);

test("a group chooses one variant, and a group inside another is no fault", () => {
  // The file's straight variant lacks the cell from x = −0.4 to −0.3 m.
  const whole = readFileSync(path("07a-two-variants.msh"), "utf8").replace(
    "$Elements\n38",
    "$Elements\n40\n39 2 2 1 1 2 5 8\n40 2 2 1 1 2 8 3",
  );
  expectResult(fed(parseMesh(whole, { unit: "m", groups: "straight" })), REFERENCE);
  expect(parseMesh(whole, { unit: "m", groups: ["straight", "bent"] }).findings).toEqual([]);
  expect(() => parseMesh(whole, { unit: "m", groups: "curly" })).toThrow(
    /no group "curly".*"straight", "bent"/,
  );
  const array = problemOf("07b-group-in-a-group.msh");
  expect(array.warnings).toEqual([]);
  expectResult(array, [10.469, 55.241, 40.19]);
});

test.each([
  "10-reference-dense-v.mat",
  "10a-sparse-logical-matlab.mat",
  "10b-sparse-logical-octave.mat",
  "17-header-in-double-quotes.npz",
])("%s gives the dipole's operators", (name) => {
  const problem = createProblem({ operators: readOperators(path(name)) });
  expect(problem.warnings).toEqual([]);
  expectResult(problem, [5.4203, 0.029452, 0.002549]);
});

test("a MAT-file without a mesh is named as what it is", () => {
  expect(() => problemOf("10-reference-dense-v.mat")).toThrow(/MATLAB file.*p is missing.*--operators/);
});

test.each([
  ["12-reference-zeros.csv", []],
  ["12-blank-row.csv", [expect.stringMatching(/Line 2 .* empty row.*vacuum/)]],
])("%s gives two strips", (name, warnings) => {
  const mask = readPixels(path(name));
  const problem = fed(
    plate({ rows: 3, columns: 10, size: [1, 0.06], trianglesPerPixel: 2, mask }),
    [0, 0.02, 0],
  );
  expect(problem.warnings).toEqual(warnings);
  expectResult(problem, [6.3136, 66.688, -22]);
});

test("a program that fills every closed polyline of a DXF file leaves a slot open", () => {
  const problem = createProblem({
    mesh: plate({ rows: 4, columns: 8, mask: readPixels(path("18-slot.txt")) }),
  });
  const { files, warnings } = serialize("slot.dxf", problem);
  const areas = (files[0].content as string)
    .split("\nPOLYLINE\n")
    .slice(1)
    .map((polyline) => {
      const ring = [...polyline.matchAll(/VERTEX\n8\nMETAL\n10\n(.*)\n20\n(.*)/g)].map(([, x, y]) => [
        +x,
        +y,
      ]);
      return (
        Math.abs(ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)![1] - y * ring.at(i - 1)![0], 0)) /
        2e6
      );
    });
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(1.747, 3);
  expect(warnings).toContainEqual(expect.stringMatching(/choose millimetres on import/));
});
