import { type Vec3, distance } from "../common/vec3";

export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

type Node = Box & { readonly family?: number } & (
    { readonly halves: readonly Node[] } | { readonly item: number }
  );

export function boxAround(points: readonly Vec3[], margin: number = 0): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis] - margin);
      max[axis] = Math.max(max[axis], point[axis] + margin);
    }
  }
  return { min, max };
}

/** The diagonal of the box around the points. */
export function extentOf(points: readonly Vec3[]): number {
  const { min, max } = boxAround(points);
  return distance(min, max);
}

function meet(a: Box, b: Box): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (a.min[axis] > b.max[axis] || b.min[axis] > a.max[axis]) return false;
  return true;
}

function build(leaves: Node[]): Node {
  if (leaves.length === 1) return leaves[0];
  const { min, max } = boxAround(leaves.map((leaf) => leaf.min));
  const spread = max.map((high, axis) => high - min[axis]);
  const axis = Math.max(0, spread.indexOf(Math.max(...spread)));
  leaves.sort((a, b) => a.min[axis] - b.min[axis]);
  const middle = leaves.length >> 1;
  const halves = [build(leaves.slice(0, middle)), build(leaves.slice(middle))];
  const family = halves[0].family === halves[1].family ? halves[0].family : undefined;
  return { ...boxAround([halves[0].min, halves[0].max, halves[1].min, halves[1].max]), halves, family };
}

/** Finds, among N boxes, those that meet another box in about log N steps. */
export class BoxTree {
  private readonly root: Node | undefined;

  /** A search can pass over a whole family of boxes at once. */
  constructor(boxes: readonly Box[], families: readonly (number | undefined)[] = []) {
    this.root =
      boxes.length > 0
        ? build(boxes.map(({ min, max }, item) => ({ min, max, item, family: families[item] })))
        : undefined;
  }

  /** Their indices, in no order. */
  meeting(box: Box, exceptFamily: number = NaN): number[] {
    const found: number[] = [];
    const pending = this.root ? [this.root] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.family === exceptFamily || !meet(node, box)) continue;
      if ("item" in node) found.push(node.item);
      else pending.push(node.halves[0], node.halves[1]);
    }
    return found;
  }
}
