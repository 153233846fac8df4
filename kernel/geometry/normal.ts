import { type Vec3, cross, subtract, unit } from "../common/vec3";
import type { Mesh } from "./mesh";

export function triangleNormal(mesh: Mesh, triangle: number): Vec3 {
  const [a, b, c] = mesh.corners(triangle);
  return unit(cross(subtract(b, a), subtract(c, a)));
}
