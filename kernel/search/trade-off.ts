// The strategy of `pareto`. A job pushes one point of the front outwards and reports every shape on its way
// that nothing known covers.
import type { Random } from "../common/random";
import type { Score } from "../criteria/compile";
import { type Criterion, costSign } from "../criteria/criterion";
import { valueIfAny } from "../criteria/evaluate";
import type { Problem, Shape } from "../problem/problem";
import type { MoveSet } from "../space/moves";
import { Archive, type Axis, type Costed, axesOf, place } from "./archive";
import { Explorer, type Job, type Work } from "./explorer";
import { graft, pick } from "./locality";
import { type Effort, ParetoFront, type ParetoPoint } from "./optimum";
import { type Strategy, randomStart } from "./strategy";
import type { Walker } from "./walker";

interface Found extends Costed {
  readonly genes: Uint8Array;
}

/** Wierzbicki's achievement function: the largest weighted excess over a reference, plus a share of all. */
interface Heading {
  readonly axes: readonly Axis[];
  readonly reference: readonly number[];
  readonly weights: readonly number[];
}

export interface Push {
  /** Or the index of the one criterion to optimise. */
  readonly heading: Heading | number;
  readonly known: readonly Costed[];
  readonly capacity: number;
}

export interface Pushed extends Work {
  readonly found: readonly Found[];
}

/** Without it, a descent would ignore every criterion but the one that is furthest behind. */
const SHARE_OF_ALL: number = 0.1;
/** Keeps the objective away from 0, as gains are judged relative to it. */
const OFFSET: number = 10;
const CHANCE_OF_AN_END: number = 0.25;
const CHANCE_OF_A_GRAFT: number = 0.3;

function costsOf({ scores, criteria }: Walker): Score[] {
  return scores.map((score, k) => (costSign(criteria[k]) > 0 ? score : (at) => -score(at)));
}

function achievement(costs: readonly Score[], { axes, reference, weights }: Heading): Score {
  return (at) => {
    let [worst, sum] = [-Infinity, 0];
    for (let k = 0; k < costs.length; k++) {
      const excess = weights[k] * (place(axes[k], costs[k](at)) - reference[k]);
      worst = Math.max(worst, excess);
      sum += excess;
    }
    return OFFSET + worst + SHARE_OF_ALL * sum;
  };
}

/** A thread's job in `pareto`. */
export function pushFront(whole: Walker, job: Job & Push): Pushed {
  const { heading, capacity } = job;
  const archive = new Archive<Costed | Found>(job.known);
  const { descents, evaluated } = new Explorer(job, {
    objective: (walker) =>
      typeof heading === "number" ? costsOf(walker)[heading] : achievement(costsOf(walker), heading),
    visit: (walker) => {
      const costs = walker.criteria.map((criterion, k) => costSign(criterion) * walker.value(k));
      if (archive.admits(costs)) archive.add({ costs, genes: walker.genes.slice() });
      if (archive.entries.length > 4 * capacity) archive.thin(2 * capacity);
    },
  }).explore(whole);
  return { found: archive.entries.filter((entry) => "genes" in entry), descents, evaluated };
}

export class TradeOff implements Strategy<Push, Pushed, ParetoFront> {
  private readonly archive: Archive<Found> = new Archive();
  private readonly freshValues: readonly ((shape: Shape) => number | undefined)[];
  private readonly solved: WeakMap<Found, ParetoPoint> = new WeakMap();
  private readonly begun: Set<number> = new Set();

  constructor(
    private readonly problem: Problem,
    private readonly moveSet: MoveSet,
    private readonly criteria: readonly Criterion[],
    private readonly random: Random,
    private readonly capacity: number,
  ) {
    this.freshValues = criteria.map((criterion) => valueIfAny(problem, criterion));
    const genes = moveSet.fit(problem.fullShape().genes);
    const point = this.solve(genes);
    const entry = { genes, costs: this.costsOf(point) };
    this.solved.set(entry, point);
    this.archive.add(entry);
  }

  get hasResult(): boolean {
    return this.archive.entries.length > 0;
  }

  propose(lane: number): Push & Pick<Job, "start"> {
    const { problem, random, capacity } = this;
    const { entries } = this.archive;
    const order = { known: entries.map(({ costs }) => ({ costs })), capacity };
    if (!this.begun.has(lane) || entries.length === 0) {
      this.begun.add(lane);
      return { ...order, heading: lane % this.criteria.length, start: randomStart(problem, random) };
    }
    const { heading, from } = random.fraction() < CHANCE_OF_AN_END ? this.towardsAnEnd() : this.outwards();
    if (random.fraction() >= CHANCE_OF_A_GRAFT) return { ...order, heading, start: from.genes };
    const donor = random.integer(0, 1) ? pick(entries, random).genes : randomStart(problem, random);
    return { ...order, heading, start: graft(problem, from.genes, donor, random) };
  }

  absorb(_lane: number, { found }: Pushed): void {
    for (const entry of found) this.archive.add(entry);
    this.archive.thin(this.capacity);
  }

  result(effort: Effort): ParetoFront {
    const fresh = new Archive<Costed & { point: ParetoPoint }>();
    for (const entry of this.archive.entries) {
      const point = this.solved.get(entry) ?? this.solve(entry.genes);
      this.solved.set(entry, point);
      fresh.add({ point, costs: this.costsOf(point) });
    }
    const points = [...fresh.entries].sort((a, b) => a.costs[0] - b.costs[0]).map(({ point }) => point);
    return new ParetoFront(
      { problem: this.problem, criteria: this.criteria, points, effort },
      this.moveSet.warnings,
    );
  }

  private towardsAnEnd(): { heading: number; from: Found } {
    const heading = this.random.integer(0, this.criteria.length - 1);
    return {
      heading,
      from: this.archive.entries.reduce((a, b) => (b.costs[heading] < a.costs[heading] ? b : a)),
    };
  }

  /** The reference lies between two points, which leads jobs into the gaps as well. */
  private outwards(): { heading: Heading; from: Found } {
    const { random } = this;
    const { entries } = this.archive;
    const axes = axesOf(entries);
    const placeOf = ({ costs }: Costed): number[] => costs.map((cost, k) => place(axes[k], cost));
    const [from, other] = [pick(entries, random), pick(entries, random)];
    const [here, there, share] = [placeOf(from), placeOf(other), random.fraction() ** 3];
    const reference = here.map((x, k) => x + share * (there[k] - x));
    const weights = axes.map(() => 10 ** -random.fraction());
    return { heading: { axes, reference, weights }, from };
  }

  private solve(genes: Uint8Array): ParetoPoint {
    const shape = this.problem.shapeFromGenes(genes);
    return { shape, values: this.freshValues.map((valueOf) => valueOf(shape) ?? Infinity) };
  }

  private costsOf({ values }: ParetoPoint): number[] {
    return values.map((value, k) => costSign(this.criteria[k]) * value);
  }
}
