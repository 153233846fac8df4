import { copyRows } from "./dense";
import { Layout, borrowWorkspace, roundUp } from "./wasm";

export interface Whitened {
  /** L⁻¹s for each row s. */
  readonly rows: Float64Array[];
  /** Overwrites y with L⁻ᵀy. Valid until the next dense operation. */
  backSubstitute(y: Float64Array): Float64Array;
}

/** Factors A = LLᵀ and applies L⁻¹ to some rows. Undefined if A is not positive definite. */
export function whiten(a: Float64Array, size: number, rows: readonly Float64Array[]): Whitened | undefined {
  const [stride, height] = [roundUp(size, 2), roundUp(size + rows.length, 4)];
  const layout = new Layout();
  const address = layout.reserve(8 * height * stride);
  const { loops, buffer } = borrowWorkspace(layout);
  const factor = new Float64Array(buffer, address, height * stride);
  copyRows(a, size, factor, stride);
  rows.forEach((row, i) => factor.set(row, (size + i) * stride));
  if (!loops.cholesky(address, size, height, stride)) return undefined;
  return {
    rows: rows.map((_, i) => factor.slice((size + i) * stride, (size + i) * stride + size)),
    backSubstitute(y: Float64Array): Float64Array {
      for (let i = size - 1; i >= 0; i--) {
        const value = (y[i] /= factor[i * stride + i]);
        for (let j = 0; j < i; j++) y[j] -= value * factor[i * stride + j];
      }
      return y;
    },
  };
}

/** Rows S with SᵀS ≈ A, for a positive semidefinite A of low rank, by Cholesky steps on the largest pivot. */
export function lowRankFactor(a: Float64Array, size: number, tolerance: number): Float64Array[] {
  const remainder = Float64Array.from({ length: size }, (_, i) => a[i * size + i]);
  const floor = tolerance * Math.max(...remainder);
  const rows: Float64Array[] = [];
  while (rows.length < size) {
    const pivot = Math.max(...remainder);
    if (!(pivot > floor)) break;
    const p = remainder.indexOf(pivot);
    const row = a.slice(p * size, (p + 1) * size);
    for (const earlier of rows) for (let j = 0; j < size; j++) row[j] -= earlier[p] * earlier[j];
    for (let j = 0; j < size; j++) remainder[j] -= (row[j] /= Math.sqrt(pivot)) ** 2;
    // A matrix known to few digits turns indefinite here, and further rows would only be noise.
    if (Math.min(...remainder) < -pivot) break;
    rows.push(row);
  }
  return rows;
}
