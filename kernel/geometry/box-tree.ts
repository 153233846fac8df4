import { type Vec3, add, cross, distance, dot, norm, scale, subtract, unit } from "../common/vec3";

/** The box along x, y and z around some points, with a margin. */
export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
  readonly points: readonly Vec3[];
  readonly margin: number;
}

/** A box along any three axes. Long thin triangles that lie askew are told apart only by these. */
interface TurnedBox {
  readonly axes: readonly Vec3[];
  readonly centre: Vec3;
  readonly halfSides: readonly number[];
}

interface Bounds extends Pick<Box, "min" | "max"> {
  readonly turned: TurnedBox;
  readonly family?: number;
}

type Leaf = Bounds & Box & { readonly item: number };
type Node = Leaf | (Bounds & { readonly halves: readonly Node[] });

const XYZ: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** Turning a box rounds it, by less than this share of its size and its distance from the origin. */
const TURNING_ERROR: number = 1e-13;

export function boxAround(points: readonly Vec3[], margin: number = 0): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis] - margin);
      max[axis] = Math.max(max[axis], point[axis] + margin);
    }
  }
  return { min, max, points, margin };
}

/** The diagonal of the box around the points. */
export function extentOf(points: readonly Vec3[]): number {
  const { min, max } = boxAround(points);
  return distance(min, max);
}

/** The first runs along the longest side of a segment or triangle, and the second is a triangle's normal. */
function axesOf(points: readonly Vec3[]): readonly Vec3[] {
  const sides = points.map((point, i) => subtract(points[(i + 1) % points.length], point));
  sides.sort((a, b) => dot(b, b) - dot(a, a));
  const along = unit(sides[0]);
  if (!along.every(Number.isFinite)) return XYZ;
  const normal = cross(along, sides[1]);
  const isFlat = norm(normal) <= 1e-9 * norm(sides[0]);
  const third = unit(cross(along, isFlat ? XYZ[Math.abs(along[0]) < 0.5 ? 0 : 1] : normal));
  return [along, cross(third, along), third];
}

function turnedAround(boxes: readonly Box[], axes: readonly Vec3[]): TurnedBox {
  let centre: Vec3 = [0, 0, 0];
  const halves = axes.map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const { points, margin } of boxes) {
      for (const point of points) {
        const level = dot(point, axis);
        low = Math.min(low, level - margin);
        high = Math.max(high, level + margin);
      }
    }
    centre = add(centre, scale(axis, (low + high) / 2));
    return (high - low) / 2;
  });
  const slack = TURNING_ERROR * (norm(centre) + Math.max(...halves));
  return { axes, centre, halfSides: halves.map((half) => half + slack) };
}

/** Whether `other` lies wholly beyond one of the faces of `own`. */
function isBeyond(own: TurnedBox, other: TurnedBox): boolean {
  const offset = subtract(other.centre, own.centre);
  for (let i = 0; i < 3; i++) {
    let reach = own.halfSides[i];
    for (let j = 0; j < 3; j++) reach += other.halfSides[j] * Math.abs(dot(own.axes[i], other.axes[j]));
    if (Math.abs(dot(offset, own.axes[i])) > reach) return true;
  }
  return false;
}

function meet(a: Bounds, b: Bounds): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (a.min[axis] > b.max[axis] || b.min[axis] > a.max[axis]) return false;
  return !isBeyond(a.turned, b.turned) && !isBeyond(b.turned, a.turned);
}

function leafOf(box: Box, item: number, family?: number): Leaf {
  const { min, max, points, margin } = box;
  return { min, max, points, margin, turned: turnedAround([box], axesOf(points)), item, family };
}

function build(leaves: Leaf[]): Node {
  if (leaves.length === 1) return leaves[0];
  const { min: low, max: high } = boxAround(leaves.map(({ turned }) => turned.centre));
  const spread = subtract(high, low);
  const axis = Math.max(0, spread.indexOf(Math.max(...spread)));
  leaves.sort((a, b) => a.turned.centre[axis] - b.turned.centre[axis]);
  const middle = leaves.length >> 1;
  const turned = turnedAround(leaves, leaves[middle].turned.axes);
  const halves = [build(leaves.slice(0, middle)), build(leaves.slice(middle))];
  const family = halves[0].family === halves[1].family ? halves[0].family : undefined;
  const { min, max } = boxAround([halves[0].min, halves[0].max, halves[1].min, halves[1].max]);
  return { min, max, turned, halves, family };
}

/** Finds, among N points, segments or triangles, those that may be near another one, in about log N steps. */
export class BoxTree {
  private readonly root: Node | undefined;

  /** A search can pass over a whole family of boxes at once. */
  constructor(boxes: readonly Box[], families: readonly (number | undefined)[] = []) {
    this.root =
      boxes.length > 0 ? build(boxes.map((box, item) => leafOf(box, item, families[item]))) : undefined;
  }

  /** Their indices, ascending. It misses none that is closer than the two margins together. */
  meeting(box: Box, exceptFamily: number = NaN): number[] {
    const found: number[] = [];
    const probe = leafOf(box, -1);
    const pending = this.root ? [this.root] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.family === exceptFamily || !meet(node, probe)) continue;
      if ("item" in node) found.push(node.item);
      else pending.push(node.halves[0], node.halves[1]);
    }
    return found.sort((a, b) => a - b);
  }
}
