import type { Matrix } from "ml-matrix";
import { type Complex, type ComplexVector, conjugated, divide, entry, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOptions } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import { type ComplexMatrix, flatten } from "../linalg/complex-matrix";
import { added, largestMagnitude } from "../linalg/dense";
import { isRadiatingPart, looksConjugated, looksLossy, reactanceFit } from "./conventions";
import { type OperatorParts, type Operators, operatorsOfParts } from "./operators";
import type { Port } from "./ports";

/** Operators from another solver, in ohms times square metres like ours, or in any one consistent scale. */
export interface ImportedOperators {
  /** For the time dependence exp(+jωt). One for exp(−iωt) is told by its sign and conjugated, with a warning. */
  readonly z: ComplexMatrix;
  /** The part of Re Z that radiates; the rest is loss. Default: all of it. */
  readonly r?: Matrix;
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

interface Parts {
  readonly resistance: Float64Array;
  readonly r?: Float64Array;
  readonly x: Float64Array;
  readonly xm: Float64Array;
  readonly xe: Float64Array;
}

function checkedParts(given: Omit<ImportedOperators, "v" | "port">): Parts {
  const size = requireInteger("The number of rows of Z", given.z?.re?.rows, 1);
  requireSolvableSize(size);
  const [resistance, x] = symmetricParts("Z", [given.z.re, given.z.im], size);
  const [xm] = symmetricParts("Xm", [given.xm], size);
  const [xe] = symmetricParts("Xe", [given.xe], size);
  const [r] = given.r === undefined ? [] : symmetricParts("R", [given.r], size);
  if (r && !isRadiatingPart(r, resistance, size))
    throw new ToposenseError(
      "R must be the part of Re Z that radiates, but its diagonal is negative or exceeds that of Re Z.",
    );
  return { resistance, r, x, xm, xe };
}

function operatorsOf({ resistance, r, x, xm, xe }: Parts): Operators {
  const splitsReactance = largestMagnitude(added(added(xm, xe, -1), x, -1)) <= 1e-14 * largestMagnitude(x);
  const loss = r && added(resistance, r, -1);
  // Less than this is the rounding of single precision.
  const isLossy = loss && largestMagnitude(loss) > 3e-7 * largestMagnitude(resistance);
  return operatorsOfParts({ ...(isLossy ? { r: r!, loss } : { r: resistance }), x, xm, xe, splitsReactance });
}

/** Matrices that were imported once already, and must come back as they were. */
export function storedOperators(given: Omit<ImportedOperators, "v" | "port">): OperatorParts {
  return operatorsOf(checkedParts(given)).parts;
}

/** The operators in our conventions, with warnings of what was changed or is in doubt. */
export function checkImported(given: ImportedOperators): {
  operators: Operators;
  v: ComplexVector;
  port: Port;
  warnings: string[];
} {
  requireOptions("operators", given, ["z", "r", "xm", "xe", "v", "port"]);
  let parts = checkedParts(given);
  const { resistance, r, x, xm, xe } = parts;
  const size = given.z.re.rows;
  let v = requireVector("V", given.v, size);
  const { factor, misfit } = reactanceFit(x, xm, xe);
  const warnings: string[] = [];
  if (misfit > 0.1) {
    warnings.push(
      `Xm − Xe differs from Im Z by ${Math.round(100 * misfit)} %, so Q may be wrong. ` +
        "Check that all three are of one frequency and in one unit.",
    );
  }
  const isOpposed = factor < 0 && misfit < 0.5;
  if (isOpposed && looksConjugated(x, size)) {
    [parts, v] = [{ ...parts, x: x.map((value) => -value) }, conjugated(v)];
    warnings.push(
      "Im Z is Xe − Xm, so these operators follow the time convention exp(−iωt). Z and V were conjugated: " +
        "all results are for exp(+jωt), where an inductor has a positive reactance.",
    );
  } else if (isOpposed) {
    warnings.push(
      "Im Z is Xe − Xm in place of Xm − Xe. If Xm and Xe are swapped, Q and Zin are still right. " +
        "If Z follows the time convention exp(−iωt), Zin is the conjugate of ours: conjugate Z and V.",
    );
  } else if (looksConjugated(x, size)) {
    warnings.push(
      "The diagonal of Im Z is positive, as it is in the time convention exp(−iωt). If that is so, Zin is the " +
        "conjugate of ours: conjugate Z and V, and swap Xm and Xe.",
    );
  }
  if (!r && looksLossy(resistance, size)) {
    warnings.push(
      "Re Z seems to hold ohmic loss, and all of it is counted as radiation, which makes Q too low. " +
        "Give the radiating part as well, as R.",
    );
  }
  return { operators: operatorsOf(parts), v, port: importedPort(v, given.port), warnings };
}
