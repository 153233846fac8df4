// Imported operators inside a JSON file. They cannot be computed again, so the file must carry them.
import { z } from "zod";
import { ToposenseError } from "../common/errors";
import { toMatrix } from "../linalg/complex-matrix";
import type { OperatorParts } from "../model/operators";
import { storedOperators } from "../model/imported";
import type { Problem } from "../problem/problem";
import { damaged, decodeNumbers } from "./stored-array";
import { latin1 } from "./text";

/** Four such triangles in base64 take 190 MB, and a JavaScript string ends at 512 MB. */
const MAX_EMBEDDED_UNKNOWNS: number = 3000;

/** Each is the lower triangle, row by row, as little-endian doubles in base64. `r` is all of Re Z. */
export const embeddedSchema = z.object({
  r: z.string(),
  radiation: z.string().optional(),
  x: z.string(),
  xm: z.string(),
  xe: z.string(),
});
type Embedded = z.infer<typeof embeddedSchema>;

function pack(values: Float64Array, size: number): string {
  const lower = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++) lower.set(values.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
  return btoa(latin1(new Uint8Array(lower.buffer)));
}

function unpack(text: string, size: number): Float64Array {
  const length = 4 * size * (size + 1);
  const wellFormed = text.length === 4 * Math.ceil(length / 3) && !/[^A-Za-z0-9+/=]|=[^=]|===/.test(text);
  const binary = wellFormed ? atob(text) : "";
  if (binary.length !== length) throw damaged("its operators");
  const lower = decodeNumbers(
    new Uint8Array(length).map((_, i) => binary.charCodeAt(i)),
    "f8",
    true,
  )!;
  const values = new Float64Array(size * size);
  for (let i = 0, k = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) values[i * size + j] = values[j * size + i] = lower[k++];
  }
  return values;
}

export function embedOperators({ n, operators, z: impedance }: Problem): Embedded {
  if (n > MAX_EMBEDDED_UNKNOWNS) {
    throw new ToposenseError(
      `A JSON file holds imported operators up to N = ${MAX_EMBEDDED_UNKNOWNS}, and these have N = ${n}. ` +
        "Save the shape as .npz or .mat, where it is the variable genes.",
    );
  }
  return {
    r: pack(impedance.re, n),
    ...(operators.loss && { radiation: pack(operators.r, n) }),
    x: pack(operators.x, n),
    xm: pack(operators.xm, n),
    xe: pack(operators.xe, n),
  };
}

/** `outline` is the stored problem, still without its operators. */
export function restoreOperators(embedded: Embedded | undefined, outline: Problem): OperatorParts {
  if (!embedded) throw damaged("it has neither a mesh nor operators");
  const { n } = outline;
  const [re, im, xm, xe] = [embedded.r, embedded.x, embedded.xm, embedded.xe].map((text) =>
    toMatrix(unpack(text, n), n),
  );
  const r = embedded.radiation === undefined ? undefined : toMatrix(unpack(embedded.radiation, n), n);
  return storedOperators({ z: { re, im }, r, xm, xe });
}
