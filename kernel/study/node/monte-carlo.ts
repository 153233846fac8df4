import { beginActivity } from "../../common/activity";
import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requireOneOf, requireOptions } from "../../common/guards";
import { type Criterion, Q, costSign, criterionName } from "../../criteria/criterion";
import { boundIfAny } from "../../problem/bound";
import { Problem } from "../../problem/problem";
import { START_PROTOCOLS, type StartProtocol } from "../../problem/starts";
import { SEARCH_OPTIONS, type SearchOptions, searchSettings } from "../../search/walker";
import { type Plan, type Shard, WHOLE, requireShard, shareOf } from "../plan";
import { MemoryRecords, RecordFormat } from "../records";
import { Study } from "../study";
import { StudyProgress } from "../summary";
import { Tally } from "../tally";
import { dispatch } from "./dispatch";
import { type PoolOptions, planPool, withPool } from "./pool";

export interface MonteCarloOptions extends SearchOptions {
  /** Default 1000. With a shard, the runs of all shards together. */
  readonly runs?: number;
  /** Run i starts from `problem.randomShape({ seed, index: i, protocol })`. Default 0. */
  readonly seed?: number;
  /** Default `"pixels"`, whatever the moves, as in the paper. */
  readonly protocol?: StartProtocol;
  /** Default: TOPOSENSE_THREADS, or else every core, as far as memory allows. */
  readonly threads?: number;
  /** Does one part of the study, such as `"2/8"`. */
  readonly shard?: Shard | string;
  /** Aborting it returns the runs that have finished. */
  readonly signal?: AbortSignal;
  /** Called up to ten times a second, and at the end. */
  readonly onProgress?: (progress: StudyProgress) => void;
}

const OPTIONS: readonly string[] = [
  ...SEARCH_OPTIONS,
  "runs",
  "seed",
  "protocol",
  "threads",
  "shard",
  "signal",
  "onProgress",
];

export async function monteCarlo(problem: Problem, options: MonteCarloOptions = {}): Promise<Study> {
  if (!(problem instanceof Problem))
    throw new ToposenseError(`monteCarlo needs a problem, not ${quote(problem)}.`);
  requireOptions("monteCarlo", options, OPTIONS);
  const { criterion, moves, boundaryOnly } = searchSettings(options);
  const plan: Plan = {
    runs: requireInteger("runs", options.runs ?? 1000, 1),
    seed: requireInteger("seed", options.seed ?? 0, 0),
    protocol: requireOneOf("protocol", options.protocol ?? "pixels", START_PROTOCOLS),
    moves,
    boundaryOnly,
    shard: requireShard(options.shard ?? WHOLE),
  };
  const observed: Criterion[] = criterion.kind === "q" ? [] : [Q];
  const poolOptions: PoolOptions = {
    criterion,
    moves,
    boundaryOnly,
    observed,
    threads: options.threads,
    mostThreads: shareOf(plan),
  };
  const threads = planPool(problem, poolOptions);
  const format = new RecordFormat(problem.n);
  const source = new MemoryRecords(format);
  const tally = new Tally(boundIfAny(problem), costSign(criterion));
  let searchSeconds = 0;
  const parts = { problem, plan, criterionName: criterionName(criterion) };
  const snapshot = (): StudyProgress =>
    new StudyProgress(
      { ...parts, tally: tally.copy(), searchSeconds },
      threads,
      tally.runs ? (searchSeconds / tally.runs) * (shareOf(plan) - tally.runs) : undefined,
    );
  const activity = beginActivity();
  const signal = AbortSignal.any([options.signal, activity.signal].filter((each) => each !== undefined));
  try {
    await withPool(problem, { ...poolOptions, signal }, (pool) =>
      dispatch(pool, plan, [0, shareOf(plan)], (records, seconds) => {
        source.append(records);
        for (const record of format.split(records)) tally.add(format.numbers(record));
        searchSeconds = seconds;
        activity.update(snapshot);
        options.onProgress?.(snapshot());
      }),
    );
  } finally {
    activity.end();
  }
  return new Study({ ...parts, tally, searchSeconds, source, criterion: () => criterion });
}
