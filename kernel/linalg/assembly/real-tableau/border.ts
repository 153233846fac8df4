// The thin border that turns the real tableau into the complex one, of Z/j:
//
//   M = T − U·H·Uᵀ      U = T's columns of the modes      H = (T_ss − j)⁻¹
//
// and likewise G, each B's columns of the modes.
import { PAIR, addProduct, dotPlus } from "../lanes";
import { borders, firstMode, get, inverse, layers, modes, nth, scratch } from "./addresses";
import { set, setBoth, size, vectorBytes } from "./addresses";
import { count, newColumn, newEntry, pivotOfTerm, readColumns, termOf } from "./delayed-sweep";

/** Scratch, counted in complex vectors. A stacked vector has the modes' real parts, then their imaginary parts. */
const STACKED: usize = 0;
const FIRST: usize = 1;
const SECOND: usize = 2;
const COMPLEX: usize = 3;
/** What `complexColumns` leaves: M's column, then g for each operator. */
export const COLUMNS: usize = 6;

export function borderOf(layer: usize, row: usize): usize {
  return borders + (((layer * size + row) * modes) << 3);
}

/** The address of an entry in panels that have a column for each mode. */
function entryAt(panels: usize, row: usize, mode: usize): usize {
  return panels + (row >> 2) * modes * PAIR + mode * PAIR + ((row & 3) << 3);
}

/** (re, im) ← (re, im) + A·(xRe, xIm), for `rows` rows of real panels. */
export function addImage(re: usize, im: usize, a: usize, rows: usize, xRe: usize, xIm: usize): void {
  const bytes = modes << 3;
  for (const end = re + (rows << 3); re < end; re += PAIR, im += PAIR) {
    let lowRe = v128.load(re);
    let highRe = v128.load(re, 16);
    let lowIm = v128.load(im);
    let highIm = v128.load(im, 16);
    let s: usize = 0;
    do {
      const low0 = v128.load(a);
      const high0 = v128.load(a, 16);
      const low1 = v128.load(a, 32);
      const high1 = v128.load(a, 48);
      let x0 = v128.load64_splat(xRe + s);
      let x1 = v128.load64_splat(xRe + s, 8);
      lowRe = f64x2.add(lowRe, dotPlus(low0, x0, low1, x1));
      highRe = f64x2.add(highRe, dotPlus(high0, x0, high1, x1));
      x0 = v128.load64_splat(xIm + s);
      x1 = v128.load64_splat(xIm + s, 8);
      lowIm = f64x2.add(lowIm, dotPlus(low0, x0, low1, x1));
      highIm = f64x2.add(highIm, dotPlus(high0, x0, high1, x1));
      s += 16;
      a += 2 * PAIR;
    } while (s < bytes);
    v128.store(re, lowRe);
    v128.store(re, highRe, 16);
    v128.store(im, lowIm);
    v128.store(im, highIm, 16);
  }
}

/** The same for a real vector, eight rows at a time. */
function addRealImage(y: usize, a: usize, rows: usize, x: usize): void {
  const stride = modes * PAIR;
  for (const end = y + (rows << 3); y < end; y += 2 * PAIR, a += stride) {
    let y0 = v128.load(y);
    let y1 = v128.load(y, 16);
    let y2 = v128.load(y, 32);
    let y3 = v128.load(y, 48);
    let s: usize = 0;
    do {
      const factor = v128.load64_splat(x + s);
      y0 = addProduct(y0, v128.load(a), factor);
      y1 = addProduct(y1, v128.load(a, 16), factor);
      y2 = addProduct(y2, v128.load(a + stride), factor);
      y3 = addProduct(y3, v128.load(a + stride, 16), factor);
      s += 8;
      a += PAIR;
    } while (s < modes << 3);
    v128.store(y, y0);
    v128.store(y, y1, 16);
    v128.store(y, y2, 32);
    v128.store(y, y3, 48);
  }
}

/** A ← A − u·xᵀ − v·yᵀ, or without the last part. `hasBoth` is a constant at each call. */
function subtractOuter(a: usize, rows: usize, u: usize, x: usize, v: usize, y: usize, hasBoth: bool): void {
  const bytes = modes << 3;
  for (let i: usize = 0; i < rows << 3; i += PAIR) {
    const uLow = v128.load(u + i);
    const uHigh = v128.load(u + i, 16);
    const vLow = v128.load(v + i);
    const vHigh = v128.load(v + i, 16);
    let s: usize = 0;
    do {
      const x0 = v128.load64_splat(x + s);
      const x1 = v128.load64_splat(x + s, 8);
      let low0 = f64x2.mul(uLow, x0);
      let high0 = f64x2.mul(uHigh, x0);
      let low1 = f64x2.mul(uLow, x1);
      let high1 = f64x2.mul(uHigh, x1);
      if (hasBoth) {
        const y0 = v128.load64_splat(y + s);
        const y1 = v128.load64_splat(y + s, 8);
        low0 = addProduct(low0, vLow, y0);
        high0 = addProduct(high0, vHigh, y0);
        low1 = addProduct(low1, vLow, y1);
        high1 = addProduct(high1, vHigh, y1);
      }
      v128.store(a, f64x2.sub(v128.load(a), low0));
      v128.store(a, f64x2.sub(v128.load(a, 16), high0), 16);
      v128.store(a, f64x2.sub(v128.load(a, 32), low1), 32);
      v128.store(a, f64x2.sub(v128.load(a, 48), high1), 48);
      s += 16;
      a += 2 * PAIR;
    } while (s < bytes);
  }
}

function writeBorderColumn(layer: usize, mode: usize, column: usize): void {
  let target = borderOf(layer, 0) + mode * PAIR;
  for (let j: usize = 0; j < vectorBytes; j += PAIR, target += modes * PAIR) {
    v128.store(target, v128.load(column + j));
    v128.store(target, v128.load(column + j, 16), 16);
  }
}

/** `readColumns` for a walk, where the borders have the modes' rows at hand. */
export function readColumnsInWalk(p: usize): usize {
  const column = readColumns(p, firstMode);
  for (let layer: usize = 0; layer < layers; layer++) {
    const target = termOf(count(), layer) + (firstMode << 3);
    const row = entryAt(borderOf(layer, 0), p, 0);
    for (let s: usize = 0; s < modes; s++) set(target, s, load<f64>(row + s * PAIR));
  }
  return column;
}

/** Applies the last term, whose pivot was p, to U and each G. */
export function advanceBorders(p: usize): void {
  const k = count() - 1;
  const c = termOf(k, 0);
  const spare = nth(scratch, FIRST);
  const atModes = firstMode << 3;
  for (let s: usize = 0; s < modes; s++) set(spare, s, pivotOfTerm(k) * get(c, firstMode + s));
  inline.always(subtractOuter(borderOf(0, 0), size, c, spare, c, spare, false));
  for (let layer: usize = 0; layer < layers; layer++) {
    const z = termOf(k, layer);
    if (layer > 0)
      inline.always(subtractOuter(borderOf(layer, 0), size, c, z + atModes, z, c + atModes, true));
    for (let s: usize = 0; s < modes; s++)
      store<f64>(entryAt(borderOf(layer, 0), p, s), inline.always(newEntry(k, layer, firstMode + s)));
    if (p < firstMode) continue;
    newColumn(k, layer, spare);
    writeBorderColumn(layer, p - firstMode, spare);
  }
}

/** −H ← −H − w·wᵀ·factor, for the stacked w that `complexColumns` left. Leaves w·factor stacked in FIRST. */
export function advanceInverse(factorRe: f64, factorIm: f64): void {
  const w = nth(scratch, STACKED);
  const scaled = nth(scratch, FIRST);
  const turned = nth(scratch, SECOND);
  for (let s: usize = 0; s < modes; s++) {
    const re = factorRe * get(w, s) - factorIm * get(w, modes + s);
    const im = factorRe * get(w, modes + s) + factorIm * get(w, s);
    set(scaled, s, re);
    set(scaled, modes + s, im);
    set(turned, s, -im);
    set(turned, modes + s, re);
  }
  inline.always(subtractOuter(inverse, 2 * modes, scaled, w, turned, w + (modes << 3), true));
}

/** Sweeps T_ss − j, which gives −H. No pivot of that matrix is smaller than 1. */
export function invertModes(): void {
  const bytes = (modes * modes) << 3;
  const w = nth(scratch, STACKED);
  const scaled = nth(scratch, FIRST);
  memory.copy(inverse, borderOf(0, firstMode), bytes);
  memory.fill(inverse + bytes, 0, bytes);
  for (let s: usize = 0; s < modes; s++) store<f64>(entryAt(inverse, modes + s, s), -1);
  for (let s: usize = 0; s < modes; s++) {
    for (let i: usize = 0; i < 2 * modes; i++) set(w, i, load<f64>(entryAt(inverse, i, s)));
    const re = get(w, s);
    const im = get(w, modes + s);
    const square = re * re + im * im;
    advanceInverse(re / square, -im / square);
    set(scaled, s, -re / square);
    set(scaled, modes + s, im / square);
    for (let part: usize = 0; part <= modes; part += modes) {
      for (let i: usize = 0; i < modes; i++) {
        store<f64>(entryAt(inverse, part + i, s), get(scaled, part + i));
        store<f64>(entryAt(inverse, part + s, i), get(scaled, part + i));
      }
    }
  }
}

export function readBorders(): void {
  for (let s: usize = 0; s < modes; s++) {
    readColumns(firstMode + s, size);
    for (let layer: usize = 0; layer < layers; layer++) writeBorderColumn(layer, s, termOf(count(), layer));
  }
  invertModes();
}

/** The modes' part of x ← (a stacked matrix, conjugated if `sign` is −1)·that part. */
export function applyStacked(matrix: usize, sign: f64, x: usize, target: usize): void {
  const ofRe = nth(scratch, FIRST);
  const ofIm = nth(scratch, SECOND);
  memory.fill(ofRe, 0, modes << 4);
  memory.fill(ofIm, 0, modes << 4);
  addImage(ofRe, ofIm, matrix, 2 * modes, x + (firstMode << 3), x + vectorBytes + (firstMode << 3));
  for (let s: usize = 0; s < modes; s++) {
    const re = get(ofRe, s) - sign * get(ofIm, modes + s);
    setBoth(target, firstMode + s, re, get(ofIm, s) + sign * get(ofRe, modes + s));
  }
}

/** From the real columns p that were read: column p of M, and g_b = u_bᴴAu_p for each operator. */
export function complexColumns(): void {
  const atModes = firstMode << 3;
  const w = nth(scratch, STACKED);
  const own = termOf(count(), 0) + atModes;
  memory.fill(w, 0, modes << 4);
  addRealImage(w, inverse, 2 * modes, own);
  for (let layer: usize = 0; layer < layers; layer++) {
    const g = nth(scratch, COLUMNS + layer);
    memory.copy(g, termOf(count(), layer), vectorBytes);
    memory.fill(g + vectorBytes, 0, vectorBytes);
    addImage(g, g + vectorBytes, borderOf(layer, 0), layer === 0 ? firstMode : size, w, w + (modes << 3));
    if (layer === 0) continue;
    const v = nth(scratch, COMPLEX);
    applyStacked(inverse, -1, g, v);
    addImage(g, g + vectorBytes, borderOf(0, 0), firstMode, v + atModes, v + vectorBytes + atModes);
  }
}
