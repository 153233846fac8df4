// Whether another solver's matrices mean what ours do. Each of these faults gives plausible, wrong numbers.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { ToposenseError } from "../common/errors";

type Square = Float64Array;

/** How well Xm − Xe fits Im Z: the factor between them, and the share of Im Z that it leaves unexplained. */
export function reactanceFit(x: Square, xm: Square, xe: Square): { factor: number; misfit: number } {
  let [xx, xd, dd] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const difference = xm[i] - xe[i];
    xx += x[i] * x[i];
    xd += x[i] * difference;
    dd += difference * difference;
  }
  const factor = xd / dd;
  if (xd ** 2 > 0.999 * xx * dd && Math.abs(Math.abs(factor) - 1) > 0.05) {
    throw new ToposenseError(
      `Im Z is ${Number(Math.abs(factor).toPrecision(6))} times Xm − Xe, but they must be equal. ` +
        "Multiply both energy matrices by that factor (often ω).",
    );
  }
  return { factor, misfit: Math.sqrt(Math.max(0, xx - 2 * Math.abs(xd) + dd) / xx) };
}

/** With exp(+jωt) a single small basis function is a capacitor, so the diagonal of X is negative. */
export function looksConjugated(x: Square, size: number): boolean {
  let inductive = 0;
  for (let i = 0; i < size; i++) if (x[i * size + i] > 0) inductive++;
  return inductive > 0.9 * size;
}

/** Fewer unknowns than the first may all radiate; the second bounds the work. */
const [FEW_UNKNOWNS, SAMPLE]: readonly number[] = [60, 200];

/** Most currents on a small antenna radiate next to nothing, so only loss makes Re Z clearly positive definite. */
export function looksLossy(resistance: Square, size: number): boolean {
  if (size < FEW_UNKNOWNS) return false;
  const count = Math.min(size, SAMPLE);
  const block = new Matrix(
    Array.from({ length: count }, (_, i) => resistance.subarray(i * size, i * size + count)),
  );
  const floor = 1e-7 * Math.max(...block.diag());
  return (
    floor > 0 && new CholeskyDecomposition(block.sub(Matrix.eye(count, count, floor))).isPositiveDefinite()
  );
}

/** Whether R can be the radiating part of this Re Z: neither it nor the rest gives power to any one function. */
export function isRadiatingPart(r: Square, resistance: Square, size: number): boolean {
  for (let i = 0; i < r.length; i += size + 1)
    if (!(r[i] >= 0 && r[i] <= resistance[i] * (1 + 1e-6))) return false;
  return true;
}
