/**
 * One matrix is η₀/4π times ∬(ψ·ψ′·K₀ + ∇·ψ ∇·ψ′·K₁). The terms of K₀ and K₁ that a quadrature rule cannot
 * follow between near triangles are integrated in closed form, so their factors are given apart.
 */
export interface SingularTerms {
  /** Of 1/R, in K₀ and K₁. */
  readonly inverse: readonly [number, number];
  /** Of R. */
  readonly linear: readonly [number, number];
  /** In K₁, of 1/√(R² + depth²) for each of the set's depths. These terms are in the table too. */
  readonly images?: readonly number[];
}

/** For each interval and matrix, the four coefficients of a cubic on [0, 1], each for K₀ and K₁. */
export interface KernelTable {
  /** Each octave of 1 + R/scale has 2^bits intervals. */
  readonly scale: number;
  readonly bits: number;
  readonly coefficients: Float64Array;
}

/** The kernels of up to four matrices. Without a table they are free space's R, X and W. */
export interface KernelSet {
  readonly k: number;
  readonly matrices: readonly SingularTerms[];
  /** The kernels less their terms in 1/R and R. */
  readonly table?: KernelTable;
  /** Up to three, rising. */
  readonly depths?: readonly number[];
}

export function freeSpaceKernels(k: number, count: 2 | 3 = 3): KernelSet {
  const matrices: SingularTerms[] = [
    { inverse: [0, 0], linear: [0, 0] },
    { inverse: [k, -1 / k], linear: [-(k ** 3) / 2, k / 2] },
    { inverse: [k, 1 / k], linear: [-1.5 * k ** 3, k / 2] },
  ];
  return { k, matrices: matrices.slice(0, count) };
}
