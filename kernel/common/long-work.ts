// How synchronous work says that it is under way, without knowing who watches.

/** Gets every report. It may throw, which ends the work. */
export type ProgressObserver = (label: string, fraction: number) => void;

let observer: ProgressObserver | undefined;

/** Lets a notebook or the command watch. Returns the observer before it. */
export function observeProgress(next: ProgressObserver | undefined): ProgressObserver | undefined {
  const before = observer;
  observer = next;
  return before;
}

/**
 * Says how far a piece of synchronous work has come: 0 at its start, 1 at its end, and between them as often
 * as is handy. A call costs about one reading of the clock, and work under a second shows nothing. Work may
 * nest, each level under a label of its own.
 *
 * It throws when the user has interrupted the cell, so store a result only once it is whole.
 */
export function reportProgress(label: string, fraction: number): void {
  observer?.(label, fraction);
}
