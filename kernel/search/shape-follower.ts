import type { Coefficients } from "../basis/surface-fields";
import { asCost } from "../criteria/compile";
import { type Criterion, Q, costSign, criterionName } from "../criteria/criterion";
import { metalTriangles } from "../geometry/metal";
import type { Problem } from "../problem/problem";
import { steepestEdge } from "../reanalysis/sensitivity";
import type { MoveSet } from "../space/moves";
import type { Rules } from "../space/rules";
import type { State } from "./run";
import { Walker } from "./walker";

/** A topology sensitivity. */
export interface Slopes {
  readonly name: string;
  /** 1 if less is better, −1 if more is. */
  readonly sign: number;
  readonly value: number;
  readonly tau: readonly number[];
  readonly bestEdge?: number;
  /** For moves of whole pixels, in place of `tau` and `bestEdge`. */
  readonly pixels?: {
    /** For each triangle; 0 if its pixel may not come or go alone. */
    readonly tau: readonly number[];
    /** A triangle that the best move switches, and the criterion's value after it. */
    readonly best?: { readonly triangle: number; readonly value: number };
  };
}

/** Follows a shape as it changes, in O(N²) for each edge that differs. */
export class ShapeFollower {
  private readonly walker: Walker;
  private isStarted: boolean = false;

  constructor(
    readonly problem: Problem,
    readonly criterion: Criterion = Q,
    /** With rules, moves switch whole pixels. */
    readonly rules?: Rules,
  ) {
    this.walker = new Walker(problem, {
      criterion,
      rules,
      flip: rules ? "pixels" : "edges",
      observed: [Q],
      tracksImpedance: true,
    });
  }

  get moveSet(): MoveSet {
    return this.walker.moveSet;
  }

  get genes(): Uint8Array {
    return this.walker.genes.slice();
  }

  get state(): State {
    return { q: asCost(this.walker.value(1)), value: this.walker.value(), zin: this.walker.zin };
  }

  get current(): Coefficients {
    const { problem, walker } = this;
    return walker.neighborhood.current() ?? problem.solve(problem.shapeFromGenes(walker.genes)).current;
  }

  get slopes(): Slopes {
    const [name, sign, value] = [
      criterionName(this.criterion),
      costSign(this.criterion),
      this.walker.value(),
    ];
    if (this.rules) return { name, sign, value, tau: [], pixels: this.pixelSlopes() };
    const tau = this.walker.sensitivities();
    return { name, sign, value, tau, bestEdge: steepestEdge(value, tau, sign) };
  }

  /** Throws for a shape that is singular or has no value; the next call then starts afresh. */
  moveTo(genes: ArrayLike<number>): void {
    const { walker } = this;
    const changes = walker.genes.filter((gene, edge) => gene !== genes[edge]).length;
    const isNear = this.isStarted && changes < genes.length / 5;
    this.isStarted = false;
    if (!isNear || !this.flipTo(genes)) walker.reset(genes);
    this.isStarted = true;
  }

  /** Takes the steepest step and returns its move, or −1 at a local optimum. */
  step(): number {
    return this.walker.step();
  }

  private pixelSlopes(): Slopes["pixels"] {
    const { walker, moveSet, problem, genes } = this;
    const changeOf = moveSet.changesOf(genes);
    const tau = walker
      .triangleSensitivities()
      .map((change, t) => (change !== 0 && changeOf(moveSet.moveAt(t)).isAllowed ? change : 0));
    // Under wide rules the best move may be a brush of several pixels, which `tau` does not hold.
    const next = walker.preview();
    if (!next) return { tau };
    const moved = genes.slice();
    for (const edge of changeOf(next.move).edges) moved[edge] ^= 1;
    const [before, after] = [genes, moved].map((each) => metalTriangles(problem.mesh, each));
    const triangle = before.findIndex((isMetal, t) => isMetal !== after[t]);
    return { tau, best: { triangle, value: costSign(this.criterion) * next.cost } };
  }

  private flipTo(genes: ArrayLike<number>): boolean {
    try {
      this.walker.moveTo(genes);
    } catch {
      // A shape on the way was singular, which the goal need not be.
      return false;
    }
    this.walker.neighborhood.repairIfDrifted();
    return Number.isFinite(this.walker.value());
  }
}
