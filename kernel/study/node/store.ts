// A study's folder, open for writing.
import * as fs from "node:fs";
import { join } from "node:path";
import { ToposenseError } from "../../common/errors";
import { explainFileError } from "../../formats/node/file-errors";
import { type Shard, shareOf } from "../run-plan";
import { RecordFormat } from "../records";
import { Tally } from "../tally";
import { differenceOf } from "./identity";
import { FolderLock } from "./lock";
import { MANIFEST_FILE, type Manifest, manifestIfAny, requireFolderName, writeManifest } from "./manifest";
import { type Contents, RUN_FILE, RunFile } from "./run-file";

/** A write survives a killed process at once, and a power cut after this long. */
const SYNC_MS: number = 3000;

function describeShard({ index, count }: Shard): string {
  return count === 1 ? "a whole study" : `shard ${index}/${count}`;
}

export function tallyFor({ qLbTm, criterion }: Manifest): Tally {
  return new Tally(qLbTm, criterion.goal === "min" ? 1 : -1);
}

/** The folder's manifest, if it has one. Throws unless the wanted study may go on there. */
function compatibleManifest(folder: string, wanted: Manifest): Manifest | undefined {
  const stored = manifestIfAny(folder);
  if (!stored) {
    if (!fs.existsSync(join(folder, RUN_FILE))) return undefined;
    throw new ToposenseError(
      `${folder} has a ${RUN_FILE} but no ${MANIFEST_FILE}. Restore it, or use another folder.`,
    );
  }
  const [has, wants] = [describeShard(stored.shard), describeShard(wanted.shard)];
  const difference = differenceOf(stored, wanted);
  if (!difference && has === wants) return stored;
  throw new ToposenseError(
    `${folder} already holds ${difference ? `a study with ${difference}` : `${has}, not ${wants}`}. ` +
      "Use another folder, or the same settings to resume it.",
  );
}

function lockFolder(folder: string): FolderLock {
  try {
    fs.mkdirSync(requireFolderName(folder), { recursive: true });
    return new FolderLock(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EEXIST" && code !== "ENOTDIR") throw explainFileError(error, "write", folder);
    throw new ToposenseError(
      `Cannot store a study in ${folder}: a file is in the way. Give the name of a folder.`,
    );
  }
}

/** Refuses at once a folder that is unwritable, in use or another study's. Returns its manifest, if any. */
export function checkFolder(folder: string, wanted: Manifest): Manifest | undefined {
  const stored = compatibleManifest(folder, wanted);
  lockFolder(folder).release();
  return stored;
}

export class Store {
  readonly runFile: RunFile;
  /** Of the stored runs that the wanted study consists of. */
  readonly tally: Tally;
  /** What the folder held when it was opened. */
  readonly found: Contents;
  private readonly lock: FolderLock;
  private readonly format: RecordFormat;
  private readonly isNew: boolean;
  private readonly file: number;
  private count: number;
  private synced: number = Date.now();

  constructor(
    private readonly folder: string,
    wanted: Manifest,
  ) {
    this.format = new RecordFormat(wanted.problem.size);
    this.runFile = new RunFile(folder, this.format);
    this.tally = tallyFor(wanted);
    this.lock = lockFolder(folder);
    try {
      const stored = compatibleManifest(folder, wanted);
      this.isNew = !stored;
      this.found = this.runFile.scan(wanted.shard, this.tally, shareOf(wanted));
      this.count = this.found.count;
      // Asking for fewer runs than are stored must not hide the rest.
      if (stored?.runs !== wanted.runs && this.count <= shareOf(wanted)) writeManifest(folder, wanted);
      this.file = this.runFile.openAfter(this.count);
    } catch (error) {
      this.lock.release();
      throw explainFileError(error, "write", this.runFile.path);
    }
  }

  /** `seconds` is the search time of all stored runs, these included. */
  append(records: Uint8Array, seconds: number): void {
    this.lock.confirm();
    this.writing(() => {
      this.runFile.write(this.file, this.count, records, seconds);
      this.count += records.length / this.format.bytes;
      if (Date.now() - this.synced > SYNC_MS) this.sync();
    });
  }

  /** After a failure, a new study without a single run is taken away, so that a mended one can start there. */
  close(failed: boolean): void {
    try {
      if (!failed) this.writing(() => this.sync());
    } finally {
      fs.closeSync(this.file);
      if (failed && this.isNew && this.runFile.isEmpty())
        for (const name of [RUN_FILE, MANIFEST_FILE]) fs.rmSync(join(this.folder, name), { force: true });
      this.lock.release();
    }
  }

  private sync(): void {
    fs.fdatasyncSync(this.file);
    this.synced = Date.now();
  }

  private writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      const explained = explainFileError(error, "write", this.runFile.path);
      if (!(explained instanceof ToposenseError)) throw explained;
      const kept = "The runs so far are stored: start the study again in the same way to resume it.";
      throw new ToposenseError(`${explained.message} ${kept}`, { cause: error });
    }
  }
}
