// The places where current can pass from one triangle into another, or into the ground.
import { ToposenseError } from "../common/errors";
import { type Vec3, distance, dot, midpoint, scale, subtract, unit } from "../common/vec3";

/** Three indices into a mesh's vertices. */
export type Triangle = readonly [number, number, number];

/** An inner edge and its RWG function, whose current flows from `triangles[0]` into `triangles[1]`. */
export interface Edge {
  readonly vertices: readonly [number, number];
  readonly triangles: readonly [number, number];
  /** In each of the two triangles, the vertex opposite the edge. */
  readonly opposite: readonly [number, number];
  readonly length: number;
  readonly midpoint: Vec3;
  /** Where n > 2 triangles meet there are n − 1 edges, each from one and the same triangle into another. */
  readonly junction?: true;
  /** The current flows from the ground into one triangle, which is named twice. */
  readonly grounded?: true;
}

interface Sheet {
  readonly triangle: number;
  readonly opposite: number;
}

/** The unit vector, normal to the line from a to b, that points towards `apex`. */
export function awayFromLine(a: Vec3, b: Vec3, apex: Vec3): Vec3 {
  const [along, out] = [unit(subtract(b, a)), subtract(apex, a)];
  return unit(subtract(out, scale(along, dot(out, along))));
}

/** A sheet stands on the others if they continue each other by this much more than it continues any. */
const CLEARLY_STRAIGHTER: number = (15 * Math.PI) / 180;

/** Of sheets that leave a junction in these directions, the one that stands on the others, if that is plain. */
export function standingSheet(directions: readonly Vec3[]): number | undefined {
  const widest = directions.map((a) =>
    Math.max(...directions.map((b) => Math.acos(Math.max(-1, Math.min(1, dot(a, b)))))),
  );
  const [least, next] = widest.toSorted((a, b) => a - b);
  return next - least > CLEARLY_STRAIGHTER ? widest.indexOf(least) : undefined;
}

/** Stored shapes rely on this order: ordinary edges as their second triangle is reached, then the rest. */
export function crossableEdges(
  vertices: readonly Vec3[],
  triangles: readonly Triangle[],
  touchesGround: (point: Vec3) => boolean,
): Edge[] {
  const sides = new Map<number, { ends: [number, number]; sheets: Sheet[] }>();
  const joined: number[] = [];
  triangles.forEach((corners, triangle) => {
    corners.forEach((opposite, i) => {
      const [a, b] = [corners[(i + 1) % 3], corners[(i + 2) % 3]].sort((p, q) => p - q);
      const key = a * vertices.length + b;
      if (!sides.has(key)) sides.set(key, { ends: [a, b], sheets: [] });
      if (sides.get(key)!.sheets.push({ triangle, opposite }) === 2) joined.push(key);
    });
  });
  const edge = ([a, b]: readonly [number, number], from: Sheet, into: Sheet): Edge => ({
    vertices: [a, b],
    triangles: [from.triangle, into.triangle],
    opposite: [from.opposite, into.opposite],
    length: distance(vertices[a], vertices[b]),
    midpoint: midpoint(vertices[a], vertices[b]),
  });
  const isFoot = (ends: readonly number[]): boolean => ends.every((end) => touchesGround(vertices[end]));

  const inner = joined.map((key) => sides.get(key)!).filter(({ ends }) => !isFoot(ends));
  const edges = inner.flatMap(({ ends, sheets }) =>
    sheets.length > 2 ? [] : edge(ends, sheets[0], sheets[1]),
  );
  for (const { ends, sheets } of inner.filter(({ sheets }) => sheets.length > 2)) {
    // Starting from the standing sheet keeps the functions as symmetric as the junction is.
    const [a, b] = ends.map((end) => vertices[end]);
    const hub =
      sheets[standingSheet(sheets.map(({ opposite }) => awayFromLine(a, b, vertices[opposite]))) ?? 0];
    for (const sheet of sheets) if (sheet !== hub) edges.push({ ...edge(ends, hub, sheet), junction: true });
  }
  for (const { ends, sheets } of sides.values())
    if (isFoot(ends)) for (const sheet of sheets) edges.push({ ...edge(ends, sheet, sheet), grounded: true });
  if (edges.length > 0) return edges;
  throw new ToposenseError(
    "No two triangles share an edge, so no current can flow. Merge their common vertices.",
  );
}
