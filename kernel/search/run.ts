import type { Complex } from "../common/complex";
import { requireInteger } from "../common/guards";
import type { Criterion } from "../criteria/criterion";
import type { Problem } from "../problem/problem";
import type { Shape } from "../problem/shape";
import { kappa } from "../reanalysis/plain";
import type { Moves, SearchOptions } from "./walker";

/** What is recorded of each shape on a walk. */
export interface State {
  /** Infinity where another criterion leads to a shape that has no Q. */
  readonly q: number;
  /** The criterion's value; the same as `q` by default. */
  readonly value: number;
  /** In ohms. Undefined without a feed. */
  readonly zin: Complex | undefined;
}

/** A move, and the state after it. */
export interface Step extends State {
  readonly move: "add" | "remove";
  /** Under a mirror, its images are flipped with it. */
  readonly edge: number;
}

export interface RunRecord extends Required<SearchOptions> {
  readonly start: Shape;
  readonly initial: State;
  readonly steps: readonly Step[];
  readonly evaluated: number;
  readonly converged: boolean;
}

/** A walk on the Hamming graph, kept as its start and its moves. */
export class Run {
  readonly problem: Problem;
  readonly criterion: Criterion;
  readonly moves: Moves;
  readonly boundaryOnly: boolean;
  readonly start: Shape;
  readonly final: Shape;
  /** The state of the start. */
  readonly initial: State;
  readonly steps: readonly Step[];
  /** How many neighbours were evaluated. */
  readonly evaluated: number;
  /** Whether it ended because no allowed move gains. */
  readonly converged: boolean;
  readonly qInit: number;
  readonly qFinal: number;
  /** The criterion's value at the end. */
  readonly value: number;
  /** The share of the free edges in which the final shape differs from the start. */
  readonly kappa: number;

  /** @internal */
  constructor(record: RunRecord) {
    this.problem = record.start.problem;
    this.criterion = record.criterion;
    this.moves = record.moves;
    this.boundaryOnly = record.boundaryOnly;
    this.start = record.start;
    this.initial = record.initial;
    this.steps = Object.freeze([...record.steps]);
    this.evaluated = record.evaluated;
    this.converged = record.converged;
    this.final = this.shapeAt(this.steps.length);
    const last = this.steps.at(-1) ?? this.initial;
    this.qInit = this.initial.q;
    this.qFinal = last.q;
    this.value = last.value;
    this.kappa = kappa(this.start, this.final);
  }

  /** The shape after this many steps; 0 gives the start. */
  shapeAt(step: number): Shape {
    requireInteger("The step", step, 0, this.steps.length);
    return this.start.flip(...this.steps.slice(0, step).map(({ edge }) => edge));
  }
}
