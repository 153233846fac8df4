import { ToposenseError } from "../common/errors";
import { formatPoint, midpoint } from "../common/vec3";
import type { Settings } from "./settings";

export { meshWarnings } from "../model/resolution";
export { describeEdge } from "../space/design-space";

class SingularSystemError extends ToposenseError {}

/** Undefined if the work meets a singular shape, which a global search drops to go on. */
export function unlessSingular<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SingularSystemError) return undefined;
    throw error;
  }
}

export function singularSystem(): ToposenseError {
  return new SingularSystemError(
    "The system is singular: Z cannot be inverted on this shape's edges. " +
      "Look for overlapping triangles or repeated basis functions, or use a larger ka.",
  );
}

/** Surfaces that were meshed apart look joined, but no current passes between them. */
export function seamWarnings({ mesh }: Settings): string[] {
  if (!mesh || mesh.grid) return [];
  const step = 1e-6 * mesh.sphere.radius;
  const rim = mesh.triangles.flatMap((corners, t) =>
    corners
      .filter((apex) => mesh.edgesOfTriangle[t].every((e) => mesh.edges[e].vertices.includes(apex)))
      .map((apex) => corners.filter((vertex) => vertex !== apex).map((vertex) => mesh.vertices[vertex]))
      .map(([a, b]) => midpoint(a, b)),
  );
  const seen = new Set<string>();
  const seams = rim.filter(
    (point) => seen.size === seen.add(point.map((x) => Math.round(x / step)).join()).size,
  );
  if (seams.length === 0) return [];
  return [
    `Triangles touch without sharing nodes at ${formatPoint(seams[0])} m (${seams.length} in all), so no current ` +
      "crosses there. Unless these are meant as slits, merge the coincident nodes (in Gmsh: Coherence).",
  ];
}
