import type { SearchOptions } from "./walker";

/** What `optimize` and `pareto` have in common. */
export interface GlobalSearchOptions<Result> extends Pick<SearchOptions, "flip" | "rules"> {
  /** Wall time from the call. Default 10, unless `descents` is given. */
  readonly seconds?: number;
  /** A number of greedy descents in place of a time. The result then depends on the seed but not the threads. */
  readonly descents?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Default: TOPOSENSE_THREADS, or else every core, as far as memory allows. */
  readonly threads?: number;
  /** The descents move along the metal's boundary only. Default false. */
  readonly boundaryOnly?: boolean;
  /** Aborting it returns the best so far. */
  readonly signal?: AbortSignal;
  /** Gets the best so far up to ten times a second, and the result at the end. */
  readonly onProgress?: (best: Result) => void;
}
