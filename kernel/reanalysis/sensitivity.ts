import { Matrix } from "ml-matrix";
import { printable } from "../common/printing";
import { asCost, compileCriterion } from "../criteria/compile";
import { type Criterion, Q, costSign } from "../criteria/criterion";
import { noValueError } from "../criteria/evaluate";
import { type Channel, Forms } from "../criteria/forms";
import { type ComplexMatrix, product, toMatrix } from "../linalg/complex-matrix";
import type { Shape } from "../problem/problem";
import {
  type Admittance,
  additionCurrents,
  admittance,
  currentColumn,
  quadraticForms,
  removalCurrents,
} from "./plain";

/** How a criterion changes when each edge is flipped. */
export interface Sensitivity {
  readonly shape: Shape;
  readonly criterion: Criterion;
  /** The criterion's value for the shape itself. */
  readonly value: number;
  /**
   * For each edge, the neighbour's value minus the shape's: 0 for an edge that cannot be flipped, and
   * infinite, on the bad side, for a neighbour that has no value.
   */
  readonly tau: readonly number[];
  /** The edge that gains most, or undefined at a local optimum. */
  readonly bestEdge: number | undefined;
}

/** A step must gain this share of the value; less is rounding. */
export const LEAST_GAIN: number = 1e-9;
/** Neighbours this close are tied, as mirror images are, and the lowest edge wins. */
export const TIE: number = 1e-10;

/** Columns: the shape itself, its removals, then its additions. */
function fillColumns(channel: Channel, state: Admittance): void {
  const blocks = [
    currentColumn(state),
    removalCurrents(state).currents,
    additionCurrents(state).currents,
  ].filter((block) => block.re.columns > 0);
  const { n } = channel.problem;
  for (const column of channel.quadratics.values()) {
    const { re, im } = column.operator();
    const operator = im ? { re: toMatrix(re, n), im: toMatrix(im, n) } : toMatrix(re, n);
    column.values = Float64Array.from(blocks.flatMap((block) => quadraticForms(operator, block)));
  }
  for (const column of channel.linears.values()) {
    const row: ComplexMatrix = { re: new Matrix([column.row.re]), im: new Matrix([column.row.im]) };
    const values = blocks.map((block) => product(row, block));
    column.re = Float64Array.from(values.flatMap((value) => value.re.getRow(0)));
    column.im = Float64Array.from(values.flatMap((value) => value.im.getRow(0)));
  }
}

/**
 * Equations (2) and (4), from all neighbours' currents, in O(N³). Each edge is flipped alone, even under a
 * mirror. The default criterion is Q.
 */
export function topologySensitivity(state: Admittance, criterion: Criterion = Q): Sensitivity {
  const { shape } = state;
  const forms = new Forms(shape.problem);
  const score = compileCriterion(criterion, forms);
  const edges = [...shape.removableEdges, ...shape.addableEdges];
  for (const channel of forms.channels) {
    fillColumns(channel, channel.problem === shape.problem ? state : admittance(channel.problem, shape));
  }
  if (forms.areaColumn) {
    const areaWith = (edge: number): number =>
      shape.problem.shapeFromGenes(shape.genes.map((gene, e) => (e === edge ? 1 - gene : gene))).area;
    forms.areaColumn.values = Float64Array.of(shape.area, ...edges.map(areaWith));
  }
  const value = score(0);
  if (!Number.isFinite(value)) throw noValueError(criterion);
  const sign = costSign(criterion);
  const tau = shape.genes.map(() => 0);
  edges.forEach((edge, k) => (tau[edge] = sign * asCost(sign * score(k + 1)) - value));
  return printable("Sensitivity", { shape, criterion, value, tau, bestEdge: steepestEdge(value, tau, sign) });
}

export function steepestEdge(value: number, tau: readonly number[], sign: number): number | undefined {
  const least = Math.min(...tau.map((change) => sign * change));
  if (!(least < -LEAST_GAIN * Math.abs(value))) return undefined;
  return tau.findIndex((change) => sign * change <= least + TIE * Math.abs(sign * value + least));
}
