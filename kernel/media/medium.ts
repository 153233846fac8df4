import type { Basis } from "../basis/rwg";
import type { ComplexVector } from "../common/complex";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Allocate } from "./integrals/assembly";
import type { ComplexDirection } from "./polarization";

/** The field `field`·exp(j·wavevector·r). */
export interface Wave {
  readonly wavevector: Vec3;
  readonly field: ComplexDirection;
}

/**
 * Real symmetric matrices in ohms times square metres, row by row: Z = r + loss + j·x, and w = ω·dx/dω.
 * The caller may change them. `w` may be a getter that computes it when first read.
 */
export interface Reaction {
  readonly r: Float64Array;
  readonly x: Float64Array;
  readonly w: Float64Array;
  readonly loss?: Float64Array;
}

/** Currents that the metal's current induces in a body nearby, which radiate beside it. */
export interface Scatterer {
  readonly basis: Basis;
  /** The body's current, given the metal's. */
  induced(current: ComplexVector): ComplexVector;
  /** The transpose of that: a linear form of the body's current as one of the metal's. */
  pulledBack(row: ComplexVector): ComplexVector;
}

/** What surrounds the metal. `k` is always the wavenumber in air. */
export interface Medium {
  /** For messages, such as "a board". */
  readonly name: string;
  /** Nothing radiates below z = 0, and metal may stand on that plane. */
  readonly isHalfSpace: boolean;
  /** All the power that the metal gives off reaches the far field. */
  readonly isLossless: boolean;
  /** How many times shorter than in air a wave along the metal can be. */
  readonly slowness: number;
  /** Refuses metal where the medium can have none, and returns doubts about the rest. */
  check(mesh: Mesh, k: number): string[];
  /** The near field: how the functions act on each other. */
  reaction(basis: Basis, k: number, allocate?: Allocate): Reaction;
  /** The far field, by reciprocity: what becomes, at the metal, of a plane wave that arrives from `direction`. */
  waves(k: number, direction: Vec3, field: ComplexDirection): Wave[];
  scatterer?(basis: Basis, k: number): Scatterer;
}
