// Large dense matrices as flat arrays, row by row.
import type { ComplexVector } from "../common/complex";
import { Layout, borrowWorkspace, roundUp } from "./wasm";

/** A Hermitian matrix; without `im` it is real and symmetric. */
export interface Hermitian {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** xᴴAx, from the lower half of A. */
export function hermitianForm({ re, im }: Hermitian, { re: xRe, im: xIm }: ComplexVector): number {
  const size = xRe.length;
  const support: number[] = [];
  let sum = 0;
  for (let i = 0; i < size; i++) {
    if (xRe[i] === 0 && xIm[i] === 0) continue;
    let rowRe = (re[i * size + i] * xRe[i]) / 2;
    let rowIm = (re[i * size + i] * xIm[i]) / 2;
    for (let k = 0; k < support.length; k++) {
      const j = support[k];
      const real = re[i * size + j];
      const imaginary = im ? im[i * size + j] : 0;
      rowRe += real * xRe[j] - imaginary * xIm[j];
      rowIm += real * xIm[j] + imaginary * xRe[j];
    }
    sum += xRe[i] * rowRe + xIm[i] * rowIm;
    support.push(i);
  }
  return 2 * sum;
}

export function added(a: Float64Array, b: Float64Array, factor: number = 1): Float64Array {
  const sum = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) sum[i] = a[i] + factor * b[i];
  return sum;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Copies a matrix into one with longer rows. */
export function copyRows(source: Float64Array, length: number, target: Float64Array, stride: number): void {
  for (let i = 0; i * length < source.length; i++)
    target.set(source.subarray(i * length, (i + 1) * length), i * stride);
}

/** a·bᵀ, where the rows of both have `inner` entries. */
export function multiplyTransposed(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const [rows, columns, stride] = [a.length / inner, b.length / inner, roundUp(inner, 2)];
  const layout = new Layout();
  const left = layout.reserve(8 * roundUp(rows, 4) * stride);
  const right = layout.reserve(8 * columns * stride);
  const result = layout.reserve(8 * roundUp(rows, 4) * columns);
  const { loops, buffer } = borrowWorkspace(layout);
  copyRows(a, inner, new Float64Array(buffer, left), stride);
  copyRows(b, inner, new Float64Array(buffer, right), stride);
  loops.multiplyTransposed(result, left, right, roundUp(rows, 4), columns, stride);
  return new Float64Array(buffer, result, rows * columns).slice();
}

/** Tiles of this side keep both halves in the cache. */
const TILE: number = 32;

/** A ← A + Aᵀ, which is exactly symmetric. */
export function addTranspose(a: Float64Array, size: number): void {
  for (let top = 0; top < size; top += TILE) {
    for (let left = 0; left <= top; left += TILE) {
      for (let i = top; i < Math.min(size, top + TILE); i++) {
        for (let j = left, end = Math.min(i + 1, left + TILE); j < end; j++)
          a[i * size + j] = a[j * size + i] = a[i * size + j] + a[j * size + i];
      }
    }
  }
}
