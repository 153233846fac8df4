import { ToposenseError } from "../common/errors";
import { requireOneOf, requireOptions } from "../common/guards";
import type { Mesh } from "../geometry/mesh";
import { parseGmsh } from "./gmsh";
import { parseNastran } from "./nastran";
import { hasBinaryStlLength, parseBinaryStl, parseTextStl, wrongStlLength } from "./stl";
import { decodeText, latin1 } from "./text";

/** A unit of length in a mesh file. */
export type LengthUnit = "m" | "cm" | "mm" | "um" | "in" | "ft" | "mil";

export const METRES_PER_UNIT: Readonly<Record<LengthUnit, number>> = {
  m: 1,
  cm: 1e-2,
  mm: 1e-3,
  um: 1e-6,
  in: 0.0254,
  ft: 0.3048,
  mil: 2.54e-5,
};

export interface ReadMeshOptions {
  /** What the file's coordinates are in. Mesh files do not say, so it has no default. */
  readonly unit: LengthUnit;
}

export function metresPerUnit(unit: unknown): number {
  const units = Object.keys(METRES_PER_UNIT) as LengthUnit[];
  return METRES_PER_UNIT[requireOneOf("The mesh file's unit", unit, units)];
}

/** A stray zero byte in text, a binary STL file of the wrong length, or another binary file. */
function zeroByteFault(text: string, bytes: Uint8Array): ToposenseError {
  const before = text.slice(0, text.indexOf("\0"));
  const controls = text.slice(0, 8192).match(/[^\P{Cc}\s]/gu) ?? [];
  if (controls.length < Math.min(text.length, 8192) / 100) {
    return new ToposenseError(
      `Line ${before.split("\n").length} holds a zero byte. Remove it, or export the mesh again.`,
    );
  }
  // The triangle count alone gives a binary STL file a zero byte or two, and its first facet more.
  if (before.length < 134 && bytes.length >= 84) return wrongStlLength(bytes);
  return new ToposenseError("The file is neither text nor a binary Gmsh or STL mesh. Export it again.");
}

/** A mesh from the content of a Gmsh, STL or NASTRAN file, whichever it is. */
export function parseMesh(content: Uint8Array | string, options: ReadMeshOptions): Mesh {
  requireOptions("readMesh", options ?? {}, ["unit"]);
  const scale = metresPerUnit(options?.unit);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = latin1(bytes.subarray(0, 8192)).replaceAll("\0", "");
  if (/\$MeshFormat|^\$NOD\s+\d+\s*\n/i.test(start)) return parseGmsh(bytes, scale);
  if (hasBinaryStlLength(bytes)) return parseBinaryStl(bytes, scale);
  const text = decodeText(bytes);
  if (text.trim() === "") throw new ToposenseError("The file is empty. Export the mesh again.");
  if (text.includes("\0")) throw zeroByteFault(text, bytes);
  if (/^[ \t]*(GRID[ \t]*[*,;]|GRID[ \t]+\d|BEGIN +BULK)/im.test(text)) return parseNastran(text, scale);
  if (/^[ \t]*(solid|facet)\b/im.test(text)) return parseTextStl(text, scale);
  throw new ToposenseError(
    "This is not a Gmsh, STL or NASTRAN mesh. Export the surface in one of these formats.",
  );
}
