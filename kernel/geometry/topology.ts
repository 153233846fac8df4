// How triangles hang together, whatever their positions.
import type { Vec3 } from "../common/vec3";
import type { Edge, Triangle } from "./edges";

/** Triangles that need not form a valid mesh yet. */
export interface Sheets {
  readonly vertices: readonly Vec3[];
  readonly triangles: readonly Triangle[];
}

export type Ends = readonly [number, number];

/** A side of one triangle (the rim), of two, or of more (a junction). */
export interface Side {
  readonly ends: Ends;
  readonly triangles: number[];
}

/** The same number for both orders of the ends. */
export function sideKey([a, b]: Ends): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

export function sidesOfTriangle([a, b, c]: Triangle): Ends[] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

/** All sides, by `sideKey`. */
export function sidesOf(triangles: readonly Triangle[]): Map<number, Side> {
  const sides = new Map<number, Side>();
  triangles.forEach((triangle, t) => {
    for (const ends of sidesOfTriangle(triangle)) {
      const side = sides.get(sideKey(ends));
      if (side) side.triangles.push(t);
      else sides.set(sideKey(ends), { ends, triangles: [t] });
    }
  });
  return sides;
}

/** For each of `count` things, a number that it shares with all that the links connect it to. */
export function connectedSets(count: number, links: Iterable<readonly number[]>): number[] {
  const parents = Array.from({ length: count }, (_, i) => i);
  const root = (i: number): number => {
    for (; parents[i] !== i; i = parents[i]) parents[i] = parents[parents[i]];
    return i;
  };
  for (const link of links) for (const member of link) parents[root(member)] = root(link[0]);
  return parents.map((_, i) => root(i));
}

/** For each triangle, a number that it shares with all that current can reach from it. */
export function partsOf(mesh: Sheets & { readonly edges: readonly Edge[] }): number[] {
  return connectedSets(
    mesh.triangles.length,
    mesh.edges.map(({ triangles }) => triangles),
  );
}

/** The triangles that bound a volume: those left when all with a free side are peeled off, again and again. */
export function closedTriangles(
  triangles: readonly Triangle[],
  isSealed: (ends: Ends) => boolean,
): Triangle[] {
  const sides = sidesOf(triangles);
  const peeled = new Set<number>();
  const pending = [...sides.values()];
  for (let side = pending.pop(); side; side = pending.pop()) {
    const left = side.triangles.filter((t) => !peeled.has(t));
    if (left.length !== 1 || isSealed(side.ends)) continue;
    peeled.add(left[0]);
    pending.push(...sidesOfTriangle(triangles[left[0]]).map((ends) => sides.get(sideKey(ends))!));
  }
  return triangles.filter((_, t) => !peeled.has(t));
}
