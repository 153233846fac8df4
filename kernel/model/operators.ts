/** Real symmetric N × N matrices, row by row, with Z = r + loss + j·x. */
export interface Operators {
  readonly r: Float64Array;
  readonly x: Float64Array;
  readonly xm: Float64Array;
  readonly xe: Float64Array;
  readonly loss?: Float64Array;
  /** Whether x = xm − xe to rounding, so that Q needs only xm + xe. Not so for every solver's files. */
  readonly splitsReactance: boolean;
}
