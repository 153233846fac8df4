import type { Study } from "../study";

/** What goes into an export. */
export interface Selection {
  readonly study: Study;
  readonly count: number;
  readonly records: () => Iterable<Uint8Array>;
  readonly visited: boolean;
  readonly mesh: boolean;
}
