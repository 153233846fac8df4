import { type StoredArray, byRows } from "./stored-array";

export const MAT_HEADER_BYTES: number = 128;

/** Data types, array classes and flags of the level 5 MAT-file format. */
export const MAT = {
  int8: 1,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  structClass: 2,
  sparseClass: 5,
  doubleClass: 6,
  uint64Class: 15,
  opaqueClass: 17,
  logicalFlag: 0x200,
  complexFlag: 0x800,
} as const;

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A tag, the data, and padding to eight bytes. */
function element(type: number, ...data: ArrayBufferView[]): Uint8Array[] {
  const size = data.reduce((sum, part) => sum + part.byteLength, 0);
  return [Uint32Array.of(type, size), ...data, new Uint8Array(-size & 7)].map(bytesOf);
}

/** A level 5 MAT-file of double matrices, piece by piece. Vectors become columns. */
export function* matChunks(arrays: Readonly<Record<string, StoredArray>>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(
    `${"MATLAB 5.0 MAT-file, written by toposense".padEnd(MAT_HEADER_BYTES - 4)}\x00\x01IM`,
  );
  for (const [name, { shape, re, im }] of Object.entries(arrays)) {
    const [rows = 1, columns = 1] = shape;
    yield* element(
      MAT.matrix,
      ...element(MAT.uint32, Uint32Array.of(MAT.doubleClass | (im ? MAT.complexFlag : 0), 0)),
      ...element(MAT.int32, Int32Array.of(rows, columns)),
      ...element(MAT.int8, encoder.encode(name)),
      ...(im ? [re, im] : [re]).flatMap((part) => element(MAT.double, byRows(part, [columns, rows]))),
    );
  }
}
