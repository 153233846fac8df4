// Worker threads that each hold some state and run named tasks on it. serve.ts is their side.
import { createRequire } from "node:module";
import { extname } from "node:path";
import { Piscina } from "piscina";
import { ToposenseError } from "../../common/errors";
import type { Reply, Tasks } from "./serve";

export interface PoolOptions {
  /**
   * The worker file without its extension, as `join(__dirname, "some-worker")`. The bundled kernel puts every
   * file that is in a node/ folder and ends in worker.ts beside the library, so that this path holds there too.
   */
  readonly worker: string;
  /** Cloned for each thread, but for arrays on a SharedArrayBuffer. */
  readonly setup: unknown;
  readonly threads: number;
  readonly signal?: AbortSignal;
}

export interface Pool<Served extends Tasks> {
  readonly threads: number;
  /**
   * Runs a task on any thread. Tasks begin in the order of the calls. Keep two per thread under way, so that none
   * waits for this one. Once the signal is aborted, every call, pending or new, gives undefined at once.
   */
  run<Name extends keyof Served>(
    name: Name,
    input: Parameters<Served[Name]>[1],
  ): Promise<ReturnType<Served[Name]> | undefined>;
}

let atWork = 0;

/** The threads of all pools that are open now. */
export function threadsAtWork(): number {
  return atWork;
}

export function workerEntry(worker: string): { filename: string; execArgv: string[] } {
  if (extname(__filename) !== ".ts") return { filename: `${worker}.js`, execArgv: [] };
  return { filename: `${worker}.ts`, execArgv: ["--require", createRequire(__filename).resolve("tsx/cjs")] };
}

/** Lends a pool to `work`, and ends every thread before it returns or throws. */
export async function withPool<Served extends Tasks, Result>(
  options: PoolOptions,
  work: (pool: Pool<Served>) => Promise<Result>,
): Promise<Result> {
  const { worker, setup: workerData, threads } = options;
  const piscina = new Piscina({
    ...workerEntry(worker),
    workerData,
    minThreads: threads,
    maxThreads: threads,
    // Otherwise a task that finds no free thread goes to the back, while its caller waits for it first.
    stricterFIFO: true,
  });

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

  const run: Pool<Served>["run"] = (name, input) =>
    new Promise((resolve, reject) => {
      const settle = (error: Error | undefined, output?: unknown): void => {
        pending.delete(settle);
        if (error) reject(error);
        else resolve(output as ReturnType<Served[typeof name]> | undefined);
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

  atWork += threads;
  try {
    return await work({ threads, run });
  } finally {
    options.signal?.removeEventListener("abort", abort);
    abort();
    await piscina.destroy().finally(() => (atWork -= threads));
  }
}
