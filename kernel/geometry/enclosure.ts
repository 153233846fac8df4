// What closed surfaces do to a feed: they shield it, or short it.
import { type Vec3, add, scale } from "../common/vec3";
import { extentOf } from "./box-tree";
import type { Mesh } from "./mesh";
import { leastHeight, normalOf, rayDistance } from "./proximity";
import { closedTriangles, partsOf, sideKey } from "./topology";

const RAYS: number = 128;
/** Evenly spread, on a spiral whose turns are the golden angle. */
const DIRECTIONS: readonly Vec3[] = Array.from({ length: RAYS }, (_, i) => {
  const [z, angle] = [1 - (2 * i + 1) / RAYS, (i + 0.3) * Math.PI * (3 - Math.sqrt(5))];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
});
/** A body is a piece of metal, and not a shell to carve, if it is thinner than this share of its extent. */
const THIN: number = 0.2;

/** For each face of a triangle, a point just off it and the way that it looks. */
function facesOf(mesh: Mesh, triangle: number): { origin: Vec3; normal: Vec3 }[] {
  const corners = mesh.corners(triangle);
  return [1, -1].map((sign) => {
    const normal = scale(normalOf(corners), sign);
    return { origin: add(mesh.centroids[triangle], scale(normal, 1e-7 * leastHeight(corners))), normal };
  });
}

/** Whether every ray from both faces of a triangle ends on one of the `metal` triangles, or on the ground. */
export function isEnclosed(mesh: Mesh, triangle: number, metal: readonly number[]): boolean {
  const walls = metal.map((t) => mesh.corners(t));
  const isBlocked = (origin: Vec3, way: Vec3): boolean =>
    (mesh.isGrounded && way[2] < 0) || walls.some((wall) => rayDistance(wall, origin, way) < Infinity);
  return DIRECTIONS.every((way) => facesOf(mesh, triangle).every(({ origin }) => isBlocked(origin, way)));
}

/** Whether a point lies inside the part of the mesh that a triangle belongs to: a solid, or a long tube. */
export function isWithinWalls(mesh: Mesh, point: Vec3, triangle: number): boolean {
  const parts = partsOf(mesh);
  const walls = [...parts.keys()].filter((t) => parts[t] === parts[triangle]).map((t) => mesh.corners(t));
  const sample = DIRECTIONS.filter((_, i) => i % 8 === 3);
  const leaving = sample.filter(
    (way) => walls.filter((wall) => rayDistance(wall, point, way) < Infinity).length % 2 === 1,
  );
  return leaving.length > 0.8 * sample.length;
}

/** Whether the triangle is a face of a closed body that is thin there. */
export function liesOnThinSolid(mesh: Mesh, triangle: number): boolean {
  const feet = new Set(
    mesh.edges.filter(({ grounded }) => grounded).map(({ vertices }) => sideKey(vertices)),
  );
  const closed = new Set(closedTriangles(mesh.triangles, (ends) => feet.has(sideKey(ends))));
  if (!closed.has(mesh.triangles[triangle])) return false;
  const sets = partsOf(mesh);
  const body = mesh.triangles.flatMap((corners, t) =>
    sets[t] === sets[triangle] && closed.has(corners) ? [mesh.corners(t)] : [],
  );
  const limit = THIN * extentOf(body.flat());
  return facesOf(mesh, triangle).some(({ origin, normal }) =>
    body.some((wall) => rayDistance(wall, origin, normal) < limit),
  );
}
