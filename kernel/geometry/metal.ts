import type { Mesh } from "./mesh";

/** For each triangle, whether it is metal: whether any of its edges is on. */
export function metalTriangles(mesh: Mesh, genes: ArrayLike<number | boolean>): boolean[] {
  return mesh.edgesOfTriangle.map((edges) => edges.some((edge) => genes[edge]));
}
