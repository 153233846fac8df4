// The engine of every search: steepest descent over a Neighborhood.
import { type Complex, divide } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOneOf } from "../common/guards";
import { type Score, asCost, compileCriterion, feedCurrent } from "../criteria/compile";
import { type Criterion, Q, costSign, requireCriterion } from "../criteria/criterion";
import { noValueError } from "../criteria/evaluate";
import { Forms, type LinearColumn } from "../criteria/forms";
import { describeEdge, singularSystem } from "../problem/checks";
import type { Problem } from "../problem/problem";
import { lockedEdgeError } from "../problem/shape";
import { Neighborhood } from "../reanalysis/neighborhood";
import { LEAST_GAIN, TIE } from "../reanalysis/sensitivity";

export type Moves = "both" | "remove" | "add";
export const MOVES: readonly Moves[] = ["both", "remove", "add"];

export interface SearchOptions {
  /** Default `criteria.q()`. */
  readonly criterion?: Criterion;
  /** Default `"both"`. */
  readonly moves?: Moves;
  /** Adds only next to metal, and removes only next to an edge that is off or at the mesh's rim. Default false. */
  readonly boundaryOnly?: boolean;
}

export const SEARCH_OPTIONS: readonly string[] = ["criterion", "moves", "boundaryOnly"];

export function searchSettings(options: SearchOptions): Required<SearchOptions> {
  return {
    criterion: requireCriterion(options.criterion ?? Q),
    moves: requireOneOf("moves", options.moves ?? "both", MOVES),
    boundaryOnly: requireOneOf("boundaryOnly", options.boundaryOnly ?? false, [true, false]),
  };
}

export interface WalkerOptions extends SearchOptions {
  /** More criteria to keep track of; they follow the main one in `scores`. */
  readonly observed?: readonly Criterion[];
  readonly tracksImpedance?: boolean;
}

/** Costly to build (O(N²) memory), cheap to `reset`: keep one for many descents. */
export class Walker {
  readonly settings: Required<SearchOptions>;
  readonly neighborhood: Neighborhood;
  readonly forms: Forms;
  /** The main criterion, then the observed ones, and the same as functions of a position. */
  readonly criteria: readonly Criterion[];
  readonly scores: readonly Score[];
  /** Steps taken and neighbours evaluated by `step` since the last `reset`, `flip` or `moveTo`. */
  steps: number = 0;
  evaluated: number = 0;
  /** What the descent minimises: by default the main criterion, negated if it is maximised. */
  private objective: Score;
  /** The last accepted cost. Each step must beat it, so rounding cannot make the walk cycle. */
  private record: number = Infinity;
  private readonly isFree: Uint8Array;
  private readonly costs: Float64Array;
  private readonly current: LinearColumn | undefined;
  private readonly adjacent: readonly (readonly number[])[] | undefined;

  constructor(
    readonly problem: Problem,
    options: WalkerOptions = {},
  ) {
    this.settings = searchSettings(options);
    const { criterion, boundaryOnly } = this.settings;
    const forms = (this.forms = new Forms(problem));
    this.criteria = [criterion, ...(options.observed ?? [])];
    this.scores = this.criteria.map((each) => compileCriterion(each, forms));
    const [main] = this.scores;
    this.objective = costSign(criterion) > 0 ? main : (at) => -main(at);
    this.current =
      options.tracksImpedance && problem.ports.length > 0 ? feedCurrent(forms.channel()) : undefined;
    this.adjacent = boundaryOnly
      ? problem.mesh.edges.map(({ triangles }, edge) =>
          triangles.flatMap((t) => problem.mesh.edgesOfTriangle[t]).filter((other) => other !== edge),
        )
      : undefined;
    this.neighborhood = new Neighborhood(forms);
    this.isFree = Uint8Array.from(this.neighborhood.orbits, ({ edges }) =>
      problem.locked[edges[0]] === undefined ? 1 : 0,
    );
    this.costs = new Float64Array(this.neighborhood.self);
  }

  /** The present shape. It changes as the walker moves, so copy it to keep it. */
  get genes(): Uint8Array {
    return this.neighborhood.genes;
  }

  /** The objective for the present shape. */
  get cost(): number {
    return asCost(this.objective(this.neighborhood.self));
  }

  /** Needs `tracksImpedance` and a feed. */
  get zin(): Complex | undefined {
    const { self } = this.neighborhood;
    return (
      this.current &&
      divide(this.problem.ports[0].voltage, { re: this.current.re[self], im: this.current.im[self] })
    );
  }

  /** The present value of the main criterion, or of `scores[index]`. */
  value(index: number = 0): number {
    return this.scores[index](this.neighborhood.self);
  }

  /** Minimises another function of the `scores` from now on. */
  minimize(objective: Score): void {
    this.objective = objective;
    this.beginDescent();
  }

  /** Starts from these genes, which must fit the problem (see `conformed`). Earlier walks leave no trace. */
  reset(genes: ArrayLike<number>): void {
    this.neighborhood.reset(genes);
    this.beginDescent();
    if (!Number.isFinite(this.value())) throw noValueError(this.settings.criterion);
  }

  /** Flips an edge and its mirror images, whether or not that gains. */
  flip(edge: number): void {
    requireInteger("The edge to flip", edge, 0, this.problem.n - 1);
    if (this.problem.locked[edge] !== undefined) throw lockedEdgeError(this.problem, edge);
    const position = this.neighborhood.positionOf(edge);
    if (position < 0) {
      const where = describeEdge(this.problem.settings.mesh, edge);
      throw new ToposenseError(`The mirror symmetry lets no current cross ${where}. Flip another edge.`);
    }
    if (!this.neighborhood.hasSafePivot(position)) throw singularSystem();
    this.neighborhood.flip(position);
    this.beginDescent();
  }

  /** Reaches these genes by flips, which beats `reset` when fewer than about a fifth of the edges differ. */
  moveTo(genes: ArrayLike<number>): void {
    for (const { edges } of this.neighborhood.orbits)
      if (genes[edges[0]] !== this.genes[edges[0]]) this.flip(edges[0]);
    this.genes.set(genes);
    this.beginDescent();
  }

  /** Returns a function that brings the present shape back, for the cost of a copy. */
  checkpoint(): () => void {
    const restore = this.neighborhood.checkpoint();
    return () => {
      restore();
      this.beginDescent();
    };
  }

  /** For each edge, the paper's τ of the main criterion whatever the allowed moves; see `Sensitivity.tau`. */
  sensitivities(): number[] {
    const { neighborhood } = this;
    const [value, sign] = [this.value(), costSign(this.settings.criterion)];
    const tau = new Array<number>(this.problem.n).fill(0);
    for (let position = 0; position < neighborhood.self; position++) {
      const unknown = neighborhood.order[position];
      if (!this.isFree[unknown]) continue;
      const cost = neighborhood.hasSafePivot(position) ? asCost(sign * this.scores[0](position)) : Infinity;
      for (const edge of neighborhood.orbits[unknown].edges) tau[edge] = sign * cost - value;
    }
    return tau;
  }

  /** Takes the steepest step and returns its edge, or −1 at a local minimum. */
  step(): number {
    const before = this.evaluated;
    let position = this.steepest();
    if (position < 0 && this.neighborhood.repairIfDrifted()) {
      this.evaluated = before;
      position = this.steepest();
    }
    if (position < 0) return -1;
    const edge = this.neighborhood.edgeAt(position);
    this.record = this.costs[position];
    this.neighborhood.flip(position);
    this.steps++;
    return edge;
  }

  /** Walks to a local minimum. */
  descend(): void {
    while (this.step() >= 0);
  }

  private beginDescent(): void {
    [this.steps, this.evaluated, this.record] = [0, 0, Infinity];
  }

  /** Fills `costs` for the allowed moves and returns the position of the best that gains, or −1. */
  private steepest(): number {
    const { neighborhood, costs, isFree, objective, adjacent } = this;
    const { order } = neighborhood;
    const first = this.settings.moves === "add" ? neighborhood.on : 0;
    const end = this.settings.moves === "remove" ? neighborhood.on : neighborhood.self;
    let count = 0;
    for (let position = first; position < end; position++) {
      if (
        isFree[order[position]] &&
        (!adjacent || this.isOnBoundary(neighborhood.edgeAt(position), adjacent))
      ) {
        costs[position] = asCost(objective(position));
        count++;
      } else costs[position] = Infinity;
    }
    this.evaluated += count;

    const present = Math.min(this.cost, this.record);
    const needed = present === Infinity ? Infinity : present - LEAST_GAIN * Math.abs(present);
    for (;;) {
      let least = Infinity;
      for (let position = first; position < end; position++)
        if (costs[position] < least) least = costs[position];
      if (!(least < needed)) return -1;
      const tied = least + TIE * Math.abs(least);
      let best = -1;
      for (let position = first; position < end; position++) {
        if (costs[position] <= tied && (best < 0 || order[position] < order[best])) best = position;
      }
      if (neighborhood.hasSafePivot(best)) return best;
      costs[best] = Infinity;
    }
  }

  private isOnBoundary(edge: number, adjacent: readonly (readonly number[])[]): boolean {
    const { genes } = this;
    // Two triangles away from the rim have four more inner edges.
    return (
      (genes[edge] === 1 && adjacent[edge].length < 4) ||
      adjacent[edge].some((other) => genes[other] !== genes[edge])
    );
  }
}
