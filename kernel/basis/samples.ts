import type { ComplexVector } from "../common/complex";
import { type Vec3, add, scale, subtract } from "../common/vec3";
import { SIX_POINTS, placeRule } from "./quadrature";
import type { Basis } from "./rwg";

export interface FunctionSample {
  readonly edge: number;
  readonly value: Vec3;
}

/** The current at a quadrature point, times its weight. */
export interface Dipole {
  readonly point: Vec3;
  readonly re: Vec3;
  readonly im: Vec3;
}

/** Visits every quadrature point with the RWG functions that live there. */
export function forEachSample(
  { mesh, supports }: Basis,
  visit: (point: Vec3, weight: number, functions: readonly FunctionSample[]) => void,
): void {
  for (const { triangle, halves } of supports) {
    const points = placeRule(SIX_POINTS, mesh.corners(triangle), mesh.areas[triangle]);
    for (let p = 0; p < points.length; p += 4) {
      const point: Vec3 = [points[p], points[p + 1], points[p + 2]];
      const functions = halves.map(({ edge, factor, origin }) => ({
        edge,
        value: scale(subtract(point, origin), factor),
      }));
      visit(point, points[p + 3], functions);
    }
  }
}

/** A current as point sources, without those in vacuum. */
export function dipolesOf(basis: Basis, current: ComplexVector): Dipole[] {
  const dipoles: Dipole[] = [];
  forEachSample(basis, (point, weight, functions) => {
    if (!functions.some(({ edge }) => current.re[edge] || current.im[edge])) return;
    const [re, im] = [current.re, current.im].map((part) =>
      functions.map(({ edge, value }) => scale(value, weight * part[edge])).reduce(add),
    );
    dipoles.push({ point, re, im });
  });
  return dipoles;
}
