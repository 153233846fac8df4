import { type ComplexVector, complexZeros } from "../common/complex";
import { Layout, borrowWorkspace, pairIndex, roundUp } from "./wasm";

/** Below this ratio of pivot to largest entry, fewer than about five digits of a solution are right. */
export const SINGULAR_PIVOT: number = 1e-11;

/**
 * Solves A_EE·x = b for each b by elimination with pivoting, which is slow and always stable.
 * The vectors have one entry for each of the rows E. Undefined if A_EE is singular.
 */
export function solvePivoted(
  a: ComplexVector,
  columns: readonly ComplexVector[],
  rows: readonly number[],
): ComplexVector[] | undefined {
  const length = Math.sqrt(a.re.length);
  const count = rows.length;
  const stride = 2 * roundUp(count + columns.length, 2);
  const layout = new Layout();
  const [matrixAddress, orderAddress] = [layout.reserve(8 * count * stride), layout.reserve(4 * count)];
  const { loops, buffer } = borrowWorkspace(layout);
  const matrix = new Float64Array(buffer, matrixAddress, count * stride);
  const order = new Int32Array(buffer, orderAddress, count);
  let largest = 0;
  rows.forEach((row, i) => {
    order[i] = i;
    for (let j = 0; j < count; j++) {
      const real = (matrix[i * stride + pairIndex(j)] = a.re[row * length + rows[j]]);
      const imaginary = (matrix[i * stride + pairIndex(j) + 2] = a.im[row * length + rows[j]]);
      largest = Math.max(largest, Math.abs(real), Math.abs(imaginary));
    }
    columns.forEach((b, k) => {
      matrix[i * stride + pairIndex(count + k)] = b.re[i];
      matrix[i * stride + pairIndex(count + k) + 2] = b.im[i];
    });
  });
  const least = loops.solveComplex(matrixAddress, count, columns.length, 8 * stride, orderAddress);
  if (!(least > SINGULAR_PIVOT * largest)) return undefined;
  return columns.map((_, k) => {
    const x = complexZeros(count);
    order.forEach((unknown, i) => {
      x.re[unknown] = matrix[i * stride + pairIndex(count + k)];
      x.im[unknown] = matrix[i * stride + pairIndex(count + k) + 2];
    });
    return x;
  });
}
