// Statistics gathered one run at a time, in constant memory.
import type { RunNumbers } from "./records";

/**
 * A number that every run has. `improvement` is Q_final/Q_init, `qOverBound` is Q_final/Q_lb^TM, and `value`
 * is the criterion's final value.
 */
export type Quantity =
  "improvement" | "qOverBound" | "steps" | "kappa" | "qInit" | "qFinal" | "value" | "evaluated";

export const QUANTITIES: readonly Quantity[] = [
  "improvement",
  "qOverBound",
  "steps",
  "kappa",
  "qInit",
  "qFinal",
  "value",
  "evaluated",
];

/** A quantity over the runs in which it is finite. */
export interface Estimate {
  readonly count: number;
  readonly mean: number;
  /** Of the mean. Infinity for a single run. */
  readonly standardError: number;
  readonly min: number;
  readonly max: number;
}

/** The first runs are a fair sample of all: they serve live histograms and the choice of a range. */
const SAMPLE_SIZE: number = 20_000;

/** Welford's recurrence. */
interface Moments {
  count: number;
  mean: number;
  squares: number;
  min: number;
  max: number;
}

export class Tally {
  runs: number = 0;
  evaluated: number = 0;
  /** The first of the runs with the best value. */
  best: RunNumbers | undefined;
  private readonly moments: Moments[] = QUANTITIES.map(() => ({
    count: 0,
    mean: 0,
    squares: 0,
    min: Infinity,
    max: -Infinity,
  }));

  constructor(
    readonly qLbTm: number | undefined,
    /** 1 if a lower value is better, and −1 if a higher one is. */
    private readonly sign: number,
    /** Only ever appended to, so copies share it. */
    private readonly firstRuns: RunNumbers[] = [],
  ) {}

  get sample(): RunNumbers[] {
    return this.firstRuns.slice(0, this.runs);
  }

  /** Not finite where the run has none. */
  valueOf(run: RunNumbers, quantity: Quantity): number {
    if (quantity === "improvement") return Number.isFinite(run.qInit) ? run.qFinal / run.qInit : Infinity;
    return quantity === "qOverBound" ? run.qFinal / (this.qLbTm ?? 0) : run[quantity];
  }

  /** Runs come in the order of their indices, so the sums do not depend on threads, shards or resumes. */
  add(run: RunNumbers): void {
    if (this.runs++ < SAMPLE_SIZE) this.firstRuns.push(run);
    this.evaluated += run.evaluated;
    if (!this.best || this.sign * run.value < this.sign * this.best.value) this.best = run;
    this.moments.forEach((moments, k) => {
      const value = this.valueOf(run, QUANTITIES[k]);
      if (!Number.isFinite(value)) return;
      const change = value - moments.mean;
      moments.mean += change / ++moments.count;
      moments.squares += change * (value - moments.mean);
      moments.min = Math.min(moments.min, value);
      moments.max = Math.max(moments.max, value);
    });
  }

  estimate(quantity: Quantity): Estimate | undefined {
    const { count, mean, squares, min, max } = this.moments[QUANTITIES.indexOf(quantity)];
    if (count === 0) return undefined;
    const standardError = count > 1 ? Math.sqrt(squares / (count - 1) / count) : Infinity;
    return { count, mean, standardError, min, max };
  }

  /** The present state, to read from only. */
  copy(): Tally {
    const copy = new Tally(this.qLbTm, this.sign, this.firstRuns);
    copy.moments.forEach((moments, k) => Object.assign(moments, this.moments[k]));
    return Object.assign(copy, { runs: this.runs, evaluated: this.evaluated, best: this.best });
  }
}
