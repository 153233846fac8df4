// One shape's system of equations, solved from scratch.
import { type Complex, type ComplexVector, bilinear, divide, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { hermitianForm } from "../linalg/dense";
import { solveSymmetric } from "../linalg/symmetric-solve";
import { indices, picked, spread } from "../linalg/vectors";
import type { Model } from "../model/model";
import { type Port, type PortMatrices, portMatricesOf, portRow } from "../model/ports";
import type { Setup } from "./setup";
import { singularSystem } from "./singular";

/** Below this size the whole region is assembled at once, as other shapes will probably follow. */
const LARGE: number = 2500;

export class FreshSolver {
  private readonly model: Model;
  /** The edges that the model's rows stand for. */
  private readonly rows: readonly number[];

  /** `edges` are those that are on. On a large region that nothing has assembled yet, the others are left out. */
  constructor(
    private readonly setup: Setup,
    private readonly edges: readonly number[],
  ) {
    const { model, n } = setup;
    const isWhole = model.isAssembled || n < LARGE || edges.length === n;
    this.model = isWhole ? model : model.restrictedTo(edges);
    this.rows = isWhole ? indices(n) : edges;
  }

  /** For each excitation, with one factorisation. */
  currents(excitations: readonly ComplexVector[]): ComplexVector[] {
    const { rows, edges, setup } = this;
    const solved = solveSymmetric(
      this.model.z,
      excitations.map((v) => this.onRows(v)),
      rows === edges ? undefined : edges,
    );
    if (!solved) throw singularSystem();
    return solved.map(({ re, im }) => ({ re: spread(re, rows, setup.n), im: spread(im, rows, setup.n) }));
  }

  /** IᴴAI, which is 0 for an operator that the model lacks. */
  form(name: "r" | "x" | "w" | "xm" | "xe" | "loss", current: ComplexVector): number {
    const operator = this.model.operators[name];
    return operator ? hermitianForm({ re: operator }, this.onRows(current)) : 0;
  }

  q(current: ComplexVector): number {
    const stored = this.model.operators.splitsReactance
      ? (this.form("w", current) + Math.abs(this.form("x", current))) / 2
      : Math.max(this.form("xm", current), this.form("xe", current));
    const radiated = this.form("r", current);
    if (stored > 0 && radiated > 0) return stored / radiated;
    throw new ToposenseError(
      radiated > 0
        ? "The stored energy is negative: Xm and Xe are indefinite at this electrical size. Use a smaller ka."
        : "This shape radiates nothing, so it has no Q. Add metal that the excitation reaches, or check Re Z.",
    );
  }

  impedance(port: Port, current: ComplexVector): Complex {
    const through = bilinear(portRow(port, this.setup.n), current);
    if (magnitude(through) > 0) return divide(port.voltage, through);
    throw new ToposenseError(
      "No current flows through a feed, so its impedance is infinite. Change the voltages.",
    );
  }

  /** The admittance matrix is WᵀZ⁻¹W, with the ports' weights as the columns of W. */
  portMatrices(impedance: number): PortMatrices {
    const weights = this.setup.ports.map((port) => portRow(port, this.setup.n));
    const currents = this.currents(weights);
    const admittance = weights.map((_, i) =>
      weights.map((_, j) => bilinear(weights[Math.min(i, j)], currents[Math.max(i, j)])),
    );
    return portMatricesOf(admittance, impedance);
  }

  private onRows({ re, im }: ComplexVector): ComplexVector {
    return { re: picked(re, this.rows), im: picked(im, this.rows) };
  }
}
