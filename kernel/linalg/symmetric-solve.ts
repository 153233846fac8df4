// Complex symmetric systems. A quick factorisation without pivoting gives an answer, the residual judges and
// mends it, and what cannot be mended goes to the next slower method.
import type { ComplexVector } from "../common/complex";
import { symmetricEigenpairs } from "./eigen";
import { lowRankFactor } from "./low-rank";
import { COMPLEX, Panels, REAL } from "./panels";
import { SINGULAR_PIVOT, solvePivoted } from "./pivoted-solve";
import { addScaled, combination, dotProduct, indices, picked, spread } from "./vectors";

/** The rows and columns `rows` of the matrix `a`. Vectors have one entry for each of them. */
interface System {
  readonly a: ComplexVector;
  readonly rows: readonly number[];
}

interface Inverse {
  /** The matrix's largest entry. */
  readonly largest: number;
  /** False if it inverts a slightly different matrix. */
  readonly isExact: boolean;
  solve(columns: readonly ComplexVector[]): ComplexVector[];
}

/** The residual that pivoting would leave, over the largest entries of the matrix and the solution. */
const BACKWARD_ERROR: number = 2e-14;
const MOST_CORRECTIONS: number = 3;
/** From this size on, and for few columns, it pays to look for a real part of low rank. */
const LOW_RANK_SIZE: number = 600;
const LOW_RANK_COLUMNS: number = 4;

function largestPart({ re, im }: ComplexVector): number {
  let largest = 0;
  for (let i = 0; i < re.length; i++) largest = Math.max(largest, Math.abs(re[i]), Math.abs(im[i]));
  return largest;
}

/** b − A·x, from the lower half of A. */
function residual({ a, rows }: System, b: ComplexVector, x: ComplexVector): ComplexVector {
  const length = Math.sqrt(a.re.length);
  const [aRe, aIm, xRe, xIm, re, im] = [a.re, a.im, x.re, x.im, b.re.slice(), b.im.slice()];
  for (let i = 0; i < rows.length; i++) {
    const start = rows[i] * length;
    const ownRe = xRe[i];
    const ownIm = xIm[i];
    let sumRe = aRe[start + rows[i]] * ownRe - aIm[start + rows[i]] * ownIm;
    let sumIm = aRe[start + rows[i]] * ownIm + aIm[start + rows[i]] * ownRe;
    for (let j = 0; j < i; j++) {
      const real = aRe[start + rows[j]];
      const imaginary = aIm[start + rows[j]];
      sumRe += real * xRe[j] - imaginary * xIm[j];
      sumIm += real * xIm[j] + imaginary * xRe[j];
      re[j] -= real * ownRe - imaginary * ownIm;
      im[j] -= real * ownIm + imaginary * ownRe;
    }
    re[i] -= sumRe;
    im[i] -= sumIm;
  }
  return { re, im };
}

/** An irregular mixture of the vectors, which lets one residual speak for all. */
function mixture(vectors: readonly ComplexVector[]): ComplexVector {
  const weights = vectors.map((_, k) => Math.cos(k * k));
  const [re, im] = (["re", "im"] as const).map((part) =>
    combination(
      vectors.map((vector) => vector[part]),
      weights,
    ),
  );
  return { re, im };
}

function isAccurate(rest: ComplexVector, x: ComplexVector, largest: number): boolean {
  return largestPart(rest) <= BACKWARD_ERROR * largest * largestPart(x);
}

function complexInverse({ a, rows }: System, vectors: number): Inverse | undefined {
  const panels = new Panels(COMPLEX, rows.length, { vectors });
  const largest = panels.load(0, a, rows);
  if (!(largestPart(panels.factor()) * SINGULAR_PIVOT * largest < 0.5)) return undefined;
  return { largest, isExact: true, solve: (columns) => panels.solve(columns) };
}

/**
 * Without loss A = SᵀS + jX with few rows S, and the real factor of X costs a quarter of the complex one.
 * With U = X⁻¹Sᵀ, Woodbury's identity gives A⁻¹ = −j·(X⁻¹ − U·(S·U + j)⁻¹·Uᵀ).
 */
function lowRankInverse({ a, rows }: System, vectors: number): Inverse | undefined {
  if (rows.length < LOW_RANK_SIZE || vectors > LOW_RANK_COLUMNS) return undefined;
  const mostRows = Math.floor(rows.length / 12);
  const s = lowRankFactor(a.re, Math.sqrt(a.re.length), 1e-11, rows, mostRows);
  if (s.length === 0 || s.length === mostRows) return undefined;
  const panels = new Panels(REAL, rows.length, { vectors: Math.max(s.length, 2 * vectors) });
  const largest = panels.load(0, a.im, rows);
  if (!panels.factor().every((inverse) => Math.abs(inverse) * SINGULAR_PIVOT * largest < 0.5))
    return undefined;
  const u = panels.solve(s);
  const modes = symmetricEigenpairs(panels.products(s, u)).map(({ value, vector }) => ({
    value,
    current: combination(u, vector),
  }));
  const solveOne = (b: ComplexVector): ComplexVector => {
    const [re, im] = panels.solve([b.re, b.im]);
    for (const { value, current } of modes) {
      const [real, imaginary] = [dotProduct(current, b.re), dotProduct(current, b.im)];
      addScaled(re, current, -(real * value + imaginary) / (value * value + 1));
      addScaled(im, current, -(imaginary * value - real) / (value * value + 1));
    }
    return { re: im, im: re.map((value) => -value) };
  };
  return { largest, isExact: false, solve: (columns) => columns.map(solveOne) };
}

function refined(
  system: System,
  columns: readonly ComplexVector[],
  inverse: Inverse | undefined,
): ComplexVector[] | undefined {
  if (!inverse) return undefined;
  const solutions = inverse.solve(columns);
  for (let corrections = 0; ; corrections++) {
    if (inverse.isExact || corrections > 0) {
      const x = mixture(solutions);
      if (isAccurate(residual(system, mixture(columns), x), x, inverse.largest)) return solutions;
    }
    if (corrections === MOST_CORRECTIONS) return undefined;
    inverse.solve(columns.map((b, k) => residual(system, b, solutions[k]))).forEach((correction, k) => {
      addScaled(solutions[k].re, correction.re, 1);
      addScaled(solutions[k].im, correction.im, 1);
    });
  }
}

function solveSystem(system: System, columns: readonly ComplexVector[]): ComplexVector[] | undefined {
  if (columns.length === 0) return [];
  return (
    refined(system, columns, lowRankInverse(system, columns.length)) ??
    refined(system, columns, complexInverse(system, columns.length)) ??
    solvePivoted(system.a, columns, system.rows)
  );
}

function onRows(columns: readonly ComplexVector[], rows: readonly number[]): ComplexVector[] {
  return columns.map(({ re, im }) => ({ re: picked(re, rows), im: picked(im, rows) }));
}

/**
 * Solves A_EE·x_E = b_E for each b, with one factorisation, and leaves x zero outside the rows E (default: all).
 * A is complex symmetric. Undefined if A_EE is singular.
 */
export function solveSymmetric(
  a: ComplexVector,
  columns: readonly ComplexVector[],
  rows: readonly number[] = indices(Math.sqrt(a.re.length)),
): ComplexVector[] | undefined {
  const length = Math.sqrt(a.re.length);
  return solveSystem({ a, rows }, onRows(columns, rows))?.map(({ re, im }) => ({
    re: spread(re, rows, length),
    im: spread(im, rows, length),
  }));
}

/** The same for one right-hand side. */
export function solveOnRows(
  a: ComplexVector,
  b: ComplexVector,
  rows: readonly number[],
): ComplexVector | undefined {
  return solveSymmetric(a, [b], rows)?.[0];
}
