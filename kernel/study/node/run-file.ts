// runs.bin: a header, then a study's records in order, each sealed with a checksum. See docs/studies.md.
import * as fs from "node:fs";
import { resolve } from "node:path";
import { crc32 } from "node:zlib";
import { ToposenseError } from "../../common/errors";
import { explainFileError } from "../../formats/node/file-errors";
import { type Shard, indexAt } from "../run-plan";
import { CHECKSUM_BYTES, type RecordFormat, type RecordSource, eachRecord } from "../records";
import type { Tally } from "../tally";

export const RUN_FILE: string = "runs.bin";
const MAGIC: string = "TSRUNS01";
/** The magic, and the search time so far as a double. */
const HEADER_BYTES: number = 16;

export interface Contents {
  /** The sound records, up to the first that is not. */
  readonly count: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
}

function sealed(record: Uint8Array): { view: Buffer; at: number; checksum: number } {
  const at = record.length - CHECKSUM_BYTES;
  const view = Buffer.from(record.buffer, record.byteOffset, record.length);
  return { view, at, checksum: crc32(record.subarray(0, at)) };
}

function isSound(record: Uint8Array): boolean {
  const { view, at, checksum } = sealed(record);
  return view.readUInt32LE(at) === checksum;
}

/** Goes on after a short write, so that a full disk is noticed. */
function writeAt(file: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(file, bytes, done, bytes.length - done, offset + done);
}

export class RunFile implements RecordSource {
  readonly path: string;

  constructor(
    folder: string,
    private readonly format: RecordFormat,
  ) {
    this.path = resolve(folder, RUN_FILE);
  }

  /** Checks every record, and adds the first `limit` sound ones to the tally. */
  scan(shard: Shard, tally?: Tally, limit: number = Infinity): Contents {
    const size = this.size();
    if (size < HEADER_BYTES) return { count: 0, seconds: 0, warnings: [] };
    const header = this.bytesAt(0, HEADER_BYTES);
    // After a power cut, what never reached the disk reads as zeros.
    if (header.toString("latin1", 0, MAGIC.length) !== MAGIC && header.some(Boolean)) {
      throw new ToposenseError(
        `${this.path} does not hold a study's runs. Restore it, or remove it to do the runs again.`,
      );
    }
    const whole = Math.floor((size - HEADER_BYTES) / this.format.bytes);
    const unchecked: RecordSource = { read: (first, count) => this.block(first, count) };
    let count = 0;
    for (const record of eachRecord(unchecked, this.format, whole)) {
      const run = this.format.numbers(record);
      if (!isSound(record) || run.index !== indexAt(shard, count)) break;
      if (count++ < limit) tally?.add(run);
    }
    const seconds = header.readDoubleLE(MAGIC.length);
    const damage =
      `${this.path} is damaged at run ${indexAt(shard, count)}, so its last ${whole - count} runs are not counted. ` +
      "Resuming the study does them again.";
    return {
      count,
      seconds: seconds > 0 && seconds < Infinity && count > 0 ? (seconds * count) / whole : 0,
      warnings: count < whole ? [damage] : [],
    };
  }

  read(first: number, count: number): Uint8Array {
    const block = this.block(first, count);
    for (const record of this.format.split(block)) if (!isSound(record)) throw this.changed();
    return block;
  }

  /** Opens the file for `write`, and cuts off whatever follows the first `count` records. */
  openAfter(count: number): number {
    const file = fs.openSync(this.path, fs.constants.O_RDWR | fs.constants.O_CREAT);
    try {
      writeAt(file, Buffer.from(MAGIC, "latin1"), 0);
      fs.ftruncateSync(file, this.offsetOf(count));
      return file;
    } catch (error) {
      fs.closeSync(file);
      throw error;
    }
  }

  /** Seals the records in place, and writes them from position `first` on. */
  write(file: number, first: number, records: Uint8Array, seconds: number): void {
    for (const record of this.format.split(records)) {
      const { view, at, checksum } = sealed(record);
      view.writeUInt32LE(checksum, at);
    }
    const time = Buffer.alloc(8);
    time.writeDoubleLE(seconds);
    writeAt(file, time, MAGIC.length);
    writeAt(file, records, this.offsetOf(first));
  }

  isEmpty(): boolean {
    return this.size() < this.offsetOf(1);
  }

  private size(): number {
    return fs.statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  private offsetOf(position: number): number {
    return HEADER_BYTES + position * this.format.bytes;
  }

  private block(first: number, count: number): Uint8Array {
    return this.bytesAt(this.offsetOf(first), count * this.format.bytes);
  }

  private bytesAt(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    let file: number | undefined;
    try {
      file = fs.openSync(this.path, "r");
      if (fs.readSync(file, bytes, 0, length, offset) < length) throw this.changed();
      return bytes;
    } catch (error) {
      throw explainFileError(error, "read", this.path);
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  private changed(): ToposenseError {
    return new ToposenseError(`${this.path} has changed since the study was opened. Open the study again.`);
  }
}
