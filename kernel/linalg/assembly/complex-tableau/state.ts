// The one tableau of this instance. Its memory is laid out by reanalysis/complex-tableau.ts.
//
// Positions 0 … on−1 hold the unknowns that are on, on … drive−1 those that are off. Then come the
// excitation (at `drive`) and the linear forms, which behave as unknowns that are never switched on.

/** Pivots swept together at a start. */
export const PANEL: i32 = 8;

/** Rows of the tableau, padded to an even number. */
export let size: i32 = 0;
export let drive: i32 = 0;
export let on: i32 = 0;
export let formCount: i32 = 0;
export let linearCount: i32 = 0;
/** Bytes in a complex vector of `size` entries. */
export let vectorBytes: usize = 0;

export let matrix: usize = 0;
/** For each position, its unknown (i32). */
export let order: usize = 0;
/** For each linear form, its real then its imaginary value at every position. */
export let linearScores: usize = 0;
export let packed: usize = 0;
let forms: usize = 0;
let scratch: usize = 0;

export function configure(
  rows: i32,
  unknowns: i32,
  quadratic: i32,
  linear: i32,
  matrixAddress: usize,
  orderAddress: usize,
  formsAddress: usize,
  linearAddress: usize,
  scratchAddress: usize,
  packedAddress: usize,
): void {
  size = rows;
  drive = unknowns;
  formCount = quadratic;
  linearCount = linear;
  vectorBytes = (<usize>rows) << 4;
  matrix = matrixAddress;
  order = orderAddress;
  forms = formsAddress;
  linearScores = linearAddress;
  scratch = scratchAddress;
  packed = packedAddress;
}

export function onCount(): i32 {
  return on;
}

export function setOnCount(count: i32): void {
  on = count;
}

export function unknownAt(position: i32): i32 {
  return load<i32>(order + ((<usize>position) << 2));
}

/** Scratch vector number `index`; there are 8 + 3·PANEL. */
export function vector(index: i32): usize {
  return scratch + <usize>index * vectorBytes;
}

/** A form is a record of addresses: its Hermitian operator (by unknown) and its vectors (by position). */
export function configureForm(form: i32, real: usize, imaginary: usize, vectors: usize, scores: usize): void {
  const record = forms + 16 * form;
  store<usize>(record, real);
  store<usize>(record, imaginary, 4);
  store<usize>(record, vectors, 8);
  store<usize>(record, scores, 12);
}

export function realPart(form: i32): usize {
  return load<usize>(forms + 16 * form);
}

/** 0 for a real operator. */
export function imaginaryPart(form: i32): usize {
  return load<usize>(forms + 16 * form, 4);
}

/** d_b = u_bᴴAu_b, in the real parts of a complex vector so that it is indexed like h. */
export function dOf(form: i32): usize {
  return load<usize>(forms + 16 * form, 8);
}

/** h_b = u_bᴴAu_drive. */
export function hOf(form: i32): usize {
  return dOf(form) + vectorBytes;
}

export function scoresOf(form: i32): usize {
  return load<usize>(forms + 16 * form, 12);
}
