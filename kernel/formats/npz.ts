import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { ToposenseError } from "../common/errors";
import { formatBytes } from "../common/limits";
import { type NpyArray, type NpyStream, npyChunks, npyDataSize } from "./npy";

export type NpzArrays = Readonly<Record<string, NpyArray | NpyStream>>;

/** fflate writes no ZIP64, so offsets must fit 32 bits; the margin is for headers. */
export const MAX_NPZ_BYTES: number = 4.2e9;

/** A fixed date makes equal arrays give equal files. */
const ZIP_DATE: string = "1980-01-02T00:00:00";

/** A .npz file piece by piece, for `writeWhole`. Streams are consumed one after another, in order. */
export function* npzChunks(arrays: NpzArrays, { compress = false } = {}): Generator<Uint8Array> {
  const size = Object.values(arrays).reduce((sum, array) => sum + npyDataSize(array), 0);
  if (size > MAX_NPZ_BYTES) {
    throw new ToposenseError(
      `These arrays take ${formatBytes(size)}, and the limit for one .npz file is ` +
        `${formatBytes(MAX_NPZ_BYTES)}. Export them in several parts.`,
    );
  }
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, array] of Object.entries(arrays)) {
    const file = compress ? new ZipDeflate(`${name}.npy`, { level: 1 }) : new ZipPassThrough(`${name}.npy`);
    file.mtime = ZIP_DATE;
    zip.add(file);
    for (const chunk of npyChunks(array)) {
      // The archive keeps what it is given, and a stream may reuse its buffer.
      file.push(chunk.slice());
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
