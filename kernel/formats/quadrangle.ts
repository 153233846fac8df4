import { type Vec3, cross, distance, dot, subtract } from "../common/vec3";
import type { Triangle } from "../geometry/edges";

/** Parallel to no diagonal of a regular grid. */
const TIE_BREAKER: Vec3 = [1, 0.618, 0.271];

/** Which corner, 0 or 1, the cut starts at. It depends on positions alone, so every format cuts alike. */
function cutCorner([a, b, c, d]: readonly Vec3[]): number {
  const inside = (p: Vec3, q: Vec3, left: Vec3, right: Vec3): boolean =>
    dot(cross(subtract(q, p), subtract(left, p)), cross(subtract(q, p), subtract(right, p))) < 0;
  if (!inside(a, c, b, d)) return 1;
  if (!inside(b, d, a, c)) return 0;
  const [first, second] = [distance(a, c), distance(b, d)];
  if (Math.abs(first - second) > 1e-3 * first) return first < second ? 0 : 1;
  return Math.abs(dot(subtract(c, a), TIE_BREAKER)) > Math.abs(dot(subtract(d, b), TIE_BREAKER)) ? 0 : 1;
}

/** The one or two triangles of a face with three or four corners. */
export function trianglesOfFace(ring: readonly number[], vertices: readonly Vec3[]): Triangle[] {
  // Some meshers store a triangle as a quadrangle with one corner twice.
  const distinct = ring.filter((vertex, i) => vertex !== ring[(i + 1) % ring.length]);
  const corners = distinct.length === 3 ? distinct : ring;
  if (corners.length === 3) return [[corners[0], corners[1], corners[2]]];
  const start = cutCorner(corners.map((vertex) => vertices[vertex]));
  const [a, b, c, d] = corners.map((_, i) => corners[(start + i) % 4]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}
