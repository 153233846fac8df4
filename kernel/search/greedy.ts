import { ToposenseError } from "../common/errors";
import { requireInteger, requireOptions } from "../common/guards";
import { asCost } from "../criteria/compile";
import { Q, costSign } from "../criteria/criterion";
import type { Problem, Shape } from "../problem/problem";
import { type Sensitivity, steepestEdge } from "../reanalysis/sensitivity";
import { Run, type State, type Step } from "./run";
import { SEARCH_OPTIONS, type SearchOptions, Walker, needsPixelsError } from "./walker";

/** The options of {@link greedySearch}. */
export interface GreedyOptions extends SearchOptions {
  /** Stops after this many steps. Default: at a local minimum. */
  readonly maxSteps?: number;
}

/** A greedy search that moves only when asked. */
export class Search {
  /** Doubts about the problem, which hold for every state. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly walker: Walker;
  private readonly start: Shape;
  private readonly initial: State;
  private readonly steps: Step[] = [];
  private evaluated: number = 0;
  private converged: boolean = false;

  /** @internal */
  constructor(problem: Problem, start: Shape, options: SearchOptions) {
    const { genes } = problem.adopt(start);
    // First, since a doubt may be why the start has no value.
    this.warnings = problem.searchWarnings;
    this.walker = new Walker(problem, { ...options, observed: [Q], tracksImpedance: true });
    const fitted = this.walker.startNear(genes);
    this.start = fitted.every((gene, edge) => gene === genes[edge])
      ? problem.adopt(start)
      : problem.shapeFromGenes(fitted);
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

  /**
   * With `flip: "pixels"`: for each triangle, how the criterion changes if its pixel comes or goes, whether or not
   * the rules allow that. It is 0 for a fixed pixel.
   */
  pixelSensitivity(): number[] {
    return this.walker.triangleSensitivities();
  }

  /** Takes the steepest allowed step. At a local minimum it does nothing and returns undefined. */
  step(): Step | undefined {
    if (this.converged) return undefined;
    const before = this.walker.evaluated;
    const genes = this.walker.genes.slice();
    const move = this.walker.step();
    this.evaluated += this.walker.evaluated - before;
    if (move >= 0) return this.record(move, genes);
    this.converged = true;
    // The check at a minimum may have corrected the numbers.
    const last = this.steps.pop();
    if (last) this.steps.push({ ...last, ...this.state });
    return undefined;
  }

  /** Flips an edge of your choice, whether or not that gains. */
  flip(edge: number): Step {
    if (!this.walker.moveSet.switchesBlocks) return this.make(edge);
    throw new ToposenseError("This search switches whole pixels. Use flipPixel(triangle) in place of flip.");
  }

  /** With `flip: "pixels"`: flips the pixel that holds this triangle, whether or not that gains. */
  flipPixel(triangle: number): Step {
    const { moveSet, problem, genes } = this.walker;
    if (!moveSet.switchesBlocks) throw needsPixelsError();
    const move = moveSet.moveAt(
      requireInteger("The triangle", triangle, 0, problem.mesh.triangles.length - 1),
    );
    if (move >= 0 && moveSet.changesOf(genes)(move).isAllowed) return this.make(move);
    const cause =
      move < 0 ? "is held by a feed or a fixed region" : "cannot come or go alone within the rules";
    throw new ToposenseError(`The pixel of triangle ${triangle} ${cause}. Flip another one.`);
  }

  private make(move: number): Step {
    const genes = this.walker.genes.slice();
    this.walker.flip(move);
    this.converged = false;
    return this.record(move, genes);
  }

  private record(move: number, before: Uint8Array): Step {
    const { moveSet } = this.walker;
    const { adds, edges } = moveSet.changesOf(before)(move);
    const switched = moveSet.switchesBlocks ? { edge: edges[0], edges } : { edge: move };
    const step: Step = { move: adds ? "add" : "remove", ...switched, ...this.state };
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

/** The paper's search: from a start, flips the edge (or pixel) that gains most until none gains. */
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
  search.walker.neighborhood.release();
  return search.run;
}
