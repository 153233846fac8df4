// Sweeps T and each B with delayed updates. A pivot on p with π = T_pp changes all but row and column p by
//
//   T ← T − π·c·cᵀ      B ← B − c·zᵀ − z·cᵀ      where c = T_·p/π and z = B_·p − B_pp·c/2.
//
// A step needs only column p, so the vectors c and z are kept as a term, and a column is corrected when it is
// read. A flush applies all terms as one matrix product. A pivot replaces row and column p, so it zeroes entry p
// of all terms so far, and its own term says what the new column is.
import { PAIR, dotPlus } from "../lanes";
import { panelAt, subtractTile } from "../panel-loops";
import { firstMode, get, layers, matrices, modeDiagonal, modes, packed, packedTerms } from "./addresses";
import { set, size, termCount, terms, vectorBytes } from "./addresses";

/** Each vector of a term follows a header, whose fields lie this far before it. */
const HEADER: usize = 64;
const ROW: usize = 8;
const PIVOT: usize = 16;
/** The new column is OWN·(this vector) + SHARED·c, with DIAGONAL in row p. */
const OWN: usize = 24;
const SHARED: usize = 32;
const DIAGONAL: usize = 40;

export function count(): usize {
  return load<u32>(termCount);
}

/** c for layer 0, and z for the others. Term `count()` is where the next pivot's columns are read to. */
export function termOf(k: usize, layer: usize): usize {
  return terms + HEADER + (k * layers + layer) * (vectorBytes + HEADER);
}

function rowOfTerm(k: usize): usize {
  return load<u32>(termOf(k, 0) - ROW);
}

export function pivotOfTerm(k: usize): f64 {
  return load<f64>(termOf(k, 0) - PIVOT);
}

/** Entry i, off the diagonal, of the column that term k's pivot left. */
export function newEntry(k: usize, layer: usize, i: usize): f64 {
  const own = termOf(k, layer);
  return load<f64>(own - OWN) * get(own, i) + load<f64>(own - SHARED) * get(termOf(k, 0), i);
}

export function newColumn(k: usize, layer: usize, target: usize): void {
  const own = termOf(k, layer);
  const c = termOf(k, 0);
  const a = v128.load64_splat(own - OWN);
  const b = v128.load64_splat(own - SHARED);
  for (let j: usize = 0; j < vectorBytes; j += 16)
    v128.store(target + j, dotPlus(a, v128.load(own + j), b, v128.load(c + j)));
  set(target, rowOfTerm(k), load<f64>(own - DIAGONAL));
}

function panelOf(layer: usize, panel: usize): usize {
  return panelAt(matrices + layer * panelAt(0, 4, size >> 2), 4, panel);
}

export function flushedDiagonal(layer: usize, p: usize): f64 {
  return get(panelOf(layer, p >> 2) + p * PAIR, p & 3);
}

function readFlushed(layer: usize, p: usize, target: usize): void {
  const row = panelOf(layer, p >> 2) + ((p & 3) << 3);
  for (let j: usize = 0; j < (p & ~3); j++) set(target, j, load<f64>(row + j * PAIR));
  let column = panelOf(layer, p >> 2) + p * PAIR;
  for (let i = p & ~3; i < size; i += 4) {
    v128.store(target + (i << 3), v128.load(column));
    v128.store(target + (i << 3), v128.load(column, 16), 16);
    column += (i + 4) * PAIR;
  }
}

function writeFlushed(layer: usize, p: usize, source: usize): void {
  const row = panelOf(layer, p >> 2) + ((p & 3) << 3);
  for (let j: usize = 0; j <= (p | 3); j++) store<f64>(row + j * PAIR, get(source, j));
  let column = panelOf(layer, p >> 2) + p * PAIR;
  for (let i = p & ~3; i < size; i += 4) {
    v128.store(column, v128.load(source + (i << 3)));
    v128.store(column, v128.load(source + (i << 3), 16), 16);
    column += (i + 4) * PAIR;
  }
}

/**
 * The hot loop of a step: takes the terms from `first` on, two at a time, out of column p of T and of one B.
 * `hasT` and `hasB` are constants at each call.
 */
function subtractFromColumns(
  p: usize,
  bytes: usize,
  first: usize,
  layer: usize,
  hasT: bool,
  hasB: bool,
): void {
  const end = count();
  const t = termOf(end, 0);
  const b = termOf(end, layer);
  for (let k = first; k < end; k += 2) {
    // An odd term is paired with nothing times itself.
    const next = min(k + 1, end - 1);
    const share = <f64>(next - k);
    const c0 = termOf(k, 0);
    const c1 = termOf(next, 0);
    const z0 = termOf(k, layer);
    const z1 = termOf(next, layer);
    const t0 = f64x2.splat(pivotOfTerm(k) * get(c0, p));
    const t1 = f64x2.splat(share * pivotOfTerm(next) * get(c1, p));
    const ofC0 = f64x2.splat(get(z0, p));
    const ofC1 = f64x2.splat(share * get(z1, p));
    const ofZ0 = f64x2.splat(get(c0, p));
    const ofZ1 = f64x2.splat(share * get(c1, p));
    // V8 would compute the factors inside a loop that may not run at all.
    let j: usize = 0;
    do {
      let x0 = v128.load(c0 + j);
      let x1 = v128.load(c1 + j);
      if (hasT) v128.store(t + j, f64x2.sub(v128.load(t + j), dotPlus(t0, x0, t1, x1)));
      if (hasB) {
        const ofZ = dotPlus(ofZ0, v128.load(z0 + j), ofZ1, v128.load(z1 + j));
        v128.store(b + j, f64x2.sub(v128.load(b + j), f64x2.add(dotPlus(ofC0, x0, ofC1, x1), ofZ)));
      }
      x0 = v128.load(c0 + j, 16);
      x1 = v128.load(c1 + j, 16);
      if (hasT) v128.store(t + j, f64x2.sub(v128.load(t + j, 16), dotPlus(t0, x0, t1, x1)), 16);
      if (hasB) {
        const ofZ = dotPlus(ofZ0, v128.load(z0 + j, 16), ofZ1, v128.load(z1 + j, 16));
        v128.store(b + j, f64x2.sub(v128.load(b + j, 16), f64x2.add(dotPlus(ofC0, x0, ofC1, x1), ofZ)), 16);
      }
      j += PAIR;
    } while (j < bytes);
  }
}

/** Reads these first rows of each layer's present column p into the next term, and returns the address of T's. */
export function readColumns(p: usize, rows: usize): usize {
  const end = count();
  let first = end;
  while (first > 0 && rowOfTerm(first - 1) !== p) first--;
  for (let layer: usize = 0; layer < layers; layer++) {
    const target = termOf(end, layer);
    if (first > 0) newColumn(first - 1, layer, target);
    else readFlushed(layer, p, target);
    for (let k = first; k < end; k++) set(target, rowOfTerm(k), inline.always(newEntry(k, layer, p)));
  }
  if (layers === 1) inline.always(subtractFromColumns(p, rows << 3, first, 0, true, false));
  else inline.always(subtractFromColumns(p, rows << 3, first, 1, true, true));
  for (let layer: usize = 2; layer < layers; layer++)
    inline.always(subtractFromColumns(p, rows << 3, first, layer, false, true));
  return termOf(end, 0);
}

/**
 * Turns the columns p that were read into a term. Row and column p become scale·c, with `diagonal` where they
 * meet; a sweep has the pivot T_pp, a scale of ±1 and the diagonal −1/T_pp.
 */
export function addTerm(p: usize, pivot: f64, scale: f64, diagonal: f64): void {
  const k = count();
  const c = termOf(k, 0);
  const reciprocal = f64x2.splat(1 / pivot);
  for (let j: usize = 0; j < vectorBytes; j += 16) v128.store(c + j, f64x2.mul(reciprocal, v128.load(c + j)));
  store<u32>(c - ROW, p);
  store<f64>(c - PIVOT, pivot);
  store<f64>(c - OWN, scale);
  store<f64>(c - SHARED, 0);
  store<f64>(c - DIAGONAL, diagonal);
  const ratio = scale / pivot;
  for (let layer: usize = 1; layer < layers; layer++) {
    const z = termOf(k, layer);
    const energy = get(z, p);
    const half = f64x2.splat(energy / 2);
    for (let j: usize = 0; j < vectorBytes; j += 16)
      v128.store(z + j, f64x2.sub(v128.load(z + j), f64x2.mul(half, v128.load(c + j))));
    store<f64>(z - OWN, ratio);
    store<f64>(z - SHARED, (-ratio * energy) / 2);
    store<f64>(z - DIAGONAL, ratio * ratio * energy);
  }
  for (let vector = termOf(0, 0), end = termOf(k + 1, 0); vector < end; vector += vectorBytes + HEADER)
    set(vector, p, 0);
  for (let s: usize = 0; s < modes; s++) {
    const entry = get(c, firstMode + s);
    set(modeDiagonal, s, get(modeDiagonal, s) - pivot * entry * entry);
  }
  if (p >= firstMode) set(modeDiagonal, p - firstMode, diagonal);
  store<u32>(termCount, k + 1);
}

function packColumn(target: usize, source: usize, factor: v128): void {
  v128.store(target, f64x2.mul(factor, v128.load(source)));
  v128.store(target, f64x2.mul(factor, v128.load(source, 16)), 16);
}

/** The hot loop of a flush: a layer less the terms first … end−1, tile by tile. */
function subtractTerms(layer: usize, first: usize, end: usize): void {
  const bytes = (end - first) * (layer === 0 ? PAIR : 2 * PAIR);
  const left = packed;
  const right = packed + bytes;
  const one = f64x2.splat(1);
  for (let panel: usize = 0; panel < size >> 2; panel++) {
    for (let k = first, at: usize = 0; k < end; k++, at += PAIR) {
      const c = termOf(k, 0) + panel * PAIR;
      const z = termOf(k, layer) + panel * PAIR;
      packColumn(left + at, c, one);
      packColumn(right + panel * bytes + at, z, layer === 0 ? f64x2.splat(pivotOfTerm(k)) : one);
      if (layer === 0) continue;
      at += PAIR;
      packColumn(left + at, z, one);
      packColumn(right + panel * bytes + at, c, one);
    }
    const tiles = panelOf(layer, panel);
    for (let other: usize = 0; other <= panel; other++)
      inline.always(subtractTile(tiles + other * 4 * PAIR, left, right + other * bytes, bytes, 4));
  }
}

export function flushTerms(): void {
  const end = count();
  for (let layer: usize = 0; layer < layers; layer++) {
    for (let k: usize = 0; k < end; k++) {
      newColumn(k, layer, packed);
      writeFlushed(layer, rowOfTerm(k), packed);
    }
    for (let first: usize = 0; first < end; first += packedTerms)
      subtractTerms(layer, first, min(end, first + packedTerms));
  }
  store<u32>(termCount, 0);
}

/** Call it when the matrices have been written from outside. */
export function beginSweeps(): void {
  store<u32>(termCount, 0);
  for (let s: usize = 0; s < modes; s++) set(modeDiagonal, s, flushedDiagonal(0, firstMode + s));
}
