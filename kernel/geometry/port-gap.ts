// Models for other solvers leave a gap for the port. Here a feed lies on an edge, so the gap needs metal.
import { type Vec3, distance, dot, midpoint, scale, subtract, unit } from "../common/vec3";
import { MeshDraft } from "./draft";
import { awayFromLine } from "./edges";
import type { Mesh } from "./mesh";
import {
  type Segment,
  across,
  distanceToSegment,
  distanceToTriangle,
  leastBy,
  pointAlong,
} from "./proximity";
import { type Ends, sidesOf } from "./topology";

export interface Bridge {
  /** The earlier triangles and edges keep their numbers. */
  readonly mesh: Mesh;
  /** The edges across the middle of the bridge lie on this line. */
  readonly line: Segment;
  /** Of the gap, in metres. */
  readonly width: number;
}

interface Rim {
  readonly ends: Ends;
  readonly segment: Segment;
  /** In the sheet's plane, away from its metal. */
  readonly outward: Vec3;
}

/** The cosine of an angle that counts as none. */
const ALIGNED: number = 0.95;
/** Shares of the mesh's radius. Longer or wider gaps are slots and spacings, not ports. */
const [LONGEST_END, WIDEST_GAP]: readonly number[] = [0.5, 0.25];

function rimOf({ vertices, triangles }: Mesh): Rim[] {
  return [...sidesOf(triangles).values()].flatMap(({ ends, triangles: owners }) => {
    if (owners.length > 1) return [];
    const segment: Segment = [vertices[ends[0]], vertices[ends[1]]];
    const apex = triangles[owners[0]].find((vertex) => !ends.includes(vertex))!;
    return [{ ends, segment, outward: scale(awayFromLine(...segment, vertices[apex]), -1) }];
  });
}

/** The vertices of the straight end of an arm that this side belongs to. None if it is the side of a hole or notch. */
function endOfArm({ vertices }: Mesh, rim: readonly Rim[], start: Rim): number[] | undefined {
  const sidesAt = new Map<number, Rim[]>();
  for (const side of rim) for (const end of side.ends) sidesAt.set(end, [...(sidesAt.get(end) ?? []), side]);
  const seen = new Set([start]);
  const walk = (from: number): number[] | undefined => {
    for (const path = [from]; ;) {
      const here = path.at(-1)!;
      const side = sidesAt.get(here)!.find((each) => !seen.has(each));
      if (!side) return undefined;
      const next = side.ends.find((end) => end !== here)!;
      if (dot(side.outward, start.outward) < ALIGNED)
        return dot(subtract(vertices[next], vertices[here]), start.outward) <= 0 ? path : undefined;
      seen.add(side);
      path.push(next);
    }
  };
  const [back, forth] = start.ends.map(walk);
  return back && forth && [...back.reverse(), ...forth];
}

/** If the point lies between the ends of two arms that face each other, the mesh with metal between them. */
export function bridgeGap(mesh: Mesh, point: Vec3): Bridge | undefined {
  const { radius } = mesh.sphere;
  const tolerance = 1e-6 * radius;
  const rim = rimOf(mesh);
  const away = ({ segment }: Rim): number => distanceToSegment(segment, point);
  const near = leastBy(rim, away);
  if (
    !near ||
    mesh.triangles.some((_, t) => distanceToTriangle(mesh.corners(t), point) < away(near) - tolerance)
  )
    return undefined;
  const ahead = (place: Vec3): number => dot(subtract(place, near.segment[0]), near.outward);
  const facing = rim.filter(
    ({ outward, segment }) => dot(outward, near.outward) < -ALIGNED && ahead(segment[0]) > tolerance,
  );
  const far = leastBy(facing, away);
  const [first, found] = far ? [near, far].map((side) => endOfArm(mesh, rim, side)) : [];
  if (!first || !found) return undefined;

  const chord = (row: number[]): Segment => [mesh.vertices[row[0]], mesh.vertices[row.at(-1)!]];
  const way = (row: number[]): Vec3 => unit(subtract(chord(row)[1], chord(row)[0]));
  const second = dot(way(first), way(found)) > 0 ? found : found.toReversed();
  const [a, b] = [chord(first), chord(second)];
  const lengths = [distance(...a), distance(...b)];
  const width = ahead(midpoint(...b));
  const line: Segment = [midpoint(a[0], b[0]), midpoint(a[1], b[1])];
  const offset = distance(across(midpoint(...a), near.outward), across(midpoint(...b), near.outward));
  const isPort =
    Math.max(...lengths) <= Math.min(LONGEST_END * radius, 3 * Math.min(...lengths)) &&
    width <= WIDEST_GAP * radius &&
    offset <= Math.min(...lengths) / 2 &&
    distanceToSegment(line, point) <= 0.51 * width + tolerance;
  if (!isPort) return undefined;

  const draft = new MeshDraft();
  draft.addMesh(mesh);
  const middle = first.map((_, i) => draft.addVertex(pointAlong(line, i / (first.length - 1))));
  draft.addBand(first, middle);
  draft.addBand(middle, second);
  return { mesh: draft.toMesh(mesh.origin), line, width };
}
