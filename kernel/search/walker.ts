// The engine of every search: steepest descent over a Neighborhood.
import { type Complex, divide } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOneOf } from "../common/guards";
import { type Score, asCost, compileCriterion, feedCurrent } from "../criteria/compile";
import { type Criterion, Q, costSign, requireCriterion } from "../criteria/criterion";
import { noValueError } from "../criteria/evaluate";
import { Forms, type LinearColumn } from "../criteria/forms";
import { describeEdge } from "../space/design-space";
import { singularSystem } from "../problem/singular";
import type { Problem } from "../problem/problem";
import { withoutDeadEdges } from "../problem/starts";
import { BlockNeighborhood } from "../reanalysis/block-neighborhood";
import { Neighborhood } from "../reanalysis/neighborhood";
import { LEAST_GAIN, TIE } from "../reanalysis/sensitivity";
import { FLIPS, type Flip, moveSetOf } from "../space/flips";
import { type MoveSet, isEdgeOnBoundary, switchableEdges } from "../space/moves";
import { type Rules, requireRules } from "../space/rules";

/** Whether a search may remove metal, add it, or both. */
export type Moves = "both" | "remove" | "add";
export const MOVES: readonly Moves[] = ["both", "remove", "add"];

/** What a greedy search seeks, and by which moves. */
export interface SearchOptions {
  /** Default `criteria.q()`. */
  readonly criterion?: Criterion;
  /** Default `"both"`. */
  readonly moves?: Moves;
  /** Adds only next to metal, and removes only next to an edge that is off or at the mesh's rim. Default false. */
  readonly boundaryOnly?: boolean;
  /**
   * Default `"edges"`. With `"pixels"` every shape on the way is made of whole pixels and obeys the rules, and a
   * start that does not is first mended.
   */
  readonly flip?: Flip;
  /** For `flip: "pixels"`, which never makes slits or contacts at a corner alone: what else to obey. */
  readonly rules?: Rules;
}

export interface SearchSettings extends Required<SearchOptions> {
  readonly rules: Required<Rules>;
}

export const SEARCH_OPTIONS: readonly string[] = ["criterion", "moves", "boundaryOnly", "flip", "rules"];

export function searchSettings(options: SearchOptions): SearchSettings {
  const [flip, rules] = [requireOneOf("flip", options.flip ?? "edges", FLIPS), requireRules(options.rules)];
  if (flip === "edges" && Object.values(rules).some(Boolean)) {
    throw new ToposenseError(
      'A search by edges cannot obey rules. Add flip: "pixels" (--flip pixels), or leave out the rules.',
    );
  }
  return {
    flip,
    rules,
    criterion: requireCriterion(options.criterion ?? Q),
    moves: requireOneOf("moves", options.moves ?? "both", MOVES),
    boundaryOnly: requireOneOf("boundaryOnly", options.boundaryOnly ?? false, [true, false]),
  };
}

export interface WalkerOptions extends SearchOptions {
  /** More criteria to keep track of; they follow the main one in `scores`. */
  readonly observed?: readonly Criterion[];
  readonly tracksImpedance?: boolean;
  /** In place of all the moves of the kind that `flip` names. */
  readonly moveSet?: MoveSet;
  /** Allows a faster tableau that is right to about six digits. */
  readonly isRough?: boolean;
}

/** Costly to build (O(N²) memory), cheap to `reset`: keep one for many descents. */
export class Walker {
  readonly settings: SearchSettings;
  readonly moveSet: MoveSet;
  readonly neighborhood: Neighborhood | BlockNeighborhood;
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
  /** By position for single edges, and else in the order of `moveSet.all`. */
  private readonly costs: Float64Array;
  private readonly current: LinearColumn | undefined;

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
    if (boundaryOnly) void problem.mesh;
    const moveSet = (this.moveSet = options.moveSet ?? moveSetOf(problem, this.settings));
    const groups = moveSet.switchesBlocks ? moveSet.all.map((move) => moveSet.edgesOf(move)) : undefined;
    this.neighborhood = groups
      ? new BlockNeighborhood(forms, groups, options.isRough)
      : new Neighborhood(forms, options.isRough);
    this.isFree = Uint8Array.from(this.neighborhood.orbits, ({ edges }) =>
      problem.locked[edges[0]] === undefined ? 1 : 0,
    );
    this.costs = new Float64Array(groups?.length ?? this.neighborhood.self);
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

  /** The genes near to these from which a search starts. */
  startNear(genes: ArrayLike<number>): Uint8Array {
    return this.moveSet.switchesBlocks ? this.moveSet.fit(genes) : withoutDeadEdges(this.problem, genes);
  }

  /** Starts from these genes, which must fit the problem (see `conformed` and `MoveSet.fit`). Earlier walks leave no trace. */
  reset(genes: ArrayLike<number>): void {
    this.neighborhood.reset(genes);
    this.beginDescent();
    if (!Number.isFinite(this.value())) throw noValueError(this.settings.criterion);
  }

  /** Makes a move, whether or not that gains or is allowed. */
  flip(move: number): void {
    this.flipAll([move]);
  }

  /** Makes each move as it comes, so a generator sees the genes that the last one left. */
  flipAll(moves: Iterable<number>): void {
    const { neighborhood } = this;
    for (const move of moves) {
      if (neighborhood instanceof Neighborhood) this.flipEdge(neighborhood, move);
      else neighborhood.switchEdges(this.moveSet.changesOf(this.genes)(move).edges);
    }
    if (neighborhood instanceof Neighborhood) neighborhood.score();
    this.beginDescent();
  }

  /** Reaches these genes by flips, which beats `reset` when fewer than about a fifth of the edges differ. */
  moveTo(genes: ArrayLike<number>): void {
    const { neighborhood } = this;
    const differs = (edge: number): boolean => genes[edge] !== this.genes[edge];
    if (neighborhood instanceof Neighborhood) {
      for (const { edges } of neighborhood.orbits)
        if (differs(edges[0])) this.flipEdge(neighborhood, edges[0]);
      neighborhood.score();
    } else neighborhood.switchEdges([...this.genes.keys()].filter(differs));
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
    const { neighborhood, problem } = this;
    const tau = new Array<number>(problem.n).fill(0);
    if (neighborhood instanceof BlockNeighborhood) {
      for (const edge of switchableEdges(problem)) {
        const change = this.changeAt(neighborhood.tryEdge(edge));
        for (const image of problem.orbits[edge].edges) tau[image] = change;
      }
      return tau;
    }
    for (let position = 0; position < neighborhood.self; position++) {
      const unknown = neighborhood.order[position];
      if (!this.isFree[unknown]) continue;
      const change = this.changeAt(neighborhood.hasSafePivot(position) ? position : undefined);
      for (const edge of neighborhood.orbits[unknown].edges) tau[edge] = change;
    }
    return tau;
  }

  /** For each triangle, the change of the main criterion if its pixel comes or goes; 0 where it cannot. */
  triangleSensitivities(): number[] {
    const { neighborhood, moveSet } = this;
    if (neighborhood instanceof Neighborhood) throw needsPixelsError();
    const changeOf = moveSet.changesOf(this.genes);
    const tau = new Map([[-1, 0]]);
    return this.problem.mesh.triangles.map((_, triangle) => {
      const move = moveSet.moveAt(triangle);
      if (!tau.has(move))
        tau.set(move, this.changeAt(neighborhood.tryGroup(moveSet.all.indexOf(move), changeOf(move).edges)));
      return tau.get(move)!;
    });
  }

  /** Takes the steepest step and returns its move, or −1 at a local minimum, which it first checks for drift. */
  step(checks: boolean = true): number {
    const { neighborhood } = this;
    const before = this.evaluated;
    let best = this.steepest();
    if (best < 0 && checks && neighborhood.repairIfDrifted()) {
      this.evaluated = before;
      best = this.steepest();
    }
    if (best < 0) return -1;
    this.record = this.costs[best];
    this.steps++;
    if (neighborhood instanceof Neighborhood) {
      const edge = neighborhood.edgeAt(best);
      neighborhood.flip(best);
      return edge;
    }
    const move = this.moveSet.all[best];
    neighborhood.switchEdges(this.moveSet.changesOf(this.genes)(move).edges);
    return move;
  }

  /** For moves of whole pixels: the move that `step` would make and the objective after it, if any gains. */
  preview(): { move: number; cost: number } | undefined {
    const best = this.steepest();
    return best < 0 ? undefined : { move: this.moveSet.all[best], cost: this.costs[best] };
  }

  /** Walks to a local minimum. */
  descend(): void {
    while (this.step() >= 0);
  }

  private beginDescent(): void {
    [this.steps, this.evaluated, this.record] = [0, 0, Infinity];
  }

  /** The main criterion at a place in the forms' columns, less its present value. */
  private changeAt(place: number | undefined): number {
    const sign = costSign(this.settings.criterion);
    return sign * (place === undefined ? Infinity : asCost(sign * this.scores[0](place))) - this.value();
  }

  private flipEdge(neighborhood: Neighborhood, edge: number): void {
    requireInteger("The edge to flip", edge, 0, this.problem.n - 1);
    if (this.problem.locked[edge] !== undefined) throw this.problem.space.heldEdgeError(edge);
    const position = neighborhood.positionOf(edge);
    if (position < 0) {
      const where = describeEdge(this.problem.settings.mesh, edge);
      throw new ToposenseError(`The mirror symmetry lets no current cross ${where}. Flip another edge.`);
    }
    if (!neighborhood.hasSafePivot(position)) throw singularSystem();
    neighborhood.flipUnscored(position);
  }

  /** Fills `costs` for the allowed moves and returns the place in it of the best that gains, or −1. */
  private steepest(): number {
    const { neighborhood } = this;
    const present = Math.min(this.cost, this.record);
    const needed = present === Infinity ? Infinity : present - LEAST_GAIN * Math.abs(present);
    return neighborhood instanceof Neighborhood
      ? this.steepestEdge(neighborhood, needed)
      : this.steepestBlock(neighborhood, needed);
  }

  private steepestBlock(neighborhood: BlockNeighborhood, needed: number): number {
    const { costs, moveSet } = this;
    const { moves, boundaryOnly } = this.settings;
    const changeOf = moveSet.changesOf(this.genes);
    let least = Infinity;
    moveSet.all.forEach((move, group) => {
      const change = changeOf(move);
      costs[group] = Infinity;
      if (!change.isAllowed || moves === (change.adds ? "remove" : "add")) return;
      if (boundaryOnly && !change.isOnBoundary()) return;
      costs[group] = asCost(this.objective(neighborhood.tryGroup(group, change.edges)));
      least = Math.min(least, costs[group]);
      this.evaluated++;
    });
    return least < needed ? costs.findIndex((cost) => cost <= least + TIE * Math.abs(least)) : -1;
  }

  /** Single edges are the hot case: the tableau has scored them all, and nothing is allocated. */
  private steepestEdge(neighborhood: Neighborhood, needed: number): number {
    const { costs, isFree, objective } = this;
    const mesh = this.settings.boundaryOnly ? this.problem.mesh : undefined;
    const { order } = neighborhood;
    const first = this.settings.moves === "add" ? neighborhood.on : 0;
    const end = this.settings.moves === "remove" ? neighborhood.on : neighborhood.self;
    let count = 0;
    let least = Infinity;
    for (let position = first; position < end; position++) {
      if (
        isFree[order[position]] &&
        (!mesh || isEdgeOnBoundary(mesh, this.genes, neighborhood.edgeAt(position)))
      ) {
        const cost = (costs[position] = asCost(objective(position)));
        if (cost < least) least = cost;
        count++;
      } else costs[position] = Infinity;
    }
    this.evaluated += count;

    while (least < needed) {
      const tied = least + TIE * Math.abs(least);
      let best = -1;
      for (let position = first; position < end; position++) {
        if (costs[position] <= tied && (best < 0 || order[position] < order[best])) best = position;
      }
      if (neighborhood.hasSafePivot(best)) return best;
      costs[best] = Infinity;
      least = costs.subarray(first, end).reduce((a, b) => Math.min(a, b));
    }
    return -1;
  }
}

export function needsPixelsError(): ToposenseError {
  return new ToposenseError('This search switches edges. Start it with { flip: "pixels" } to switch pixels.');
}
