// Threads claim rows of blocks in turn and leave them in a ring, from which the first thread deals them out in order.
// The sums are therefore the same to the last bit, whoever integrated a row.
import { PairBlocks, type PairJob } from "../integrals/pair-blocks";

export interface Ring {
  readonly job: PairJob;
  readonly rows: number;
  readonly places: readonly Float64Array[];
  /** The counters below, then for each row whether it is ready. */
  readonly state: Int32Array;
}

export const CLAIMED: number = 0;
export const DEALT: number = 1;
export const READY: number = 2;

/** Integrates the next row that has a place in the ring. False if there is none just now. */
export function fillNext({ rows, places, state }: Ring, blocks: PairBlocks): boolean {
  const row = Atomics.load(state, CLAIMED);
  if (row >= Math.min(rows, Atomics.load(state, DEALT) + places.length)) return false;
  if (Atomics.compareExchange(state, CLAIMED, row, row + 1) !== row) return true;
  places[row % places.length].set(blocks.row(row));
  Atomics.store(state, READY + row, 1);
  Atomics.notify(state, READY + row);
  return true;
}

/** A helping thread's whole work. */
export function fillRing(ring: Ring): void {
  const blocks = new PairBlocks(ring.job);
  for (let dealt = 0; Atomics.load(ring.state, CLAIMED) < ring.rows; dealt = Atomics.load(ring.state, DEALT))
    if (!fillNext(ring, blocks)) Atomics.wait(ring.state, DEALT, dealt);
}
