import type { Outline } from "../geometry/outline";
import type { Box } from "../geometry/polygon";
import type { Problem } from "../problem/problem";

/** What the files for a board house or a field solver are made from. */
export interface Artwork {
  readonly outline: Outline;
  readonly problem: Problem;
  /** The rim of the board, in millimetres, if it has one. */
  readonly board?: Box;
  /** In hertz. */
  readonly band: readonly [number, number];
  /** Sentences of our own for the file's head, in ASCII: what it is, and what the check found. */
  readonly remarks: readonly string[];
}

/** A length in millimetres to the nearest nanometre, with no exponent. */
export function decimal(millimetres: number): string {
  return (Math.round(1e6 * millimetres) / 1e6 + 0).toFixed(6).replace(/\.?0+$/, "");
}
