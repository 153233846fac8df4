import { type Savable, type SaveOptions, serialize } from "../serialize";
import { writeWhole } from "./write-whole";

/**
 * Writes a file, whole or not at all, in the format that its extension names:
 * - `.json`: a shape or run with its problem, for `loadShape` and `loadRun`
 * - `.svg`, `.dxf`: the outline of a flat antenna in millimetres, with slits and the feed gap cut
 * - `.msh`: a Gmsh mesh of the metal with the slits open
 * - `.s1p`: a sweep as Touchstone
 * - `.mat`, `.npz`: the operators and the mesh, with the current of a shape or bound
 */
export function save(path: string, value: Savable, options: SaveOptions = {}): void {
  writeWhole(path, serialize(path, value, options));
}
