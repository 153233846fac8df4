// What a step keeps of the complex tableau: its diagonal, the sources' columns, and d and h for each operator.
// The recurrences are those of ../complex-tableau/step.ts.
import { PAIR, addProduct, dotMinus, dotPlus } from "../lanes";
import { subtractTile } from "../panel-loops";
import { firstMode, get, getIm, inverse, kept, layers, modes, nth, packed, scratch } from "./addresses";
import { set, setBoth, sources, unknowns, vectorBytes } from "./addresses";
import {
  COLUMNS,
  advanceBorders,
  advanceInverse,
  borderOf,
  complexColumns,
  readBorders,
  readColumnsInWalk,
} from "./border";
import { addTerm, flushTerms, flushedDiagonal } from "./delayed-sweep";
import { preparePivot } from "./pivots";

const MULTIPLIERS: usize = 4;

export function sourceColumn(source: usize): usize {
  return nth(kept, 1 + source);
}

function dOf(layer: usize): usize {
  return nth(kept, sources + 2 * layer - 1);
}

function hOf(layer: usize): usize {
  return nth(kept, sources + 2 * layer);
}

/** A source's entry in a column of M, from its two rows. With sign = −1, the same for g or h. */
function sourceRe(column: usize, source: usize, sign: f64): f64 {
  return get(column, unknowns + 2 * source) - sign * getIm(column, unknowns + 2 * source + 1);
}

function sourceIm(column: usize, source: usize, sign: f64): f64 {
  return getIm(column, unknowns + 2 * source) + sign * get(column, unknowns + 2 * source + 1);
}

/** The kept quadratic form of the shape itself. */
export function ownForm(layer: usize): f64 {
  return sourceRe(hOf(layer), 0, -1);
}

/** target ← target − factor·source */
function subtractScaled(target: usize, source: usize, re: f64, im: f64): void {
  const fr = f64x2.splat(re);
  const fi = f64x2.splat(im);
  for (let j: usize = 0, k = vectorBytes, end = firstMode << 3; j < end; j += 16, k += 16) {
    const sr = v128.load(source + j);
    const si = v128.load(source + k);
    v128.store(target + j, f64x2.sub(v128.load(target + j), dotMinus(fr, sr, fi, si)));
    v128.store(target + k, f64x2.sub(v128.load(target + k), dotPlus(fr, si, fi, sr)));
  }
}

/** d − 2·cross + |c|²·square */
function expandSquare(d: v128, cross: v128, cr: v128, ci: v128, square: v128): v128 {
  return addProduct(f64x2.sub(d, f64x2.add(cross, cross)), dotPlus(cr, cr, ci, ci), square);
}

/** `factor` is σ/M_pp. Returns how far the kept d_p had drifted from g_p, relatively. */
function advanceForm(layer: usize, p: usize, c: usize, factorRe: f64, factorIm: f64): f64 {
  const d = dOf(layer);
  const h = hOf(layer);
  const g = nth(scratch, COLUMNS + layer);
  const energy = get(g, p);
  const drift = energy === 0 ? 0 : abs(get(d, p) / energy - 1);
  const tRe = sourceRe(g, 0, -1) - sourceRe(c, 0, 1) * energy;
  const tIm = -sourceIm(g, 0, -1) - sourceIm(c, 0, 1) * energy;
  const tr = f64x2.splat(tRe);
  const ti = f64x2.splat(tIm);
  const fr = f64x2.splat(sourceRe(c, 0, 1));
  const fi = f64x2.splat(sourceIm(c, 0, 1));
  const gp = f64x2.splat(energy);
  for (let j: usize = 0, k = vectorBytes, end = firstMode << 3; j < end; j += 16, k += 16) {
    const cr = v128.load(c + j);
    const ci = v128.load(c + k);
    const gr = v128.load(g + j);
    const gi = v128.load(g + k);
    v128.store(
      h + j,
      f64x2.sub(v128.load(h + j), f64x2.add(dotMinus(fr, gr, fi, gi), dotPlus(cr, tr, ci, ti))),
    );
    v128.store(
      h + k,
      f64x2.sub(v128.load(h + k), f64x2.add(dotPlus(fr, gi, fi, gr), dotMinus(cr, ti, ci, tr))),
    );
    v128.store(d + j, expandSquare(v128.load(d + j), dotMinus(cr, gr, ci, gi), cr, ci, gp));
  }
  setBoth(h, p, factorRe * tRe + factorIm * tIm, factorRe * tIm - factorIm * tRe);
  set(d, p, energy * (factorRe * factorRe + factorIm * factorIm));
  return drift;
}

/** Flips unknown p, on for sign = 1 and off for −1. Returns the largest drift of a d_p. */
export function flipReal(p: usize, sign: f64): f64 {
  const pivot = preparePivot(p, true);
  complexColumns();
  const m = nth(scratch, COLUMNS);
  const c = nth(scratch, MULTIPLIERS);
  const square = get(m, p) * get(m, p) + getIm(m, p) * getIm(m, p);
  const inverseRe = get(m, p) / square;
  const inverseIm = -getIm(m, p) / square;
  const fr = f64x2.splat(inverseRe);
  const fi = f64x2.splat(inverseIm);
  for (let j: usize = 0, k = vectorBytes, end = firstMode << 3, diagonal = kept; j < end; j += 16, k += 16) {
    const mr = v128.load(m + j);
    const mi = v128.load(m + k);
    const cr = dotMinus(fr, mr, fi, mi);
    const ci = dotPlus(fr, mi, fi, mr);
    v128.store(c + j, cr);
    v128.store(c + k, ci);
    v128.store(diagonal + j, f64x2.sub(v128.load(diagonal + j), dotMinus(cr, mr, ci, mi)));
    v128.store(diagonal + k, f64x2.sub(v128.load(diagonal + k), dotPlus(cr, mi, ci, mr)));
  }
  setBoth(kept, p, -inverseRe, -inverseIm);
  for (let source: usize = 0; source < sources; source++) {
    const re = sourceRe(c, source, 1);
    const im = sourceIm(c, source, 1);
    subtractScaled(sourceColumn(source), m, re, im);
    setBoth(sourceColumn(source), p, sign * re, sign * im);
  }
  let drift: f64 = 0;
  for (let layer: usize = 1; layer < layers; layer++)
    drift = max(drift, advanceForm(layer, p, c, sign * inverseRe, sign * inverseIm));
  advanceInverse(inverseRe, inverseIm);
  addTerm(p, pivot, sign, -1 / pivot);
  advanceBorders(p);
  return drift;
}

/**
 * Leaves each neighbour's forms where `complexColumns` leaves its own: first the quadratic ones, then the linear
 * ones. Row `unknowns` has those of the shape itself.
 */
export function scoreReal(): void {
  const c = nth(scratch, MULTIPLIERS);
  const drive = sourceColumn(0);
  const end = (unknowns + 1) << 3;
  for (let j: usize = 0, k = vectorBytes, diagonal = kept; j < end; j += 16, k += 16) {
    const pr = v128.load(diagonal + j);
    const pi = v128.load(diagonal + k);
    const reciprocal = f64x2.div(f64x2.splat(1), dotPlus(pr, pr, pi, pi));
    const fr = v128.load(drive + j);
    const fi = v128.load(drive + k);
    v128.store(c + j, f64x2.mul(dotPlus(fr, pr, fi, pi), reciprocal));
    v128.store(c + k, f64x2.mul(dotMinus(fi, pr, fr, pi), reciprocal));
  }
  setBoth(c, unknowns, 0, 0);
  for (let layer: usize = 1; layer < layers; layer++) {
    const d = dOf(layer);
    const h = hOf(layer);
    const scores = nth(scratch, COLUMNS + layer - 1);
    const own = f64x2.splat(ownForm(layer));
    for (let j: usize = 0, k = vectorBytes; j < end; j += 16, k += 16) {
      const cr = v128.load(c + j);
      const ci = v128.load(c + k);
      const cross = dotPlus(cr, v128.load(h + j), ci, v128.load(h + k));
      v128.store(scores + j, expandSquare(own, cross, cr, ci, v128.load(d + j)));
    }
  }
  for (let source: usize = 1; source < sources; source++) {
    const row = sourceColumn(source);
    const scores = nth(scratch, COLUMNS + layers + source - 2);
    const ownRe = f64x2.splat(sourceRe(drive, source, 1));
    const ownIm = f64x2.splat(sourceIm(drive, source, 1));
    for (let j: usize = 0, k = vectorBytes; j < end; j += 16, k += 16) {
      const cr = v128.load(c + j);
      const ci = v128.load(c + k);
      const lr = v128.load(row + j);
      const li = v128.load(row + k);
      // Times j, because this is the tableau of Z/j.
      v128.store(scores + j, f64x2.sub(ownIm, dotPlus(cr, li, ci, lr)));
      v128.store(scores + k, f64x2.sub(dotMinus(cr, lr, ci, li), ownRe));
    }
  }
}

/** Column p of M and each g, with no flip. */
export function readComplexColumns(p: usize): void {
  readColumnsInWalk(p);
  complexColumns();
}

/** target ← −(a panel)·(a square matrix of the modes)ᵀ */
function negatedProduct(target: usize, panel: usize, matrix: usize): void {
  const bytes = modes * PAIR;
  memory.fill(target, 0, bytes);
  for (let s: usize = 0; s < modes; s += 4)
    inline.always(subtractTile(target + s * PAIR, panel, matrix + (s >> 2) * bytes, bytes, 4));
}

/** Takes factor·(the dot products of two panels' rows) from four entries. */
function subtractDots(target: usize, factor: f64, a: usize, b: usize): void {
  let low = f64x2.splat(0);
  let high = low;
  for (let j: usize = 0; j < modes * PAIR; j += PAIR) {
    low = addProduct(low, v128.load(a + j), v128.load(b + j));
    high = addProduct(high, v128.load(a + j, 16), v128.load(b + j, 16));
  }
  v128.store(target, addProduct(v128.load(target), low, f64x2.splat(-factor)));
  v128.store(target, addProduct(v128.load(target, 16), high, f64x2.splat(-factor)), 16);
}

/** With w = H·U_b: M_bb = T_bb − U_b·w and d_b = B_bb − 2·G_b·Re w + wᴴ·B_ss·w, for four rows. */
function refreshDiagonals(first: usize): void {
  const w = packed;
  const image = packed + modes * PAIR;
  const at = first << 3;
  for (let i = first; i < first + 4; i++) {
    setBoth(kept, i, flushedDiagonal(0, i), 0);
    for (let layer: usize = 1; layer < layers; layer++) set(dOf(layer), i, flushedDiagonal(layer, i));
  }
  for (let part: usize = 0; part < 2; part++) {
    negatedProduct(w, borderOf(0, first), inverse + ((part * modes * modes) << 3));
    subtractDots(kept + part * vectorBytes + at, 1, borderOf(0, first), w);
    for (let layer: usize = 1; layer < layers; layer++) {
      if (part === 0) subtractDots(dOf(layer) + at, 2, borderOf(layer, first), w);
      negatedProduct(image, w, borderOf(layer, firstMode));
      subtractDots(dOf(layer) + at, 1, image, w);
    }
  }
}

/** Computes the borders and all that a step keeps from T and each B. */
export function refreshReal(): void {
  flushTerms();
  readBorders();
  memory.fill(kept, 0, nth(0, sources + 2 * layers - 1));
  for (let first: usize = 0; first < firstMode; first += 4) refreshDiagonals(first);
  for (let row: usize = 0; row < 2 * sources; row++) {
    const re: f64 = row & 1 ? 0 : -1;
    const im: f64 = row & 1 ? -1 : 0;
    readComplexColumns(unknowns + row);
    subtractScaled(sourceColumn(row >> 1), nth(scratch, COLUMNS), re, im);
    for (let layer: usize = 1; layer < layers && row < 2; layer++)
      subtractScaled(hOf(layer), nth(scratch, COLUMNS + layer), re, im);
  }
}
