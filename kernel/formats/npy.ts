import type { ComplexVector } from "../common/complex";

/** NumPy's name for each element type. Typed arrays are little-endian wherever Node and browsers run. */
const ELEMENTS = {
  float64: { descr: "<f8", bytes: 8 },
  float32: { descr: "<f4", bytes: 4 },
  int32: { descr: "<i4", bytes: 4 },
  uint32: { descr: "<u4", bytes: 4 },
  int8: { descr: "|i1", bytes: 1 },
  uint8: { descr: "|u1", bytes: 1 },
  bool: { descr: "|b1", bytes: 1 },
  complex128: { descr: "<c16", bytes: 16 },
} as const;

export type NpyType = keyof typeof ELEMENTS;
export type NpyData =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int8Array | Uint8Array | ComplexVector;

/** An array held in memory, row by row. The default shape is one-dimensional; `[]` is a scalar. */
export interface NpyArray {
  readonly data: NpyData;
  readonly shape?: readonly number[];
  /** Default: that of `data`. A `Uint8Array` of 0 and 1 may be stored as `"bool"`. */
  readonly type?: NpyType;
}

/** An array of known shape that arrives in pieces, row by row, and so may be larger than memory. */
export interface NpyStream {
  readonly type: NpyType;
  readonly shape: readonly number[];
  readonly chunks: Iterable<NpyData>;
}

function typeOf(data: NpyData): NpyType {
  if ("re" in data) return "complex128";
  return data.constructor.name.replace("Array", "").toLowerCase() as NpyType;
}

function asStream(array: NpyArray | NpyStream): NpyStream {
  if ("chunks" in array) return array;
  const { data, type = typeOf(data), shape = ["re" in data ? data.re.length : data.length] } = array;
  return { type, shape, chunks: [data] };
}

/** The bytes of an array's elements, without its header. */
export function npyDataSize(array: NpyArray | NpyStream): number {
  const { type, shape } = asStream(array);
  return shape.reduce((product, length) => product * length, ELEMENTS[type].bytes);
}

/** The start of a version 1.0 .npy file, padded so that the data is aligned to 64 bytes. */
export function npyHeader(type: NpyType, shape: readonly number[]): Uint8Array {
  const tuple = `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
  const fields = `{'descr': '${ELEMENTS[type].descr}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const length = Math.ceil((fields.length + 11) / 64) * 64 - 10;
  const text = `\x93NUMPY\x01\x00${String.fromCharCode(length & 255, length >> 8)}${fields.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

function elementBytes(data: NpyData): Uint8Array {
  if (!("re" in data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const pairs = new Float64Array(2 * data.re.length);
  for (let i = 0; i < data.re.length; i++) {
    pairs[2 * i] = data.re[i];
    pairs[2 * i + 1] = data.im[i];
  }
  return new Uint8Array(pairs.buffer);
}

/** A .npy file piece by piece. Throws if the data does not match the declared type and shape. */
export function* npyChunks(array: NpyArray | NpyStream): Generator<Uint8Array> {
  const { type, shape, chunks } = asStream(array);
  yield npyHeader(type, shape);
  let size = 0;
  for (const chunk of chunks) {
    if (typeOf(chunk) !== (type === "bool" ? "uint8" : type)) {
      throw new Error(`An array declared as ${type} was given ${typeOf(chunk)} data.`);
    }
    const bytes = elementBytes(chunk);
    size += bytes.length;
    yield bytes;
  }
  if (size !== npyDataSize(array)) {
    throw new Error(`An array of shape (${shape.join(", ")}) and type ${type} was given ${size} bytes.`);
  }
}
