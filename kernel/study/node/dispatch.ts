// Deals a study's runs out to a pool, and hands their records on in order.
import type { Plan } from "../run-plan";
import type { Pool } from "../../pool/node/pool";
import type { StudyTasks } from "./study-worker";

/** Long enough that messages cost nothing, and short enough that an interrupt drops little. */
const BATCH_SECONDS: number = 0.2;

/**
 * Runs the positions from `first` up to `end`, and ends early, with no gap, when the pool is interrupted.
 * `deliver` also gets the wall time since the first run began.
 */
export async function dispatch(
  pool: Pool<StudyTasks>,
  { seed, protocol, shard }: Plan,
  [first, end]: readonly [number, number],
  deliver: (records: Uint8Array, seconds: number) => void,
): Promise<void> {
  const waiting = new Map<number, { records: Uint8Array; count: number }>();
  let [next, delivered, size, began] = [first, first, 1, Infinity];
  let failed = false;

  const lane = async (): Promise<void> => {
    while (next < end) {
      // Batches shrink towards the end, so that all threads finish together.
      const count = Math.min(size, Math.ceil((end - next) / (4 * pool.threads)));
      const position = next;
      next += count;
      const result = await pool.run("monteCarlo", { seed, protocol, shard, first: position, count });
      if (!result || failed) return;
      began = Math.min(began, performance.now() - 1000 * result.seconds);
      size = Math.max(1, Math.min(4 * count, Math.floor((BATCH_SECONDS * count) / result.seconds)));
      waiting.set(position, { records: result.records, count });
      for (let batch; (batch = waiting.get(delivered)); delivered += batch.count) {
        waiting.delete(delivered);
        deliver(batch.records, (performance.now() - began) / 1000);
      }
    }
  };

  try {
    await Promise.all(Array.from({ length: 2 * pool.threads }, lane));
  } catch (error) {
    failed = true;
    throw error;
  }
}
