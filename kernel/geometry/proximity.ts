// Distances and intersections of points, segments and triangles.
import { type Vec3, add, cross, distance, dot, norm, scale, subtract, unit } from "../common/vec3";

/** The three corner points of a triangle. */
export type Corners = readonly Vec3[];
export type Segment = readonly [Vec3, Vec3];

export function pointAlong([from, to]: Segment, share: number): Vec3 {
  return add(from, scale(subtract(to, from), share));
}

export function centreOf(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add), 1 / points.length);
}

/** The part of a vector that is normal to a unit vector. */
export function across(vector: Vec3, axis: Vec3): Vec3 {
  return subtract(vector, scale(axis, dot(vector, axis)));
}

/** The sides of a polygon. */
export function segmentsOf(corners: Corners): Segment[] {
  return corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
}

export function normalOf([a, b, c]: Corners): Vec3 {
  return unit(cross(subtract(b, a), subtract(c, a)));
}

export function longestSide([a, b, c]: Corners): number {
  return Math.max(distance(a, b), distance(b, c), distance(c, a));
}

export function leastHeight(corners: Corners): number {
  const [a, b, c] = corners;
  return norm(cross(subtract(b, a), subtract(c, a))) / longestSide(corners);
}

/** Where the point nearest to `point` lies on the line: 0 at the segment's start and 1 at its end. */
export function shareAlong([from, to]: Segment, point: Vec3): number {
  const line = subtract(to, from);
  return dot(subtract(point, from), line) / dot(line, line);
}

export function nearestOnSegment(segment: Segment, point: Vec3): Vec3 {
  return pointAlong(segment, Math.min(1, Math.max(0, shareAlong(segment, point))));
}

export function distanceToSegment(segment: Segment, point: Vec3): number {
  return distance(nearestOnSegment(segment, point), point);
}

/** The first of the things with the least measure. */
export function leastBy<T>(things: Iterable<T>, measure: (thing: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const thing of things) {
    const value = measure(thing);
    if (value < least) [best, least] = [thing, value];
  }
  return best;
}

/** How far a point lies on the inner side of a triangle's side. */
function depthBehind([from, to]: Segment, normal: Vec3, point: Vec3): number {
  return dot(unit(cross(normal, subtract(to, from))), subtract(point, from));
}

export function nearestOnTriangle(corners: Corners, point: Vec3): Vec3 {
  const normal = normalOf(corners);
  const sides = segmentsOf(corners);
  if (sides.every((side) => depthBehind(side, normal, point) >= 0))
    return add(corners[0], across(subtract(point, corners[0]), normal));
  const onSides = sides.map((side) => nearestOnSegment(side, point));
  return leastBy(onSides, (near) => distance(near, point)) ?? corners[0];
}

export function distanceToTriangle(corners: Corners, point: Vec3): number {
  return distance(nearestOnTriangle(corners, point), point);
}

/** A quick test of whether all the points lie beyond one of the five planes that enclose a triangle. */
export function separatorOf(corners: Corners): (points: readonly Vec3[], margin: number) => boolean {
  const normal = normalOf(corners);
  const walls = segmentsOf(corners).map(([from, to]) => ({
    from,
    outward: unit(cross(subtract(to, from), normal)),
  }));
  const planes = [
    ...walls,
    ...[1, -1].map((sign) => ({ from: corners[0], outward: scale(normal, sign) })),
  ].map(({ from, outward }) => ({ outward, level: dot(outward, from) }));
  return (points, margin) =>
    planes.some(({ outward, level }) => points.every((point) => dot(outward, point) - level > margin));
}

/** The stretch of a segment that lies on a triangle. A mere point of contact is none. */
export function stretchOn(corners: Corners, segment: Segment, tolerance: number): Segment | undefined {
  const ends = segment.filter((end) => distanceToTriangle(corners, end) <= tolerance);
  const passed = corners.filter((corner) => distanceToSegment(segment, corner) <= tolerance);
  const points = [...ends, ...passed];
  const line = subtract(segment[1], segment[0]);
  for (const side of segmentsOf(corners)) {
    // Lines that meet at an end cannot cross as well, however acute their angle.
    if (side.some((end) => passed.includes(end))) continue;
    if (ends.some((end) => distanceToSegment(side, end) <= tolerance)) continue;
    const along = subtract(side[1], side[0]);
    const common = cross(line, along);
    const share = dot(cross(subtract(side[0], segment[0]), along), common) / dot(common, common);
    const crossing = pointAlong(segment, share);
    if (share > 0 && share < 1 && distanceToSegment(side, crossing) <= tolerance) points.push(crossing);
  }
  points.sort((a, b) => dot(subtract(a, b), line));
  const isLong = points.length > 1 && distance(points[0], points.at(-1)!) > 2 * tolerance;
  return isLong ? [points[0], points.at(-1)!] : undefined;
}

/** The points where a polygon's sides pass from one sign of `levels` to the other, among the corners to keep. */
function cutPolygon(polygon: Corners, levels: readonly number[], keep: (level: number) => boolean): Vec3[] {
  return segmentsOf(polygon).flatMap((side, i) => {
    const [here, next] = [levels[i], levels[(i + 1) % levels.length]];
    const crossing = here * next < 0 ? [pointAlong(side, here / (here - next))] : [];
    return keep(here) ? [side[0], ...crossing] : crossing;
  });
}

/** How two triangles meet: in an area, along a line, or not at all. The first should be the larger. */
export function meetingOf(
  first: Corners,
  second: Corners,
  tolerance: number,
): { kind: "area" | "line"; place: Vec3 } | undefined {
  const normal = normalOf(first);
  const levels = second
    .map((corner) => dot(subtract(corner, first[0]), normal))
    .map((level) => (Math.abs(level) <= tolerance ? 0 : level));
  if (levels.some(Boolean)) {
    const [from, to] = cutPolygon(second, levels, (level) => level === 0);
    const stretch = to && stretchOn(first, [from, to], tolerance);
    return stretch && { kind: "line", place: centreOf(stretch) };
  }
  let common = second;
  for (const side of segmentsOf(first)) {
    const depths = common.map((point) => depthBehind(side, normal, point) - 2 * tolerance);
    common = cutPolygon(common, depths, (depth) => depth >= 0);
  }
  return common.length > 2 ? { kind: "area", place: centreOf(common) } : undefined;
}

/** How far a ray goes before it hits the triangle, in lengths of `direction`; infinite if it misses. */
export function rayDistance([a, b, c]: Corners, origin: Vec3, direction: Vec3): number {
  const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
  const [p, q] = [cross(direction, ac), cross(offset, ab)];
  const volume = dot(ab, p);
  const [u, v, reach] = [dot(offset, p) / volume, dot(direction, q) / volume, dot(ac, q) / volume];
  const slack = 1e-9;
  return u >= -slack && v >= -slack && u + v <= 1 + slack && reach > 0 ? reach : Infinity;
}
