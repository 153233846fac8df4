import { ToposenseError, quote } from "../../common/errors";
import { ByteCursor } from "../cursor";
import {
  type StoredArray,
  type Variables,
  byRows,
  damaged,
  decodeNumbers,
  entryCount,
} from "../stored-array";
import { latin1 } from "../text";
import { parseZip } from "./zip-reader";

/** NumPy itself refuses a longer header. */
const MAX_HEADER_BYTES: number = 10_000;

/** Other spellings that `numpy.dtype` takes. */
const TYPE_CODES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ d: "f8", f: "f4", D: "c16", F: "c8", i: "i4", q: "i8", "?": "b1", bool: "b1" }),
  ...Object.entries({ float: "f8", double: "f8", complex: "c16" }),
  ...["float", "complex", "int", "uint"].flatMap((name) =>
    [8, 16, 32, 64, 128].map((bits): [string, string] => [name + bits, name[0] + bits / 8]),
  ),
]);

/** One .npy file. Its header is a Python literal, which is matched and never evaluated. */
function parseNpy(name: string, bytes: Uint8Array): StoredArray {
  const cursor = new ByteCursor(bytes);
  const start = cursor.bytes(8);
  if (!latin1(start).startsWith("\x93NUMPY")) throw damaged(`${name} is not an array`);
  const [headerLength] = decodeNumbers(
    cursor.bytes(start[6] === 1 ? 2 : 4),
    start[6] === 1 ? "u2" : "u4",
    true,
  )!;
  const header = latin1(cursor.bytes(headerLength).subarray(0, MAX_HEADER_BYTES))
    .replace(/#.*|\s/g, "")
    .replace(/(?<=[{,:])[ur]?["']+|["']+/gi, "'");
  const [, order = "", type = ""] = /'descr':'([<>|=]?)([\w?]+)'/.exec(header) ?? [];
  const [, kind = "", width] = /^(\D*)(\d*)/.exec(TYPE_CODES.get(type) ?? type)!;
  const fortran = /'fortran_order':(True|False)/.exec(header)?.[1];
  const lengths = /'shape':\(([\d,L]*)\)/.exec(header)?.[1];
  if (fortran === undefined || lengths === undefined) throw damaged(`the header of ${name}`);
  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  const count = entryCount(name, shape);

  const complex = kind === "c";
  const code = complex ? `f${Number(width) / 2}` : kind + width;
  const values = decodeNumbers(cursor.bytes(cursor.remaining), code, order !== ">");
  if (!values) {
    throw new ToposenseError(
      `${name} has the NumPy type ${quote(type)}. Save it as a dense float64 or complex128 array ` +
        "(for a sparse matrix, use .toarray()).",
    );
  }
  if (values.length !== (complex ? 2 : 1) * count) throw damaged(`${name} does not fill its shape`);
  const arrange = (part: Float64Array): Float64Array => (fortran === "True" ? byRows(part, shape) : part);
  if (!complex) return { shape, re: arrange(values) };
  const [re, im] = [0, 1].map((offset) =>
    arrange(new Float64Array(count).map((_, i) => values[2 * i + offset])),
  );
  return { shape, re, im };
}

/** The arrays of a file from `numpy.savez` or `numpy.savez_compressed`. */
export function parseNpz(bytes: Uint8Array): Variables {
  const variables: Variables = new Map();
  for (const [file, content] of parseZip(bytes)) {
    const name = file.replace(/\.npy$/, "");
    variables.set(name, () => parseNpy(name, content()));
  }
  return variables;
}
