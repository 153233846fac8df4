// The places where a drawing could break a rule, each with its test. The checker and the search share them.
import { type Vec3, add, cross, distance, dot, midpoint, scale, subtract, unit } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Pixelation } from "./pixelation";

export interface Hazard {
  readonly rule: "slit" | "corner" | "width" | "gap";
  readonly place: Vec3;
  /** The pixels on which the answer depends. */
  readonly pixels: readonly number[];
  isBroken(metal: Uint8Array): boolean;
}

/** Stands for the pixel beyond the mesh's rim, which is never metal. */
export const OUTSIDE: number = -1;
/** Lengths and directions this close count as equal, so that a least width of one pixel lets one pixel pass. */
export const SLACK: number = 1e-6;

/** The pieces of metal, each as its pixels. */
export function piecesOf(neighbors: readonly (readonly number[])[], metal: ArrayLike<number>): number[][] {
  const isSeen = new Uint8Array(neighbors.length);
  const pieces: number[][] = [];
  for (let first = 0; first < neighbors.length; first++) {
    if (!metal[first] || isSeen[first]) continue;
    isSeen[first] = 1;
    const piece = [first];
    for (const pixel of piece) {
      for (const other of neighbors[pixel]) {
        if (metal[other] && !isSeen[other]) piece.push(other);
        isSeen[other] ||= metal[other];
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/** Around a vertex, the metal must be of one piece. */
export function cornerHazards(pixelation: Pixelation): Hazard[] {
  const { mesh } = pixelation;
  const fans = mesh.vertices.map(() => new Set<number>());
  mesh.triangles.forEach((corners, t) =>
    corners.forEach((vertex) => fans[vertex].add(pixelation.pixelOf(t))),
  );
  return fans.flatMap((fan, vertex): Hazard[] => {
    if (fan.size < 2) return [];
    const pixels = [...fan];
    const links = pixels.map((pixel) =>
      pixelation.edges[pixel]
        .filter((edge) => mesh.edges[edge].vertices.includes(vertex))
        .flatMap((edge) => pixelation.sides[edge].map((side) => pixels.indexOf(side))),
    );
    // A search asks about the same few patterns again and again.
    const answers: boolean[] = [];
    const isSplit = (metal: Uint8Array): boolean => {
      const around = pixels.map((pixel) => metal[pixel]);
      return piecesOf(links, around).length > 1;
    };
    const isBroken = (metal: Uint8Array): boolean => {
      let pattern = 0;
      for (const pixel of pixels) pattern = 2 * pattern + metal[pixel];
      return pixels.length > 10 ? isSplit(metal) : (answers[pattern] ??= isSplit(metal));
    };
    return [{ rule: "corner", place: mesh.vertices[vertex], pixels, isBroken }];
  });
}

/** A side of a triangle that is part of the outline when `inside` is metal and `outside` is not. */
export interface Wall {
  readonly inside: number;
  readonly outside: number;
  readonly ends: readonly [Vec3, Vec3];
  /** Along the surface, towards `inside`. */
  readonly inwards: Vec3;
}

export function wallsOf(pixelation: Pixelation): Wall[] {
  const { mesh } = pixelation;
  return mesh.triangles.flatMap((corners, triangle) =>
    corners.flatMap((apex, i): Wall[] => {
      const inside = pixelation.pixelOf(triangle);
      const edge = mesh.edgesOfTriangle[triangle].find((e) => !mesh.edges[e].vertices.includes(apex));
      const outside = edge === undefined ? OUTSIDE : pixelation.sides[edge].find((side) => side !== inside);
      if (outside === undefined) return [];
      const [a, b] = [1, 2].map((k) => mesh.vertices[corners[(i + k) % 3]]);
      const along = subtract(b, a);
      const inwards = unit(cross(cross(along, subtract(mesh.vertices[apex], a)), along));
      return [{ inside, outside, ends: [a, b], inwards }];
    }),
  );
}

function towards(from: Vec3, to: Vec3, share: number): Vec3 {
  return add(from, scale(subtract(to, from), share));
}

function nearestOn([a, b]: Wall["ends"], point: Vec3): Vec3 {
  const along = subtract(b, a);
  return towards(a, b, Math.min(1, Math.max(0, dot(subtract(point, a), along) / dot(along, along))));
}

/** From the first wall to the second. Walls do not cross, so the shortest way has an end of one of them. */
function shortestWay(first: Wall, second: Wall): readonly [Vec3, Vec3] {
  return [
    ...first.ends.map((end) => [end, nearestOn(second.ends, end)] as const),
    ...second.ends.map((end) => [nearestOn(first.ends, end), end] as const),
  ].reduce((best, way) => (distance(...way) < distance(...best) ? way : best));
}

/** The triangle that a point lies on, or at most `height` above; −1 if there is none. */
function triangleUnder(mesh: Mesh, point: Vec3, height: number): number {
  return mesh.triangles.findIndex((_, triangle) => {
    const corners = mesh.corners(triangle).map((corner) => subtract(corner, point));
    const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    const isLeftOfSide = (corner: Vec3, i: number): boolean =>
      dot(cross(corner, corners[(i + 1) % 3]), normal) >= -SLACK * mesh.areas[triangle];
    return Math.abs(dot(corners[0], normal)) <= height && corners.every(isLeftOfSide);
  });
}

function narrowing(pixelation: Pixelation, a: Wall, b: Wall, rule: "width" | "gap", least: number): Hazard[] {
  if (dot(a.inwards, b.inwards) > -SLACK) return [];
  const [from, to] = shortestWay(a, b);
  const length = distance(from, to);
  const across = scale(subtract(to, from), rule === "width" ? 1 : -1);
  const isFacing = Math.min(dot(across, a.inwards), -dot(across, b.inwards)) > SLACK * least;
  if (!isFacing || length >= least * (1 - SLACK)) return [];
  const place = midpoint(from, to);
  // The way may run along the outline, so it is probed a little towards the walls' middles.
  const [start, end] = [towards(from, midpoint(...a.ends), 0.01), towards(to, midpoint(...b.ends), 0.01)];
  const pixelAt = (share: number): number =>
    pixelation.pixelOf(triangleUnder(pixelation.mesh, towards(start, end, share), length / 4));
  let between: number[] | undefined;
  const isBroken = (metal: Uint8Array): boolean => {
    if (!metal[a.inside] || !metal[b.inside] || metal[a.outside] || metal[b.outside]) return false;
    between ??= [0.15, 0.5, 0.85].map(pixelAt);
    return between.every((pixel) => (metal[pixel] === 1) === (rule === "width"));
  };
  const pixels = [a.inside, a.outside, b.inside, b.outside].filter((pixel) => pixel !== OUTSIDE);
  return [{ rule, place, pixels, isBroken }];
}

/**
 * As a board house measures: two parts of the outline that face each other, across copper for `"width"` and
 * across vacuum for `"gap"`, must be `least` metres apart. Parts that meet in a point are a corner, and pass.
 */
export function narrowHazards(
  pixelation: Pixelation,
  walls: readonly Wall[],
  rule: "width" | "gap",
  least: number,
): Hazard[] {
  if (least === 0) return [];
  const placed = walls
    .map((wall) => ({ wall, middle: midpoint(...wall.ends), half: distance(...wall.ends) / 2 }))
    .sort((a, b) => a.middle[0] - b.middle[0]);
  const reach = least + 2 * placed.reduce((most, { half }) => Math.max(most, half), 0);
  const hazards: Hazard[] = [];
  placed.forEach((a, i) => {
    for (let j = i + 1; j < placed.length && placed[j].middle[0] - a.middle[0] < reach; j++) {
      if (distance(a.middle, placed[j].middle) < least + a.half + placed[j].half)
        hazards.push(...narrowing(pixelation, a.wall, placed[j].wall, rule, least));
    }
  });
  return hazards;
}
