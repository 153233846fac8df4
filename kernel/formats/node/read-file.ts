import { readFileSync, statSync } from "node:fs";
import { ToposenseError, quote } from "../../common/errors";
import { formatBytes } from "../../common/limits";
import { explainFileError } from "./file-errors";

/** Parses a whole file, and puts its name before any message about its content. */
export function parseFile<T>(path: string, maxBytes: number, parse: (bytes: Uint8Array) => T): T {
  if (typeof path !== "string" || path === "") {
    throw new ToposenseError(`The path must be the name of a file, but it is ${quote(path)}.`);
  }
  try {
    const { size } = statSync(path);
    if (size > maxBytes) {
      throw new ToposenseError(
        `The file has ${formatBytes(size)}, and the limit for its kind is ${formatBytes(maxBytes)}. ` +
          "Check that it is the right file, and save only what is needed.",
      );
    }
    return parse(readFileSync(path));
  } catch (error) {
    if (error instanceof ToposenseError) throw new ToposenseError(`${path}: ${error.message}`);
    throw explainFileError(error, "read", path);
  }
}
