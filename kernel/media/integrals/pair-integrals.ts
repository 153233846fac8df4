// The double integrals over a pair of triangles from which all operators follow.
import { type Vec3, add, distance, norm, scale, subtract } from "../../common/vec3";
import { TrianglePotential } from "./potential";
import { GRADED, QUARTERED, SIX_POINTS, placeRule } from "../../basis/quadrature";

// Each kernel K has eight moments, with ρ and ρ′ taken from the centroids: ∬K, ∬Kρ, ∬Kρ′, ∬Kρ·ρ′.
export const SINC: number = 0; // sin(kr)/(kr) − 1
export const COSINE: number = 8; // cos(kr)/(kr)
export const SINE: number = 16; // sin(kr)

// Not round numbers, so that no pair of a regular grid sits on a threshold and falls to rounding.
const NEAR: number = 1.5317;
const TOUCHING: number = 0.2113;

/** A triangle with its points taken from its centroid. */
export class Patch {
  readonly centroid: Vec3;
  readonly corners: readonly Vec3[];
  readonly reach: number;
  readonly points: Float64Array;
  readonly nearPoints: Float64Array;
  readonly touchingPoints: Float64Array;
  readonly potential: TrianglePotential;

  constructor(corners: readonly Vec3[], area: number) {
    this.centroid = scale(corners.reduce(add), 1 / 3);
    this.corners = corners;
    const local = this.corners.map((corner) => subtract(corner, this.centroid));
    this.reach = Math.max(...local.map(norm));
    this.points = placeRule(SIX_POINTS, local, area);
    this.nearPoints = placeRule(QUARTERED, local, area);
    this.touchingPoints = placeRule(GRADED, local, area);
    this.potential = new TrianglePotential(local);
  }
}

/** Fills the 24 moments of a pair at wavenumber k. */
export function integratePair(first: Patch, second: Patch, k: number, moments: Float64Array): void {
  moments.fill(0);
  const reach = first.reach + second.reach;
  const near = distance(first.centroid, second.centroid) < NEAR * reach;
  addSmoothParts(first, second, k, near, moments);
  if (!near) return;
  const touching = first.corners.some((a) => second.corners.some((b) => distance(a, b) < TOUCHING * reach));
  // The mean of both ways round does not depend on which triangle comes first in the mesh.
  addSingularParts(first, second, touching, k, 1, moments);
  addSingularParts(second, first, touching, k, 4, moments);
}

/** Adds one outer point's share; `own` says where in the moments the outer triangle's ρ belongs. */
function addOuterPoint(
  moments: Float64Array,
  kernel: number,
  own: number,
  points: Float64Array,
  p: number,
  inner: Float64Array,
  start: number,
  factor: number,
): void {
  const weight = factor * points[p + 3];
  moments[kernel] += weight * inner[start];
  for (let i = 0; i < 3; i++) {
    moments[kernel + own + i] += weight * points[p + i] * inner[start];
    moments[kernel + 5 - own + i] += weight * inner[start + 1 + i];
    moments[kernel + 7] += weight * points[p + i] * inner[start + 1 + i];
  }
}

const innerSums: Float64Array = new Float64Array(12);

/** One rule on all pairs, which R needs: for loop currents it is a small difference of large terms. */
function addSmoothParts(first: Patch, second: Patch, k: number, near: boolean, moments: Float64Array): void {
  const [outer, inner, sums] = [first.points, second.points, innerSums];
  const offset = subtract(first.centroid, second.centroid);
  for (let p = 0; p < outer.length; p += 4) {
    sums.fill(0);
    for (let q = 0; q < inner.length; q += 4) {
      const dx = offset[0] + outer[p] - inner[q];
      const dy = offset[1] + outer[p + 1] - inner[q + 1];
      const dz = offset[2] + outer[p + 2] - inner[q + 2];
      const x = k * Math.sqrt(dx * dx + dy * dy + dz * dz);
      const sinc = sincMinusOne(x);
      let cosine = Math.cos(x) / x;
      if (near) cosine = x < 0.01 ? (x * x * x) / 24 : cosine - 1 / x + x / 2;
      const sine = near ? x * sinc : x * (sinc + 1);
      const weight = inner[q + 3];
      sums[0] += weight * sinc;
      sums[4] += weight * cosine;
      sums[8] += weight * sine;
      for (let i = 0; i < 3; i++) {
        const lever = weight * inner[q + i];
        sums[1 + i] += lever * sinc;
        sums[5 + i] += lever * cosine;
        sums[9 + i] += lever * sine;
      }
    }
    for (let kernel = 0; kernel < 3; kernel++)
      addOuterPoint(moments, 8 * kernel, 1, outer, p, sums, 4 * kernel, 1);
  }
}

/** Half of what the near pairs left out: 1/(kr) − kr/2 of the cosine kernel and kr of the sine kernel. */
function addSingularParts(
  outer: Patch,
  inner: Patch,
  touching: boolean,
  k: number,
  own: number,
  moments: Float64Array,
): void {
  const points = touching ? outer.touchingPoints : outer.nearPoints;
  const offset = subtract(outer.centroid, inner.centroid);
  const { potential } = inner;
  for (let p = 0; p < points.length; p += 4) {
    potential.evaluate(offset[0] + points[p], offset[1] + points[p + 1], offset[2] + points[p + 2]);
    addOuterPoint(moments, COSINE, own, points, p, potential.values, 0, 0.5 / k);
    addOuterPoint(moments, COSINE, own, points, p, potential.values, 4, -k / 4);
    addOuterPoint(moments, SINE, own, points, p, potential.values, 4, k / 2);
  }
}

/** sin(x)/x − 1 to full relative accuracy. */
function sincMinusOne(x: number): number {
  if (x > 0.25) return Math.sin(x) / x - 1;
  const s = x * x;
  return (
    s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * (1 / 362880 + s * (-1 / 39916800 + s / 6227020800)))))
  );
}
