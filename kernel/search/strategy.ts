import type { Random } from "../common/random";
import type { Problem } from "../problem/problem";
import { randomGenes, withoutDeadEdges } from "../problem/starts";
import type { Job, Work } from "./explorer";
import type { Effort } from "./optimum";

/**
 * The part of a global search that decides. Each of a fixed number of lanes has one job under way, and the
 * lanes take turns, so the calls come in the same order however many threads do the jobs.
 */
export interface Strategy<Order, Outcome extends Work, Result> {
  /** `fraction` is the share of the budget that is used. */
  propose(lane: number, fraction: number): Order & Pick<Job, "start" | "feed">;
  absorb(lane: number, outcome: Outcome, effort: Effort): void;
  /** False until some shape has a value. */
  readonly hasResult: boolean;
  result(effort: Effort): Result;
}

/** The paper's random start, less the edges that a mirror leaves without current. */
export function randomStart(problem: Problem, random: Random): Uint8Array {
  return withoutDeadEdges(problem, randomGenes(problem, { seed: drawSeed(random) }));
}

export function drawSeed(random: Random): number {
  return random.integer(0, 2 ** 31 - 1);
}
