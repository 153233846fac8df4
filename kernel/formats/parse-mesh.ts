import { ToposenseError, quote } from "../common/errors";
import { requireOneOf, requireOptions, requirePositive } from "../common/guards";
import type { Mesh } from "../geometry/mesh";
import { readGmsh } from "./gmsh";
import { MeshBuilder } from "./mesh-builder";
import { readNastran } from "./nastran";
import { hasBinaryStlLength, readBinaryStl, readTextStl, wrongStlLength } from "./stl";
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

/** The options of {@link readMesh}. */
export interface ReadMeshOptions {
  /** What the file's coordinates are in. Mesh files do not say, so it has no default. */
  readonly unit: LengthUnit;
  /** Only these groups of the file, by name. Default: all of the file. */
  readonly groups?: string | readonly string[];
  /** In metres, whatever the unit. Wires become strips four times as wide. Default: they are left out, with a warning. */
  readonly wireRadius?: number;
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

function readByContent(bytes: Uint8Array, builder: MeshBuilder): void {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = latin1(bytes.subarray(0, 8192)).replaceAll("\0", "");
  if (/\$MeshFormat|^\$NOD\s+\d+\s*\n/i.test(start)) return readGmsh(bytes, builder);
  if (hasBinaryStlLength(bytes)) return readBinaryStl(bytes, builder);
  if (["PK\x03\x04", "\x1f\x8b"].some((mark) => start.startsWith(mark)))
    throw new ToposenseError(
      "This is a compressed archive (ZIP or gzip). Unpack it, and give the mesh file in it.",
    );
  const text = decodeText(bytes);
  if (text.trim() === "") throw new ToposenseError("The file is empty. Export the mesh again.");
  if (text.includes("\0")) throw zeroByteFault(text, bytes);
  if (/^[ \t]*(GRID[ \t]*[*,;]|GRID[ \t]+\d|BEGIN +BULK)/im.test(text)) return readNastran(text, builder);
  if (/^[ \t]*(solid|facet)\b/im.test(text)) return readTextStl(text, builder);
  throw new ToposenseError(
    "This is not a Gmsh, STL or NASTRAN mesh. Export the surface in one of these formats.",
  );
}

function chosenGroups(groups: unknown): string[] | undefined {
  if (groups === undefined) return undefined;
  const names: unknown[] = [groups].flat();
  if (names.length > 0 && names.every((name) => typeof name === "string")) return names;
  throw new ToposenseError(
    `groups must be a name or a list of names, such as ["dipole"], but it is ${quote(groups)}.`,
  );
}

/** A mesh from the content of a Gmsh, STL or NASTRAN file, whichever it is. `read` stands in for another format. */
export function parseMesh(
  content: Uint8Array | string,
  options: ReadMeshOptions,
  read: typeof readByContent = readByContent,
): Mesh {
  requireOptions("readMesh", options ?? {}, ["unit", "groups", "wireRadius"]);
  const builder = new MeshBuilder({
    metresPerUnit: metresPerUnit(options?.unit),
    groups: chosenGroups(options.groups),
    wireRadius:
      options.wireRadius === undefined ? undefined : requirePositive("wireRadius", options.wireRadius),
  });
  read(typeof content === "string" ? new TextEncoder().encode(content) : content, builder);
  return builder.build();
}
