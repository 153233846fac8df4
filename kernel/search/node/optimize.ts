import { requireOneOf, requireOptions } from "../../common/guards";
import type { Criterion } from "../../criteria/criterion";
import { type Problem, type Shape, requireProblem } from "../../problem/problem";
import { withMovableFeed } from "../feed-choice";
import { Memetic } from "../memetic";
import type { Optimum } from "../optimum";
import { searchSettings } from "../walker";
import type { GlobalSearchOptions } from "../global-options";
import { GLOBAL_OPTIONS, searchGlobally } from "./global-search";

export interface OptimizeOptions extends GlobalSearchOptions<Optimum> {
  /** Default `criteria.q()`. */
  readonly criterion?: Criterion;
  /** A shape to improve on, such as an earlier result. Default: random starts. */
  readonly start?: Shape;
  /**
   * Lets the search move the feed, which must be a single one across one edge. The result's `problem` then has
   * the chosen feed, of 1 V. Under a mirror it stays on the mirror plane. The search begins with the
   * feed of `start`. Default false.
   */
  readonly freeFeed?: boolean;
}

/**
 * A memetic search for the best shape, with greedy descent as its local step.
 *
 * @example
 * const best = await optimize(problem, { seconds: 30, seed: 1 });
 * best.q / problem.qLbTm
 */
export async function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<Optimum> {
  requireProblem(problem);
  requireOptions("optimize", options, [...GLOBAL_OPTIONS, "criterion", "start", "freeFeed"]);
  const { criterion } = searchSettings(options);
  const freeFeed = requireOneOf("freeFeed", options.freeFeed ?? false, [true, false]);
  if (freeFeed) problem = withMovableFeed(problem, options.start);
  const feed = freeFeed ? problem.feedEdges[0] : undefined;
  const start = options.start === undefined ? undefined : problem.adopt(options.start);
  return searchGlobally(problem, options, {
    name: "optimize",
    walker: { criterion },
    jobLength: 1,
    strategy: (random, moveSet) => new Memetic(problem, moveSet, criterion, random, start, feed),
    run: (pool, job) => pool.run("improve", job),
  });
}
