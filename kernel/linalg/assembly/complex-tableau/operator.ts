// w = A·u_p. Operators stay in the order of the unknowns, so a flip never has to move their rows.
import { IM, PAIR, at, dotPlus, im, put, re } from "../lanes";
import { imaginaryPart, on, realPart, size, unknownAt, vector, vectorBytes } from "./state";

const UNPERMUTED: i32 = 7;

export function operatorRow(operator: usize, position: i32): usize {
  return operator + ((<usize>unknownAt(position) * <usize>size) << 3);
}

function addRow(row: usize, real: f64, imaginary: f64): void {
  const ur = f64x2.splat(real);
  const ui = f64x2.splat(imaginary);
  const end = vector(UNPERMUTED) + vectorBytes;
  for (let w = vector(UNPERMUTED); w < end; w += PAIR) {
    const a = v128.load(row);
    v128.store(w, f64x2.add(v128.load(w), f64x2.mul(a, ur)));
    v128.store(w, f64x2.add(v128.load(w, IM), f64x2.mul(a, ui)), IM);
    row += 16;
  }
}

function addFourRows(operator: usize, first: i32, u: usize): void {
  const row0 = operatorRow(operator, first);
  const row1 = operatorRow(operator, first + 1);
  const row2 = operatorRow(operator, first + 2);
  const row3 = operatorRow(operator, first + 3);
  const r0 = v128.load64_splat(u);
  const r1 = v128.load64_splat(u, 8);
  const i0 = v128.load64_splat(u, 16);
  const i1 = v128.load64_splat(u, 24);
  const r2 = v128.load64_splat(u, 32);
  const r3 = v128.load64_splat(u, 40);
  const i2 = v128.load64_splat(u, 48);
  const i3 = v128.load64_splat(u, 56);
  const bytes = vectorBytes >> 1;
  let w = vector(UNPERMUTED);
  for (let j: usize = 0; j < bytes; j += 16) {
    const a0 = v128.load(row0 + j);
    const a1 = v128.load(row1 + j);
    const real = f64x2.add(v128.load(w), dotPlus(a0, r0, a1, r1));
    const imaginary = f64x2.add(v128.load(w, IM), dotPlus(a0, i0, a1, i1));
    const a2 = v128.load(row2 + j);
    const a3 = v128.load(row3 + j);
    v128.store(w, f64x2.add(real, dotPlus(a2, r2, a3, r3)));
    v128.store(w, f64x2.add(imaginary, dotPlus(a2, i2, a3, i3)), IM);
    w += PAIR;
  }
}

function addRows(operator: usize, column: usize, p: i32): void {
  let e = 0;
  for (; e + 4 <= on; e += 4) addFourRows(operator, e, at(column, e));
  for (; e < on; e++) addRow(operatorRow(operator, e), re(at(column, e)), im(at(column, e)));
  if (p >= on) addRow(operatorRow(operator, p), -1, 0);
}

/** Sets w = A·u_p, given column p of the tableau, and returns u_pᴴAu_p. */
export function applyOperator(form: i32, column: usize, p: i32, w: usize): f64 {
  const sum = vector(UNPERMUTED);
  memory.fill(sum, 0, vectorBytes);
  if (imaginaryPart(form)) {
    // The imaginary part B is antisymmetric, so its rows add up to −B·u; times −j that is jB·u.
    addRows(imaginaryPart(form), column, p);
    for (let pair = sum; pair < sum + vectorBytes; pair += PAIR) {
      const real = v128.load(pair);
      v128.store(pair, v128.load(pair, IM));
      v128.store(pair, f64x2.neg(real), IM);
    }
  }
  addRows(realPart(form), column, p);
  for (let i = 0; i < size; i++) {
    const entry = at(sum, unknownAt(i));
    put(at(w, i), re(entry), im(entry));
  }
  let energy = p >= on ? -re(at(w, p)) : 0;
  for (let e = 0; e < on; e++) energy += re(at(column, e)) * re(at(w, e)) + im(at(column, e)) * im(at(w, e));
  return energy;
}
