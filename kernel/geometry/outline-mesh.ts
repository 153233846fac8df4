// Triangles for an outline. Charge and current crowd at a rim, but change slowly along it, so each rim is lined
// with thin layers of long triangles. The lips of a gap are lined in the same way.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- cdt2d has no types to import
/// <reference path="./cdt2d.d.ts" />
import cdt2d from "cdt2d";
import { ToposenseError } from "../common/errors";
import { coarsenArcs } from "./coarsen-arcs";
import type { Triangle } from "./mesh";
import type { Gap, Outline } from "./outline";
import {
  type Point,
  type Ring,
  type Side,
  apart,
  areaOf,
  boxAround,
  distanceToSide,
  encloses,
  inner,
  lieApart,
  minus,
  moved,
  sidesOf,
  stepsToSide,
  turned,
  unitOf,
} from "./polygon";
import { rimBand } from "./rim-band";

export interface Fineness {
  /** The length of a triangle along a rim, and its size far from one, in millimetres. */
  readonly size: number;
  /** The number of thin layers along each rim. */
  readonly layers: number;
}

/** In the outline's millimetres. */
export interface FlatMesh {
  readonly points: readonly Point[];
  readonly triangles: readonly Triangle[];
}

/** From this many layers on, what is left of the error sits at the corners, so sides are cut near them too. */
const CORNER_LAYERS: number = 4;
/** Rims that come closer than this share of a triangle touch. */
const LEAST_CLEARANCE: number = 1e-7;

/** A line along a gap on which the mesh has points, `spacing` away from the next such line. */
interface Lip {
  readonly middle: Point;
  readonly along: Point;
  readonly reach: number;
  readonly spacing: number;
}

function lipsOf({ centre, across, width, length }: Gap, { size, layers }: Fineness): Lip[] {
  const offsets = [width / 2];
  // The field of a gap spreads from its own width to that of the triangles.
  const growth = Math.max(2, (size / offsets[0]) ** (1 / (layers + 1)));
  while (offsets.at(-1)! * growth < 0.7 * size) offsets.push(offsets.at(-1)! * growth);
  return offsets.flatMap((offset, j) =>
    [-1, 1].map((side) => ({
      middle: moved(centre, across, side * offset),
      along: turned(across),
      reach: length / 2,
      spacing: j === 0 ? width / 2 : offset - offsets[j - 1],
    })),
  );
}

/** Distances from a side's start at which it is cut. Parallel sides are cut opposite each other. */
function cutsOn(side: Side, { size, layers }: Fineness, lips: readonly Lip[], centre: Point): number[] {
  const [from, to] = side;
  const [length, along] = [apart(from, to), unitOf(minus(to, from))];
  const cuts = [0, length];
  const offer = (cut: number, room: number): void => {
    if (cut > 0 && cut < length && cuts.every((other) => Math.abs(other - cut) > room)) cuts.push(cut);
  };
  for (const { middle, along: lip, reach, spacing } of lips) {
    const steps = stepsToSide(middle, lip, side);
    if (steps !== undefined && Math.abs(steps) < reach + 2 * spacing)
      offer(apart(from, moved(middle, lip, steps)), 0.4 * spacing);
  }
  const start = inner(minus(from, centre), along);
  for (let k = Math.ceil(start / size); k * size < start + length; k++) offer(k * size - start, 0.37 * size);
  if (layers >= CORNER_LAYERS) {
    const near = Math.min(size, length) / 4;
    if (length > size / 4) for (const cut of [near, length - near]) offer(cut, 0.6 * near);
  }
  return cuts.sort((a, b) => a - b).slice(0, -1);
}

/** Points inside the core, which is what the layers leave: on the lips of the gaps, and on a square grid. */
function corePoints(core: readonly Ring[], lips: readonly Lip[], size: number, centre: Point): Point[] {
  const sides = core.flatMap(sidesOf);
  const points: Point[] = [];
  const offer = (point: Point, fromSides: number, fromOthers: number): void => {
    if (sides.some((side) => distanceToSide(point, side) < fromSides)) return;
    if (points.every((other) => apart(point, other) >= fromOthers) && encloses(sides, point))
      points.push(point);
  };
  for (const { middle, along, reach, spacing } of lips) {
    const count = Math.ceil((4 * reach) / size);
    for (let k = 0; k <= count; k++) {
      const room = Math.max(0.4 * spacing, k % count === 0 ? 0 : (0.8 * reach) / count);
      offer(moved(middle, along, reach * ((2 * k) / count - 1)), room, 0.4 * spacing);
    }
  }
  const [columns, rows] = minus(boxAround(core.flat()).max, centre).map((half) => Math.ceil(half / size));
  for (let i = -columns; i <= columns; i++) {
    for (let j = -rows; j <= rows; j++) offer(moved(centre, [i, j], size), 0.4 * size, 0.5 * size);
  }
  return points;
}

/** The rings, then each layer's inner border. Depths that grow as a cube suit a density that goes as 1/√depth. */
function layersOf(rings: readonly Ring[], { size, layers }: Fineness): (readonly Ring[])[] {
  if (layers === 0) return [rings];
  const band = rimBand(rings, 0.75 * size);
  return Array.from({ length: layers + 1 }, (_, j) =>
    band.map((columns) =>
      columns.map(({ foot, top }) => moved(foot, minus(top, foot), (j / (layers + 0.5)) ** 3)),
    ),
  );
}

/** Undefined if the rims cross, so that the triangles do not cover what they enclose. */
function meshWithin(coarse: readonly Ring[], gaps: readonly Gap[], fineness: Fineness): FlatMesh | undefined {
  if (!lieApart(coarse, LEAST_CLEARANCE * fineness.size)) return undefined;
  const { min, max } = boxAround(coarse.flat());
  const centre = moved(min, minus(max, min), 0.5);
  const lips = gaps.flatMap((gap) => lipsOf(gap, fineness));
  const rings = coarse.map((ring) =>
    sidesOf(ring).flatMap((side) =>
      cutsOn(side, fineness, lips, centre).map((cut) => moved(side[0], unitOf(minus(side[1], side[0])), cut)),
    ),
  );
  const layers = layersOf(rings, fineness);
  const core = layers.pop()!;
  if (!lieApart(core, 0)) return undefined;
  const free = [...core.flat(), ...corePoints(core, lips, fineness.size, centre)];
  const points = [...layers.flat(2), ...free];
  let count = 0;
  const sides = rings.flatMap(({ length }) => {
    const start = (count += length) - length;
    return Array.from({ length }, (_, i) => [start + i, start + ((i + 1) % length)] as const);
  });
  const inLayers = layers.flatMap((_, j) =>
    sides.flatMap((side): Triangle[] => {
      const [a, b] = side.map((node) => node + j * count);
      const [c, d] = [b + count, a + count];
      const isShorter = apart(points[a], points[c]) < apart(points[b], points[d]);
      return isShorter
        ? [
            [a, b, c],
            [a, c, d],
          ]
        : [
            [a, b, d],
            [b, c, d],
          ];
    }),
  );
  const shift = layers.length * count;
  const inCore = cdt2d(free, sides, { exterior: false }).map(([a, b, c]): Triangle => [
    a + shift,
    b + shift,
    c + shift,
  ]);
  const triangles = [...inLayers, ...inCore];
  const areas = triangles.map((nodes) => Math.abs(areaOf(nodes.map((v) => points[v]))));
  const covered = areas.reduce((sum, area) => sum + area, 0);
  const enclosed = coarse.reduce((sum, ring) => sum + areaOf(ring), 0);
  const isSound = Math.abs(covered / enclosed - 1) < 1e-7 && areas.every((area) => area > 1e-14 * enclosed);
  return isSound ? { points, triangles } : undefined;
}

/** A constrained Delaunay mesh of the copper and its bridged gaps, graded towards the rims. */
export function meshOutline({ bridged, gaps, slitWidth }: Outline, fineness: Fineness): FlatMesh {
  const rings = bridged.filter((ring) => Math.abs(areaOf(ring)) > (slitWidth / 10) ** 2);
  // Where an arc that is cut short meets another rim, the arcs are followed more closely.
  for (const closeness of [1, 0.2, 0.02]) {
    const tolerance = closeness * slitWidth * Math.min(0.6, 1 / fineness.layers ** 2);
    const mesh = meshWithin(
      rings.map((ring) => coarsenArcs(ring, slitWidth, tolerance)),
      gaps,
      fineness,
    );
    if (mesh) return mesh;
  }
  throw new ToposenseError("The outline could not be meshed, as its rims touch. Try another slitWidth.");
}
