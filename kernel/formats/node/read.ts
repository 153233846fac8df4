import type { Mesh } from "../../geometry/mesh";
import { type ReadMeshOptions, parseMesh } from "../parse-mesh";
import { parsePixels } from "../pixel-text";
import { parseFile } from "./read-file";

const MAX_MESH_BYTES: number = 100e6;
const MAX_PICTURE_BYTES: number = 1e6;

/**
 * Reads a Gmsh (2.x, 4.1), STL or NASTRAN surface mesh, text or binary, whatever the file is named.
 * Physical groups, named solids and property ids become `mesh.groups`.
 */
export function readMesh(path: string, options: ReadMeshOptions): Mesh {
  return parseFile(path, MAX_MESH_BYTES, (bytes) => parseMesh(bytes, options));
}

/** Reads a pixel picture, typed or saved from a spreadsheet as CSV, as rows of `#` and `.`. */
export function readPixels(path: string): string[] {
  return parseFile(path, MAX_PICTURE_BYTES, parsePixels);
}
