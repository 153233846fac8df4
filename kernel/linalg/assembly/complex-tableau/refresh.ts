// d and h from their definitions, for a start or after drift, and the checks that detect drift.
import { IM, PAIR, addProduct, at, dotMinus, dotPlus, im, put, re } from "../lanes";
import { applyOperator, operatorRow } from "./operator";
import { product } from "./pass";
import { dOf, drive, formCount, hOf, imaginaryPart, matrix, on, packed, realPart } from "./state";
import { size, unknownAt, vector, vectorBytes } from "./state";
import { readColumn } from "./storage";

/** Two columns side by side, one to a lane; it takes two vectors and some padding. */
const COLUMN_PAIR: i32 = 8;

function operatorEntry(row: usize, position: i32): f64 {
  return load<f64>(row + ((<usize>unknownAt(position)) << 3));
}

/** Packs the lower half of A_EE, four rows interleaved, with the diagonal halved. */
function packOperator(operator: usize): void {
  let group = packed;
  for (let first = 0; first < on; first += 4) {
    const bytes = <usize>(first + 4) * 32;
    memory.fill(group + <usize>first * 32, 0, 128);
    if (first + 4 > on) memory.fill(group, 0, bytes);
    for (let i = first; i < min(first + 4, on); i++) {
      const row = operatorRow(operator, i);
      const lane = group + <usize>(i - first) * 8;
      for (let j = 0; j < i; j++) store<f64>(lane + <usize>j * 32, operatorEntry(row, j));
      store<f64>(lane + <usize>i * 32, operatorEntry(row, i) / 2);
    }
    group += bytes;
  }
}

function gatherColumnPair(b: i32): usize {
  const first = vector(0);
  const second = vector(1);
  const u = vector(COLUMN_PAIR);
  readColumn(b, first, on);
  readColumn(b + 1, second, on);
  for (let e = 0; e < on; e++) {
    put(u + <usize>e * PAIR, re(at(first, e)), im(at(first, e)));
    put(u + <usize>e * PAIR + 8, re(at(second, e)), im(at(second, e)));
  }
  memory.fill(u + <usize>on * PAIR, 0, 3 * PAIR);
  return u;
}

/** Re(conj(u)·t) for the real part of an operator, Re(conj(u)·j·t) for the imaginary part. */
function project(u: usize, tr: v128, ti: v128, imaginary: bool): v128 {
  const ur = v128.load(u);
  const ui = v128.load(u, IM);
  return imaginary ? dotMinus(ui, tr, ur, ti) : dotPlus(ur, tr, ui, ti);
}

/** Half of u_Eᴴ·A_EE·u_E for both columns, from the packed operator. */
function halfForm(u: usize, imaginary: bool): v128 {
  const zero = f64x2.splat(0);
  let sum = zero;
  let a = packed;
  for (let first = 0; first < on; first += 4) {
    let r0 = zero;
    let i0 = zero;
    let r1 = zero;
    let i1 = zero;
    let r2 = zero;
    let i2 = zero;
    let r3 = zero;
    let i3 = zero;
    const own = u + <usize>first * PAIR;
    for (let j = u; j < own + 4 * PAIR; j += PAIR) {
      const ur = v128.load(j);
      const ui = v128.load(j, IM);
      let entry = v128.load64_splat(a);
      r0 = addProduct(r0, entry, ur);
      i0 = addProduct(i0, entry, ui);
      entry = v128.load64_splat(a, 8);
      r1 = addProduct(r1, entry, ur);
      i1 = addProduct(i1, entry, ui);
      entry = v128.load64_splat(a, 16);
      r2 = addProduct(r2, entry, ur);
      i2 = addProduct(i2, entry, ui);
      entry = v128.load64_splat(a, 24);
      r3 = addProduct(r3, entry, ur);
      i3 = addProduct(i3, entry, ui);
      a += 32;
    }
    sum = f64x2.add(sum, f64x2.add(project(own, r0, i0, imaginary), project(own + PAIR, r1, i1, imaginary)));
    sum = f64x2.add(sum, project(own + 2 * PAIR, r2, i2, imaginary));
    sum = f64x2.add(sum, project(own + 3 * PAIR, r3, i3, imaginary));
  }
  return sum;
}

/** What the −1 in row b of u_b adds to d_b. */
function offTerms(operator: usize, b: i32, column: usize, imaginary: bool): f64 {
  if (b < on) return 0;
  const row = operatorRow(operator, b);
  const part = imaginary ? column + IM : column;
  let sum: f64 = 0;
  for (let e = 0; e < on; e++) sum += operatorEntry(row, e) * load<f64>(part + <usize>e * PAIR);
  return imaginary ? 2 * sum : operatorEntry(row, b) - 2 * sum;
}

function addToD(d: usize, operator: usize, imaginary: bool): void {
  packOperator(operator);
  for (let b = 0; b < drive; b += 2) {
    const u = gatherColumnPair(b);
    const half = halfForm(u, imaginary);
    const off = f64x2(offTerms(operator, b, u, imaginary), offTerms(operator, b + 1, u + 8, imaginary));
    v128.store(at(d, b), f64x2.add(f64x2.add(v128.load(at(d, b)), off), f64x2.add(half, half)));
  }
}

/** Leaves A·u_drive in vector 2 and returns the shape's own quadratic form. */
function freshForm(form: i32): f64 {
  readColumn(drive, vector(0), size);
  return applyOperator(form, vector(0), drive, vector(2));
}

export function refreshForms(): void {
  for (let form = 0; form < formCount; form++) {
    memory.fill(dOf(form), 0, vectorBytes);
    addToD(dOf(form), realPart(form), false);
    if (imaginaryPart(form)) addToD(dOf(form), imaginaryPart(form), true);
    put(at(dOf(form), drive), freshForm(form), 0);
    product(matrix, on, vector(2), hOf(form));
  }
}

/** The largest relative difference between a kept form of the shape and the one its current gives. */
export function formDrift(): f64 {
  let drift: f64 = 0;
  for (let form = 0; form < formCount; form++) {
    const fresh = freshForm(form);
    if (fresh !== 0) drift = max(drift, abs(re(at(dOf(form), drive)) / fresh - 1));
  }
  return drift;
}

/** ‖Z_EE·I − V_E‖ / ‖I‖ for the kept current, where `system` is the unswept tableau. */
export function residual(system: usize): f64 {
  const column = vector(0);
  const current = vector(2);
  const result = vector(3);
  readColumn(drive, column, size);
  memory.fill(current, 0, vectorBytes);
  put(at(current, drive), -1, 0);
  let currentSquare: f64 = 0;
  for (let e = 0; e < on; e++) {
    const entry = at(column, e);
    // Conjugated, because the product conjugates the matrix.
    put(at(current, unknownAt(e)), re(entry), -im(entry));
    currentSquare += re(entry) * re(entry) + im(entry) * im(entry);
  }
  product(system, drive + 1, current, result);
  let errorSquare: f64 = 0;
  for (let e = 0; e < on; e++) {
    const entry = at(result, unknownAt(e));
    errorSquare += re(entry) * re(entry) + im(entry) * im(entry);
  }
  return errorSquare === 0 ? 0 : Math.sqrt(errorSquare / currentSquare);
}
