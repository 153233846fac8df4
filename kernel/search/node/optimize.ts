import { requireOptions } from "../../common/guards";
import type { Criterion } from "../../criteria/criterion";
import { type Problem, requireProblem } from "../../problem/problem";
import type { Shape } from "../../problem/shape";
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
  requireOptions("optimize", options, [...GLOBAL_OPTIONS, "criterion", "start"]);
  const { criterion } = searchSettings(options);
  const start = options.start === undefined ? undefined : problem.adopt(options.start);
  return searchGlobally(problem, options, {
    name: "optimize",
    walker: { criterion },
    jobLength: 1,
    strategy: (random) => new Memetic(problem, criterion, random, start),
    run: (pool, job) => pool.run("improve", job),
  });
}
