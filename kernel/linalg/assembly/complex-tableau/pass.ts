// The passes over the tableau: g_b = u_bᴴw for every b, the update M ← M − c·mᵀ, or both at once.
import { IM, PAIR, at, dotMinus, dotPlus, im, laneSum, put, re, subtractMultiple } from "../lanes";
import { matrix, on, size, vector, vectorBytes } from "./state";
import { rowBytes, rowOf } from "./storage";

const MASKED: i32 = 6;

/** Starts g at −w on the rows that are off, and returns w with those rows zeroed. */
function beginProduct(w: usize, g: usize, rows: i32): usize {
  const masked = vector(MASKED);
  memory.fill(g, 0, vectorBytes);
  memory.copy(masked, w, vectorBytes);
  for (let i = rows; i < size; i++) {
    put(at(g, i), -re(at(w, i)), -im(at(w, i)));
    put(at(masked, i), 0, 0);
  }
  return masked;
}

/** `updating` is a constant at each call, so the compiler makes one loop of each kind. */
function pass(base: usize, rows: i32, full: usize, g: usize, c: usize, m: usize, updating: bool): void {
  const w = beginProduct(full, g, rows);
  const onBytes = <usize>((rows + 1) >> 1) * PAIR;
  for (let i = 0; i < size; i++) {
    const row = rowOf(base, i);
    const bytes = rowBytes(i);
    const cr = v128.load64_splat(at(c, i));
    const ci = v128.load64_splat(at(c, i), IM);
    let sumRe = f64x2.splat(0);
    let sumIm = sumRe;
    let j: usize = 0;
    if (i < rows) {
      // Left of the diagonal an entry also stands for its mirror image in the upper half.
      const ownRe = v128.load64_splat(at(w, i));
      const ownIm = v128.load64_splat(at(w, i), IM);
      for (; j < bytes - PAIR; j += PAIR) {
        const ar = v128.load(row + j);
        const ai = v128.load(row + j, IM);
        const wr = v128.load(w + j);
        const wi = v128.load(w + j, IM);
        sumRe = f64x2.add(sumRe, dotPlus(ar, wr, ai, wi));
        sumIm = f64x2.add(sumIm, dotMinus(ar, wi, ai, wr));
        v128.store(g + j, f64x2.add(v128.load(g + j), dotPlus(ar, ownRe, ai, ownIm)));
        v128.store(g + j, f64x2.add(v128.load(g + j, IM), dotMinus(ar, ownIm, ai, ownRe)), IM);
        if (updating) inline.always(storeUpdated(row + j, ar, ai, cr, ci, m + j));
      }
    }
    for (const end = min(bytes, onBytes); j < end; j += PAIR) {
      const ar = v128.load(row + j);
      const ai = v128.load(row + j, IM);
      const wr = v128.load(w + j);
      const wi = v128.load(w + j, IM);
      sumRe = f64x2.add(sumRe, dotPlus(ar, wr, ai, wi));
      sumIm = f64x2.add(sumIm, dotMinus(ar, wi, ai, wr));
      if (updating) inline.always(storeUpdated(row + j, ar, ai, cr, ci, m + j));
    }
    if (updating) {
      for (; j < bytes; j += PAIR) {
        inline.always(storeUpdated(row + j, v128.load(row + j), v128.load(row + j, IM), cr, ci, m + j));
      }
    }
    const own = at(g, i);
    put(own, re(own) + laneSum(sumRe), im(own) + laneSum(sumIm));
  }
}

function storeUpdated(pair: usize, ar: v128, ai: v128, cr: v128, ci: v128, m: usize): void {
  const mr = v128.load(m);
  const mi = v128.load(m, IM);
  v128.store(pair, f64x2.sub(ar, dotMinus(cr, mr, ci, mi)));
  v128.store(pair, f64x2.sub(ai, dotPlus(cr, mi, ci, mr)), IM);
}

/** The product with any half-stored matrix whose first `rows` rows are on. */
export function product(base: usize, rows: i32, w: usize, g: usize): void {
  inline.always(pass(base, rows, w, g, w, w, false));
}

export function productAndUpdate(w: usize, g: usize, c: usize, m: usize): void {
  inline.always(pass(matrix, on, w, g, c, m, true));
}

export function update(c: usize, m: usize): void {
  for (let i = 0; i < size; i++)
    subtractMultiple(rowOf(matrix, i), m, rowBytes(i), re(at(c, i)), im(at(c, i)));
}
