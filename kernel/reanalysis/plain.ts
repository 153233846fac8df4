// The paper's equations, line by line. They are written for any excitation V; with one delta gap,
// I = y_f·l_f·V₀ gives the paper's form. Searches use the tableau, for which this is the oracle.
import { LuDecomposition, Matrix } from "ml-matrix";
import { type Complex, divide, minus, multiply, plus } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError, quote } from "../common/errors";
import { printable } from "../common/printing";
import { type ComplexMatrix, product, selection } from "../linalg/complex-matrix";
import { SINGULAR_PIVOT } from "../linalg/pivoted-solve";
import { singularSystem } from "../problem/singular";
import type { Problem, Shape } from "../problem/problem";

/** A shape with Y = Z_EE⁻¹. */
export interface Admittance {
  readonly shape: Shape;
  /** The set E, ascending: row i of `y` belongs to `edges[i]`. */
  readonly edges: readonly number[];
  readonly y: ComplexMatrix;
}

/** The currents of shapes one edge away. */
export interface NeighborCurrents {
  /** The edge flipped for each column. */
  readonly edges: readonly number[];
  /** N rows, zero on the edges that are off, and one column for each neighbour. */
  readonly currents: ComplexMatrix;
}

const get = (a: ComplexMatrix, i: number, j: number): Complex => ({ re: a.re.get(i, j), im: a.im.get(i, j) });
const ZERO: Complex = { re: 0, im: 0 };
const MINUS_ONE: Complex = { re: -1, im: 0 };

function tabulate(rows: number, columns: number, entry: (i: number, j: number) => Complex): ComplexMatrix {
  const result = { re: new Matrix(rows, columns), im: new Matrix(rows, columns) };
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const { re, im } = entry(i, j);
      result.re.set(i, j, re);
      result.im.set(i, j, im);
    }
  }
  return result;
}

function impedances(problem: Problem, rows: readonly number[], columns: readonly number[]): ComplexMatrix {
  const { re, im } = problem.z;
  return tabulate(rows.length, columns.length, (i, j) => {
    const index = rows[i] * problem.n + columns[j];
    return { re: re[index], im: im[index] };
  });
}

const voltage = ({ v }: Problem, edge: number): Complex => ({ re: v.re[edge], im: v.im[edge] });

/** Y by a fresh inversion: the only one that the method needs. */
export function admittance(problem: Problem, given: Shape): Admittance {
  const shape = problem.adopt(given);
  announce(problem.warnings);
  const edges = shape.enabledEdges;
  const size = edges.length;
  if (size === 0)
    throw new ToposenseError("The shape is empty, so it has no admittance matrix. Switch an edge on.");
  // ml-matrix is real, so R + jX is solved as [[R, −X], [X, R]].
  const { re, im } = impedances(problem, edges, edges);
  const real = new Matrix(2 * size, 2 * size).setSubMatrix(re, 0, 0).setSubMatrix(re, size, size);
  real.setSubMatrix(im, size, 0).setSubMatrix(Matrix.mul(im, -1), 0, size);
  const lu = new LuDecomposition(real);
  const leastPivot = Math.min(...lu.upperTriangularMatrix.diag().map(Math.abs));
  if (!(leastPivot > SINGULAR_PIVOT * Math.max(real.max(), -real.min()))) throw singularSystem();
  const y = lu.solve(Matrix.eye(2 * size, size));
  return printable("Admittance", {
    shape,
    edges,
    y: tabulate(size, size, (i, j) => ({ re: y.get(i, j), im: y.get(size + i, j) })),
  });
}

/** I = Y·V on the rows E, as one column. */
function ownCurrent({ shape, edges, y }: Admittance): ComplexMatrix {
  return product(
    y,
    tabulate(edges.length, 1, (i) => voltage(shape.problem, edges[i])),
  );
}

/** Spreads currents over all N rows; `entry` gets the row in E, or −1 for an edge that is off. */
function spread(
  state: Admittance,
  columns: number,
  entry: (row: number, column: number, edge: number) => Complex,
): ComplexMatrix {
  const rowOf = state.shape.genes.map((_, edge) => state.edges.indexOf(edge));
  return tabulate(rowOf.length, columns, (edge, column) => entry(rowOf[edge], column, edge));
}

/** The shape's own current as one column of N rows. */
export function currentColumn(state: Admittance): ComplexMatrix {
  const current = ownCurrent(state);
  return spread(state, 1, (row) => (row < 0 ? ZERO : get(current, row, 0)));
}

/** Equation (3): for each b in B₋, I − (I_b / Y_bb)·y_b. */
export function removalCurrents(state: Admittance): NeighborCurrents {
  const { y } = state;
  const current = ownCurrent(state);
  const edges = state.shape.removableEdges;
  const rows = edges.map((edge) => state.edges.indexOf(edge));
  const ratios = rows.map((b) => divide(get(current, b, 0), get(y, b, b)));
  const currents = spread(state, edges.length, (row, k) =>
    row < 0 || row === rows[k]
      ? ZERO
      : minus(get(current, row, 0), multiply(ratios[k], get(y, row, rows[k]))),
  );
  return printable("NeighborCurrents", { edges, currents });
}

/** Equation (9) for each added edge: the columns x_b = Y·z_b, and the numbers z_b = Z_bb − z_bᵀx_b. */
function auxiliaries(
  { shape, edges, y }: Admittance,
  added: readonly number[],
): { x: ComplexMatrix; z: Complex[] } {
  const coupling = impedances(shape.problem, edges, added);
  const self = impedances(shape.problem, added, added);
  const x = product(y, coupling);
  const z = added.map((_, k) =>
    edges.reduce((sum, _, i) => minus(sum, multiply(get(coupling, i, k), get(x, i, k))), get(self, k, k)),
  );
  return { x, z };
}

/** Equation (8): for each b in B₊, [I; 0] + ((x_bᵀV − V_b) / z_b)·[x_b; −1]. */
export function additionCurrents(state: Admittance): NeighborCurrents {
  const { problem } = state.shape;
  const current = ownCurrent(state);
  const edges = state.shape.addableEdges;
  const { x, z } = auxiliaries(state, edges);
  const ratios = edges.map((b, k) => {
    const induced = state.edges.reduce(
      (sum, e, i) => plus(sum, multiply(get(x, i, k), voltage(problem, e))),
      ZERO,
    );
    return divide(minus(induced, voltage(problem, b)), z[k]);
  });
  const currents = spread(state, edges.length, (row, k, edge) => {
    if (row >= 0) return plus(get(current, row, 0), multiply(ratios[k], get(x, row, k)));
    return edge === edges[k] ? multiply(ratios[k], MINUS_ONE) : ZERO;
  });
  return printable("NeighborCurrents", { edges, currents });
}

/** Equation (5): diag([I]ᴴ·A·[I]), for a real symmetric or a Hermitian A. */
export function quadraticForms(a: Matrix | ComplexMatrix, currents: ComplexMatrix): number[] {
  const columns = ("re" in a ? a.re : a).columns;
  if (columns !== currents.re.rows) {
    throw new ToposenseError(
      `The operator has ${columns} columns but the currents have ${currents.re.rows} rows.`,
    );
  }
  const applied = "re" in a ? product(a, currents) : { re: a.mmul(currents.re), im: a.mmul(currents.im) };
  return applied.re.mul(currents.re).add(applied.im.mul(currents.im)).sum("column");
}

function flipped({ shape }: Admittance, edge: number, allowed: readonly number[], set: string): Shape {
  if (!allowed.includes(edge))
    throw new ToposenseError(`Edge ${quote(edge)} is not one of shape.${set}. Pick one of those.`);
  return shape.problem.shapeFromGenes(shape.genes.map((gene, e) => (e === edge ? 1 - gene : gene)));
}

/** Equations (6) and (7): Y − y_b·y_bᵀ / Y_bb, without row and column b. */
export function removeEdge(state: Admittance, edge: number): Admittance {
  const shape = flipped(state, edge, state.shape.removableEdges, "removableEdges");
  const { y, edges } = state;
  const b = edges.indexOf(edge);
  const updated = tabulate(edges.length, edges.length, (i, j) =>
    minus(get(y, i, j), multiply(divide(get(y, i, b), get(y, b, b)), get(y, j, b))),
  );
  // Multiplying by the matrix C picks these rows and columns.
  const kept = edges.map((_, i) => i).filter((i) => i !== b);
  return printable("Admittance", { shape, edges: shape.enabledEdges, y: selection(updated, kept, kept) });
}

/** Equations (10) and (11): [[Y, 0], [0, 0]] + [x_b; −1]·[x_b; −1]ᵀ / z_b, sorted by edge. */
export function addEdge(state: Admittance, edge: number): Admittance {
  const shape = flipped(state, edge, state.shape.addableEdges, "addableEdges");
  const last = state.edges.length;
  const { x, z } = auxiliaries(state, [edge]);
  const border = (i: number): Complex => (i === last ? MINUS_ONE : get(x, i, 0));
  const updated = tabulate(last + 1, last + 1, (i, j) =>
    plus(i < last && j < last ? get(state.y, i, j) : ZERO, divide(multiply(border(i), border(j)), z[0])),
  );
  // The new edge is last; multiplying by the matrix C moves it to its place.
  const edges = shape.enabledEdges;
  const sorted = edges.map((e) => (e === edge ? last : state.edges.indexOf(e)));
  return printable("Admittance", { shape, edges, y: selection(updated, sorted, sorted) });
}

/** Equation (12): the share of the free edges (N − 1 with one feed) in which two shapes differ. */
export function kappa(first: Shape, second: Shape): number {
  const { genes } = first.problem.adopt(second);
  const { freeEdges } = first.problem;
  return freeEdges.filter((edge) => first.genes[edge] !== genes[edge]).length / Math.max(1, freeEdges.length);
}
