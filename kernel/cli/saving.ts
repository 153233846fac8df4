// Output files are checked before the work, and written after the result is printed, so that a failed write
// does not lose it.
import { accessSync, constants, statSync } from "node:fs";
import { dirname, extname, sep } from "node:path";
import type { Option } from "commander";
import { ToposenseError } from "../common/errors";
import { explainFileError, requireValidName } from "../formats/node/file-errors";
import { writeAll } from "../formats/node/save";
import { DRAWING_EXTENSIONS, type Savable, serialize } from "../formats/serialize";
import type { Problem } from "../problem/problem";
import { type OutputFlags, note, printable } from "./report";
import { type Parser, flag, positive, refuse, repeated } from "./values";

export interface SaveFlags extends OutputFlags {
  readonly save?: string[];
  readonly slitWidth?: number;
  readonly asBuilt?: boolean;
}

const NEED_MESH: readonly string[] = [...DRAWING_EXTENSIONS, ".msh"];

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

export function requireWritable(path: string): void {
  requireValidName(path);
  try {
    const earlier = statSync(path, { throwIfNoEntry: false });
    if (earlier?.isDirectory() || path.endsWith(sep))
      throw new ToposenseError(`Cannot write ${path}: it is a folder. Give the name of a file.`);
    if (earlier) accessSync(path, constants.W_OK);
    // A file is replaced by way of a draft beside it.
    if (!earlier || earlier.isFile()) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

/** Reads the name of a file to write, which must have one of the extensions if any are given. */
export function outputFile(...extensions: readonly string[]): Parser<string> {
  return (path) => {
    if (path === "") refuse("the name of a file");
    if (extensions.length > 0 && !extensions.includes(extensionOf(path)))
      refuse(`a file name that ends in one of ${extensions.join(", ")}`);
    requireWritable(path);
    return path;
  };
}

export function saveOptions(what: string): Option[] {
  const extensions = [".json", ...NEED_MESH, ".mat", ".npz"];
  return [
    repeated("--save <file>", `write ${what} as ${extensions.join(", ")}`, outputFile(...extensions)),
    flag("--slit-width <metres>", "of the slits and gaps in drawings and in the as-built check", positive),
  ];
}

/** Tries the drawings on the full shape, which shows a mesh that is missing or not flat, or too wide a slit. */
export function checkSaves({ save = [], slitWidth, asBuilt }: SaveFlags, problem: Problem): void {
  if (
    slitWidth !== undefined &&
    !asBuilt &&
    !save.some((path) => DRAWING_EXTENSIONS.includes(extensionOf(path)))
  )
    throw new ToposenseError(
      "--slit-width goes with an outline. Add --save with an .svg or .dxf file, or --as-built.",
    );
  for (const path of save) if (NEED_MESH.includes(extensionOf(path))) serialize(path, problem, { slitWidth });
}

export function saveAll(flags: SaveFlags, value: () => Savable): void {
  if (!flags.save) return;
  const saved = value();
  for (const path of flags.save) {
    const { files, warnings } = writeAll(path, saved, { slitWidth: flags.slitWidth });
    for (const { name } of files) note(flags, `Wrote ${name}`);
    for (const warning of warnings) process.stderr.write(`warning: ${printable(path)}: ${warning}\n`);
  }
}
