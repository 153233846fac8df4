import type { Coefficients } from "../basis/surface-fields";
import { asCost } from "../criteria/compile";
import { type Criterion, Q, costSign, criterionName } from "../criteria/criterion";
import type { Problem } from "../problem/problem";
import { steepestEdge } from "../reanalysis/sensitivity";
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
}

/** Follows a shape as it changes, in O(N²) for each edge that differs. */
export class ShapeFollower {
  private readonly walker: Walker;
  private isStarted: boolean = false;

  constructor(
    readonly problem: Problem,
    readonly criterion: Criterion = Q,
  ) {
    this.walker = new Walker(problem, { criterion, observed: [Q], tracksImpedance: true });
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
    const [value, tau, sign] = [this.walker.value(), this.walker.sensitivities(), costSign(this.criterion)];
    return {
      name: criterionName(this.criterion),
      sign,
      value,
      tau,
      bestEdge: steepestEdge(value, tau, sign),
    };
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

  /** Takes the steepest step and returns its edge, or −1 at a local optimum. */
  step(): number {
    return this.walker.step();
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
