// Shrinks a problem to the unknowns that a search switches: fixed vacuum is dropped, mirror images are
// merged, and fixed metal is eliminated.
import { type ComplexVector, complexZeros } from "../common/complex";
import type { Channel } from "../criteria/forms";
import { type Hermitian, added, multiplyTransposed } from "../linalg/dense";
import type { Orbit } from "../space/mirror";
import type { Problem } from "../problem/problem";
import { ComplexTableau } from "./complex-tableau";
import type { System } from "./tableau";

export interface Unknowns {
  readonly kept: readonly Orbit[];
  readonly eliminated: readonly Orbit[];
}

export function chooseUnknowns({ orbits, locked, settings }: Problem): Unknowns {
  const carrying = orbits.filter(
    (orbit, edge) => orbit.edges[0] === edge && orbit.signs[0] !== 0 && locked[edge] !== 0,
  );
  // Elimination makes the operators complex, which costs more than keeping a few feed edges does.
  const goes = (orbit: Orbit): boolean => settings.fixedOn.length > 0 && locked[orbit.edges[0]] === 1;
  return { kept: carrying.filter((orbit) => !goes(orbit)), eliminated: carrying.filter(goes) };
}

/** Σ signs·values over an orbit's edges, in the row that starts at `start`. */
function fold(values: Float64Array, start: number, { edges, signs }: Orbit): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i++) sum += signs[i] * values[start + edges[i]];
  return sum;
}

/** An N × N matrix on the orbits, in the corner of a size × size one. */
function project(a: Float64Array, n: number, orbits: readonly Orbit[], size: number): Float64Array {
  const result = new Float64Array(size * size);
  orbits.forEach(({ edges, signs }, i) => {
    edges.forEach((edge, k) => {
      for (let j = 0; j < orbits.length; j++) result[i * size + j] += signs[k] * fold(a, edge * n, orbits[j]);
    });
  });
  return result;
}

/** Z bordered by the excitation and the linear forms, and the operators padded to match. */
function projectedSystem(channel: Channel, orbits: readonly Orbit[]): System {
  const { problem } = channel;
  const borders = [problem.v, ...[...channel.linears.values()].map((column) => column.row)];
  const size = orbits.length + borders.length;
  const bordered = (part: "re" | "im"): Float64Array => {
    const z = project(problem.z[part], problem.n, orbits, size);
    borders.forEach((border, k) => {
      const row = orbits.length + k;
      orbits.forEach((orbit, j) => (z[row * size + j] = z[j * size + row] = fold(border[part], 0, orbit)));
    });
    return z;
  };
  const operators = [...channel.quadratics.values()].map((column): Hermitian => {
    const { re, im } = column.operator();
    return { re: project(re, problem.n, orbits, size), im: im && project(im, problem.n, orbits, size) };
  });
  return { unknowns: orbits.length, size, z: { re: bordered("re"), im: bordered("im") }, operators };
}

/** The block of a square matrix with rows and columns from `row` and `column` on. */
function block(
  a: Float64Array,
  size: number,
  row: number,
  rows: number,
  column: number,
  columns: number,
): Float64Array {
  const part = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    const start = (row + i) * size + column;
    part.set(a.subarray(start, start + columns), i * columns);
  }
  return part;
}

/** a·bᴴ, for rows of `inner` entries. */
function timesAdjoint(a: ComplexVector, b: Hermitian, inner: number): ComplexVector {
  const [re, im] = [multiplyTransposed(a.re, b.re, inner), multiplyTransposed(a.im, b.re, inner)];
  if (!b.im) return { re, im };
  return {
    re: added(re, multiplyTransposed(a.im, b.im, inner)),
    im: added(im, multiplyTransposed(a.re, b.im, inner), -1),
  };
}

/**
 * TᴴAT for T = [−X; 1], which adds the current that the rest induces on the fixed metal F.
 * With K = Xᴴ·A_FF/2 − A_RF it is A_RR + K·X + (K·X)ᴴ. `adjoint` is Xᴴ.
 */
function withInducedCurrent(a: Hermitian, size: number, fixed: number, adjoint: ComplexVector): Hermitian {
  const rest = size - fixed;
  const part = (row: number, rows: number, column: number, columns: number): Hermitian => ({
    re: block(a.re, size, row, rows, column, columns),
    im: a.im && block(a.im, size, row, rows, column, columns),
  });
  const whole = timesAdjoint(adjoint, part(0, fixed, 0, fixed), fixed);
  const coupling = part(fixed, rest, 0, fixed);
  const twiceK = {
    re: added(whole.re, coupling.re, -2),
    im: coupling.im ? added(whole.im, coupling.im, -2) : whole.im,
  };
  const twice = timesAdjoint(twiceK, adjoint, fixed);
  const { re, im = new Float64Array(rest * rest) } = part(fixed, rest, fixed, rest);
  for (let i = 0; i < rest; i++) {
    for (let j = 0; j < rest; j++) {
      re[i * rest + j] += (twice.re[i * rest + j] + twice.re[j * rest + i]) / 2;
      im[i * rest + j] += (twice.im[i * rest + j] - twice.im[j * rest + i]) / 2;
    }
  }
  return { re, im };
}

/** Sweeps the first `fixed` unknowns once and for all, and drops them. */
function eliminate(system: System, fixed: number): System {
  const tableau = new ComplexTableau({ ...system, operators: [] });
  tableau.resetFromEmpty(new Uint8Array(system.unknowns).fill(1, 0, fixed));
  const rest = system.size - fixed;
  const z = complexZeros(rest * rest);
  const adjoint = complexZeros(rest * fixed);
  for (let j = 0; j < rest; j++) {
    const { re, im } = tableau.column(fixed + j);
    z.re.set(re.subarray(fixed), j * rest);
    z.im.set(im.subarray(fixed), j * rest);
    adjoint.re.set(re.subarray(0, fixed), j * fixed);
    adjoint.im.set(
      im.subarray(0, fixed).map((value) => -value),
      j * fixed,
    );
  }
  tableau.release();
  const operators = system.operators.map((a) => withInducedCurrent(a, system.size, fixed, adjoint));
  return { unknowns: system.unknowns - fixed, size: rest, z, operators };
}

export function reducedSystem(channel: Channel, { kept, eliminated }: Unknowns): System {
  const system = projectedSystem(channel, [...eliminated, ...kept]);
  return eliminated.length > 0 ? eliminate(system, eliminated.length) : system;
}
