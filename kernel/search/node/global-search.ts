// Runs a global search's strategy on the pool, within a budget of time or descents.
import { join } from "node:path";
import { beginActivity } from "../../common/activity";
import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requirePositive } from "../../common/guards";
import { type Random, createRandom } from "../../common/random";
import { criterionName } from "../../criteria/criterion";
import type { Pool } from "../../pool/node/pool";
import type { Problem } from "../../problem/problem";
import { moveSetOf } from "../../space/flips";
import type { MoveSet } from "../../space/moves";
import { type Job, type Work, descentsPerJob } from "../explorer";
import type { Effort } from "../optimum";
import { type Strategy, drawSeed } from "../strategy";
import { searchSettings } from "../walker";
import type { GlobalSearchOptions } from "../global-options";
import type { SearchTasks } from "./search-worker";
import { type WalkerPoolOptions, planWalkers, prepareWalkers, withWalkers } from "./walker-pool";

export const GLOBAL_OPTIONS: readonly string[] = [
  "seconds",
  "descents",
  "seed",
  "threads",
  "boundaryOnly",
  "flip",
  "rules",
  "signal",
  "onProgress",
];

const DEFAULT_SECONDS: number = 10;
const [LEAST_LANES, MOST_COUNTED_LANES]: readonly number[] = [8, 64];
/** A counted search gets more lanes only when each has this many jobs. */
const JOBS_PER_LANE: number = 100;
/** A small count or time is cut into at least this many jobs a lane, so that there are generations. */
const LEAST_JOBS_PER_LANE: number = 4;
/** With no value by then, the criterion is at fault. */
const MOST_FRUITLESS_JOBS: number = 32;
const REPORT_MS: number = 100;
/** Reports take fresh solves; they get about this share of the main thread's time. */
const REPORT_SHARE: number = 0.15;

export interface GlobalSearch<Order, Outcome extends Work, Result> {
  readonly name: string;
  readonly walker: Pick<WalkerPoolOptions, "criterion" | "observed">;
  /** The share of the usual length that a job has. */
  readonly jobLength: number;
  strategy(random: Random, moveSet: MoveSet): Strategy<Order, Outcome, Result>;
  run(pool: Pool<SearchTasks>, job: Job & Order): Promise<Outcome | undefined>;
}

function budgetOf({ seconds, descents }: Pick<GlobalSearchOptions<never>, "seconds" | "descents">): {
  seconds: number;
  descents: number;
} {
  if (descents === undefined)
    return { seconds: requirePositive("seconds", seconds ?? DEFAULT_SECONDS), descents: Infinity };
  if (seconds !== undefined) throw new ToposenseError("Give seconds or descents, not both.");
  return { seconds: Infinity, descents: requireInteger("descents", descents, 1) };
}

function noResultError(search: Pick<GlobalSearch<never, never, never>, "name" | "walker">): ToposenseError {
  const criteria = [searchSettings(search.walker).criterion, ...(search.walker.observed ?? [])];
  return new ToposenseError(
    `${search.name} found no shape with a finite value of ${criteria.map(criterionName).map(quote).join(" and ")}. ` +
      "If h is your own, check it and the names it reads, and turn hard limits into penalties. Otherwise use a smaller ka.",
  );
}

export async function searchGlobally<Order, Outcome extends Work, Result>(
  problem: Problem,
  options: GlobalSearchOptions<Result>,
  search: GlobalSearch<Order, Outcome, Result>,
): Promise<Result> {
  const began = Date.now();
  const budget = budgetOf(options);
  const deadline = began + 1000 * budget.seconds;
  const seed = requireInteger("seed", options.seed ?? 0, 0);
  const { boundaryOnly, flip, rules } = searchSettings(options);
  const moveSet = moveSetOf(problem, { flip, rules });
  if (moveSet.all.length === 0) {
    throw new ToposenseError(
      `No ${flip === "edges" ? "edge" : "pixel"} is free to switch. Leave part of the mesh outside the fixed regions.`,
    );
  }
  const usual = Math.ceil(search.jobLength * descentsPerJob(problem, moveSet));
  // A counted search must not depend on the threads, so its lanes follow from the count alone.
  const countedLanes =
    budget.descents === Infinity
      ? undefined
      : Math.min(
          MOST_COUNTED_LANES,
          Math.max(LEAST_LANES, Math.floor(budget.descents / usual / JOBS_PER_LANE)),
        );
  const poolOptions = {
    ...search.walker,
    boundaryOnly,
    flip,
    rules,
    threads: options.threads,
    mostThreads: countedLanes,
  };
  const threads = planWalkers(problem, poolOptions);
  const setup = prepareWalkers(problem, poolOptions);
  const lanes = countedLanes ?? Math.max(LEAST_LANES, 2 * threads);
  const perJob = Math.min(usual, Math.ceil(budget.descents / lanes / LEAST_JOBS_PER_LANE));
  const random = createRandom(seed);
  const strategy = search.strategy(random, moveSet);

  let [descents, evaluated, isInterrupted] = [0, 0, false];
  const effort = (status: Effort["status"] = "running"): Effort => {
    const seconds = (Date.now() - began) / 1000;
    const used = Math.min(1, Math.max(seconds / budget.seconds, descents / budget.descents));
    return {
      status,
      fraction: status === "finished" ? 1 : used,
      descents,
      evaluated,
      seconds,
      seed,
      threads,
    };
  };

  const activity = beginActivity();
  let nextReport = 0;
  const snapshot = (): Result => {
    const before = Date.now();
    const result = strategy.result(effort());
    nextReport = Math.max(nextReport, before + (Date.now() - before) / REPORT_SHARE);
    return result;
  };
  const report = (): void => {
    if (!strategy.hasResult || Date.now() < nextReport) return;
    nextReport = Date.now() + REPORT_MS;
    activity.update(snapshot);
    options.onProgress?.(snapshot());
  };

  const work = async (pool: Pool<SearchTasks>): Promise<void> => {
    const underWay: { lane: number; outcome: Promise<Outcome | undefined> }[] = [];
    let planned = 0;
    const launch = (lane: number): void => {
      const isFirst = planned === 0;
      // On a large mesh a whole job takes long, and until one ends there is nothing to show or return.
      const count = isFirst ? 1 : Math.min(perJob, budget.descents - planned);
      if (count === 0 || (Date.now() >= deadline && !isFirst)) return;
      planned += count;
      const order = strategy.propose(lane, effort().fraction);
      const outcome = search.run(pool, {
        ...order,
        seed: drawSeed(random),
        descents: count,
        deadline,
        turn: (1000 * budget.seconds * threads) / (lanes * LEAST_JOBS_PER_LANE),
        isFirst,
      });
      // A failure is thrown when its turn comes.
      outcome.catch(() => {});
      underWay.push({ lane, outcome });
    };
    for (let lane = 0; lane < lanes; lane++) launch(lane);
    for (let done = 1; underWay.length > 0; done++) {
      const { lane, outcome: pending } = underWay.shift()!;
      const outcome = await pending;
      if (!outcome) {
        isInterrupted = true;
        continue;
      }
      descents += outcome.descents;
      evaluated += outcome.evaluated;
      strategy.absorb(lane, outcome, effort());
      if (!strategy.hasResult && done >= MOST_FRUITLESS_JOBS) return;
      launch(lane);
      report();
    }
  };

  try {
    const signal = AbortSignal.any([options.signal, activity.signal].filter((each) => each !== undefined));
    report();
    if (signal.aborted) isInterrupted = true;
    else
      await withWalkers(join(__dirname, "search-worker"), problem, { ...poolOptions, setup, signal }, work);
    if (!strategy.hasResult && isInterrupted)
      throw new ToposenseError(
        `${search.name} was interrupted before any shape had a value. Let it run longer.`,
      );
    if (!strategy.hasResult) throw noResultError(search);
    // Still within the activity, so that an interrupted kernel waits for these fresh solves.
    const result = strategy.result(effort(isInterrupted ? "interrupted" : "finished"));
    options.onProgress?.(result);
    return result;
  } finally {
    activity.end();
  }
}
