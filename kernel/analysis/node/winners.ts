// `optimize` and `pareto` as users call them: the search, and then the as-built check of what it found.
import { beginActivity } from "../../common/activity";
import { announce } from "../../common/doubts";
import { ToposenseError } from "../../common/errors";
import { requireOneOf } from "../../common/guards";
import type { AsBuilt } from "../../problem/built";
import type { Problem, Shape } from "../../problem/problem";
import * as best from "../../search/node/optimize";
import * as front from "../../search/node/pareto";
import type { Effort, Optimum, ParetoFront } from "../../search/optimum";
import { type Climb, climb, fullClimb } from "../built/as-built";

export interface WinnerCheckOptions {
  /**
   * Whether winners are solved as they will be built. By default that takes about a tenth of the search's time,
   * in which it may not settle. `true` checks every winner in full, and `false` none.
   */
  readonly asBuilt?: boolean;
  /** For that check, as for `asBuilt`. */
  readonly slitWidth?: number;
}

/** The options of {@link optimize}. */
export interface OptimizeOptions extends best.OptimizeOptions, WinnerCheckOptions {}
/** The options of {@link pareto}. */
export interface ParetoOptions extends front.ParetoOptions, WinnerCheckOptions {}

const SHARE: number = 0.12;
const LEAST_SECONDS: number = 0.3;
const REMEDY: string = "For a full check use asBuilt: true, or --as-built.";

// Times are reckoned, not measured, so that a counted search gives the same result on every run.
function secondsToSolve(unknowns: number, { medium }: Problem): number {
  const thousands = unknowns / 1000;
  const forTheBoard = medium.kind === "board" ? 0.3 + 3 * thousands : 0;
  return 0.01 + 0.4 * thousands ** 2 + 0.05 * thousands ** 3 + forTheBoard;
}

function secondsSearched(
  { seconds = 10, descents }: best.OptimizeOptions | front.ParetoOptions,
  { evaluated }: Effort,
  { n }: Problem,
): number {
  return descents === undefined ? seconds : 5e-10 * n * evaluated;
}

/** The ends of a front first, then ever closer between them. */
function spreadOut(count: number): number[] {
  const order = new Set([0, count - 1]);
  for (let parts = 2; order.size < count; parts *= 2) {
    for (let k = 1; k < parts; k += 2) order.add(Math.round((k * (count - 1)) / parts));
  }
  return [...order];
}

/** A check for each shape that the time reaches, and why any is missing. */
function checkAll(
  shapes: readonly Shape[],
  options: WinnerCheckOptions,
  effort: Effort,
  searched: number,
): [(AsBuilt | undefined)[], string[]] {
  const checks: (AsBuilt | undefined)[] = shapes.map(() => undefined);
  if (options.asBuilt === false || !shapes[0]?.problem.hasMesh) return [checks, []];
  const { problem } = shapes[0];
  const full = fullClimb({ slitWidth: options.slitWidth });
  const budget = Math.max(LEAST_SECONDS, SHARE * searched);
  const costOf = (check?: AsBuilt): number =>
    check?.steps.reduce((sum, { n }) => sum + secondsToSolve(n, problem), 0) ?? 0;
  const affords: Climb["affords"] = (unknowns, rung) =>
    full.affords(unknowns, rung) &&
    (rung === 0 || (1 + rung / 4) * secondsToSolve(unknowns, problem) <= budget / shapes.length);
  const reasons = new Set<string>();
  let failures = 0;
  // An interrupt in a cell must not lose the search's result.
  const activity = beginActivity();
  try {
    for (const i of spreadOut(shapes.length)) {
      if (effort.status === "interrupted" || activity.signal?.aborted)
        reasons.add("The search was interrupted.");
      else if (
        !options.asBuilt &&
        (failures > 2 || checks.reduce((sum, check) => sum + costOf(check), 0) > 2 * budget)
      )
        reasons.add(`There was no time for it. ${REMEDY}`);
      else {
        try {
          checks[i] = climb(shapes[i], options.asBuilt ? full : { ...full, affords, remedy: REMEDY });
        } catch (error) {
          // A check that fails has taken time too, and has no steps to reckon it by.
          failures++;
          if (activity.signal?.aborted) reasons.add("The search was interrupted.");
          else if (error instanceof ToposenseError) reasons.add(error.message);
          else throw error;
        }
      }
    }
  } finally {
    activity.end();
  }
  const missing = checks.filter((check) => !check).length;
  const which = shapes.length === 1 ? "The winner is" : `${missing} of the ${shapes.length} shapes are`;
  return [checks, missing > 0 ? [`${which} not checked as built. ${[...reasons].join(" ")}`] : []];
}

/** Options that are no object are left for the search to refuse. */
function split<Options extends WinnerCheckOptions>(options: Options): [WinnerCheckOptions, Options] {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return [{}, options];
  const { asBuilt, slitWidth, ...search } = options;
  if (asBuilt !== undefined) requireOneOf("asBuilt", asBuilt, [true, false]);
  return [{ asBuilt, slitWidth }, search as Options];
}

function withWarnings<Result extends { readonly warnings: readonly string[] }>(
  result: Result,
  more: readonly string[],
): Result {
  return Object.assign(result, { warnings: announce([...new Set([...result.warnings, ...more])]) });
}

/**
 * A global search for the best shape. It improves and mixes the results of many greedy searches, so it gets past
 * their local minima. The winner is then solved as it will be built, and `asBuilt` has those figures.
 *
 * @example
 * const best = await optimize(problem, { seconds: 30, seed: 1 });
 * best.q / problem.qLbTm
 */
export async function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<Optimum> {
  const [check, search] = split(options);
  const found = await best.optimize(problem, search);
  const [[asBuilt], missing] = checkAll(
    [found.shape],
    check,
    found.effort,
    secondsSearched(search, found.effort, problem),
  );
  return withWarnings(Object.assign(found, { asBuilt }), asBuilt?.warnings ?? missing);
}

/**
 * The trade-off between two or three criteria. Its shapes are then solved as they will be built, and each
 * point's `asBuilt` has those figures.
 *
 * @example
 * await pareto(problem, { criteria: [criteria.q(), criteria.area()], seconds: 20 })
 */
export async function pareto(problem: Problem, options: ParetoOptions): Promise<ParetoFront> {
  const [check, search] = split(options);
  const found = await front.pareto(problem, search);
  const shapes = found.points.map(({ shape }) => shape);
  const [checks, missing] = checkAll(
    shapes,
    check,
    found.effort,
    secondsSearched(search, found.effort, problem),
  );
  const points = Object.freeze(
    found.points.map((point, i) => (checks[i] ? { ...point, asBuilt: checks[i] } : point)),
  );
  const [differing, unsettled] = (["agrees", "settled"] as const).map(
    (key) => checks.filter((each) => each && !each[key]).length,
  );
  const warnings = [
    differing > 0 &&
      `As built, ${differing} of the ${shapes.length} shapes have another Zin or Q than on their own mesh. Go by the as-built figures.`,
    unsettled > 0 &&
      `The as-built figures of ${unsettled} of the ${shapes.length} shapes did not settle, so they are rough.${check.asBuilt ? "" : ` ${REMEDY}`}`,
  ];
  return withWarnings(Object.assign(found, { points }), [
    ...warnings.filter((warning) => warning !== false),
    ...missing,
  ]);
}
