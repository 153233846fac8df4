import { announce } from "../../common/doubts";
import { type Savable, type SaveOptions, type Serialized, serialize } from "../serialize";
import { writeWhole } from "./write-whole";

/** As `save`, for a caller that reports the files and the warnings itself. */
export function writeAll(path: string, value: Savable, options: SaveOptions): Serialized {
  const serialized = serialize(path, value, options);
  for (const { name, content } of serialized.files) writeWhole(name, content);
  return serialized;
}

/**
 * Writes a file, whole or not at all, in the format that its extension names:
 * - `.json`: a shape or run with its problem, for `loadShape` and `loadRun`
 * - `.svg`, `.dxf`: the outline of a flat antenna in millimetres, with slits and the gaps of feeds and loads cut
 * - `.gbr`: that copper as Gerber X2. The rim of a board goes into `NAME-Edge_Cuts.gbr` beside it.
 * - `.kicad_mod`: a KiCad footprint with two pads at each feed and load
 * - `.py`: a model that openEMS runs, in air or with the finite board
 * - `.msh`: a Gmsh mesh of the metal with the slits open
 * - `.s1p`: a sweep or a design as Touchstone. With n feeds, `.s2p`, `.s3p` and so on hold the S matrix.
 * - `.mat`, `.npz`: the operators and the mesh, with the current of a shape or bound
 *
 * A notebook warns of a drawing that has not passed the as-built check, and the file says so too.
 */
export function save(path: string, value: Savable, options: SaveOptions = {}): void {
  announce(writeAll(path, value, options).warnings);
}
