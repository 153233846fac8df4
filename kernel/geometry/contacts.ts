// Where triangles meet in space without being joined. Each is compared only with those whose boxes it meets.
import { type Vec3, distance } from "../common/vec3";
import { BoxTree, boxAround, extentOf } from "./box-tree";
import {
  type Segment,
  distanceToTriangle,
  leastHeight,
  longestSide,
  meetingOf,
  separatorOf,
  stretchOn,
} from "./proximity";
import { type Ends, type Sheets, connectedSets, sidesOf } from "./topology";

/** A stretch of the rim of the triangle `guest` that lies on the triangle `host`. */
export interface Touch {
  readonly guest: number;
  readonly host: number;
  readonly side: Ends;
  readonly stretch: Segment;
  /** The host has a side in just the same place, as across a slit. */
  readonly matched: boolean;
  readonly tolerance: number;
}

export interface Contacts {
  readonly touches: readonly Touch[];
  /** Triangles that cover the same area. */
  readonly overlaps: readonly { readonly triangles: readonly number[]; readonly place: Vec3 }[];
  /** Where triangles pass through each other. */
  readonly crossings: readonly Vec3[];
  /** Where parts that have no other contact meet in a point. */
  readonly points: readonly Vec3[];
  /** Triangles that share no side and touch nothing. */
  readonly loners: readonly number[];
  /** For each triangle, a number that it shares with all that it is joined to. */
  readonly partOf: readonly number[];
  /** The triangles that may come within `reach` of a point. */
  near(point: Vec3, reach: number): number[];
  /** Whether any of these contacts is between the parts of the two triangles. */
  partsMeet(a: number, b: number): boolean;
}

/** Shares of a triangle's least height: a gap below the first is no gap, and one above the second always is. */
const [HAIRLINE, PLAIN_GAP]: readonly number[] = [1e-3, 0.1];
/** The rounding of single precision, as a share of the mesh's extent. */
const ROUNDING: number = 1e-6;
/** Past this many contacts of one triangle the mesh is a heap, and more of them tell nothing new. */
const MAX_CONTACTS: number = 64;

/** CAD programs cut a disc into a fan. Past this size its pairs, whose boxes all meet, are not compared. */
const LARGE_FAN: number = 32;

/** For each triangle, a number for the large fan that it is in, if any. */
function largeFans({ vertices, triangles }: Sheets, partOf: readonly number[]): (number | undefined)[] {
  const counts = new Int32Array(vertices.length);
  for (const triangle of triangles) for (const vertex of triangle) counts[vertex]++;
  return triangles.map((triangle, t) => {
    const hub = triangle.find((vertex) => counts[vertex] > LARGE_FAN);
    return hub === undefined ? undefined : hub * triangles.length + partOf[t];
  });
}

/** `widestGap`, as a share of the mesh's extent, narrows what counts as contact. */
export function findContacts({ vertices, triangles }: Sheets, widestGap: number = 1): Contacts {
  const corners = triangles.map((triangle) => triangle.map((vertex) => vertices[vertex]));
  const extent = extentOf(corners.flat());
  const heights = corners.map(leastHeight);
  const tight = heights.map((height) => Math.min(ROUNDING * extent, PLAIN_GAP * height));
  const loose = heights.map((height, t) =>
    Math.max(tight[t], Math.min(HAIRLINE * height, widestGap * extent)),
  );
  const boxes = corners.map((points, t) => boxAround(points, loose[t]));
  const isClearOf = corners.map(separatorOf);
  const sides = [...sidesOf(triangles).values()];
  const partOf = connectedSets(
    triangles.length,
    sides.map((side) => side.triangles),
  );
  const fans = largeFans({ vertices, triangles }, partOf);
  const tree = new BoxTree(boxes, fans);
  const pairKey = (a: number, b: number): number => Math.min(a, b) * triangles.length + Math.max(a, b);
  const meeting = (a: number, b: number, tolerance: number): ReturnType<typeof meetingOf> =>
    longestSide(corners[a]) * heights[a] >= longestSide(corners[b]) * heights[b]
      ? meetingOf(corners[a], corners[b], tolerance)
      : meetingOf(corners[b], corners[a], tolerance);

  const touches: Touch[] = [];
  const overlaps: Contacts["overlaps"][number][] = [];
  const [known, meetingParts] = [new Set<number>(), new Set<number>()];
  const note = (a: number, b: number): void => {
    known.add(pairKey(a, b));
    meetingParts.add(pairKey(partOf[a], partOf[b]));
  };
  for (const { ends, triangles: owners } of sides) {
    if (owners.length > 1) continue;
    const [guest] = owners;
    const segment: Segment = [vertices[ends[0]], vertices[ends[1]]];
    const limit = overlaps.length + MAX_CONTACTS;
    for (const host of tree.meeting(boxAround(segment, loose[guest]))) {
      if (overlaps.length > limit) break;
      const tolerance = Math.min(loose[guest], loose[host]);
      if (host === guest || isClearOf[host](segment, tolerance)) continue;
      const stretch = stretchOn(corners[host], segment, tolerance);
      if (!stretch) continue;
      note(guest, host);
      const met = meeting(guest, host, tolerance);
      const matched = segment.every((end) =>
        corners[host].some((corner) => distance(corner, end) <= tolerance),
      );
      if (met?.kind === "area") overlaps.push({ triangles: [guest, host], place: met.place });
      else touches.push({ guest, host, side: ends, stretch, matched, tolerance });
    }
  }

  const crossings: Vec3[] = [];
  const points: { parts: number; place: Vec3 }[] = [];
  triangles.forEach((triangle, a) => {
    const limit = overlaps.length + crossings.length + MAX_CONTACTS;
    for (const b of tree.meeting(boxes[a], fans[a])) {
      if (overlaps.length + crossings.length > limit) break;
      if (b <= a) continue;
      const isOnePart = partOf[a] === partOf[b];
      const other = triangles[b];
      const shared =
        +other.includes(triangle[0]) + +other.includes(triangle[1]) + +other.includes(triangle[2]);
      // A fault between triangles with one common node shows in other pairs too.
      if ((isOnePart && shared === 1) || known.has(pairKey(a, b))) continue;
      // The two faces of a thin solid are close, yet they are apart.
      const tolerance = isOnePart ? Math.min(tight[a], tight[b]) : Math.min(loose[a], loose[b]);
      if (isClearOf[a](corners[b], tolerance) || isClearOf[b](corners[a], tolerance)) continue;
      const met = meeting(a, b, tolerance);
      if (met?.kind === "area") overlaps.push({ triangles: [a, b], place: met.place });
      else if (met && shared < 2) crossings.push(met.place);
      if (met && shared < 2) note(a, b);
      if (isOnePart) continue;
      const cornerOn = (own: number, host: number): Vec3 | undefined =>
        corners[own].find((corner) => distanceToTriangle(corners[host], corner) <= tolerance);
      const place = met ? undefined : (cornerOn(a, b) ?? cornerOn(b, a));
      if (place) points.push({ parts: pairKey(partOf[a], partOf[b]), place });
    }
  });

  const involved = new Set([
    ...sides.flatMap((side) => (side.triangles.length > 1 ? side.triangles : [])),
    ...touches.flatMap(({ guest, host }) => [guest, host]),
  ]);
  const inContact = new Set([...meetingParts, ...points.map(({ parts }) => parts)]);
  return {
    partOf,
    near: (point, reach) => tree.meeting(boxAround([point], reach)),
    partsMeet: (a, b) => inContact.has(pairKey(partOf[a], partOf[b])),
    touches,
    overlaps,
    crossings,
    points: points.filter(({ parts }) => !meetingParts.has(parts)).map(({ place }) => place),
    loners: [...triangles.keys()].filter((t) => !involved.has(t)),
  };
}

/** The touches that are no mere part of an overlap. */
export function cleanTouches({ touches, overlaps }: Contacts): Touch[] {
  const covered = new Set(overlaps.flatMap(({ triangles }) => triangles));
  return touches.filter(({ guest, host }) => !covered.has(guest) && !covered.has(host));
}
