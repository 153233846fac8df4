// What the feeds of a shape see at one frequency, from its full matrices or from small ones that stand for them.
import { type Complex, type ComplexVector, bilinear, divide, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { added, hermitianForm } from "../linalg/dense";
import { solveSymmetric } from "../linalg/symmetric-solve";
import { combination, picked } from "../linalg/vectors";
import { type PortMatrix, portRow } from "../model/ports";
import type { Shape } from "../problem/problem";

/** The operators on a shape's own functions. */
export interface FedSystem {
  readonly r: Float64Array;
  readonly x: Float64Array;
  readonly w: Float64Array;
  readonly loss?: Float64Array;
  /** The weights of each feed, and then, if there is a plane wave too, the whole excitation. */
  readonly columns: readonly ComplexVector[];
}

export interface PortResponse {
  readonly admittance: PortMatrix;
  /** At the first feed, with all feeds driven. */
  readonly zin: Complex;
  readonly q: number | undefined;
}

export function fedSystem({ problem: centre, enabledEdges }: Shape, frequency: number): FedSystem {
  const problem = centre.atFrequency(frequency);
  const { r, x, w, loss } = problem.model.restrictedTo(enabledEdges).operators;
  const rows = problem.ports.map((port) => portRow(port, problem.n));
  const columns = (problem.settings.planeWave ? [...rows, problem.v] : rows).map(({ re, im }) => ({
    re: picked(re, enabledEdges),
    im: picked(im, enabledEdges),
  }));
  return { r, x, w, loss, columns };
}

/** One for each column. Undefined if the system is singular. */
export function currentsOf({ r, x, loss, columns }: Omit<FedSystem, "w">): ComplexVector[] | undefined {
  return solveSymmetric({ re: loss ? added(r, loss) : r, im: x }, columns);
}

function superposed(currents: readonly ComplexVector[], voltages: readonly Complex[]): ComplexVector {
  const parts = currents.flatMap(({ re, im }) => [re, im]);
  const [re, im] = [voltages.flatMap((v) => [v.re, -v.im]), voltages.flatMap((v) => [v.im, v.re])];
  return { re: combination(parts, re), im: combination(parts, im) };
}

export function responseOf(
  { r, x, w, columns }: FedSystem,
  currents: readonly ComplexVector[],
  voltages: readonly Complex[],
): PortResponse {
  const current = currents[voltages.length] ?? superposed(currents, voltages);
  const atFeed = bilinear(columns[0], current);
  if (!(magnitude(atFeed) > 0))
    throw new ToposenseError(
      "No current flows through a feed, so its impedance is infinite. Change the voltages.",
    );
  const [radiated, reactive, total] = [r, x, w].map((re) => hermitianForm({ re }, current));
  const stored = (total + Math.abs(reactive)) / 2;
  return {
    admittance: voltages.map((_, i) =>
      voltages.map((_, j) => bilinear(columns[Math.min(i, j)], currents[Math.max(i, j)])),
    ),
    zin: divide(voltages[0], atFeed),
    q: stored > 0 && radiated > 0 ? stored / radiated : undefined,
  };
}
