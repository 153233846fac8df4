// One step of a search: the recurrences for a flip, and every neighbour's forms. See docs/method.md.
import { IM, PAIR, at, dotMinus, dotPlus, exchange, im, put, re, scaleInto } from "../lanes";
import { applyOperator } from "./operator";
import { product, productAndUpdate, update } from "./pass";
import { dOf, drive, formCount, hOf, linearCount, linearScores, matrix, on, order } from "./state";
import { scoresOf, setOnCount, size, unknownAt, vector, vectorBytes } from "./state";
import { readColumn, rowOf, writeColumn } from "./storage";

/** d − 2·Re(c·x) + |c|²·square, where `cross` is Re(c·x). */
function expandSquare(d: v128, cross: v128, cr: v128, ci: v128, square: v128): v128 {
  return f64x2.add(f64x2.sub(d, f64x2.add(cross, cross)), f64x2.mul(dotPlus(cr, cr, ci, ci), square));
}

/** `factor` is σ/M_pp, and `energy` is g_p. */
function advanceForm(form: i32, p: i32, c: usize, g: usize, energy: f64, factorRe: f64, factorIm: f64): void {
  const d = dOf(form);
  const h = hOf(form);
  // t = h_p − c_f·g_p, with h_p = conj(g_f) fresh from this pass.
  const tRe = re(at(g, drive)) - re(at(c, drive)) * energy;
  const tIm = -im(at(g, drive)) - im(at(c, drive)) * energy;
  const tr = f64x2.splat(tRe);
  const ti = f64x2.splat(tIm);
  const fr = v128.load64_splat(at(c, drive));
  const fi = v128.load64_splat(at(c, drive), IM);
  const gp = f64x2.splat(energy);
  for (let j: usize = 0; j < vectorBytes; j += PAIR) {
    const cr = v128.load(c + j);
    const ci = v128.load(c + j, IM);
    const gr = v128.load(g + j);
    const gi = v128.load(g + j, IM);
    v128.store(
      h + j,
      f64x2.sub(v128.load(h + j), f64x2.add(dotMinus(fr, gr, fi, gi), dotPlus(cr, tr, ci, ti))),
    );
    const change = f64x2.add(dotPlus(fr, gi, fi, gr), dotMinus(cr, ti, ci, tr));
    v128.store(h + j, f64x2.sub(v128.load(h + j, IM), change), IM);
    v128.store(d + j, expandSquare(v128.load(d + j), dotMinus(cr, gr, ci, gi), cr, ci, gp));
  }
  put(at(h, p), factorRe * tRe + factorIm * tIm, factorRe * tIm - factorIm * tRe);
  put(at(d, p), energy * (factorRe * factorRe + factorIm * factorIm), 0);
}

/** Stores the new column p at position q, and moves what was there to p. */
function storeAndExchange(p: i32, q: i32, column: usize): void {
  if (p !== q) {
    const other = vector(0);
    readColumn(q, other, size);
    put(at(other, p), re(at(column, q)), im(at(column, q)));
    exchange(at(other, p), at(other, q));
    exchange(at(column, p), at(column, q));
    writeColumn(p, other);
    for (let form = 0; form < formCount; form++) {
      exchange(at(dOf(form), p), at(dOf(form), q));
      exchange(at(hOf(form), p), at(hOf(form), q));
    }
    const moved = unknownAt(p);
    store<i32>(order + 4 * p, unknownAt(q));
    store<i32>(order + 4 * q, moved);
  }
  writeColumn(q, column);
}

/**
 * Flips position p. Returns how far the kept d_p had drifted from the fresh one, relatively.
 * `record`, unless 0, gets column p and then each form's g.
 */
export function flip(p: i32, record: usize): f64 {
  const m = vector(0);
  const c = vector(1);
  const w = vector(2);
  const g = vector(3);
  const sign: f64 = p < on ? -1 : 1;
  readColumn(p, m, size);
  if (record) memory.copy(record, m, vectorBytes);
  const square = re(at(m, p)) * re(at(m, p)) + im(at(m, p)) * im(at(m, p));
  const inverseRe = re(at(m, p)) / square;
  const inverseIm = -im(at(m, p)) / square;
  scaleInto(c, m, vectorBytes, inverseRe, inverseIm);

  let drift: f64 = 0;
  for (let form = 0; form < formCount; form++) {
    const energy = applyOperator(form, m, p, w);
    if (energy !== 0) drift = max(drift, abs(re(at(dOf(form), p)) / energy - 1));
    if (form === formCount - 1) productAndUpdate(w, g, c, m);
    else product(matrix, on, w, g);
    if (record) memory.copy(record + <usize>(form + 1) * vectorBytes, g, vectorBytes);
    advanceForm(form, p, c, g, energy, sign * inverseRe, sign * inverseIm);
  }
  if (formCount === 0) update(c, m);

  scaleInto(c, c, vectorBytes, sign, 0);
  put(at(c, p), -inverseRe, -inverseIm);
  storeAndExchange(p, p < on ? on - 1 : on, c);
  setOnCount(on + <i32>sign);
  return drift;
}

/** Fills `record` as `flip` would. */
export function inspect(p: i32, record: usize): void {
  readColumn(p, record, size);
  for (let form = 0; form < formCount; form++) {
    applyOperator(form, record, p, vector(2));
    product(matrix, on, vector(2), record + <usize>(form + 1) * vectorBytes);
  }
}

/** Writes every form's value for each neighbour, and at position `drive` for the shape itself. */
export function score(): void {
  const c = vector(0);
  const driveRow = rowOf(matrix, drive);
  const bytes = <usize>((drive >> 1) + 1) * PAIR;
  for (let b = 0; b <= drive; b += 2) {
    const first = at(rowOf(matrix, b), b);
    const second = at(rowOf(matrix, b + 1), b + 1);
    const pr = f64x2(re(first), re(second));
    const pi = f64x2(im(first), im(second));
    const inverse = f64x2.div(f64x2.splat(1), dotPlus(pr, pr, pi, pi));
    const fr = v128.load(at(driveRow, b));
    const fi = v128.load(at(driveRow, b), IM);
    v128.store(at(c, b), f64x2.mul(dotPlus(fr, pr, fi, pi), inverse));
    v128.store(at(c, b), f64x2.mul(dotMinus(fi, pr, fr, pi), inverse), IM);
  }
  put(at(c, drive), 0, 0);

  for (let form = 0; form < formCount; form++) {
    const d = dOf(form);
    const h = hOf(form);
    const scores = scoresOf(form);
    const own = v128.load64_splat(at(d, drive));
    for (let j: usize = 0; j < bytes; j += PAIR) {
      const cr = v128.load(c + j);
      const ci = v128.load(c + j, IM);
      const cross = dotPlus(cr, v128.load(h + j), ci, v128.load(h + j, IM));
      v128.store(scores + (j >> 1), expandSquare(own, cross, cr, ci, v128.load(d + j)));
    }
  }
  for (let form = 0; form < linearCount; form++) {
    const row = rowOf(matrix, drive + 1 + form);
    const real = linearScores + <usize>form * vectorBytes;
    const imaginary = real + (vectorBytes >> 1);
    const ownRe = v128.load64_splat(at(row, drive));
    const ownIm = v128.load64_splat(at(row, drive), IM);
    for (let j: usize = 0; j < bytes; j += PAIR) {
      const cr = v128.load(c + j);
      const ci = v128.load(c + j, IM);
      const lr = v128.load(row + j);
      const li = v128.load(row + j, IM);
      v128.store(real + (j >> 1), f64x2.sub(dotMinus(cr, lr, ci, li), ownRe));
      v128.store(imaginary + (j >> 1), f64x2.sub(dotPlus(cr, li, ci, lr), ownIm));
    }
  }
}
