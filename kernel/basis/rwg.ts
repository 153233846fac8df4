import { type Vec3, add, scale, subtract } from "../common/vec3";
import { awayFromLine } from "../geometry/edges";
import type { Mesh } from "../geometry/mesh";

/** The half of an RWG function on one triangle: ψ(r) = factor·(r − origin), so ∇·ψ = 2·factor. */
export interface HalfFunction {
  /** The function's number in its basis. */
  readonly edge: number;
  /** ±l/(2A). */
  readonly factor: number;
  readonly origin: Vec3;
}

/** Functions on a mesh, listed by the triangles that carry them. */
export interface Basis {
  readonly mesh: Mesh;
  readonly size: number;
  readonly supports: readonly { readonly triangle: number; readonly halves: readonly HalfFunction[] }[];
}

export function halfFunctions(mesh: Mesh, triangle: number): HalfFunction[] {
  return mesh.edgesOfTriangle[triangle].map((edge) => {
    const { triangles, opposite, length } = mesh.edges[edge];
    const side = triangles[1] === triangle ? 1 : 0;
    const factor = ((side === 0 ? 1 : -1) * length) / (2 * mesh.areas[triangle]);
    return { edge, factor, origin: mesh.vertices[opposite[side]] };
  });
}

/** The RWG functions of all of a mesh's edges, or of the given ones in their order. */
export function rwgBasis(mesh: Mesh, edges: readonly number[] = [...mesh.edges.keys()]): Basis {
  const numberOf = new Map(edges.map((edge, i) => [edge, i]));
  const supports = mesh.triangles.flatMap((_, triangle) => {
    const halves = halfFunctions(mesh, triangle)
      .filter(({ edge }) => numberOf.has(edge))
      .map((half) => ({ ...half, edge: numberOf.get(half.edge)! }));
    return halves.length > 0 ? [{ triangle, halves }] : [];
  });
  return { mesh, size: edges.length, supports };
}

/** The unit vector along which an RWG function's current crosses its edge. */
export function crossingDirection(mesh: Mesh, edge: number): Vec3 {
  const { vertices, opposite, grounded } = mesh.edges[edge];
  const [a, b, from, into] = [...vertices, ...opposite].map((vertex) => mesh.vertices[vertex]);
  return awayFromLine(a, b, grounded ? into : add(a, subtract(into, from)));
}

/** A point's or a vector's image in the plane z = 0. */
export function belowGround([x, y, z]: Vec3): Vec3 {
  return [x, y, -z];
}

/** The image of a current element in a perfect ground: its part along the ground is reversed. */
export function imageCurrent(current: Vec3): Vec3 {
  return scale(belowGround(current), -1);
}
