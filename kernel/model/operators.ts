import { added } from "../linalg/dense";

/**
 * Real symmetric N × N matrices, row by row, with Z = r + loss + j·x and w = xm + xe. Only w, or only xm and xe,
 * are held; reading the other kind builds and keeps it, so prefer w and x where `splitsReactance` allows.
 */
export interface Operators {
  readonly r: Float64Array;
  readonly x: Float64Array;
  readonly w: Float64Array;
  readonly xm: Float64Array;
  readonly xe: Float64Array;
  readonly loss?: Float64Array;
  /** Whether x = xm − xe to rounding, so that Q needs only w. Not so for every solver's files. */
  readonly splitsReactance: boolean;
  /** The matrices that are held: all that a copy or another thread needs. */
  readonly parts: OperatorParts;
}

export type OperatorParts = {
  readonly r: Float64Array;
  readonly x: Float64Array;
  readonly loss?: Float64Array;
  readonly splitsReactance?: boolean;
} & ({ readonly w: Float64Array } | { readonly xm: Float64Array; readonly xe: Float64Array });

export function operatorsOfParts(parts: OperatorParts): Operators {
  const { r, x, loss, splitsReactance = true } = parts;
  const kept: { w?: Float64Array; xm?: Float64Array; xe?: Float64Array } = {};
  const half = (w: Float64Array, sign: number): Float64Array =>
    w.map((value, i) => (value + sign * x[i]) / 2);
  return {
    r,
    x,
    loss,
    splitsReactance,
    parts,
    get w(): Float64Array {
      return (kept.w ??= "w" in parts ? parts.w : added(parts.xm, parts.xe));
    },
    get xm(): Float64Array {
      return (kept.xm ??= "xm" in parts ? parts.xm : half(parts.w, 1));
    },
    get xe(): Float64Array {
      return (kept.xe ??= "xe" in parts ? parts.xe : half(parts.w, -1));
    },
  };
}
