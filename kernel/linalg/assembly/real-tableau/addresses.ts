// Where the one real tableau of this instance lies; reanalysis/real-layout.ts decides. See docs/method.md.
//
// Its rows are the unknowns, then two for each source (the real and imaginary part of the excitation, then of
// each linear form), then the modes: the rows S with R = SᵀS. No row ever moves.
// Layer 0 is the swept real matrix T, and layer 1 + k is B = tᵀAt for operator k.
// A complex vector is a vector of real parts followed by one of imaginary parts.

export let unknowns: usize = 0;
export let sources: usize = 0;
export let layers: usize = 0;
/** These three are multiples of 4. */
export let firstMode: usize = 0;
export let modes: usize = 0;
export let size: usize = 0;
export let vectorBytes: usize = 0;

/** The layers as they were at the last flush, in the panels of ../panels.ts. */
export let matrices: usize = 0;
/** The pivots since then; see delayed-sweep.ts. */
export let terms: usize = 0;
/** Scratch for a flush, and how many terms it holds. */
export let packed: usize = 0;
export let packedTerms: usize = 0;
/** The number of terms, as an i32. */
export let termCount: usize = 0;
export let modeDiagonal: usize = 0;
/** Each layer's columns of the modes, always up to date, in panels. */
export let borders: usize = 0;
/** −H, as its real part above its imaginary part, in panels; and the same with nothing on. */
export let inverse: usize = 0;
export let firstInverse: usize = 0;
/** Complex vectors: M's diagonal, M's column for each source, and d and h for each operator. */
export let kept: usize = 0;
export let scratch: usize = 0;

export function configureReal(
  unknownCount: usize,
  sourceCount: usize,
  layerCount: usize,
  firstModeRow: usize,
  rowCount: usize,
  packedCount: usize,
  matricesAt: usize,
  termsAt: usize,
  packedAt: usize,
  termCountAt: usize,
  modeDiagonalAt: usize,
  bordersAt: usize,
  inverseAt: usize,
  firstInverseAt: usize,
  keptAt: usize,
  scratchAt: usize,
): void {
  unknowns = unknownCount;
  sources = sourceCount;
  layers = layerCount;
  firstMode = firstModeRow;
  size = rowCount;
  modes = size - firstMode;
  vectorBytes = size << 3;
  packedTerms = packedCount;
  matrices = matricesAt;
  terms = termsAt;
  packed = packedAt;
  termCount = termCountAt;
  modeDiagonal = modeDiagonalAt;
  borders = bordersAt;
  inverse = inverseAt;
  firstInverse = firstInverseAt;
  kept = keptAt;
  scratch = scratchAt;
}

/** Entry i of a real vector, or the real part of that of a complex one. */
export function get(vector: usize, i: usize): f64 {
  return load<f64>(vector + (i << 3));
}

export function set(vector: usize, i: usize, value: f64): void {
  store<f64>(vector + (i << 3), value);
}

export function getIm(vector: usize, i: usize): f64 {
  return get(vector + vectorBytes, i);
}

export function setBoth(vector: usize, i: usize, re: f64, im: f64): void {
  set(vector, i, re);
  set(vector + vectorBytes, i, im);
}

/** Complex vector number `index` of a block of them. */
export function nth(block: usize, index: usize): usize {
  return block + 2 * index * vectorBytes;
}
