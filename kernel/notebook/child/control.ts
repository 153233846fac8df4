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
  /** 1 from the breaking of a loop until the main thread has cleared up after it. */
  Mending,
  Length,
}

/** "interrupt" asks long work to return; "stop" gives the cell up; "mend" follows a broken loop. */
export type ToMain = Request | { readonly type: "stop"; readonly count: number } | { readonly type: "mend" };

/** The name of the global symbol under which the relay finds what to call before it breaks a loop. */
export const BEFORE_BREAK: string = "toposense.beforeBreak";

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
