// A wire of radius a acts like a strip of width 4a. Each strip runs between two rungs, which are pairs of vertices.
import { ToposenseError } from "../common/errors";
import { requireSolvableSize } from "../common/limits";
import { type Vec3, add, distance, dot, scale, subtract, unit } from "../common/vec3";
import { BoxTree, boxAround, extentOf } from "./box-tree";
import type { MeshDraft } from "./draft";
import { describePlace } from "./finding";
import {
  type Segment,
  across,
  distanceToSegment,
  distanceToTriangle,
  pointAlong,
  shareAlong,
} from "./proximity";
import { type Ends, connectedSets } from "./topology";
import { type Joint, layRungs } from "./wire-joints";

export const STRIP_WIDTH_PER_RADIUS: number = 4;

/** A straight piece of wire. */
export interface WireSegment {
  readonly ends: Segment;
  readonly groups: readonly string[];
}

/** By default a cell is this share of the model's extent, unless that would make more cells than the next. */
const CELLS_PER_EXTENT: number = 40;
const MOST_CELLS: number = 400;

/** The segments that are wires. Meshers also write lines along the rims and seams of surfaces. */
export function offTheFaces<T extends WireSegment>(draft: MeshDraft, segments: readonly T[]): T[] {
  if (segments.length === 0) return [];
  const faces = [...draft.faces].map((face) => draft.pointsOf(face));
  const tree = new BoxTree(faces.map((corners) => boxAround(corners)));
  return segments.filter(({ ends }) => {
    const reach = 1e-3 * distance(...ends);
    const isOnFace = (point: Vec3): boolean =>
      tree.meeting(boxAround([point], reach)).some((f) => distanceToTriangle(faces[f], point) <= reach);
    return reach > 0 && ![0.1, 0.5, 0.9].every((share) => isOnFace(pointAlong(ends, share)));
  });
}

interface Link {
  readonly joints: readonly Joint[];
  readonly groups: readonly string[];
}

/** Each stretch of wire, once, between two joints. Ends within `reach` of each other, or of a segment, are joined. */
function linksOf(segments: readonly WireSegment[], reach: number): Link[] {
  const ends = segments.flatMap((segment) => segment.ends);
  const tree = new BoxTree(ends.map((end) => boxAround([end])));
  const sets = connectedSets(
    ends.length,
    ends.map((end) => tree.meeting(boxAround([end], reach))),
  );
  const joints = ends.map((point): Joint => ({ point, arms: new Map() }));
  const links = new Map<string, Link>();
  for (const { ends: axis, groups } of segments.filter((segment) => distance(...segment.ends) > reach)) {
    const passed = tree
      .meeting(boxAround(axis, reach))
      .filter((end) => distanceToSegment(axis, ends[end]) <= reach);
    const stops = [...new Set(passed.map((end) => sets[end]))].sort(
      (a, b) => shareAlong(axis, ends[a]) - shareAlong(axis, ends[b]),
    );
    stops.slice(1).forEach((stop, i) => {
      const [key, pair] = [[stops[i], stop].sort().join(), [joints[stops[i]], joints[stop]]];
      links.set(key, { joints: pair, groups: [...(links.get(key)?.groups ?? []), ...groups] });
      pair.forEach((joint, j) => joint.arms.set(pair[1 - j], { groups }));
    });
  }
  return [...links.values()];
}

function addStrip(
  draft: MeshDraft,
  axis: Segment,
  [first, given]: readonly Ends[],
  width: number,
  cell: number,
  groups: readonly string[],
): void {
  const length = distance(...axis);
  const along = unit(subtract(axis[1], axis[0]));
  const sideways = ([a, b]: Ends): Vec3 =>
    unit(across(subtract(draft.vertices[b], draft.vertices[a]), along));
  const last: Ends = dot(sideways(first), sideways(given)) >= 0 ? given : [given[1], given[0]];
  const [starts, stops] = [first, last].map((rung) =>
    rung.map((v) => dot(subtract(draft.vertices[v], axis[0]), along)),
  );
  if (!starts.every((start, i) => stops[i] - start > 1e-3 * length)) {
    throw new ToposenseError(
      `The wire at ${describePlace(axis[0])} is too thick for its bend: its strip, ${width.toPrecision(3)} m wide, ` +
        "would fold over. Give a smaller radius, in metres, or longer segments.",
    );
  }
  const shortest = Math.max(width / 2, 1.5 * Math.max(...starts, ...stops.map((stop) => length - stop)));
  // An even count puts a rung, and so a place for a feed, in the middle.
  const cells = Math.max(
    1,
    2 * Math.min(Math.round(length / cell / 2 + 0.01), Math.floor(length / shortest / 2)),
  );
  let previous = first;
  for (let i = 1; i <= cells; i++) {
    const centre = pointAlong(axis, i / cells);
    const half = scale(unit(pointAlong([sideways(first), sideways(last)], i / cells)), width / 2);
    const next: Ends =
      i === cells ? last : [draft.addVertex(subtract(centre, half)), draft.addVertex(add(centre, half))];
    draft.addBand(previous, next, groups);
    previous = next;
  }
}

/** Adds the wires as strips, joined to each other and to the faces that they end on. `cell` is in metres. */
export function addWires(
  draft: MeshDraft,
  segments: readonly WireSegment[],
  radius: number,
  cell?: number,
): void {
  requireSolvableSize(2 * segments.length - 1);
  const width = STRIP_WIDTH_PER_RADIUS * radius;
  const extent = extentOf([...segments.flatMap(({ ends }) => ends), ...draft.vertices]);
  if (!(width < extent / 2 && width > 1e-6 * extent)) {
    throw new ToposenseError(
      `A wire radius of ${radius} m does not suit a model that is ${extent.toPrecision(3)} m across. ` +
        `Give it in metres, from ${(3e-7 * extent).toPrecision(1)} to ${(extent / 10).toPrecision(1)}.`,
    );
  }
  const total = segments.reduce((sum, { ends }) => sum + distance(...ends), 0);
  const links = linksOf(segments, Math.min(radius / 4, 1e-5 * extent));
  layRungs(draft, [...new Set(links.flatMap(({ joints }) => joints))], width);
  for (const { joints, groups } of links) {
    const [from, to] = joints;
    const rungs = [from.arms.get(to)!.rung!, to.arms.get(from)!.rung!];
    const wanted = cell ?? Math.max(extent / CELLS_PER_EXTENT, total / MOST_CELLS);
    addStrip(draft, [from.point, to.point], rungs, width, wanted, groups);
  }
}
