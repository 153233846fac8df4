import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOptions, requirePositive, requireVec3 } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import { type Vec3, distance } from "../common/vec3";
import { MeshDraft } from "./draft";
import type { Mesh } from "./mesh";
import { type WireSegment, addWires } from "./wire-strips";

/** The options of {@link wire}. */
export interface WireOptions {
  /** About how many cells the whole wire gets. Default: cells of a fortieth of its extent. */
  readonly segments?: number;
}

/**
 * A wire through these points, as the strip of width 4·radius that acts like it. All is in metres.
 * Where the wire returns to one of its points it is joined there, and an end in z = 0 can stand on the ground.
 */
export function wire(points: readonly Vec3[], radius: number, options: WireOptions = {}): Mesh {
  requireOptions("wire", options, ["segments"]);
  requirePositive("The wire's radius", radius);
  const path = Array.isArray(points)
    ? points.map((point, i) => requireVec3(`Point ${i} of the wire`, point))
    : [];
  const legs = path.slice(1).map((point, i): WireSegment => ({ ends: [path[i], point], groups: [] }));
  const length = legs.reduce((sum, { ends }) => sum + distance(...ends), 0);
  if (length === 0)
    throw new ToposenseError(
      `A wire needs a list of at least two different points, but it has ${quote(points)}.`,
    );
  const cells = options.segments === undefined ? undefined : requireInteger("segments", options.segments, 1);
  requireSolvableSize(2 * (cells ?? 1) - 1);
  const draft = new MeshDraft();
  addWires(draft, legs, radius, cells && length / cells);
  return draft.toMesh();
}
