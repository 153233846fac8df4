/** How `show` draws a value. A figure ignores the options that do not apply to it. */
export interface ShowOptions {
  /** The heading above the figure. */
  readonly title?: string;
  /** Legend entries for a list of runs, studies or the like, one for each. */
  readonly labels?: readonly string[];
}

// A record, so that the compiler notices an option missing from it.
const known: Record<keyof ShowOptions, true> = {
  title: true,
  labels: true,
};

export const SHOW_OPTIONS: readonly string[] = Object.keys(known);
