import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireVec3 } from "../common/guards";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "./mesh";
import { type Picture, metalPixels } from "./pixels";

/**
 * A set of triangles: the name of a mesh group, a test on the centroid, a box that holds the centroids,
 * the `#` pixels of a picture, or triangle indices.
 */
export type Region =
  | string
  | ((centroid: Vec3) => boolean)
  | { readonly min: Vec3; readonly max: Vec3 }
  | { readonly pixels: Picture }
  | { readonly triangles: readonly number[] };

/** Whether each triangle lies in the region. */
export function trianglesInRegion(mesh: Mesh, region: Region): boolean[] {
  if (typeof region === "function") return mesh.centroids.map((centroid) => Boolean(region(centroid)));
  if (typeof region === "string") return trianglesInRegion(mesh, { triangles: group(mesh, region) });
  if (typeof region === "object" && region !== null) {
    if ("pixels" in region) {
      const metal = metalPixels(region.pixels, mesh.grid);
      return mesh.grid!.pixelOfTriangle.map((pixel) => metal[pixel]);
    }
    if ("triangles" in region) {
      const inside = mesh.triangles.map(() => false);
      for (const t of region.triangles)
        inside[requireInteger("A triangle index", t, 0, inside.length - 1)] = true;
      return inside;
    }
    if ("min" in region) {
      const [min, max] = [requireVec3("The box's min", region.min), requireVec3("The box's max", region.max)];
      const slack = 1e-9 * mesh.sphere.radius;
      return mesh.centroids.map((point) => point.every((x, i) => x >= min[i] - slack && x <= max[i] + slack));
    }
  }
  throw new ToposenseError(
    `${quote(region)} is not a region. Give a group name, a function of the centroid, ` +
      "{ min, max }, { pixels } or { triangles }.",
  );
}

function group(mesh: Mesh, name: string): readonly number[] {
  if (Object.hasOwn(mesh.groups, name)) return mesh.groups[name];
  const names = Object.keys(mesh.groups).map(quote).join(", ");
  const remedy = names ? `Use one of: ${names}.` : "It has no groups; give the region as a box instead.";
  throw new ToposenseError(`The mesh has no group ${quote(name)}. ${remedy}`);
}
