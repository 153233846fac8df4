// Worker threads that each hold the problem and a Walker, and run the named tasks of tasks.ts.
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { Piscina } from "piscina";
import { ToposenseError } from "../../common/errors";
import { packCriterion } from "../../criteria/transfer";
import type { Operators } from "../../model/operators";
import type { Problem } from "../../problem/problem";
import { specOfProblem } from "../../problem/spec";
import { type WalkerOptions, searchSettings } from "../../search/walker";
import type { Reply, TaskInput, TaskName, TaskOutput, WorkerSetup } from "./tasks";
import { chooseThreads } from "./threads";

export interface PoolOptions extends WalkerOptions {
  /** Default: TOPOSENSE_THREADS, or else every core, as far as memory allows. */
  readonly threads?: number;
  /** More threads than this would have nothing to do. */
  readonly mostThreads?: number;
  readonly signal?: AbortSignal;
}

export interface Pool {
  readonly threads: number;
  /**
   * Runs a task on any thread. Keep two per thread under way, so that none waits for this one.
   * Once the signal is aborted, every call, pending or new, gives undefined at once.
   */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name> | undefined>;
}

function shared(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

function sharedOperators({ r, x, xm, xe, loss, splitsReactance }: Operators): Operators {
  return {
    r: shared(r),
    x: shared(x),
    xm: shared(xm),
    xe: shared(xe),
    loss: loss && shared(loss),
    splitsReactance,
  };
}

/** A bundle must put pool-worker.js, and piscina's own worker.js, beside the file that holds this code. */
function workerEntry(): { filename: string; execArgv: string[] } {
  if (extname(__filename) !== ".ts") return { filename: join(__dirname, "pool-worker.js"), execArgv: [] };
  return {
    filename: join(__dirname, "pool-worker.ts"),
    execArgv: ["--require", createRequire(__filename).resolve("tsx/cjs")],
  };
}

/** Refuses what a pool would refuse, without any long work. Returns the number of threads. */
export function planPool(problem: Problem, options: PoolOptions): number {
  const criteria = [searchSettings(options).criterion, ...(options.observed ?? [])];
  criteria.forEach(packCriterion);
  const { threads, mostThreads } = options;
  return chooseThreads({ threads, mostThreads, unknowns: problem.n, criteria });
}

/** Lends a pool to `work`, and ends every thread before it returns or throws. */
export async function withPool<Result>(
  problem: Problem,
  options: PoolOptions,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const threads = planPool(problem, options);
  const { criterion, moves, boundaryOnly } = searchSettings(options);
  const workerData: WorkerSetup = {
    problem: specOfProblem(problem),
    operators: sharedOperators(problem.operators),
    criteria: [criterion, ...(options.observed ?? [])].map(packCriterion),
    walker: { moves, boundaryOnly, tracksImpedance: options.tracksImpedance },
  };
  const piscina = new Piscina({ ...workerEntry(), workerData, minThreads: threads, maxThreads: threads });

  const pending = new Set<(outcome: Error | undefined) => void>();
  let ended: { outcome: Error | undefined } | undefined;
  const end = (outcome?: Error): void => {
    ended ??= { outcome };
    for (const settle of pending) settle(ended.outcome);
  };
  const abort = (): void => end();
  piscina.on("error", end);
  options.signal?.addEventListener("abort", abort);
  if (options.signal?.aborted) abort();

  const run: Pool["run"] = (name, input) =>
    new Promise((resolve, reject) => {
      const settle = (error: Error | undefined, output?: unknown): void => {
        pending.delete(settle);
        if (error) reject(error);
        else resolve(output as TaskOutput<typeof name> | undefined);
      };
      if (ended) return settle(ended.outcome);
      pending.add(settle);
      piscina
        .run({ name, input })
        .then(
          (reply: Reply) =>
            "fault" in reply ? settle(new ToposenseError(reply.fault)) : settle(undefined, reply.output),
          settle,
        );
    });

  try {
    return await work({ threads, run });
  } finally {
    options.signal?.removeEventListener("abort", abort);
    abort();
    await piscina.destroy();
  }
}
