import { requireInteger, requireOptions } from "../common/guards";
import { asCost } from "../criteria/compile";
import { Q, costSign } from "../criteria/criterion";
import type { Problem } from "../problem/problem";
import type { Shape } from "../problem/shape";
import { type Sensitivity, steepestEdge } from "../reanalysis/sensitivity";
import { Run, type State, type Step } from "./run";
import { SEARCH_OPTIONS, type SearchOptions, Walker } from "./walker";

export interface GreedyOptions extends SearchOptions {
  /** Stops after this many steps. Default: at a local minimum. */
  readonly maxSteps?: number;
}

/** A greedy search that moves only when asked. */
export class Search {
  private readonly walker: Walker;
  private readonly start: Shape;
  private readonly initial: State;
  private readonly steps: Step[] = [];
  private evaluated: number = 0;
  private converged: boolean = false;

  /** @internal */
  constructor(problem: Problem, start: Shape, options: SearchOptions) {
    this.start = problem.adopt(start);
    this.walker = new Walker(problem, { ...options, observed: [Q], tracksImpedance: true });
    this.walker.reset(this.start.genes);
    this.initial = this.state;
  }

  /** The present shape. */
  get shape(): Shape {
    return this.start.problem.shapeFromGenes(this.walker.genes);
  }

  /** Q, the criterion's value and Zin of the present shape. */
  get state(): State {
    return { q: asCost(this.walker.value(1)), value: this.walker.value(), zin: this.walker.zin };
  }

  /** The walk so far. */
  get run(): Run {
    const { start, initial, steps, evaluated, converged } = this;
    return new Run({ ...this.walker.settings, start, initial, steps, evaluated, converged });
  }

  /** The present shape's topology sensitivity for every edge, whatever moves are allowed, in O(N). */
  sensitivity(): Sensitivity {
    const { criterion } = this.walker.settings;
    const [value, tau] = [this.walker.value(), this.walker.sensitivities()];
    return {
      shape: this.shape,
      criterion,
      value,
      tau,
      bestEdge: steepestEdge(value, tau, costSign(criterion)),
    };
  }

  /** Takes the steepest allowed step. At a local minimum it does nothing and returns undefined. */
  step(): Step | undefined {
    if (this.converged) return undefined;
    const before = this.walker.evaluated;
    const edge = this.walker.step();
    this.evaluated += this.walker.evaluated - before;
    if (edge >= 0) return this.record(edge);
    this.converged = true;
    // The check at a minimum may have corrected the numbers.
    const last = this.steps.pop();
    if (last) this.steps.push({ ...last, ...this.state });
    return undefined;
  }

  /** Flips an edge of your choice, whether or not that gains. */
  flip(edge: number): Step {
    this.walker.flip(edge);
    this.converged = false;
    return this.record(edge);
  }

  private record(edge: number): Step {
    const step: Step = { move: this.walker.genes[edge] ? "add" : "remove", edge, ...this.state };
    this.steps.push(step);
    return step;
  }
}

/** A greedy search to take step by step. The default start is `problem.randomShape()`. */
export function startSearch(
  problem: Problem,
  start: Shape = problem.randomShape(),
  options: SearchOptions = {},
): Search {
  requireOptions("startSearch", options, SEARCH_OPTIONS);
  return new Search(problem, start, options);
}

/** The paper's search: from a start, flips the edge that gains most until none gains. */
export function greedySearch(
  problem: Problem,
  start: Shape = problem.randomShape(),
  options: GreedyOptions = {},
): Run {
  requireOptions("greedySearch", options, [...SEARCH_OPTIONS, "maxSteps"]);
  const maxSteps =
    options.maxSteps === undefined ? Infinity : requireInteger("maxSteps", options.maxSteps, 0);
  const search = new Search(problem, start, options);
  for (let taken = 0; taken < maxSteps && search.step(); taken++);
  return search.run;
}
