// Real matrices, row by row. Row counts are padded to a multiple of 4 and row lengths to an even number.
import { addProduct, laneSum } from "./lanes";

/** Adds row `b` · each of four rows of `a` to four entries of a column. */
function addFourDots(a: usize, stride: usize, b: usize, bytes: usize, out: usize, step: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const a1 = a + stride;
  const a2 = a1 + stride;
  const a3 = a2 + stride;
  for (let k: usize = 0; k < bytes; k += 16) {
    const shared = v128.load(b + k);
    s0 = addProduct(s0, v128.load(a + k), shared);
    s1 = addProduct(s1, v128.load(a1 + k), shared);
    s2 = addProduct(s2, v128.load(a2 + k), shared);
    s3 = addProduct(s3, v128.load(a3 + k), shared);
  }
  store<f64>(out, load<f64>(out) + laneSum(s0));
  store<f64>(out + step, load<f64>(out + step) + laneSum(s1));
  store<f64>(out + 2 * step, load<f64>(out + 2 * step) + laneSum(s2));
  store<f64>(out + 3 * step, load<f64>(out + 3 * step) + laneSum(s3));
}

/** c ← c + a·bᵀ, with a of rows × inner, b of columns × inner. */
export function multiplyTransposed(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  columns: usize,
  inner: usize,
): void {
  const stride = inner << 3;
  for (let i: usize = 0; i < rows; i += 4) {
    for (let j: usize = 0; j < columns; j++) {
      addFourDots(a + i * stride, stride, b + j * stride, stride, c + ((i * columns + j) << 3), columns << 3);
    }
  }
}
