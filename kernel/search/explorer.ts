// The local step of the global searches: descend, then kick and descend again, keeping what gains.
import { type Random, createRandom } from "../common/random";
import type { Score } from "../criteria/compile";
import { unlessSingular } from "../problem/singular";
import type { Problem } from "../problem/problem";
import { LEAST_GAIN } from "../reanalysis/sensitivity";
import type { Change, MoveSet } from "../space/moves";
import { movesAround, pick } from "./locality";
import type { Walker } from "./walker";
import { placesPerWindow, openWindow } from "./window";

/** A thread's share of a global search. Without a deadline, its outcome depends on nothing else. */
export interface Job {
  readonly start: Uint8Array;
  /** The start's feed, if the search may move it. */
  readonly feed?: number;
  readonly seed: number;
  readonly descents: number;
  /** As `Date.now()`, which all threads share. */
  readonly deadline: number;
  /** In a timed search, its share of the time in milliseconds, so that every lane gets its turns. */
  readonly turn?: number;
  /** Completes its first descent whatever the time, so that every search has a result. */
  readonly isFirst: boolean;
}

export interface Work {
  readonly descents: number;
  readonly evaluated: number;
}

export interface Aim {
  /** What to minimise on this walker. */
  objective(walker: Walker): Score;
  /** Sees every shape that a descent passes. */
  visit?(walker: Walker): void;
}

const DESCENTS_PER_WINDOW_PLACE: number = 5;
/** A rough window that is further off than this makes the rest of the job use exact ones. */
const ROUGH_ERROR: number = 1e-5;
/** A turn is at least this many times as long as its start took, which on a large mesh is long. */
const LEAST_TURN: number = 5;
const WINDOWS_PER_JOB: number = 3;
/** Fewer descents than this for each edge or pixel of a window do not repay its elimination. */
const LEAST_DESCENTS_PER_WINDOW_PLACE: number = 0.5;

/** Enough to outweigh building the tableau, and little to lose to an interrupt. */
export function descentsPerJob(problem: Problem, moveSet: MoveSet): number {
  return WINDOWS_PER_JOB * DESCENTS_PER_WINDOW_PLACE * placesPerWindow(problem, moveSet);
}

export class Explorer implements Work {
  descents: number = 0;
  evaluated: number = 0;
  /** The best shape so far. Its cost is Infinity if no shape had a value. */
  genes: Uint8Array;
  cost: number = Infinity;
  private readonly random: Random;
  /** An aim that visits shapes needs their exact values. */
  private trustsRough: boolean;
  private turnEnds: number = Infinity;

  constructor(
    private readonly job: Job,
    private readonly aim: Aim,
  ) {
    this.genes = job.start;
    this.random = createRandom(job.seed);
    this.trustsRough = !aim.visit;
  }

  private get isLate(): boolean {
    return Date.now() >= this.job.deadline && !(this.job.isFirst && this.descents === 0);
  }

  /** Unlike the deadline, the end of a turn lets a descent finish. */
  private get isOver(): boolean {
    return this.isLate || Date.now() >= this.turnEnds;
  }

  explore(walker: Walker): this {
    if (this.isLate) return this;
    const began = Date.now();
    const { problem, moveSet } = walker;
    const size = placesPerWindow(problem, moveSet);
    walker.minimize(this.aim.objective(walker));
    const hasStarted = this.descendFrom(walker, () =>
      walker.neighborhood.reset(walker.startNear(this.job.start)),
    );
    if (hasStarted) this.keepIfBest(walker);
    this.turnEnds = began + Math.max(this.job.turn ?? Infinity, LEAST_TURN * (Date.now() - began));
    while (hasStarted && this.descents < this.job.descents && !this.isOver) {
      const left = this.job.descents - this.descents;
      if (size === moveSet.places || left < LEAST_DESCENTS_PER_WINDOW_PLACE * size) {
        this.kickRepeatedly(walker, left);
        this.keepIfBest(walker);
        break;
      }
      this.searchWindow(walker, Math.min(left, DESCENTS_PER_WINDOW_PLACE * size));
    }
    return this;
  }

  /** A rough window's values count for nothing: the whole walker judges its shape, and goes back if it was misled. */
  private searchWindow(walker: Walker, descents: number): void {
    const restore = walker.checkpoint();
    let isMisled = false;
    const isSound = this.descendFrom(walker, () => {
      const window = openWindow(walker, this.random, this.trustsRough);
      try {
        window.minimize(this.aim.objective(window));
        this.kickRepeatedly(window, descents - 1);
        const before = walker.cost;
        walker.moveTo(window.genes);
        if (Math.abs(walker.cost - window.cost) > ROUGH_ERROR * Math.abs(walker.cost))
          this.trustsRough = false;
        isMisled = walker.cost > before + ROUGH_ERROR * Math.abs(before);
      } finally {
        window.neighborhood.release();
      }
    });
    if (isSound) this.keepIfBest(walker);
    if (!isSound || isMisled) restore();
  }

  private keepIfBest(walker: Walker): void {
    if (walker.cost < this.cost) [this.cost, this.genes] = [walker.cost, walker.genes.slice()];
  }

  /**
   * One descent from where `move` puts the walker. If false, the walker's state is unusable. Only a minimum
   * below `bar` is checked for drift, since the check costs as much as several steps.
   */
  private descendFrom(walker: Walker, move: () => void, bar: number = Infinity): boolean {
    const isSound = unlessSingular(() => {
      move();
      do this.aim.visit?.(walker);
      while (!this.isLate && walker.step(walker.cost < bar) >= 0);
      return true;
    });
    this.descents++;
    this.evaluated += walker.evaluated;
    return isSound ?? false;
  }

  /** Ties are kept: crossing plateaus is how most later gains are reached. */
  private kickRepeatedly(walker: Walker, count: number): void {
    const { problem, moveSet, genes } = walker;
    const discs = new Map<number, number[]>();
    let kept = { cost: walker.cost, genes: genes.slice(), restore: walker.checkpoint() };
    for (let i = 0; i < count && !this.isOver; i++) {
      const centre = pick(moveSet.all, this.random);
      if (!discs.has(centre)) discs.set(centre, movesAround(problem, moveSet, centre));
      const margin = kept.cost === Infinity ? 0 : LEAST_GAIN * Math.abs(kept.cost);
      const isSound = this.descendFrom(
        walker,
        () => walker.flipAll(this.redrawn(walker, discs.get(centre)!)),
        kept.cost - margin,
      );
      if (!isSound || walker.cost > kept.cost + margin) kept.restore();
      else if (walker.cost < kept.cost - margin)
        kept = { cost: walker.cost, genes: genes.slice(), restore: walker.checkpoint() };
      // Going back also drops the flips that the tableau has not yet applied.
      else if (kept.genes.every((gene, edge) => gene === genes[edge])) kept.restore();
    }
  }

  /** The moves that make the nearest few places all alike, random, or the opposite of what they are. */
  private *redrawn(walker: Walker, nearest: readonly number[]): Generator<number> {
    const { genes, moveSet } = walker;
    let changeOf = moveSet.changesOf(genes);
    const first = nearest.findIndex((move) => changeOf(move).isAllowed);
    if (first < 0) return;
    const { adds } = changeOf(nearest[first]);
    const isMade = pick<(change: Change) => boolean>(
      [(change) => change.adds === adds, () => this.random.integer(0, 1) === 1, () => true],
      this.random,
    );
    for (
      let i = first, left = this.random.integer(1, moveSet.kickSize);
      i < nearest.length && left > 0;
      i++
    ) {
      const change = changeOf(nearest[i]);
      if (!change.isAllowed) continue;
      left--;
      if (i > first && !isMade(change)) continue;
      yield nearest[i];
      changeOf = moveSet.changesOf(genes);
    }
  }
}
