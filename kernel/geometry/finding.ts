import { type Vec3, formatPoint } from "../common/vec3";

/** A doubt about the geometry, or a repair that was made to it. */
export interface Finding {
  /** What was found, where, and what to do. */
  readonly message: string;
  /** The points that a picture marks, in metres. Empty if the finding has no place in the mesh. */
  readonly places: readonly Vec3[];
}

/** More marks than this would hide the mesh. */
const MAX_PLACES: number = 200;

/** One finding for all the places, or none if there are none. `describe` gets "at (x, y, z) m (3 in all)". */
export function findingAt(places: readonly Vec3[], describe: (where: string) => string): Finding[] {
  if (places.length === 0) return [];
  const distinct = [...new Map(places.map((place) => [describePlace(place), place])).values()];
  const count = distinct.length > 1 ? ` (${distinct.length} in all)` : "";
  const message = describe(`at ${describePlace(distinct[0])}${count}`);
  return [{ message, places: distinct.slice(0, MAX_PLACES) }];
}

/** "(x, y, z) m", without the rounding noise that a computed point has in place of a zero. */
export function describePlace(point: Vec3): string {
  const noise = Math.max(1e-15, 1e-9 * Math.max(...point.map(Math.abs)));
  const [x, y, z] = point.map((value) => (Math.abs(value) < noise ? 0 : value));
  return `${formatPoint([x, y, z])} m`;
}
