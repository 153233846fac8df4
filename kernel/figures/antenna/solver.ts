// The library's tableau behind the live views.
import { type Criterion, Q, costSign, criterionName } from "../../criteria/criterion";
import { asCost } from "../../criteria/compile";
import type { Problem } from "../../problem/problem";
import { steepestEdge } from "../../reanalysis/sensitivity";
import type { State } from "../../search/run";
import { Walker } from "../../search/walker";
import type { Coefficients } from "./fields";
import { canDraw } from "./picture";
import { CURRENT_LAYERS, type Layer, type Slopes, type Subject } from "./subject";

/** The page computes its own operators and stands still meanwhile, which sets this limit on N. */
export const MAX_PAGE_UNKNOWNS: number = 2000;

export function canSolveInPage(problem: Problem | undefined): boolean {
  return problem !== undefined && problem.hasMesh && problem.n <= MAX_PAGE_UNKNOWNS;
}

/** Follows a shape as it changes, in O(N²) for each edge that differs. */
export class Solver {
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

/** Supplies the current and the sensitivity that a figure did not store, once a layer asks for them. */
export class LayerSource {
  private solver: Solver | undefined;

  /** Without a criterion there is no sensitivity: a user's function is never stored. */
  constructor(private readonly criterion: Criterion | undefined) {}

  offers(subject: Subject, layer: Layer): boolean {
    if (canDraw(subject, layer)) return true;
    return canSolveInPage(subject.problem) && (layer !== "sensitivity" || this.criterion !== undefined);
  }

  complete(subject: Subject, layers: Iterable<Layer>): Subject {
    const lacking = [...layers].filter((layer) => !canDraw(subject, layer) && this.offers(subject, layer));
    if (lacking.length === 0) return subject;
    if (this.solver?.problem !== subject.problem) this.solver = new Solver(subject.problem!, this.criterion);
    const solver = this.solver!;
    solver.moveTo(subject.genes);
    return {
      ...subject,
      ...(lacking.some((layer) => CURRENT_LAYERS.includes(layer)) && { current: solver.current }),
      ...(lacking.includes("sensitivity") && { slopes: solver.slopes }),
    };
  }
}
