import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requireOptions } from "../../common/guards";
import { type Criterion, requireCriterion } from "../../criteria/criterion";
import { type Problem, requireProblem } from "../../problem/problem";
import type { ParetoFront } from "../optimum";
import { TradeOff } from "../trade-off";
import type { GlobalSearchOptions } from "../global-options";
import { GLOBAL_OPTIONS, searchGlobally } from "./global-search";

export interface ParetoOptions extends GlobalSearchOptions<ParetoFront> {
  /** Two or three. */
  readonly criteria: readonly Criterion[];
  /** The most shapes on the front. Default 50. */
  readonly points?: number;
}

/**
 * The trade-off between two or three criteria.
 *
 * @example
 * await pareto(problem, { criteria: [criteria.q(), criteria.area()], seconds: 20 })
 */
export async function pareto(problem: Problem, options: ParetoOptions): Promise<ParetoFront> {
  requireProblem(problem);
  requireOptions("pareto", options, [...GLOBAL_OPTIONS, "criteria", "points"]);
  if (!Array.isArray(options.criteria) || ![2, 3].includes(options.criteria.length)) {
    throw new ToposenseError(
      `pareto needs two or three criteria, such as [criteria.q(), criteria.area()], but it has ${quote(options.criteria)}.`,
    );
  }
  const criteria = options.criteria.map(requireCriterion);
  const capacity = requireInteger("points", options.points ?? 50, 3, 500);
  return searchGlobally(problem, options, {
    name: "pareto",
    walker: { criterion: criteria[0], observed: criteria.slice(1) },
    // Many short jobs cover a front better than a few long ones.
    jobLength: 1 / 6,
    strategy: (random, moveSet) => new TradeOff(problem, moveSet, criteria, random, capacity),
    run: (pool, job) => pool.run("pushFront", job),
  });
}
