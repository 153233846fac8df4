import {
  type Complex,
  type ComplexVector,
  bilinear,
  complexZeros,
  divide,
  magnitude,
} from "../common/complex";
import { ToposenseError } from "../common/errors";
import { hermitianForm, solveOnRows } from "../linalg/dense";
import { singularSystem } from "./checks";
import type { Port } from "./feeds";
import type { Problem } from "./problem";
import type { Shape } from "./shape";

/** A shape with its current, and what follows from it. */
export class Solution {
  readonly shape: Shape;
  /** The RWG coefficients I in amperes per metre, zero on the edges that are off. */
  readonly current: ComplexVector;

  /** @internal */
  constructor(shape: Shape, current: ComplexVector) {
    this.shape = shape;
    this.current = current;
  }

  /** max(IᴴXmI, IᴴXeI) / IᴴRI. */
  get q(): number {
    const { xm, xe } = this.shape.problem.operators;
    const stored = Math.max(hermitianForm({ re: xm }, this.current), hermitianForm({ re: xe }, this.current));
    const radiated = 2 * this.radiatedPower;
    if (stored > 0 && radiated > 0) return stored / radiated;
    throw new ToposenseError(
      radiated > 0
        ? "The stored energy is negative: Xm and Xe are indefinite at this electrical size. Use a smaller ka."
        : "This shape radiates nothing, so it has no Q. Add metal that the excitation reaches, or check Re Z.",
    );
  }

  /** The input impedance at the first feed, in ohms, with all feeds driven. */
  get zin(): Complex {
    return this.impedanceAt(firstPort(this.shape.problem));
  }

  /** The same for every feed. */
  get impedances(): Complex[] {
    return this.shape.problem.ports.map((port) => this.impedanceAt(port));
  }

  /** ½·IᴴRI, in watts. */
  get radiatedPower(): number {
    return hermitianForm({ re: this.shape.problem.operators.r }, this.current) / 2;
  }

  /** The ohmic loss, in watts. */
  get lostPower(): number {
    const { loss } = this.shape.problem.operators;
    return loss ? hermitianForm({ re: loss }, this.current) / 2 : 0;
  }

  private impedanceAt(port: Port): Complex {
    const current = bilinear(portRow(port, this.shape.problem.n), this.current);
    if (magnitude(current) > 0) return divide(port.voltage, current);
    throw new ToposenseError(
      "No current flows through a feed, so its impedance is infinite. Change the voltages.",
    );
  }
}

export function firstPort(problem: Problem): Port {
  if (problem.ports.length > 0) return problem.ports[0];
  throw new ToposenseError("A problem with only a plane wave has no input impedance. Give it a feed.");
}

/** The linear form that gives a port's current in amperes. */
export function portRow({ edges, weights }: Port, size: number): ComplexVector {
  const row = complexZeros(size);
  edges.forEach((edge, i) => (row.re[edge] = weights[i]));
  return row;
}

export function solve(shape: Shape): Solution {
  const current = solveOnRows(shape.problem.z, shape.problem.v, shape.enabledEdges);
  if (!current) throw singularSystem();
  return new Solution(shape, current);
}

/** For a report that should go on without it: undefined where the shape has no Q. */
export function qIfAny(solution: Solution): number | undefined {
  try {
    return solution.q;
  } catch (error) {
    if (error instanceof ToposenseError) return undefined;
    throw error;
  }
}
