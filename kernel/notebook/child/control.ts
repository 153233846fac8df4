// What the kernel's two threads share. The relay can read it while a cell keeps the main thread busy.
import type { Reply, Request } from "../protocol";

/** Places in the shared Int32Array. */
export enum Slot {
  /** The count of the last cell that the user interrupted. */
  Interrupted,
  /** The count of the last cell that ended. */
  Finished,
  /** 0 while the kernel does work of its own, which must not be cut short. */
  Stoppable,
  /** How many studies would hand back their results if asked to stop. */
  Work,
  /** 1 once the relay has written all output of a process that is about to exit. */
  Flushed,
  Length,
}

/** "interrupt" asks long work to return; "stop" gives the cell up. */
export type ToMain = Request | { readonly type: "stop"; readonly count: number };

export type ToRelay = Reply | { readonly type: "flush" };

export type Send = (message: ToRelay) => void;

export function shielded<T>(control: Int32Array, work: () => T): T {
  const before = Atomics.exchange(control, Slot.Stoppable, 0);
  try {
    return work();
  } finally {
    Atomics.store(control, Slot.Stoppable, before);
  }
}
