// A mesh as MATLAB's toolboxes and textbooks keep it: the points in p, and the triangles in t.
import { ToposenseError } from "../../common/errors";
import { MAT_HEADER_BYTES } from "../mat";
import type { MeshBuilder } from "../mesh-builder";
import { hasBinaryStlLength } from "../stl";
import type { Variables } from "../stored-array";
import { latin1 } from "../text";
import { parseMat } from "./mat-reader";

/** A level 5 header starts with any text, and only its last four bytes are fixed. */
export function isMatFile(bytes: Uint8Array): boolean {
  const header = latin1(bytes.subarray(0, MAT_HEADER_BYTES));
  const isMarked = ["\x00\x01IM", "\x01\x00MI"].includes(header.slice(MAT_HEADER_BYTES - 4));
  return (
    (isMarked && !hasBinaryStlLength(bytes)) || /^(MATLAB \d\.\d MAT-file|# Created by Octave)/.test(header)
  );
}

/** The columns of a matrix with one of these heights, or else the rows of one that is as wide. */
function recordsOf(variables: Variables, name: string, heights: readonly number[]): number[][] {
  const fields = [...variables.keys()].filter((key) => key.endsWith(`.${name}`));
  const key = [name, name.toUpperCase(), ...(fields.length === 1 ? fields : [])].find((each) =>
    variables.has(each),
  );
  const array = key === undefined ? undefined : variables.get(key)!();
  const [rows, columns] = array?.shape ?? [];
  const list = (count: number, length: number, step: number, stride: number): number[][] =>
    Array.from({ length: count }, (_, i) =>
      Array.from({ length }, (_, j) => array!.re[i * step + j * stride]),
    );
  if (array?.shape.length === 2 && heights.includes(rows)) return list(columns, rows, 1, columns);
  if (array?.shape.length === 2 && heights.includes(columns)) return list(rows, columns, columns, 1);
  throw new ToposenseError(
    `This is a MATLAB file, and its ${name} is ${array?.shape.join("x") ?? "missing"}. A mesh needs the points in ` +
      "p (3 × P) and the triangles in t (3 × T or 4 × T). For Z, Xm and Xe use --operators or readOperators.",
  );
}

/** The fourth row of t numbers the subdomains, which become groups. */
export function readMatMesh(bytes: Uint8Array, builder: MeshBuilder): void {
  const variables = parseMat(bytes);
  const points = recordsOf(variables, "p", [2, 3]);
  const triangles = recordsOf(variables, "t", [3, 4]);
  if (new Set(triangles.map((record) => record[3])).size > Math.max(8, points.length / 4))
    throw new ToposenseError(
      "In this MATLAB file, t seems to list four nodes for each element. Save triangles.",
    );
  points.forEach(([x, y, z = 0], i) => builder.addNode(i + 1, [x, y, z]));
  triangles.forEach(([a, b, c, domain], i) =>
    builder.addFace(i + 1, [a, b, c], domain ? [String(domain)] : []),
  );
}
