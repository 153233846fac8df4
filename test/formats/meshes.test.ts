import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ToposenseError } from "../../kernel/common/errors";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { readMesh } from "../../kernel/formats/public";
import {
  FACETS,
  GMSH_2,
  GMSH_4,
  MESHES,
  NASTRAN,
  TEXT_MESHES,
  binaryStl,
  geometryOf,
  temporaryFolder,
  textStl,
} from "./samples";

const inFolder = temporaryFolder();
const parse = (content) => parseMesh(content, { unit: "m" });
const expected = FACETS.map((corners) =>
  corners
    .map((point) => point.join())
    .sort()
    .join(" "),
).sort();

describe.each(Object.entries(MESHES))("%s", (_, bytes) => {
  test("gives the rectangle, whatever the file is called", () => {
    writeFileSync(inFolder("mesh.dat"), bytes);
    const mesh = readMesh(inFolder("mesh.dat"), { unit: "m" });
    expect(geometryOf(mesh)).toEqual(expected);
    expect([mesh.vertices.length, mesh.edges.length]).toEqual([8, 5]);
  });

  test("is scaled by its unit", () => {
    expect(parseMesh(bytes, { unit: "in" }).sphere.radius).toBeCloseTo((0.0254 * Math.sqrt(10)) / 2, 12);
  });

  test("cut short at any byte, never gives part of the mesh", () => {
    for (let length = 0; length < bytes.length; length++) {
      let mesh;
      try {
        mesh = parse(bytes.subarray(0, length));
      } catch (error) {
        expect(error).toBeInstanceOf(ToposenseError);
      }
      if (mesh) expect(geometryOf(mesh)).toEqual(expected);
    }
    expect(() => parse(bytes.subarray(0, bytes.length - 30))).toThrow(/truncated/);
  });
});

const SAVED_AS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "upper case": (text) => text.toUpperCase(),
  "lower case": (text) => text.toLowerCase(),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\n")}`,
  "a title in a Windows code page": (text) => Buffer.from(`Antenne für 2,4 GHz\n${text}`, "latin1"),
  semicolons: (text) => (text === NASTRAN ? text.replaceAll(",", ";") : text.replace(/(\d) (?=\d)/g, "$1;")),
};

describe.each(Object.entries(TEXT_MESHES))("%s saved with", (_, text) => {
  test.each(Object.entries(SAVED_AS))("%s", (_, change) => {
    expect(geometryOf(parse(change(text)))).toEqual(expected);
  });
});

test("physical groups, solids and property ids become groups", () => {
  expect(parse(GMSH_2).groups).toEqual({ "ground plane": [0, 1], all: [0, 1, 2, 3, 4, 5] });
  expect(parse(GMSH_4).groups).toEqual({ "ground plane": [0, 1] });
  expect(parse(NASTRAN).groups).toEqual({ 1: [0, 1], 2: [2, 3, 4, 5] });
  expect(
    parse(textStl(FACETS.slice(0, 2)).replaceAll("plate", "ground") + textStl(FACETS.slice(2))).groups,
  ).toEqual({ ground: [0, 1], plate: [2, 3, 4, 5] });
});

test("coincident Gmsh nodes stay apart, and STL corners that differ by rounding are merged", () => {
  const slit = GMSH_2.replace("5 99 99 99", "5 2 0 0").replace("30 70 60 20", "5 70 60 20");
  expect(parse(slit).edges).toHaveLength(4);
  const noisy = FACETS.map((corners, f) =>
    corners.map((point) => point.map((x) => x + (f % 2 ? 1e-7 : -1e-7))),
  );
  expect(parse(textStl(noisy)).edges).toHaveLength(5);
});

test("a concave quadrangle is cut inside, even by its longer diagonal", () => {
  const mesh = parse(
    "GRID,1,,0.,0.\nGRID,2,,9.,-1.\nGRID,3,,8.,0.\nGRID,4,,9.,1.\nCQUAD4,1,1,2,3,4,1\nENDDATA",
  );
  expect(mesh.areas).toEqual([4, 4]);
});

const billion = binaryStl();
billion.writeUInt32LE(1e9, 80);

test.each([
  ["a billion Gmsh 2 nodes", GMSH_2.replace("$Nodes\n9", "$Nodes\n1000000000"), /claims 1000000000 nodes/],
  ["a billion Gmsh 4 nodes", GMSH_4.replace("2 8 10", "2 1000000000 10"), /claims 1000000000 nodes/],
  ["a billion facets", billion, /claims 1000000000 triangles/],
  ["too fine a mesh", binaryStl(Array(40_000).fill(FACETS[0])), /40000 triangles.*coarser/],
  ["a count that is too low", GMSH_2.replace("$Elements\n7", "$Elements\n6"), /Line 30: .*count/],
  ["format 4.0", GMSH_4.replace("4.1 0", "4 0"), /version 2.2 or 4.1/],
  ["a decimal comma", GMSH_2.replace("20 1 0 0", "20 1,0 0 0"), /Line 13: .*"1,0".*decimal point/],
  ["a missing node", GMSH_2.replace("30 40 80", "30 41 80"), /Element 6 uses node 41/],
  ["a node defined twice", GMSH_2.replace("5 99", "10 99"), /Node 10 is defined twice/],
  ["a local coordinate system", NASTRAN.replace("grid,6,,", "grid,6,7,"), /coordinate system 7/],
  ["an include", NASTRAN.replace("ENDDATA", "INCLUDE 'more.bdf'\nENDDATA"), /"INCLUDE" is not read/],
  [
    "a card out of its columns",
    NASTRAN.replace("CTRIA3,3,2,3,4,8", "CTRIA3 3 2 3 4 8"),
    /Line 22: .*not in fields/,
  ],
  ["an indented card", NASTRAN.replace("CTRIA3,3,2,3,4,8", "        CTRIA3  3"), /not in fields/],
  ["a stray continuation", NASTRAN.replace("\n*A4", "\n*A9"), /does not continue/],
  ["a stray zero byte", NASTRAN.replace("CEND", "CE\0ND"), /Line 2 holds a zero byte/],
  ["an empty file", "", /empty/],
  ["another format", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", /not a Gmsh, STL or NASTRAN/],
])("%s is refused by name", (_, content, message) => {
  expect(() => parse(content)).toThrow(message);
});

test("the unit is required, and messages name the file", () => {
  writeFileSync(inFolder("a.msh"), GMSH_2);
  expect(() => (readMesh as any)(inFolder("a.msh"))).toThrow(/a\.msh: .*unit must be one of "m", "cm", "mm"/);
  expect(() => readMesh(inFolder("b.msh"), { unit: "m" })).toThrow(/b\.msh: there is no such file/);
  expect(() => readMesh(inFolder(), { unit: "m" })).toThrow(/it is a folder/);
});

test("a junction loads, with a function for each triangle but one", () => {
  const mesh = parse(
    textStl([
      ...FACETS,
      [
        [1, 0, 0],
        [1, 1, 0],
        [1, 0, 1],
      ],
    ]),
  );
  expect(mesh.edges.filter((edge) => edge.junction)).toHaveLength(2);
});

test.each([
  ["of zero area", "30 40 20", /zero area was dropped at \(2, 0, 0\) m/],
  ["that repeats another", "80 40 30", /repeated triangle was dropped at \(2.6667, 0.33333, 0\) m/],
])("a triangle %s is dropped, with a note", (_, nodes, message) => {
  const mesh = parse(GMSH_2.replace("$Elements\n7", `$Elements\n8\n8 2 2 2 2 ${nodes}`));
  expect(geometryOf(mesh)).toEqual(expected);
  expect(mesh.findings.map((finding) => finding.message)).toEqual([expect.stringMatching(message)]);
});
