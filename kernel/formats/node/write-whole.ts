import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { ToposenseError, quote } from "../../common/errors";
import { explainFileError } from "./file-errors";

export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

function writeChunks(path: string, flags: string, content: FileContent, mode?: number): void {
  const file = fs.openSync(path, flags);
  try {
    if (mode !== undefined) fs.fchmodSync(file, mode);
    // Unlike one writeSync, writeFileSync goes on after a short write, so a full disk is noticed.
    const chunks = typeof content === "string" || ArrayBuffer.isView(content) ? [content] : content;
    for (const chunk of chunks) fs.writeFileSync(file, chunk);
    if (fs.fstatSync(file).isFile()) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function replaceFile(path: string, content: FileContent, mode?: number): void {
  const draft = join(dirname(path), `.toposense-${randomBytes(6).toString("hex")}.tmp`);
  try {
    writeChunks(draft, "wx", content, mode);
    fs.renameSync(draft, path);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw error;
  }
}

/**
 * Writes a file whole or not at all: after any failure, an earlier file of that name is untouched.
 * Chunks are written as they come, so the content may be larger than memory.
 */
export function writeWhole(path: string, content: FileContent): void {
  if (typeof path !== "string" || path === "") {
    throw new ToposenseError(`The path must be the name of a file, but it is ${quote(path)}.`);
  }
  try {
    const earlier = fs.statSync(path, { throwIfNoEntry: false });
    if (!earlier) return replaceFile(path, content);
    // Renaming over a pipe or a device would destroy it.
    if (!earlier.isFile()) return writeChunks(path, "w", content);
    fs.accessSync(path, fs.constants.W_OK);
    replaceFile(fs.realpathSync(path), content, earlier.mode);
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}
