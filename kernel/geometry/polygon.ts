// Points and closed polygons in a plane.

/** `[x, y]`. */
export type Point = readonly [number, number];

/** A closed polygon. Its last point is joined to its first, and is not a repeat of it. */
export type Ring = readonly Point[];

/** A rectangle along the axes. */
export interface Box {
  readonly min: Point;
  readonly max: Point;
}

/** One piece of copper: its rim, anticlockwise, and its holes, clockwise. */
export interface Polygon {
  readonly outer: Ring;
  readonly holes: readonly Ring[];
}

export type Side = readonly [from: Point, to: Point];

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

export function moved(point: Point, direction: Point, by: number): Point {
  return [point[0] + by * direction[0], point[1] + by * direction[1]];
}

/** A quarter turn anticlockwise. */
export function turned([x, y]: Point): Point {
  return [-y, x];
}

export function inner(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

/** Positive where b points to the left of a. */
export function wedge(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function apart(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function unitOf([x, y]: Point): Point {
  const length = Math.hypot(x, y);
  return [x / length, y / length];
}

export function sidesOf(ring: Ring): Side[] {
  return ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
}

/** Positive for an anticlockwise ring. */
export function areaOf(ring: Ring): number {
  return sidesOf(ring).reduce((sum, [a, b]) => sum + wedge(minus(a, ring[0]), minus(b, ring[0])), 0) / 2;
}

export function boxAround(points: readonly Point[]): Box {
  const corner = (pick: (a: number, b: number) => number): Point =>
    points.reduce(([x, y], point) => [pick(x, point[0]), pick(y, point[1])]);
  return { min: corner(Math.min), max: corner(Math.max) };
}

/** Anticlockwise. */
export function cornersOf({ min, max }: Box): Ring {
  return [min, [max[0], min[1]], max, [min[0], max[1]]];
}

export function distanceToSide([x, y]: Point, [a, b]: Side): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
  return Math.sqrt((x - a[0] - share * dx) ** 2 + (y - a[1] - share * dy) ** 2);
}

/** How many steps of `direction` lead from a point to a side; undefined if that line misses it. */
export function stepsToSide(point: Point, direction: Point, [a, b]: Side): number | undefined {
  const [side, offset] = [minus(b, a), minus(a, point)];
  const share = wedge(offset, direction) / wedge(direction, side);
  return share >= -1e-9 && share <= 1 + 1e-9 ? wedge(offset, side) / wedge(direction, side) : undefined;
}

/** Whether a ray from the point crosses the sides an odd number of times. */
export function encloses(sides: readonly Side[], [x, y]: Point): boolean {
  let isInside = false;
  for (const [a, b] of sides) {
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      isInside = !isInside;
  }
  return isInside;
}

/** The part of a convex ring that lies in a convex, anticlockwise window. */
export function clippedTo(ring: Ring, window: Ring): Ring {
  return sidesOf(window).reduce((part: Ring, [from, to]) => {
    const height = (point: Point): number => wedge(minus(to, from), minus(point, from));
    return sidesOf(part).flatMap(([a, b]) => [
      ...(height(a) >= 0 ? [a] : []),
      ...(height(a) * height(b) < 0 ? [moved(a, minus(b, a), height(a) / (height(a) - height(b)))] : []),
    ]);
  }, ring);
}

/** Gives each clockwise ring, as a hole, to the smallest anticlockwise ring around it. The largest comes first. */
export function polygonsOf(rings: readonly Ring[]): Polygon[] {
  const polygons = rings
    .filter((ring) => areaOf(ring) > 0)
    .sort((a, b) => areaOf(b) - areaOf(a))
    .map((outer) => ({ outer, holes: [] as Ring[] }));
  for (const hole of rings.filter((ring) => areaOf(ring) < 0)) {
    const onRim = moved(hole[0], minus(hole[1], hole[0]), 0.5);
    polygons.findLast(({ outer }) => encloses(sidesOf(outer), onRim))?.holes.push(hole);
  }
  return polygons;
}

/** One ring for a polygon: each hole is reached along a cut of no width, which runs along x. */
export function withCutIns({ outer, holes }: Polygon): Ring {
  const fromLeftmost = (hole: Ring): Ring => {
    const first = hole.reduce((best, [x], i) => (x < hole[best][0] ? i : best), 0);
    return [...hole.slice(first), ...hole.slice(0, first + 1)];
  };
  return holes
    .map(fromLeftmost)
    .sort((a, b) => a[0][0] - b[0][0])
    .reduce((ring, hole) => {
      // Only a side that runs down has metal towards larger x.
      const steps = sidesOf(ring).map(
        (side) => (side[1][1] < side[0][1] && stepsToSide(hole[0], [-1, 0], side)) || -1,
      );
      const nearest = steps.reduce((best, each, i) => (each > 0 && !(steps[best] <= each) ? i : best), -1);
      const entry = moved(hole[0], [-1, 0], steps[nearest]);
      return [...ring.slice(0, nearest + 1), entry, ...hole, entry, ...ring.slice(nearest + 1)];
    }, outer);
}

function leftOf([a, b]: Side, point: Point): number {
  return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);
}

/** Whether two sides pass through each other. Sides that only meet at an end do not. */
export function crosses(first: Side, second: Side): boolean {
  return (
    leftOf(first, second[0]) * leftOf(first, second[1]) < 0 &&
    leftOf(second, first[0]) * leftOf(second, first[1]) < 0
  );
}

/** Whether no side of the rings crosses another, or comes within `clearance` of another's end. */
export function lieApart(rings: readonly Ring[], clearance: number): boolean {
  const sides = rings.flatMap(sidesOf);
  const touches = (side: Side, [point]: Side): boolean =>
    !side.includes(point) && distanceToSide(point, side) < clearance;
  return sides.every((side) => sides.every((other) => !crosses(side, other) && !touches(side, other)));
}
