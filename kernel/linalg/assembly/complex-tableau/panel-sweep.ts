// Sweeps many pivots at once, for a start: one pass over the tableau serves a whole panel.
import { IM, PAIR, at, dotMinus, dotPlus, im, put, re, scaleInto, subtractMultiple } from "../lanes";
import { PANEL, matrix, size, vector, vectorBytes } from "./state";
import { readColumn, rowBytes, rowOf, writeColumn } from "./storage";

const COLUMNS: i32 = 8;
const MULTIPLIERS: i32 = COLUMNS + PANEL;
const PIVOT_ROWS: i32 = MULTIPLIERS + PANEL;
const PANEL_STRIDE: usize = PAIR * PANEL;

/** Interleaves a vector with the rest of its panel, so that the update reads memory in order. */
function pack(panel: usize, slot: i32, source: usize): void {
  let target = panel + <usize>slot * PAIR;
  for (let j: usize = 0; j < vectorBytes; j += PAIR) {
    v128.store(target, v128.load(source + j));
    v128.store(target, v128.load(source + j, IM), IM);
    target += PANEL_STRIDE;
  }
}

/** M ← M − Σ c·mᵀ over the first `count` vectors of the panels. */
function updateByPanel(count: i32): void {
  const used = <usize>count * PAIR;
  let c = vector(MULTIPLIERS);
  for (let i = 0; i < size; i += 2) {
    const upper = rowOf(matrix, i);
    const bytes = rowBytes(i);
    let m = vector(PIVOT_ROWS);
    for (let first = upper; first < upper + bytes; first += PAIR) {
      const second = first + bytes;
      let r0 = v128.load(first);
      let i0 = v128.load(first, IM);
      let r1 = v128.load(second);
      let i1 = v128.load(second, IM);
      for (let k: usize = 0; k < used; k += PAIR) {
        const mr = v128.load(m + k);
        const mi = v128.load(m + k, IM);
        let cr = v128.load64_splat(c + k);
        let ci = v128.load64_splat(c + k, IM);
        r0 = f64x2.sub(r0, dotMinus(cr, mr, ci, mi));
        i0 = f64x2.sub(i0, dotPlus(cr, mi, ci, mr));
        cr = v128.load64_splat(c + k, 8);
        ci = v128.load64_splat(c + k, IM + 8);
        r1 = f64x2.sub(r1, dotMinus(cr, mr, ci, mi));
        i1 = f64x2.sub(i1, dotPlus(cr, mi, ci, mr));
      }
      v128.store(first, r0);
      v128.store(first, i0, IM);
      v128.store(second, r1);
      v128.store(second, i1, IM);
      m += PANEL_STRIDE;
    }
    c += PANEL_STRIDE;
  }
}

/** Sweeps positions from … to−1, on for sign = 1 and off for −1. */
export function sweepRange(from: i32, to: i32, sign: f64): void {
  const c = vector(0);
  for (let first = from; first < to; first += PANEL) {
    const count = min(PANEL, to - first);
    for (let j = 0; j < count; j++) readColumn(first + j, vector(COLUMNS + j), size);
    for (let j = 0; j < count; j++) {
      const p = first + j;
      const m = vector(COLUMNS + j);
      const square = re(at(m, p)) * re(at(m, p)) + im(at(m, p)) * im(at(m, p));
      const inverseRe = re(at(m, p)) / square;
      const inverseIm = -im(at(m, p)) / square;
      scaleInto(c, m, vectorBytes, inverseRe, inverseIm);
      pack(vector(MULTIPLIERS), j, c);
      pack(vector(PIVOT_ROWS), j, m);
      for (let k = 0; k < count; k++) {
        if (k === j) continue;
        const factor = at(c, first + k);
        subtractMultiple(vector(COLUMNS + k), m, vectorBytes, re(factor), im(factor));
        put(at(vector(COLUMNS + k), p), sign * re(factor), sign * im(factor));
      }
      scaleInto(m, c, vectorBytes, sign, 0);
      put(at(m, p), -inverseRe, -inverseIm);
    }
    updateByPanel(count);
    for (let j = 0; j < count; j++) writeColumn(first + j, vector(COLUMNS + j));
  }
}
