import type { Gap } from "../basis/gap";
import { type Complex, type ComplexVector, complexZeros, divide, magnitude } from "../common/complex";
import { minus, multiply, scaled } from "../common/complex";

/** A placed feed. Its excitation is weights·voltage and its current Σ weights·I. */
export interface Port extends Gap {
  readonly voltage: Complex;
}

/** Rows of complex numbers, in the order of the feeds. */
export type PortMatrix = readonly (readonly Complex[])[];

/** How the feeds of one shape act on each other. */
export interface PortMatrices {
  /** In ohms. */
  readonly z: PortMatrix;
  /** Against the same real impedance at every port. */
  readonly s: PortMatrix;
}

/** The linear form that gives a port's current in amperes. */
export function portRow({ edges, weights }: Gap, size: number): ComplexVector {
  const row = complexZeros(size);
  edges.forEach((edge, i) => (row.re[edge] = weights[i]));
  return row;
}

/** Gauss–Jordan with row exchanges, for the few rows of a port matrix. Not finite if it is singular. */
function inverse(a: PortMatrix): Complex[][] {
  const size = a.length;
  const rows = a.map((row, i) => [...row, ...row.map((_, j) => ({ re: Number(i === j), im: 0 }))]);
  for (let p = 0; p < size; p++) {
    for (let i = p + 1; i < size; i++)
      if (magnitude(rows[i][p]) > magnitude(rows[p][p])) [rows[i], rows[p]] = [rows[p], rows[i]];
    const pivot = rows[p].map((value) => divide(value, rows[p][p]));
    rows.forEach((row, i) => {
      rows[i] = i === p ? pivot : row.map((value, j) => minus(value, multiply(row[p], pivot[j])));
    });
  }
  return rows.map((row) => row.slice(size));
}

/** factor·A + shift·1. */
function shifted(a: PortMatrix, factor: number, shift: number): Complex[][] {
  return a.map((row, i) =>
    row.map((value, j) => minus(scaled(value, factor), { re: i === j ? -shift : 0, im: 0 })),
  );
}

/** S = 2·(1 + Z₀·Y)⁻¹ − 1. */
export function scatteringOf(admittance: PortMatrix, impedance: number): PortMatrix {
  return shifted(inverse(shifted(admittance, impedance, 1)), 2, -1);
}

export function portMatricesOf(admittance: PortMatrix, impedance: number): PortMatrices {
  return { z: inverse(admittance), s: scatteringOf(admittance, impedance) };
}
