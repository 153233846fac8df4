import { join, resolve } from "node:path";
import { beginActivity } from "../../common/activity";
import { ToposenseError } from "../../common/errors";
import { requireInteger, requireOneOf, requireOptions } from "../../common/guards";
import { costSign, criterionName } from "../../criteria/criterion";
import { type Problem, boundIfAny, requireProblem } from "../../problem/problem";
import { START_PROTOCOLS, type StartProtocol } from "../../problem/starts";
import { planWalkers, prepareWalkers, withWalkers } from "../../search/node/walker-pool";
import { SEARCH_OPTIONS, type SearchOptions, searchSettings } from "../../search/walker";
import { moveSetOf } from "../../space/flips";
import { searchedAs } from "../arithmetic";
import { walkerOptionsFor } from "../batch";
import { type Plan, type Shard, WHOLE, requireShard, shareOf } from "../run-plan";
import { MemoryRecords, RecordFormat } from "../records";
import { Study } from "../study";
import { StudyProgress } from "../summary";
import { Tally } from "../tally";
import { dispatch } from "./dispatch";
import { VERSION, manifestOf } from "./manifest";
import { recognized } from "./open";
import { Store, checkFolder } from "./store";
import type { StudyTasks } from "./study-worker";

/** The options of {@link monteCarlo}. */
export interface MonteCarloOptions extends SearchOptions {
  /** Default 1000. With a shard, the runs of all shards together. */
  readonly runs?: number;
  /** Run i starts from `problem.randomShape({ seed, index: i, protocol })`. Default 0. */
  readonly seed?: number;
  /** Default `"pixels"`, whatever the moves, as in the paper. */
  readonly protocol?: StartProtocol;
  /** Default: TOPOSENSE_THREADS, or else every core, as far as memory allows. */
  readonly threads?: number;
  /** A folder to store the study in as it goes. The same call resumes it, and more `runs` extend it. */
  readonly out?: string;
  /** Does one part of the study, such as `"2/8"`; see `mergeStudies`. */
  readonly shard?: Shard | string;
  /** Aborting it returns the runs that have finished. */
  readonly signal?: AbortSignal;
  /** Called at the start, then up to ten times a second, and after the last run. */
  readonly onProgress?: (progress: StudyProgress) => void;
}

const OWN_OPTIONS: readonly string[] = [
  "runs",
  "seed",
  "protocol",
  "threads",
  "out",
  "shard",
  "signal",
  "onProgress",
];
const REPORT_MS: number = 100;
/** Before this, warming up would dominate an estimate of the time left. */
const SETTLED_SECONDS: number = 0.5;

function planOf(options: MonteCarloOptions): Plan {
  const { moves, boundaryOnly, flip, rules } = searchSettings(options);
  return {
    runs: requireInteger("runs", options.runs ?? 1000, 1),
    seed: requireInteger("seed", options.seed ?? 0, 0),
    protocol: requireOneOf("protocol", options.protocol ?? "pixels", START_PROTOCOLS),
    moves,
    boundaryOnly,
    flip,
    rules,
    shard: requireShard(options.shard ?? WHOLE),
  };
}

/**
 * The paper's Monte Carlo study: greedy searches from seeded random starts, on all threads.
 * A run depends only on the seed and its index.
 *
 * @example
 * const study = await monteCarlo(problem, { runs: 50_000, seed: 1, out: "plate-study" });
 */
export async function monteCarlo(problem: Problem, options: MonteCarloOptions = {}): Promise<Study> {
  requireProblem(problem);
  requireOptions("monteCarlo", options, [...SEARCH_OPTIONS, ...OWN_OPTIONS]);
  const { out, onProgress } = options;
  if (options.signal !== undefined && !(options.signal instanceof AbortSignal))
    throw new ToposenseError("signal must be an AbortSignal, such as AbortSignal.timeout(60_000).");
  const { criterion } = searchSettings(options);
  const plan = planOf(options);
  // Rules that no shape obeys are refused before a folder is made.
  moveSetOf(problem, plan);
  const share = shareOf(plan);
  const poolOptions = {
    ...walkerOptionsFor({ ...plan, criterion }),
    threads: options.threads,
    mostThreads: share,
  };
  const threads = planWalkers(problem, poolOptions);
  const folder =
    out === undefined
      ? undefined
      : { out, manifest: recognized(out, manifestOf(problem, criterion, plan), problem, criterion) };
  const earlier = folder && checkFolder(folder.out, folder.manifest);
  const version = earlier?.version ?? VERSION;
  const searched = searchedAs(version, problem);
  // The long synchronous work comes before any lock or thread, so that a host may cut it off.
  const setup = prepareWalkers(searched, poolOptions);
  const qLbTm = earlier ? earlier.qLbTm : boundIfAny(problem);

  const format = new RecordFormat(problem.n);
  const memory = new MemoryRecords(format);
  const store = folder && new Store(folder.out, { ...folder.manifest, version, qLbTm });
  const tally = store?.tally ?? new Tally(qLbTm, costSign(criterion));
  const resumedAt = tally.runs;
  const secondsBefore = store && resumedAt > 0 ? (store.found.seconds * resumedAt) / store.found.count : 0;
  let seconds = 0;
  let reported = -Infinity;
  const parts = { problem, plan, criterionName: criterionName(criterion) };
  const snapshot = (): StudyProgress => {
    const left =
      seconds > SETTLED_SECONDS ? (seconds * (share - tally.runs)) / (tally.runs - resumedAt) : undefined;
    return new StudyProgress(
      { ...parts, tally: tally.copy(), searchSeconds: secondsBefore + seconds },
      threads,
      left,
    );
  };
  const activity = beginActivity();
  const report = (): void => {
    if (performance.now() - reported < REPORT_MS && tally.runs < share) return;
    reported = performance.now();
    activity.update(snapshot);
    onProgress?.(snapshot());
  };
  const deliver = (records: Uint8Array, elapsed: number): void => {
    seconds = elapsed;
    (store ?? memory).append(records, secondsBefore + seconds);
    for (const record of format.split(records)) tally.add(format.numbers(record));
    report();
  };

  let failed = true;
  try {
    const signal = AbortSignal.any([options.signal, activity.signal].filter((each) => each !== undefined));
    report();
    if (resumedAt < share && !signal.aborted)
      await withWalkers<StudyTasks, void>(
        join(__dirname, "study-worker"),
        searched,
        { ...poolOptions, setup, signal },
        (pool) => dispatch(pool, plan, [resumedAt, share], deliver),
      );
    failed = false;
  } finally {
    activity.end();
    store?.close(failed);
  }
  return new Study({
    ...parts,
    version,
    tally,
    searchSeconds: secondsBefore + seconds,
    source: store?.runFile ?? memory,
    criterion: () => criterion,
    folder: out && resolve(out),
    warnings: store?.found.warnings,
  });
}
