import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { ComplexVector } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { whiten } from "../linalg/cholesky";

/** The best current for one ν, scaled to radiate 1. Its ν·electric + (1 − ν)·magnetic is a tangent to the dual. */
interface Tangent {
  readonly current: Float64Array;
  readonly electric: number;
  readonly magnetic: number;
}

/** Relative width of the bracket around the bound at which the search stops. */
const GAP: number = 1e-7;
/** The search takes about 10 steps; only one that creeps up on an indefinite matrix gets this far. */
const MAX_STEPS: number = 40;
/** A slope this small beside the other end's marks a point close to a smooth maximum. */
const NEARLY_FLAT: number = 0.1;

function blended(nu: number, xe: Float64Array, xm: Float64Array): Float64Array {
  const energy = new Float64Array(xe.length);
  for (let i = 0; i < energy.length; i++) energy[i] = nu * xe[i] + (1 - nu) * xm[i];
  return energy;
}

/** xᵀAx from the lower half of A. */
function symmetricForm(a: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let i = 0, row = 0; i < x.length; i++, row += x.length) {
    let below = 0;
    for (let j = 0; j < i; j++) below += a[row + j] * x[j];
    sum += x[i] * (2 * below + a[row + i] * x[i]);
  }
  return sum;
}

function tangentAt(
  nu: number,
  xe: Float64Array,
  xm: Float64Array,
  rows: readonly Float64Array[],
): Tangent | undefined {
  const size = rows[0].length;
  const whitened = whiten(blended(nu, xe, xm), size, rows);
  if (!whitened) return undefined;
  // With G = S·L⁻ᵀ, the least eigenvalue of (LLᵀ, SᵀS) is 1 over the largest of the small matrix GGᵀ.
  const g = new Matrix(whitened.rows);
  const eigen = new EigenvalueDecomposition(g.mmul(g.transpose()), { assumeSymmetric: true });
  const largest = Math.max(...eigen.realEigenvalues);
  const mode = eigen.eigenvectorMatrix.getColumnVector(eigen.realEigenvalues.indexOf(largest));
  const current = whitened.backSubstitute(Float64Array.from(mode.transpose().mmul(g).div(largest).getRow(0)));
  return { current, electric: symmetricForm(xe, current), magnetic: symmetricForm(xm, current) };
}

const slope = (tangent: Tangent): number => tangent.electric - tangent.magnetic;
const height = (tangent: Tangent, nu: number): number => tangent.magnetic + nu * slope(tangent);

/** A capacitive and an inductive current in quadrature, weighted to resonate; they share no cross term. */
function resonantCurrent(rising: Tangent | undefined, falling: Tangent | undefined): ComplexVector {
  if (!rising || !falling) {
    const { current } = (rising ?? falling)!;
    return { re: current, im: new Float64Array(current.length) };
  }
  const share = slope(rising) / (slope(rising) - slope(falling));
  return {
    re: rising.current.map((value) => value * Math.sqrt(1 - share)),
    im: falling.current.map((value) => value * Math.sqrt(share)),
  };
}

/**
 * The maximum over ν of the least eigenvalue of (νXe + (1 − ν)Xm, SᵀS), and a current that attains it.
 * That function is concave, so the tangents on both sides of the maximum bracket it from above.
 */
export function qBound(
  xe: Float64Array,
  xm: Float64Array,
  radiation: () => readonly Float64Array[],
): { q: number; current: ComplexVector } {
  const indefinite = new ToposenseError(
    "The stored-energy matrices Xm and Xe are indefinite at this electrical size, so Q has no lower bound. " +
      "Use a smaller ka; about 1.5 or less is safe.",
  );
  if (!whiten(blended(0.5, xe, xm), Math.sqrt(xe.length), [])) throw indefinite;
  const rows = radiation();
  if (rows.length === 0)
    throw new ToposenseError("R is zero, so nothing radiates. Check the real part of Z.");

  let [low, high, nu, best] = [0, 1, 0.5, 0];
  let rising: Tangent | undefined;
  let falling: Tangent | undefined;
  for (let step = 0; step < MAX_STEPS; step++) {
    const tangent = tangentAt(nu, xe, xm, rows);
    if (tangent) best = Math.max(best, height(tangent, nu));
    // Where the matrix is indefinite the function is −∞, and the maximum lies back towards ν = ½.
    if (tangent ? slope(tangent) > 0 : nu < 0.5) [low, rising] = [nu, tangent ?? rising];
    else [high, falling] = [nu, tangent ?? falling];
    if (!rising && !falling) throw indefinite;

    let peak = rising ? high : low;
    if (rising && falling) peak = (falling.magnetic - rising.magnetic) / (slope(rising) - slope(falling));
    peak = Math.min(high, Math.max(low, peak));
    const ceiling = Math.min(
      rising ? height(rising, peak) : Infinity,
      falling ? height(falling, peak) : Infinity,
    );
    if (ceiling - best <= GAP * best) break;
    // Where a smooth maximum lies near one end, the tangents' crossing would only halve the bracket.
    const share = rising && falling ? slope(rising) / (slope(rising) - slope(falling)) : 0.5;
    if (step % 2 === 0 && Math.min(share, 1 - share) < NEARLY_FLAT) peak = low + share * (high - low);
    const margin = (high - low) * (tangent ? 0.03 : 0.5);
    nu = Math.min(high - margin, Math.max(low + margin, peak));
  }
  return { q: best, current: resonantCurrent(rising, falling) };
}
