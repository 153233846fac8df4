import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, parse } from "node:path";
import { ToposenseError, quote } from "../../common/errors";
import { explainFileError, requireValidName } from "./file-errors";

export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

/** Windows cannot replace a file that is open, and a virus scanner or a viewer often has it for a moment. */
const BUSY_CODES: readonly unknown[] = process.platform === "win32" ? ["EPERM", "EACCES", "EBUSY"] : [];
const PAUSES_MS: readonly number[] = [10, 20, 50, 100, 200, 400, 700, 1000, 1000, 1500];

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

/** False if the file stays open in another program. */
function renameOnceFree(draft: string, path: string): boolean {
  for (const pause of [0, ...PAUSES_MS]) {
    if (pause > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    try {
      fs.renameSync(draft, path);
      return true;
    } catch (error) {
      if (!BUSY_CODES.includes((error as NodeJS.ErrnoException).code)) throw error;
    }
  }
  return false;
}

function replaceFile(path: string, content: FileContent, mode?: number): void {
  const tag = randomBytes(6).toString("hex");
  const draft = join(dirname(path), `.toposense-${tag}.tmp`);
  try {
    writeChunks(draft, "wx", content, mode);
    if (renameOnceFree(draft, path)) return;
    // The content may have taken hours.
    const { dir, name, ext } = parse(path);
    const spare = join(dir, `${name}-${tag}${ext}`);
    fs.renameSync(draft, spare);
    throw new ToposenseError(
      `Cannot write ${path}: another program has it open. The new content is in ${spare}. ` +
        "Close that program, and rename the file or save again.",
    );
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
  requireValidName(path);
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
