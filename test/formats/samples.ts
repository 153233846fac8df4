// One mesh, written by hand in each format: a 3 by 1 rectangle of two quadrangles and two triangles.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const GMSH_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
3
1 1 "rim"
2 1 "ground plane"
2 2 "all"
$EndPhysicalNames
$Nodes
9
10 0 0 0
20 1 0 0
30 2 0 0
40 3 0 0
900000 0 1 0
60 1 1 0
70 2 1 0
80 3 1 0
5 99 99 99
$EndNodes
$Elements
7
1 15 2 0 1 5
2 1 2 1 1 10 20
3 3 2 1 1 10 20 60 900000
4 3 2 2 1 10 20 60 900000
5 3 2 2 2 30 70 60 20
6 2 2 2 2 30 40 80
7 2 2 2 2 30 70 80
$EndElements
`;

export const GMSH_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$Comments
anything at all
$EndComments
$PhysicalNames
1
2 1 "ground plane"
$EndPhysicalNames
$Entities
1 0 2 0
1 0 0 0 0
1 0 0 0 1 1 0 1 1 0
2 1 0 0 3 1 0 0 0
$EndEntities
$Nodes
2 8 10 900000
0 1 0 1
10
0 0 0
2 2 1 7
20
30
40
900000
60
70
80
1 0 0 0.5 0.5
2 0 0 0.5 0.5
3 0 0 0.5 0.5
0 1 0 0.5 0.5
1 1 0 0.5 0.5
2 1 0 0.5 0.5
3 1 0 0.5 0.5
$EndNodes
$Elements
4 5 1 5
0 1 15 1
1 10
2 1 3 1
2 20 60 900000 10
2 2 3 1
3 20 30 70 60
2 2 2 2
4 30 40 80
5 80 70 30
$EndElements
`;

export const NASTRAN = `SOL 101
CEND
TITLE = GRID 1, A TEST
BEGIN BULK
$ small field, packed and with exponents that lack their E
GRID           1              0.      0.      0.
GRID           2       01000.0-30.0000000.000000
GRID\t3\t\t.2+1\t0.\t0.
GRID*                  4                          3.0D+0              0.*A4
*A4                   0.
GRID*                  5                              0.              1.
*                     0.
grid,6,,1.,1.,0. $ free field
GRID*,7,,2.,1.,*B7
*B7,0.
GRID, 8, , 3., 10.-1
PSHELL         1       1      .1
CQUAD4         1       1       1       2       6       5                +C1
+C1                           .1      .1      .1      .1
CQUAD4*                2               2               2               3
*                      7               6
CTRIA3,3,2,3,4,8
CTRIA6,4,2,3,8,7,,,,+D
+D,0.
CBAR           5       3       1       2
ENDDATA
`;

export const FACETS = [0, 1, 2].flatMap((x) => [
  [
    [x, 0, 0],
    [x + 1, 0, 0],
    [x + 1, 1, 0],
  ],
  [
    [x, 0, 0],
    [x + 1, 1, 0],
    [x, 1, 0],
  ],
]);

export function textStl(facets = FACETS) {
  const facet = (corners) =>
    `facet normal 0 0 1\n outer loop\n${corners.map((point) => `  vertex ${point.join(" ")}\n`).join("")} endloop\nendfacet\n`;
  return `solid plate\n${facets.map(facet).join("")}endsolid plate\n`;
}

export function binaryStl(facets = FACETS) {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write("solid, yet binary".padEnd(80));
  bytes.writeUInt32LE(facets.length, 80);
  facets.forEach((corners, f) =>
    corners.flat().forEach((x, i) => bytes.writeFloatLE(x, 96 + 50 * f + 4 * i)),
  );
  return bytes;
}

/** The same triangles as a binary Gmsh file. */
export function binaryGmsh(version: "2.2" | "4.1", littleEndian = true) {
  const pack =
    (width, setter, convert: any = Number) =>
    (...values) =>
      Buffer.concat(
        values.map((value) => {
          const view = new DataView(new ArrayBuffer(width));
          view[setter](0, convert(value), littleEndian);
          return Buffer.from(view.buffer);
        }),
      );
  const [int, size, real] = [pack(4, "setInt32"), pack(8, "setBigUint64", BigInt), pack(8, "setFloat64")];
  const tags = [1, 2, 3, 4, 5, 6, 7, 8];
  const point = (tag) => real((tag - 1) % 4, tag > 4 ? 1 : 0, 0);
  const faces = FACETS.map((corners, f) => [f + 1, ...corners.map(([x, y]) => 1 + x + 4 * y)]);
  const [nodes, elements] =
    version === "2.2"
      ? [
          ["8\n", ...tags.flatMap((tag) => [int(tag), point(tag)])],
          ["6\n", int(2, 6, 0, ...faces.flat())],
        ]
      : [
          [size(1, 8, 1, 8), int(2, 1, 0), size(8, ...tags), ...tags.map(point)],
          [size(1, 6, 1, 6), int(2, 1, 2), size(6, ...faces.flat())],
        ];
  const parts = [
    `$MeshFormat\n${version} 1 8\n`,
    int(1),
    "\n$EndMeshFormat\n$Nodes\n",
    ...nodes,
    "\n$EndNodes\n$Elements\n",
    ...elements,
    "\n$EndElements\n",
  ];
  return Buffer.concat(parts.map((part: any) => Buffer.from(part)));
}

export const TEXT_MESHES = { "Gmsh 2.2": GMSH_2, "Gmsh 4.1": GMSH_4, NASTRAN, STL: textStl() };

export const MESHES = {
  ...Object.fromEntries(Object.entries(TEXT_MESHES).map(([name, text]) => [name, Buffer.from(text)])),
  "binary Gmsh 2.2": binaryGmsh("2.2"),
  "binary Gmsh 4.1": binaryGmsh("4.1"),
  "big-endian Gmsh 4.1": binaryGmsh("4.1", false),
  "binary STL": binaryStl(),
};

/** The triangles' positions, whatever their order and orientation. */
export function geometryOf(mesh, digits = 9) {
  const place = (point) => point.map((x) => Number(x.toFixed(digits)) + 0).join();
  return mesh.triangles.map((_, t) => mesh.corners(t).map(place).sort().join(" ")).sort();
}

/** Gives paths in a folder that is removed after the file's tests. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "toposense formats é "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}
