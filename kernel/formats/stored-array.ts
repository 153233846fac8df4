import { ToposenseError } from "../common/errors";
import { MAX_UNKNOWNS, requireSolvableSize } from "../common/limits";

/** A numeric array from a .mat or .npz file, widened to doubles, row by row. */
export interface StoredArray {
  readonly shape: readonly number[];
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** A file's variables by name. Each is decoded only when asked for, so unrelated ones may be of any kind. */
export type Variables = Map<string, () => StoredArray>;

export function damaged(what: string): ToposenseError {
  return new ToposenseError(`The file is damaged or truncated (${what}). Save or copy it again.`);
}

/** The number of entries of a vector or matrix, refused if no problem could use so many. */
export function entryCount(name: string, shape: readonly number[]): number {
  if (shape.some((length) => !Number.isSafeInteger(length) || length < 0))
    throw damaged(`the size of ${name}`);
  if (shape.filter((length) => length !== 1).length > 2) {
    throw new ToposenseError(`${name} is ${shape.join("x")}. Save the matrix of one frequency only.`);
  }
  const count = shape.reduce((product, length) => product * length, 1);
  if (shape.some((length) => length > MAX_UNKNOWNS))
    requireSolvableSize(shape.reduce((a, b) => Math.max(a, b)));
  return count;
}

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's code: kind and bytes. */
const GETTERS: ReadonlyMap<string, Getter> = new Map<string, Getter>([
  ["f8", (view, at, little) => view.getFloat64(at, little)],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["i8", (view, at, little) => Number(view.getBigInt64(at, little))],
  ["u8", (view, at, little) => Number(view.getBigUint64(at, little))],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i1", (view, at) => view.getInt8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["b1", (view, at) => view.getUint8(at)],
]);

/** All numbers in the bytes, or `undefined` if `code` is not a numeric type. */
export function decodeNumbers(
  bytes: Uint8Array,
  code: string,
  littleEndian: boolean,
): Float64Array | undefined {
  const get = GETTERS.get(code);
  if (!get) return undefined;
  const width = Number(code.slice(1));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const values = new Float64Array(Math.floor(bytes.length / width));
  for (let i = 0; i < values.length; i++) values[i] = get(view, i * width, littleEndian);
  return values;
}

/** A matrix stored column by column, as one stored row by row. With the shape reversed, the other way. */
export function byRows(values: Float64Array, shape: readonly number[]): Float64Array {
  const [rows, columns] = shape.filter((length) => length !== 1);
  if (columns === undefined) return values;
  const result = new Float64Array(values.length);
  for (let c = 0; c < columns; c++)
    for (let r = 0; r < rows; r++) result[r * columns + c] = values[c * rows + r];
  return result;
}
