import { announce } from "../common/doubts";
import type { Criterion } from "../criteria/criterion";
import type { AsBuilt } from "../problem/built";
import type { Problem, Shape } from "../problem/problem";

/** How far a global search has come. */
export interface Effort {
  /** `"running"` in a progress report. */
  readonly status: "running" | "finished" | "interrupted";
  /** The share of the time or count that is used, from 0 to 1. */
  readonly fraction: number;
  /** Greedy descents, each to a local minimum. */
  readonly descents: number;
  /** Neighbours evaluated. */
  readonly evaluated: number;
  /** Wall time. */
  readonly seconds: number;
  readonly seed: number;
  readonly threads: number;
}

/** A moment at which the best shape got better. */
export interface Improvement {
  readonly descents: number;
  readonly seconds: number;
  readonly value: number;
}

/** The best shape that `optimize` has found. Every value in it comes from a fresh solve. */
export class Optimum {
  readonly problem: Problem;
  readonly criterion: Criterion;
  readonly shape: Shape;
  /** The criterion's value; the same as `q` by default. */
  readonly value: number;
  /** Infinity where another criterion leads to a shape that has no Q. */
  readonly q: number;
  /** Ends with the present value. */
  readonly history: readonly Improvement[];
  /** How long it searched, and whether it was interrupted. */
  readonly effort: Effort;
  /** The shape as it will be built. Absent in a progress report, and where it was not checked. */
  declare readonly asBuilt?: AsBuilt;
  /** Doubts about the problem or the result. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(record: Omit<Optimum, "problem" | "warnings">, moveWarnings: readonly string[] = []) {
    this.problem = record.shape.problem;
    this.criterion = record.criterion;
    this.shape = record.shape;
    this.value = record.value;
    this.q = record.q;
    this.history = Object.freeze([...record.history]);
    this.effort = record.effort;
    this.warnings = announce([...this.problem.searchWarnings, ...moveWarnings]);
  }
}

/** One shape of a {@link ParetoFront}. */
export interface ParetoPoint {
  readonly shape: Shape;
  /** One for each criterion, by a fresh solve. */
  readonly values: readonly number[];
  /** The shape as it will be built. Absent in a progress report, and where it was not checked. */
  readonly asBuilt?: AsBuilt;
}

/** The shapes that `pareto` has found, of which none beats another in every criterion. */
export class ParetoFront {
  readonly problem: Problem;
  readonly criteria: readonly Criterion[];
  /** From the best in the first criterion to the worst. */
  readonly points: readonly ParetoPoint[];
  readonly effort: Effort;
  /** Doubts about the problem or the result. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(record: Omit<ParetoFront, "warnings">, moveWarnings: readonly string[] = []) {
    this.problem = record.problem;
    this.criteria = Object.freeze([...record.criteria]);
    this.points = Object.freeze([...record.points]);
    this.effort = record.effort;
    this.warnings = announce([...this.problem.searchWarnings, ...moveWarnings]);
  }
}
