import { ToposenseError } from "../../common/errors";
import { ByteCursor } from "../cursor";
import { MAT, MAT_HEADER_BYTES } from "../mat";
import {
  type StoredArray,
  type Variables,
  byRows,
  damaged,
  decodeNumbers,
  entryCount,
} from "../stored-array";
import { latin1 } from "../text";
import { Unpacker } from "./unpacker";

/** By data type. MATLAB stores doubles in the narrowest type that holds them, whatever their class. */
const NUMBER_CODES: readonly string[] = [
  "",
  "i1",
  "u1",
  "i2",
  "u2",
  "i4",
  "u4",
  "f4",
  "",
  "f8",
  "",
  "",
  "i8",
  "u8",
];
const MAX_STRUCT_DEPTH: number = 8;

/** A run of tagged data elements. */
class Elements {
  private readonly cursor: ByteCursor;

  constructor(
    bytes: Uint8Array,
    readonly littleEndian: boolean,
  ) {
    this.cursor = new ByteCursor(bytes);
    this.cursor.littleEndian = littleEndian;
  }

  get done(): boolean {
    return this.cursor.remaining === 0;
  }

  next(): { type: number; data: Uint8Array } {
    const { cursor } = this;
    const tag = cursor.unsigned();
    // Up to four bytes of data share their eight with the tag.
    if (tag >>> 16) return { type: tag & 0xffff, data: cursor.bytes(4).subarray(0, tag >>> 16) };
    const data = cursor.bytes(cursor.unsigned());
    if (tag !== MAT.compressed) cursor.skip(Math.min(-data.length & 7, cursor.remaining));
    return { type: tag, data };
  }

  numbers(): Float64Array {
    const { type, data } = this.next();
    const values = decodeNumbers(data, NUMBER_CODES[type], this.littleEndian);
    if (!values) throw damaged(`data of type ${type} in place of numbers`);
    return values;
  }
}

/** What a variable says of itself, and the elements that follow. */
interface Head {
  readonly kind: number;
  readonly complex: boolean;
  readonly logical: boolean;
  readonly shape: number[];
  readonly name: string;
  readonly parts: Elements;
}

function denseArray({ shape, complex, parts }: Head, name: string): StoredArray {
  const count = entryCount(name, shape);
  const read = (): Float64Array => {
    const values = parts.numbers();
    if (values.length !== count) throw damaged(`${name} does not fill its size`);
    return byRows(values, shape);
  };
  return { shape, re: read(), im: complex ? read() : undefined };
}

/** Compressed sparse columns: the row of each entry, then where each column starts. */
function sparseArray({ shape, complex, logical, parts }: Head, name: string): StoredArray {
  const count = entryCount(name, shape);
  const [rows, columns] = shape;
  if (shape.length !== 2) throw damaged(`the size of ${name}`);
  const [rowOf, starts] = [parts.numbers(), parts.numbers()];
  const read = (): Float64Array => {
    // Every entry of a logical array is true. MATLAB tags them as doubles, yet gives each only a byte.
    const [values, dense] = [logical ? rowOf.map(() => 1) : parts.numbers(), new Float64Array(count)];
    for (let column = 0; column < columns; column++) {
      const [start, end] = [starts[column], starts[column + 1]];
      if (!(start >= 0 && start <= end && end <= values.length)) throw damaged(`the columns of ${name}`);
      for (let i = start; i < end; i++) {
        if (!(rowOf[i] >= 0 && rowOf[i] < rows)) throw damaged(`the rows of ${name}`);
        dense[rowOf[i] * columns + column] = values[i];
      }
    }
    return dense;
  };
  return { shape, re: read(), im: complex ? read() : undefined };
}

function readHead(data: Uint8Array, littleEndian: boolean): Head {
  const parts = new Elements(data, littleEndian);
  const [flags] = parts.numbers();
  const kind = flags & 0xff;
  // Objects such as strings and tables have no size.
  const shape = kind === MAT.opaqueClass ? [] : [...parts.numbers().subarray(0, 32)];
  const name = latin1(parts.next().data.subarray(0, 256));
  return {
    kind,
    complex: (flags & MAT.complexFlag) !== 0,
    logical: (flags & MAT.logicalFlag) !== 0,
    shape,
    name,
    parts,
  };
}

function numericArray(name: string, data: Uint8Array, littleEndian: boolean): StoredArray {
  const head = readHead(data, littleEndian);
  const { kind, logical } = head;
  // Octave gives a sparse logical array the class of a dense one, which would have only one part.
  const { parts } = readHead(data, littleEndian);
  if (kind === MAT.sparseClass || (logical && parts.next() && !parts.done)) return sparseArray(head, name);
  if (kind >= MAT.doubleClass && kind <= MAT.uint64Class) return denseArray(head, name);
  throw new ToposenseError(`${name} is a cell, text, object or struct array. Save it as a numeric matrix.`);
}

/** Adds a variable, or each field of a struct as `struct.field`. */
function collect(variables: Variables, data: Uint8Array, littleEndian: boolean, path: string[]): void {
  if (data.length === 0) return;
  const { kind, shape, name: own, parts } = readHead(data, littleEndian);
  const here = path.length > 0 ? path : [own];
  const name = here.join(".");
  if (kind === MAT.structClass && shape.every((length) => length === 1) && here.length < MAX_STRUCT_DEPTH) {
    const [width] = parts.numbers();
    const fields = parts.next().data;
    for (let start = 0; width >= 1 && start < fields.length; start += width) {
      const [field] = latin1(fields.subarray(start, start + width)).split("\0");
      collect(variables, parts.next().data, littleEndian, [...here, field]);
    }
    return;
  }
  variables.set(name, () => numericArray(name, data, littleEndian));
}

/** Only a struct is unpacked at once, to learn its fields. A saved workspace may hold much that is not needed. */
function collectPacked(
  variables: Variables,
  packed: Uint8Array,
  littleEndian: boolean,
  unpacker: Unpacker,
): void {
  const start = unpacker.preview(packed);
  const [type, size] = decodeNumbers(start.subarray(0, 8), "u4", littleEndian)!;
  if (type !== MAT.matrix || size === undefined) throw damaged("a compressed variable");
  if (size === 0) return;
  const data = (): Uint8Array => unpacker.unpack(packed, 8 + size, "zlib").subarray(8);
  const { kind, name } = readHead(start.subarray(8), littleEndian);
  if (kind === MAT.structClass) collect(variables, data(), littleEndian, []);
  else variables.set(name, () => numericArray(name, data(), littleEndian));
}

/** The variables of a level 5 MAT-file (MATLAB's -v6 and -v7). */
export function parseMat(bytes: Uint8Array): Variables {
  const header = latin1(bytes.subarray(0, MAT_HEADER_BYTES));
  const littleEndian = header.endsWith("\x00\x01IM");
  if (header.length < MAT_HEADER_BYTES || !(littleEndian || header.endsWith("\x01\x00MI"))) {
    let found = "not a NumPy .npz file or a level 5 MAT-file";
    if (header.startsWith("MATLAB 7.3") || header.startsWith("\x89HDF"))
      found = "a v7.3 (HDF5) MAT-file, which is not read";
    else if (/^# Created by Octave|^Octave-1/.test(header)) found = "in Octave's own format";
    else if (header.startsWith("MATLAB 5.0")) throw damaged("its header");
    throw new ToposenseError(
      `This is ${found}. Load it in MATLAB or Octave and save it again with save("operators.mat", "-v7"), or use numpy.savez.`,
    );
  }
  const variables: Variables = new Map();
  const file = new Elements(bytes.subarray(MAT_HEADER_BYTES), littleEndian);
  const unpacker = new Unpacker(bytes.length);
  while (!file.done) {
    const { type, data } = file.next();
    if (type === MAT.compressed) collectPacked(variables, data, littleEndian, unpacker);
    else if (type === MAT.matrix) collect(variables, data, littleEndian, []);
    else throw damaged(`data of type ${type} in place of a variable`);
  }
  return variables;
}
