import { basename } from "node:path";
import { ToposenseError } from "../../common/errors";
import { printable } from "../../common/printing";
import type { Mesh } from "../../geometry/mesh";
import type { ImportedOperators } from "../../model/imported";
import type { Shape } from "../../problem/problem";
import type { Run } from "../../search/run";
import { parseJson } from "../json";
import { type ReadOperatorsOptions, parseOperators } from "./parse-operators";
import { type ReadMeshOptions, parseMesh } from "../parse-mesh";
import { parsePixels } from "../pixel-text";
import type { Measurement } from "../measurement";
import { parseTouchstone } from "../touchstone-reader";
import { isMatFile, readMatMesh } from "./mat-mesh";
import { parseFile } from "./read-file";

const MAX_MESH_BYTES: number = 100e6;
const MAX_PICTURE_BYTES: number = 1e6;
const MAX_TOUCHSTONE_BYTES: number = 50e6;
const MAX_OPERATOR_BYTES: number = 2e9;
const MAX_JSON_BYTES: number = 400e6;

/**
 * Reads a Gmsh (2.x, 4.1), STL or NASTRAN surface mesh, text or binary, whatever the file is named.
 * It also reads the arrays `p` and `t` of a MAT-file. Physical groups, named solids and property ids become
 * `mesh.groups`. What was repaired, left out or found doubtful is in `mesh.findings`.
 */
export function readMesh(path: string, options: ReadMeshOptions): Mesh {
  return parseFile(path, MAX_MESH_BYTES, (bytes) =>
    parseMesh(bytes, options, isMatFile(bytes) ? readMatMesh : undefined),
  );
}

/** Reads a pixel picture, typed or saved from a spreadsheet as CSV, as rows of `#` and `.`. */
export function readPixels(path: string): string[] {
  return parseFile(path, MAX_PICTURE_BYTES, parsePixels);
}

/**
 * Reads Z, Xm, Xe, V and the port from a MATLAB .mat (level 5) or NumPy .npz file, for
 * `createProblem({ operators })`. AToM's names are found without help.
 */
export function readOperators(path: string, options: ReadOperatorsOptions = {}): ImportedOperators {
  return parseFile(path, MAX_OPERATOR_BYTES, (bytes) =>
    printable("ImportedOperators", parseOperators(bytes, options)),
  );
}

/**
 * Reads a Touchstone file (.s1p, .s2p, … or .ts) as a network analyser saves it: version 1 or 2, in any unit and
 * format, with S, Y or Z parameters, comments and decimal commas.
 */
export function readTouchstone(path: string): Measurement {
  return parseFile(path, MAX_TOUCHSTONE_BYTES, (bytes) => parseTouchstone(bytes, basename(path)));
}

/** Opens a shape, or a run's final shape, that `save` wrote as .json. Its problem is `shape.problem`. */
export function loadShape(path: string): Shape {
  return parseFile(path, MAX_JSON_BYTES, parseJson).shape;
}

/** Opens a run that `save` wrote as .json. Its problem is `run.problem`. */
export function loadRun(path: string): Run {
  const { run } = parseFile(path, MAX_JSON_BYTES, parseJson);
  if (run) return run;
  throw new ToposenseError(`${path} holds a shape and no run. Open it with loadShape.`);
}
