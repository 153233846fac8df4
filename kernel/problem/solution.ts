import {
  type Complex,
  type ComplexVector,
  bilinear,
  complexZeros,
  divide,
  magnitude,
} from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError } from "../common/errors";
import { hermitianForm } from "../linalg/dense";
import { solveOnRows } from "../linalg/symmetric-solve";
import type { Model } from "../model/model";
import { type Port, type PortMatrices, portMatricesOf, portRow } from "../model/ports";
import { singularSystem } from "./checks";
import type { Problem } from "./problem";
import type { Shape } from "./shape";

/** A model, and the edges that its rows stand for if it does not cover them all. */
interface System {
  readonly model: Model;
  readonly edges?: readonly number[];
}

/** A shape with its current, and what follows from it. */
export class Solution {
  readonly shape: Shape;
  /** The RWG coefficients I in amperes per metre, zero on the edges that are off. */
  readonly current: ComplexVector;

  /** The problem's doubts, which hold for every figure here. */
  readonly warnings: readonly string[];
  readonly #system: System;

  /** @internal */
  constructor(shape: Shape, current: ComplexVector, system: System = { model: shape.problem.model }) {
    this.shape = shape;
    this.current = current;
    this.warnings = announce(shape.problem.warnings);
    this.#system = system;
  }

  /** max(IᴴXmI, IᴴXeI) / IᴴRI. */
  get q(): number {
    const { operators } = this.#system.model;
    const stored = operators.splitsReactance
      ? (this.form(operators.w) + Math.abs(this.form(operators.x))) / 2
      : Math.max(this.form(operators.xm), this.form(operators.xe));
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
    return this.form(this.#system.model.operators.r) / 2;
  }

  /** What the metal, the loads and the substrate take, in watts. On an infinite slab that includes surface waves. */
  get lostPower(): number {
    const { loss } = this.#system.model.operators;
    return loss ? this.form(loss) / 2 : 0;
  }

  /** Radiated over accepted power. */
  get efficiency(): number {
    const radiated = this.radiatedPower;
    return radiated > 0 ? radiated / (radiated + Math.max(0, this.lostPower)) : 0;
  }

  private form(operator: Float64Array): number {
    return hermitianForm({ re: operator }, onRows(this.current, this.#system.edges));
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

export { portRow };

/** Below this size the whole region is assembled at once, as other shapes will probably follow. */
const LARGE: number = 2500;
const systems: WeakMap<Shape, System> = new WeakMap();

/** On a large region that nothing has assembled yet, the vacuum is left out. */
function systemOf(shape: Shape): System {
  const { model, n } = shape.problem;
  if (model.isAssembled || n < LARGE || !shape.genes.includes(0)) return { model };
  const edges = shape.enabledEdges;
  if (!systems.has(shape)) systems.set(shape, { model: model.restrictedTo(edges), edges });
  return systems.get(shape)!;
}

function onRows(vector: ComplexVector, edges: readonly number[] | undefined): ComplexVector {
  if (!edges) return vector;
  const [re, im] = [vector.re, vector.im].map((part) => Float64Array.from(edges, (edge) => part[edge]));
  return { re, im };
}

function currentFor(shape: Shape, { model, edges }: System, v: ComplexVector): ComplexVector {
  const solved = solveOnRows(model.z, onRows(v, edges), edges ? [...edges.keys()] : shape.enabledEdges);
  if (!solved) throw singularSystem();
  if (!edges) return solved;
  const current = complexZeros(shape.problem.n);
  edges.forEach((edge, i) => ([current.re[edge], current.im[edge]] = [solved.re[i], solved.im[i]]));
  return current;
}

export function solve(shape: Shape): Solution {
  const system = systemOf(shape);
  return new Solution(shape, currentFor(shape, system, shape.problem.v), system);
}

/** The admittance matrix is WᵀZ⁻¹W, with the ports' weights as the columns of W. */
export function portMatrices(shape: Shape, impedance: number): PortMatrices {
  const { problem } = shape;
  firstPort(problem);
  announce(problem.warnings);
  const rows = problem.ports.map((port) => portRow(port, problem.n));
  const currents = rows.map((row) => currentFor(shape, systemOf(shape), row));
  const admittance = rows.map((_, i) =>
    rows.map((_, j) => bilinear(rows[Math.min(i, j)], currents[Math.max(i, j)])),
  );
  return portMatricesOf(admittance, impedance);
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
