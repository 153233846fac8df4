// Criteria ask here for the forms they need. Whoever evaluates them (the tableau, the plain formulas or a
// fresh solve) then fills each form's column, with one entry for each candidate shape.
import type { ComplexVector } from "../common/complex";
import type { Hermitian } from "../linalg/dense";
import { Problem } from "../problem/problem";

const UNFILLED: Float64Array = new Float64Array(0);

export interface RealColumn {
  values: Float64Array;
}

export interface QuadraticColumn extends RealColumn {
  readonly operator: () => Hermitian;
}

export interface LinearColumn {
  readonly row: ComplexVector;
  re: Float64Array;
  im: Float64Array;
}

/** The forms at one frequency. Those asked for under the same key are shared. */
export class Channel {
  readonly quadratics: Map<unknown, QuadraticColumn> = new Map();
  readonly linears: Map<unknown, LinearColumn> = new Map();

  constructor(readonly problem: Problem) {}

  quadratic(key: unknown, operator: () => Hermitian): RealColumn {
    if (!this.quadratics.has(key)) this.quadratics.set(key, { operator, values: UNFILLED });
    return this.quadratics.get(key)!;
  }

  linear(key: unknown, row: () => ComplexVector): LinearColumn {
    if (!this.linears.has(key)) this.linears.set(key, { row: row(), re: UNFILLED, im: UNFILLED });
    return this.linears.get(key)!;
  }
}

function drivenAt({ settings, model }: Problem, driven: number): Problem {
  const ports = settings.ports.map((port, i) => ({ ...port, voltage: { re: Number(i === driven), im: 0 } }));
  return new Problem({ ...settings, ports, planeWave: undefined }, model);
}

export class Forms {
  /** Present once a criterion has asked for it. */
  areaColumn: RealColumn | undefined;
  private readonly byKey: Map<string, Channel> = new Map();
  private readonly tuned: Map<number | undefined, Problem> = new Map();

  constructor(readonly problem: Problem) {}

  get channels(): Channel[] {
    return [...this.byKey.values()];
  }

  /** With `driven`, that feed alone has 1 V and the others are shorted. */
  channel(frequency: number | undefined = this.problem.settings.frequency, driven?: number): Channel {
    const key = `${frequency} ${driven}`;
    if (!this.byKey.has(key)) {
      if (!this.tuned.has(frequency))
        this.tuned.set(frequency, frequency ? this.problem.atFrequency(frequency) : this.problem);
      const problem = this.tuned.get(frequency)!;
      this.byKey.set(key, new Channel(driven === undefined ? problem : drivenAt(problem, driven)));
    }
    return this.byKey.get(key)!;
  }

  area(): RealColumn {
    return (this.areaColumn ??= this.problem.mesh && { values: UNFILLED });
  }
}
