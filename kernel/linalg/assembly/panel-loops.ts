// Symmetric matrices cut into panels: strips of four real rows, or of two complex ones. A panel is stored column
// by column, and a column is 32 bytes either way: [a₀ a₁ a₂ a₃] or [re₀ re₁ im₀ im₁]. So the same two inner
// loops serve both. A matrix keeps each panel up to its diagonal tile; a block of vectors has whole panels.
// `width` is the number of rows in a panel, and a tile is that many columns of one.
import { IM, PAIR, addProduct, dotMinus, dotPlus } from "./lanes";

const COMPLEX: usize = 2;
/** A group of panels this large stays in the second-level cache while the factor passes by. */
const GROUP_BYTES: usize = 400_000;

export function panelAt(matrix: usize, width: usize, p: usize): usize {
  return matrix + ((p * (p + 1)) >> 1) * width * PAIR;
}

function subtractFrom(column: usize, low: v128, high: v128): void {
  v128.store(column, f64x2.sub(v128.load(column), low));
  v128.store(column, f64x2.sub(v128.load(column, IM), high), IM);
}

/** tile ← tile − a·bᵀ, over the first `bytes` of two panels. The sums stay in eight registers. */
export function subtractTile(tile: usize, a: usize, b: usize, bytes: usize, width: usize): void {
  if (bytes === 0) return;
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = a + bytes;
  // With the test at the end, V8 runs this about 12 % faster.
  do {
    const low = v128.load(a);
    const high = v128.load(a, IM);
    let factor = v128.load64_splat(b);
    low0 = addProduct(low0, low, factor);
    high0 = addProduct(high0, high, factor);
    factor = v128.load64_splat(b, 8);
    low1 = addProduct(low1, low, factor);
    high1 = addProduct(high1, high, factor);
    factor = v128.load64_splat(b, 16);
    low2 = addProduct(low2, low, factor);
    high2 = addProduct(high2, high, factor);
    factor = v128.load64_splat(b, 24);
    low3 = addProduct(low3, low, factor);
    high3 = addProduct(high3, high, factor);
    a += PAIR;
    b += PAIR;
  } while (a < end);
  if (width === COMPLEX) {
    subtractFrom(tile, f64x2.sub(low0, high2), f64x2.add(high0, low2));
    subtractFrom(tile + PAIR, f64x2.sub(low1, high3), f64x2.add(high1, low3));
  } else {
    subtractFrom(tile, low0, high0);
    subtractFrom(tile + PAIR, low1, high1);
    subtractFrom(tile + 2 * PAIR, low2, high2);
    subtractFrom(tile + 3 * PAIR, low3, high3);
  }
}

/** y ← y − tile·b, over the first `bytes` of the panels y and b. */
export function subtractSpread(y: usize, tile: usize, b: usize, bytes: usize, width: usize): void {
  const low0 = v128.load(tile);
  const high0 = v128.load(tile, 16);
  const low1 = v128.load(tile, 32);
  const high1 = v128.load(tile, 48);
  // The imaginary parts of b meet j times the tile.
  const low2 = width === COMPLEX ? f64x2.neg(high0) : v128.load(tile, 64);
  const high2 = width === COMPLEX ? low0 : v128.load(tile, 80);
  const low3 = width === COMPLEX ? f64x2.neg(high1) : v128.load(tile, 96);
  const high3 = width === COMPLEX ? low1 : v128.load(tile, 112);
  for (const end = y + bytes; y < end; y += PAIR, b += PAIR) {
    let factor = v128.load64_splat(b);
    let low = f64x2.mul(low0, factor);
    let high = f64x2.mul(high0, factor);
    factor = v128.load64_splat(b, 8);
    low = addProduct(low, low1, factor);
    high = addProduct(high, high1, factor);
    factor = v128.load64_splat(b, 16);
    low = addProduct(low, low2, factor);
    high = addProduct(high, high2, factor);
    factor = v128.load64_splat(b, 24);
    subtractFrom(y, addProduct(low, low3, factor), addProduct(high, high3, factor));
  }
}

/** target ← source·(the number at `entry`), or target minus that. */
function scaleColumn(target: usize, source: usize, entry: usize, width: usize, subtracts: bool): void {
  const re = v128.load64_splat(entry);
  const im = width === COMPLEX ? v128.load64_splat(entry, IM) : f64x2.splat(0);
  const low = dotMinus(re, v128.load(source), im, v128.load(source, IM));
  const high = dotPlus(re, v128.load(source, IM), im, v128.load(source));
  if (subtracts) return subtractFrom(target, low, high);
  v128.store(target, low);
  v128.store(target, high, IM);
}

/** Takes the columns before c out of column c of a tile, by the factor's diagonal tile. */
function eliminateColumn(tile: usize, diagonal: usize, c: usize, width: usize): void {
  for (let k: usize = 0; k < c; k++)
    scaleColumn(tile + c * PAIR, tile + k * PAIR, diagonal + k * PAIR + 8 * c, width, true);
}

/** One tile of y ← y·L⁻ᵀ; it starts `bytes` into y and into the factor's panel. */
function eliminateTile(y: usize, panel: usize, bytes: usize, width: usize): void {
  subtractTile(y + bytes, y, panel, bytes, width);
  for (let c: usize = 1; c < width; c++) eliminateColumn(y + bytes, panel + bytes, c, width);
}

/** Turns a panel of L·D into one of L, and finds its own pivots. */
function finishPanel(panel: usize, bytes: usize, inverses: usize, spare: usize, width: usize): void {
  memory.copy(spare, panel, bytes + width * PAIR);
  for (let k: usize = 0; k < bytes; k += PAIR) scaleColumn(panel + k, spare + k, inverses + k, width, false);
  subtractTile(spare + bytes, spare, panel, bytes, width);
  for (let c: usize = 0; c < width; c++) {
    const k = bytes + c * PAIR;
    eliminateColumn(spare + bytes, panel + bytes, c, width);
    const re = load<f64>(spare + k + 8 * c);
    const im = width === COMPLEX ? load<f64>(spare + k + 8 * c, IM) : 0;
    store<f64>(inverses + k, re / (re * re + im * im));
    store<f64>(inverses + k, -im / (re * re + im * im), IM);
    scaleColumn(panel + k, spare + k, inverses + k, width, false);
  }
}

function groupSize(panels: usize, width: usize): usize {
  return max<usize>(8, GROUP_BYTES / ((panels + 1) * width * PAIR));
}

/**
 * Continues A = L·D·Lᵀ in place, without pivoting, by one group of panels from `first`. Returns the next panel.
 * `inverses` gets 1/D, one column for each pivot. `spare` is room for a panel.
 */
export function factorPanels(
  a: usize,
  width: usize,
  panels: usize,
  first: usize,
  inverses: usize,
  spare: usize,
): usize {
  const end = min(panels, first + groupSize(first + 32, width));
  for (let q: usize = 0; q < end; q++) {
    const panel = panelAt(a, width, q);
    const bytes = q * width * PAIR;
    if (q >= first) finishPanel(panel, bytes, inverses, spare, width);
    for (let p = max(first, q + 1); p < end; p++) eliminateTile(panelAt(a, width, p), panel, bytes, width);
  }
  return end;
}

/** y ← L⁻¹y for each vector of a block of `count` panels. */
export function substituteForward(l: usize, width: usize, panels: usize, block: usize, count: usize): void {
  const stride = panels * width * PAIR;
  const group = groupSize(panels, width);
  for (let first: usize = 0; first < count; first += group) {
    for (let q: usize = 0; q < panels; q++) {
      for (let p = first; p < min(count, first + group); p++)
        eliminateTile(block + p * stride, panelAt(l, width, q), q * width * PAIR, width);
    }
  }
}

/** y ← L⁻ᵀy. */
export function substituteBack(l: usize, width: usize, panels: usize, block: usize, count: usize): void {
  const stride = panels * width * PAIR;
  const group = groupSize(panels, width);
  for (let first: usize = 0; first < count; first += group) {
    for (let q = panels; q-- > 0;) {
      const panel = panelAt(l, width, q);
      const bytes = q * width * PAIR;
      for (let p = first; p < min(count, first + group); p++) {
        const tile = block + p * stride + bytes;
        for (let c = width - 1; c > 0; c--) {
          for (let k: usize = 0; k < c; k++)
            scaleColumn(tile + k * PAIR, tile + c * PAIR, panel + bytes + k * PAIR + 8 * c, width, true);
        }
        subtractSpread(block + p * stride, tile, panel, bytes, width);
      }
    }
  }
}

/** y ← D⁻¹y. */
export function divideByPivots(
  inverses: usize,
  width: usize,
  panels: usize,
  block: usize,
  count: usize,
): void {
  const stride = panels * width * PAIR;
  for (let y = block; y < block + count * stride; y += stride) {
    for (let k: usize = 0; k < stride; k += PAIR) scaleColumn(y + k, y + k, inverses + k, width, false);
  }
}

/** y ← y − A·x for two blocks of `count` panels. */
export function subtractImage(a: usize, width: usize, panels: usize, y: usize, x: usize, count: usize): void {
  const stride = panels * width * PAIR;
  for (let q: usize = 0; q < panels; q++) {
    const panel = panelAt(a, width, q);
    const bytes = q * width * PAIR;
    for (let offset: usize = 0; offset < count * stride; offset += stride) {
      subtractTile(y + offset + bytes, x + offset, panel, bytes + width * PAIR, width);
      subtractSpread(y + offset, x + offset + bytes, panel, bytes, width);
    }
  }
}

/** c ← c − a·bᵀ, where a and b are blocks of vectors, and c has a vector for each of a's. */
export function subtractProducts(
  c: usize,
  width: usize,
  panels: usize,
  a: usize,
  aCount: usize,
  b: usize,
  bCount: usize,
): void {
  const stride = panels * width * PAIR;
  const group = groupSize(panels, width);
  for (let first: usize = 0; first < aCount; first += group) {
    for (let q: usize = 0; q < bCount; q++) {
      for (let p = first; p < min(aCount, first + group); p++)
        subtractTile(c + (p * bCount + q) * width * PAIR, a + p * stride, b + q * stride, stride, width);
    }
  }
}

/** target ← a + factor·b. */
export function addMultiple(target: usize, a: usize, b: usize, factor: f64, bytes: usize): void {
  const both = f64x2.splat(factor);
  for (let k: usize = 0; k < bytes; k += 16)
    v128.store(target + k, addProduct(v128.load(a + k), both, v128.load(b + k)));
}
