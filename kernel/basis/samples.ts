import { type Vec3, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { halfFunctions } from "./rwg";
import { SIX_POINTS, placeRule } from "./quadrature";

export interface FunctionSample {
  readonly edge: number;
  readonly value: Vec3;
}

/** Visits every quadrature point with the RWG functions that live there. */
export function forEachSample(
  mesh: Mesh,
  visit: (point: Vec3, weight: number, functions: readonly FunctionSample[]) => void,
): void {
  mesh.triangles.forEach((_, triangle) => {
    const halves = halfFunctions(mesh, triangle);
    const points = placeRule(SIX_POINTS, mesh.corners(triangle), mesh.areas[triangle]);
    for (let p = 0; p < points.length; p += 4) {
      const point: Vec3 = [points[p], points[p + 1], points[p + 2]];
      const functions = halves.map(({ edge, factor, origin }) => ({
        edge,
        value: scale(subtract(point, origin), factor),
      }));
      visit(point, points[p + 3], functions);
    }
  });
}
