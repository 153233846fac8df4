import { constants, inflateRawSync, inflateSync } from "node:zlib";
import { ToposenseError } from "../../common/errors";
import { formatBytes } from "../../common/limits";
import { damaged } from "../stored-array";

/** Dense operators shrink by less than ten to one; deflate can reach a thousand. */
const MAX_RATIO: number = 100;
const ALWAYS_ALLOWED_BYTES: number = 64e6;
const MAX_UNPACKED_BYTES: number = 2e9;
/** Enough of a stream for its code tables and a variable's name and size. */
const PREVIEW_BYTES: number = 1024;

function checked(inflate: () => Uint8Array): Uint8Array {
  try {
    return inflate();
  } catch (error) {
    throw damaged(error instanceof RangeError ? "more data than its header says" : (error as Error).message);
  }
}

/** Inflates the parts of one file within one allowance, so that a small file cannot fill the memory. */
export class Unpacker {
  private readonly allowance: number;
  private used: number = 0;

  constructor(private readonly fileBytes: number) {
    this.allowance = Math.min(MAX_UNPACKED_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * fileBytes));
  }

  /** The first part of a zlib stream's content. */
  preview(packed: Uint8Array): Uint8Array {
    const options = { finishFlush: constants.Z_SYNC_FLUSH };
    const start = checked(() => inflateSync(packed.subarray(0, PREVIEW_BYTES), options));
    this.spend(start.length);
    return start;
  }

  /** Content that the file claims to be `size` bytes long. A raw stream has no zlib header or checksum. */
  unpack(packed: Uint8Array, size: number, stream: "zlib" | "raw"): Uint8Array {
    this.spend(size);
    const inflate = stream === "raw" ? inflateRawSync : inflateSync;
    return checked(() =>
      inflate(packed, { maxOutputLength: Math.max(1, size), chunkSize: Math.max(64, size) }),
    );
  }

  private spend(size: number): void {
    this.used += size;
    if (this.used <= this.allowance) return;
    throw new ToposenseError(
      `The file has ${formatBytes(this.fileBytes)} and would unpack to ${formatBytes(this.used)} or more; ` +
        `${formatBytes(this.allowance)} is allowed. Save only the operators, without compression.`,
    );
  }
}
