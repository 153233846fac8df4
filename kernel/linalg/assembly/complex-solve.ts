import { PAIR, at, exchange, im, put, re, scaleInto, subtractMultiple } from "./lanes";

/** Rows eliminated together, so that a large matrix passes through the cache once for all of them. */
const BLOCK: i32 = 16;

function eliminate(row: usize, pivotRow: usize, column: i32, stride: usize): void {
  const entry = at(row, column);
  const skip = <usize>(column >> 1) * PAIR;
  subtractMultiple(row + skip, pivotRow + skip, stride - skip, re(entry), im(entry));
  put(entry, 0, 0);
}

function exchangeColumns(a: usize, size: i32, stride: usize, first: i32, second: i32): void {
  for (let row = a; row < a + <usize>size * stride; row += stride) exchange(at(row, first), at(row, second));
}

/**
 * Gaussian elimination with the largest entry of each row as its pivot. The columns from `size` on hold the
 * right-hand sides, and then the solutions in the order left in `order`. Returns the least pivot's magnitude.
 */
export function solveComplex(a: usize, size: i32, columns: i32, stride: usize, order: usize): f64 {
  let least = Infinity;
  for (let first = 0; first < size; first += BLOCK) {
    const end = min(first + BLOCK, size);
    for (let j = 0; j < end; j++) {
      const pivotRow = a + <usize>j * stride;
      if (j >= first) {
        least = min(least, choosePivot(a, size, stride, order, j));
        if (!(least > 0)) return 0;
      }
      for (let i = max(first, j + 1); i < end; i++) eliminate(a + <usize>i * stride, pivotRow, j, stride);
    }
  }
  for (let column = size; column < size + columns; column++) substitute(a, size, stride, column);
  return least;
}

function substitute(a: usize, size: i32, stride: usize, column: i32): void {
  for (let i = size - 1; i >= 0; i--) {
    const x = at(a + <usize>i * stride, column);
    for (let k = 0; k < i; k++) {
      const factor = at(a + <usize>k * stride, i);
      const b = at(a + <usize>k * stride, column);
      put(
        b,
        re(b) - re(factor) * re(x) + im(factor) * im(x),
        im(b) - re(factor) * im(x) - im(factor) * re(x),
      );
    }
  }
}

/** Brings the largest entry of row j to the diagonal and scales the row to make it 1. */
function choosePivot(a: usize, size: i32, stride: usize, order: usize, j: i32): f64 {
  const row = a + <usize>j * stride;
  let best = j;
  let largest: f64 = 0;
  for (let k = j; k < size; k++) {
    const square = re(at(row, k)) * re(at(row, k)) + im(at(row, k)) * im(at(row, k));
    if (square > largest) {
      largest = square;
      best = k;
    }
  }
  if (best !== j) {
    exchangeColumns(a, size, stride, j, best);
    const moved = load<i32>(order + 4 * j);
    store<i32>(order + 4 * j, load<i32>(order + 4 * best));
    store<i32>(order + 4 * best, moved);
  }
  scaleInto(row, row, stride, re(at(row, j)) / largest, -im(at(row, j)) / largest);
  return Math.sqrt(largest);
}
