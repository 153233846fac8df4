// Assembly is called from code that cannot wait for a promise, so its threads meet through shared memory.
import { join } from "node:path";
import { Worker, isMainThread } from "node:worker_threads";
import { workerEntry } from "../../pool/node/pool";
import { defaultThreads } from "../../pool/node/threads";
import { type RowRunner, inOneThread, runRowsWith } from "../integrals/assembly";
import { PairBlocks } from "../integrals/pair-blocks";
import { DEALT, READY, type Ring, fillNext } from "./row-ring";

/** About as many as are integrated while a thread starts. */
const PAIRS_PER_THREAD: number = 400_000;
/** With more, the one thread that deals the rows out cannot keep up. */
const MOST_THREADS: number = 6;
const PLACES_PER_THREAD: number = 4;
/** A row takes milliseconds. After this many its thread is taken for dead, and the row is integrated again. */
const PATIENCE: number = 2000;

export function inThreads(threads: number, ...[job, rows, deal]: Parameters<RowRunner>): void {
  const blocks = new PairBlocks(job);
  const bytes = 8 * blocks.slotLength * blocks.columns;
  const ring: Ring = {
    job,
    rows,
    places: Array.from(
      { length: PLACES_PER_THREAD * threads },
      () => new Float64Array(new SharedArrayBuffer(bytes)),
    ),
    state: new Int32Array(new SharedArrayBuffer(4 * (READY + rows))),
  };
  const { filename, execArgv } = workerEntry(join(__dirname, "rows-worker"));
  // This thread does every row that no other claims, so one that fails to start only costs time.
  const helpers = Array.from({ length: threads - 1 }, () =>
    new Worker(filename, { execArgv, workerData: ring }).on("error", () => {}),
  );
  try {
    let isStalled = false;
    for (let row = 0; row < rows; row++) {
      while (!isStalled && !Atomics.load(ring.state, READY + row))
        isStalled =
          !fillNext(ring, blocks) && Atomics.wait(ring.state, READY + row, 0, PATIENCE) === "timed-out";
      deal(row, isStalled ? blocks.row(row) : ring.places[row % ring.places.length]);
      if (isStalled) continue;
      Atomics.store(ring.state, DEALT, row + 1);
      Atomics.notify(ring.state, DEALT);
    }
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}

/** A pool's threads already have a core each. */
export function assembleOnAllThreads(): void {
  if (!isMainThread) return;
  runRowsWith((job, rows, deal) => {
    const pairs = (rows * (job.sources.length / job.tests.length) * rows) / (job.isHalf ? 2 : 1);
    const threads = Math.min(MOST_THREADS, Math.floor(pairs / PAIRS_PER_THREAD));
    if (threads > 1 && defaultThreads() > 1) inThreads(Math.min(threads, defaultThreads()), job, rows, deal);
    else inOneThread(job, rows, deal);
  });
}
