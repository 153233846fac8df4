import { type Vec3, dot, scale, subtract, unit } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";

/** The half of an RWG function on one triangle: ψ(r) = factor·(r − origin), so ∇·ψ = 2·factor. */
export interface HalfFunction {
  readonly edge: number;
  /** ±l/(2A). */
  readonly factor: number;
  readonly origin: Vec3;
}

export function halfFunctions(mesh: Mesh, triangle: number): HalfFunction[] {
  return mesh.edgesOfTriangle[triangle].map((edge) => {
    const { triangles, opposite, length } = mesh.edges[edge];
    const side = triangles[0] === triangle ? 0 : 1;
    const factor = ((side === 0 ? 1 : -1) * length) / (2 * mesh.areas[triangle]);
    return { edge, factor, origin: mesh.vertices[opposite[side]] };
  });
}

/** The unit vector along which an RWG function's current crosses its edge. */
export function crossingDirection(mesh: Mesh, edge: number): Vec3 {
  const { vertices, opposite } = mesh.edges[edge];
  const along = unit(subtract(mesh.vertices[vertices[1]], mesh.vertices[vertices[0]]));
  const across = subtract(mesh.vertices[opposite[1]], mesh.vertices[opposite[0]]);
  return unit(subtract(across, scale(along, dot(across, along))));
}
