import type { Complex } from "../common/complex";
import { announce } from "../common/doubts";
import { requireInteger } from "../common/guards";
import type { Criterion } from "../criteria/criterion";
import type { Problem, Shape } from "../problem/problem";
import { kappa } from "../reanalysis/plain";
import type { Flip } from "../space/flips";
import { type Rules, ruleWarnings } from "../space/rules";
import type { Moves, SearchSettings } from "./walker";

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
  /** Under a mirror, its images are flipped with it. For a move of pixels, the first of `edges`. */
  readonly edge: number;
  /** Only for a move of pixels: every edge that it switched, mirror images included. */
  readonly edges?: readonly number[];
}

export interface RunRecord extends SearchSettings {
  readonly start: Shape;
  readonly initial: State;
  readonly steps: readonly Step[];
  readonly evaluated: number;
  readonly converged: boolean;
}

/** One greedy search: its start, every step, and the shape at which it ended. */
export class Run {
  readonly problem: Problem;
  readonly criterion: Criterion;
  readonly moves: Moves;
  readonly boundaryOnly: boolean;
  readonly flip: Flip;
  readonly rules: Required<Rules>;
  /** With `flip: "pixels"`, the given start as it was mended to obey the rules. */
  readonly start: Shape;
  /** The shape after the last step. */
  readonly final: Shape;
  /** The state of the start. */
  readonly initial: State;
  readonly steps: readonly Step[];
  /** How many neighbours were evaluated. */
  readonly evaluated: number;
  /** Whether it ended because no allowed move gains. */
  readonly converged: boolean;
  /** Q of the start. */
  readonly qInit: number;
  /** Q of the final shape. */
  readonly qFinal: number;
  /** The criterion's value at the end. */
  readonly value: number;
  /** The share of the free edges in which the final shape differs from the start. */
  readonly kappa: number;
  /** Doubts about the problem or the result. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(record: RunRecord) {
    this.problem = record.start.problem;
    this.criterion = record.criterion;
    this.moves = record.moves;
    this.boundaryOnly = record.boundaryOnly;
    this.flip = record.flip;
    this.rules = record.rules;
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
    const broken = this.flip === "edges" ? [] : ruleWarnings(this.problem, this.final.genes, this.rules);
    this.warnings = announce([...this.problem.searchWarnings, ...broken]);
  }

  /** The shape after this many steps; 0 gives the start. */
  shapeAt(step: number): Shape {
    requireInteger("The step", step, 0, this.steps.length);
    const { orbits } = this.problem;
    const isFirstImage = (edge: number): boolean => (orbits[edge]?.edges[0] ?? edge) === edge;
    const flipped = this.steps
      .slice(0, step)
      .flatMap(({ edge, edges }) => edges?.filter(isFirstImage) ?? edge);
    return this.start.flip(...flipped);
  }
}
