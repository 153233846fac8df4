/** One piece of long work, as its host sees it. */
export interface Activity {
  /** Aborted when the user interrupts the cell; the work should then return what it has. */
  readonly signal?: AbortSignal;
  /** Offers the present state. The host calls `snapshot` only when it will draw the result. */
  update(snapshot: () => unknown): void;
  /** Takes the live display away. */
  end(): void;
}

export type ActivityObserver = () => Activity;

let observer: ActivityObserver | undefined;

/** Lets a notebook host watch long work without the solver's layers importing it. */
export function observeActivities(next: ActivityObserver | undefined): void {
  observer = next;
}

export function beginActivity(): Activity {
  return observer?.() ?? { update: () => {}, end: () => {} };
}
