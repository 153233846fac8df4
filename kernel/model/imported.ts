import type { Matrix } from "ml-matrix";
import { type Complex, type ComplexVector, divide, entry, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOptions } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import { type ComplexMatrix, flatten } from "../linalg/complex-matrix";
import { added, largestMagnitude } from "../linalg/dense";
import { type Operators, operatorsOfParts } from "./operators";
import type { Port } from "./ports";

/** Operators from another solver, in ohms times square metres like ours, or in any one consistent scale. */
export interface ImportedOperators {
  readonly z: ComplexMatrix;
  /** The stored-energy matrices, scaled so that Im Z = Xm − Xe. */
  readonly xm: Matrix;
  readonly xe: Matrix;
  /** The excitation. Its entries at the port are taken as the edges' lengths times 1 V. */
  readonly v: ComplexVector;
  /** The fed unknown or unknowns, counted from 0. */
  readonly port: number | readonly number[];
}

/** The largest |Aₘₙ − Aₙₘ| accepted, relative to the largest entry. Less than this is averaged away. */
export const SYMMETRY_TOLERANCE: number = 1e-6;

function squareValues(name: string, matrix: Matrix | undefined, size: number): Float64Array {
  if (typeof matrix?.getRow !== "function" || matrix.rows !== size || matrix.columns !== size) {
    const found = matrix?.rows === undefined ? "not an ml-matrix Matrix" : `${matrix.rows}×${matrix.columns}`;
    throw new ToposenseError(`${name} must be a ${size}×${size} matrix, but it is ${found}.`);
  }
  const values = flatten(matrix);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  throw new ToposenseError(
    `${name} has ${values[bad]} in row ${Math.floor(bad / size)}, column ${bad % size} (from 0). ` +
      "Every entry must be finite.",
  );
}

/** Makes a nearly symmetric (sign 1) or antisymmetric (sign −1) matrix exactly so. */
function symmetrize(
  name: string,
  values: Float64Array,
  size: number,
  largest: number,
  sign: number,
): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const [lower, upper] = [values[i * size + j], sign * values[j * size + i]];
      if (Math.abs(lower - upper) > SYMMETRY_TOLERANCE * largest) {
        throw new ToposenseError(
          `${name} is not ${sign > 0 ? "symmetric" : "Hermitian"}: entries (${i}, ${j}) and (${j}, ${i}), counted from 0, ` +
            `differ by ${(Math.abs(lower - upper) / largest).toPrecision(2)} of its largest entry, and ` +
            `${SYMMETRY_TOLERANCE.toExponential()} is allowed. If only quadrature causes this, average it with its transpose.`,
        );
      }
      values[i * size + j] = (lower + upper) / 2;
      values[j * size + i] = (sign * (lower + upper)) / 2;
    }
  }
  return values;
}

/** A user's matrix as flat values: real symmetric, complex symmetric (sign 1) or Hermitian (sign −1). */
export function symmetricParts(
  name: string,
  parts: readonly Matrix[],
  size: number,
  sign: number = 1,
): Float64Array[] {
  const values = parts.map((part) => squareValues(name, part, size));
  const largest = Math.max(...values.map(largestMagnitude));
  return values.map((part, i) => symmetrize(name, part, size, largest, i === 0 ? 1 : sign));
}

export function requireVector(name: string, vector: ComplexVector, size: number): ComplexVector {
  const [re, im] = [vector?.re, vector?.im].map((part) => Float64Array.from(part ?? []));
  if ([re, im].every((part) => part.length === size && part.every(Number.isFinite))) return { re, im };
  throw new ToposenseError(`${name} must be { re, im } with ${size} finite numbers in each part.`);
}

function importedPort(v: ComplexVector, port: ImportedOperators["port"]): Port {
  const edges = [port]
    .flat()
    .map((edge) => requireInteger("The port, counted from 0,", edge, 0, v.re.length - 1));
  if (edges.length === 0 || edges.some((edge) => magnitude(entry(v, edge)) === 0)) {
    throw new ToposenseError(
      `V is zero at the port (${edges.join(", ")}, counted from 0). Check the port and whether it counts from 0 or 1.`,
    );
  }
  const first = entry(v, edges[0]);
  const voltage: Complex = divide(first, { re: magnitude(first), im: 0 });
  return { edges, weights: edges.map((edge) => divide(entry(v, edge), voltage).re), voltage };
}

export function checkImported(given: ImportedOperators): {
  operators: Operators;
  v: ComplexVector;
  port: Port;
} {
  requireOptions("operators", given, ["z", "xm", "xe", "v", "port"]);
  const size = requireInteger("The number of rows of Z", given.z?.re?.rows, 1);
  requireSolvableSize(size);
  const [r, x] = symmetricParts("Z", [given.z.re, given.z.im], size);
  const [xm] = symmetricParts("Xm", [given.xm], size);
  const [xe] = symmetricParts("Xe", [given.xe], size);
  const splitsReactance = largestMagnitude(added(added(xm, xe, -1), x, -1)) <= 1e-14 * largestMagnitude(x);
  const v = requireVector("V", given.v, size);
  return {
    operators: operatorsOfParts({ r, x, xm, xe, splitsReactance }),
    v,
    port: importedPort(v, given.port),
  };
}
