// What every tableau answers: what each flip is worth, and how things stand after one. See docs/method.md.
import type { ComplexVector } from "../common/complex";
import type { Hermitian } from "../linalg/dense";

/** Rows 0 … unknowns−1 can be switched. Row `unknowns` is the excitation, and the rest are linear forms. */
export interface System {
  readonly unknowns: number;
  readonly size: number;
  readonly z: ComplexVector;
  readonly operators: readonly Hermitian[];
}

/** What a flip of p tells whoever keeps more than the tableau does: all by position, as before the flip. */
export interface Pivot {
  /** Column p of M. */
  readonly column: ComplexVector;
  /** For each operator A, g_b = u_bᴴAu_p. */
  readonly couplings: readonly ComplexVector[];
}

/** A system at one frequency, swept on the unknowns that are on. */
export interface Tableau {
  /** The unknown at each position. The first `on` positions are on, and those from `unknowns` on never move. */
  readonly order: Int32Array;
  readonly on: number;
  /** After `score`: each form's value for the neighbour at each position, and for the shape at `unknowns`. */
  readonly quadraticScores: readonly Float64Array[];
  readonly linearScores: readonly ComplexVector[];
  /** Builds the tableau for these unknowns on. The result depends on nothing that went before. */
  reset(isOn: Uint8Array): void;
  /** The same in the most exact way, which may be slower. */
  resetFromEmpty(isOn: Uint8Array): void;
  /** Switches the unknown at a position, and exchanges it with the one at the border of those that are on. */
  flip(position: number, pivot?: Pivot): void;
  /** Fills the pivot as `flip` would, also for the excitation, and changes nothing. */
  inspect(position: number, pivot: Pivot): void;
  score(): void;
  /** False if flipping this position would make the system singular. */
  hasSafePivot(position: number): boolean;
  /** Whether the kept current solves the system, and the kept forms are those of that current. */
  isAccurate(): boolean;
  /** A column of M, the swept Z, by position. */
  column(position: number): ComplexVector;
  /** Returns a function that brings the present state back. */
  checkpoint(): () => void;
  /** Gives the memory back at once, for good. A tableau that is only dropped gives it back later. */
  release(): void;
}

/** Relative drift of a quadratic form at which all are computed afresh. */
export const DRIFT_LIMIT: number = 1e-8;
/** Backward error ‖ZI − V‖/(max|Z_bb|·‖I‖) at which the tableau is built afresh. */
export const RESIDUAL_LIMIT: number = 1e-10;
/** The label of a tableau's progress. */
export const BUILDING: string = "Building the tableau";

/** Fills `order` as a reset leaves it: the unknowns that are on, then all other rows. Returns how many are on. */
export function arrange(order: Int32Array, isOn: Uint8Array): number {
  let next = 0;
  for (let i = 0; i < isOn.length; i++) if (isOn[i]) order[next++] = i;
  const on = next;
  for (let i = 0; i < order.length; i++) if (i >= isOn.length || !isOn[i]) order[next++] = i;
  return on;
}
