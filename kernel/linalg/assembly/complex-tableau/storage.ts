// The tableau is symmetric, so only its lower half is kept: row i holds the pairs 0 … i/2. The 2×2 blocks
// on the diagonal are thereby stored whole.
import { PAIR, at, im, put, re } from "../lanes";
import { matrix, size, unknownAt } from "./state";

export function rowBytes(i: i32): usize {
  return <usize>((i >> 1) + 1) * PAIR;
}

export function rowOf(base: usize, i: i32): usize {
  return base + rowBytes(i) * <usize>((i >> 1) + (i & 1));
}

/** Copies the first `rows` entries of column p, and possibly a few more. */
export function readColumn(p: i32, target: usize, rows: i32): void {
  const below = (p | 1) + 1;
  const own = rowOf(matrix, p);
  const bytes = min(rowBytes(p), rowBytes(rows));
  for (let j: usize = 0; j < bytes; j += 16) v128.store(target + j, v128.load(own + j));
  let entry = at(rowOf(matrix, below), p);
  for (let i = below; i < rows; i += 2) {
    const step = rowBytes(i);
    const pair = at(target, i);
    put(pair, re(entry), im(entry));
    put(pair + 8, re(entry + step), im(entry + step));
    entry += 2 * step;
  }
}

/** Overwrites row and column p. */
export function writeColumn(p: i32, source: usize): void {
  const own = rowOf(matrix, p);
  for (let j: usize = 0; j < rowBytes(p); j += 16) v128.store(own + j, v128.load(source + j));
  let entry = at(rowOf(matrix, p & ~1), p);
  for (let i = p & ~1; i < size; i += 2) {
    const step = rowBytes(i);
    const pair = at(source, i);
    put(entry, re(pair), im(pair));
    put(entry + step, re(pair + 8), im(pair + 8));
    entry += 2 * step;
  }
}

/** Fills the tableau from one kept in the order of the unknowns. */
export function loadPermuted(source: usize): void {
  for (let i = 0; i < size; i++) {
    const row = rowOf(matrix, i);
    const first = unknownAt(i);
    const firstRow = rowOf(source, first);
    for (let j = 0; j <= (i | 1); j++) {
      const second = unknownAt(j);
      const entry = second <= first ? at(firstRow, second) : at(rowOf(source, second), first);
      put(at(row, j), re(entry), im(entry));
    }
  }
}
