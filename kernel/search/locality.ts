// The global searches change a shape patch by patch.
import type { Random } from "../common/random";
import type { Problem } from "../problem/problem";
import { type MoveSet, switchableEdges } from "../space/moves";

export function pick<T>(items: readonly T[], random: Random): T {
  return items[random.integer(0, items.length - 1)];
}

/** Without a mesh, strong coupling stands in for nearness. */
function remoteness(problem: Problem, a: number, b: number): number {
  if (!problem.hasMesh) {
    const { x } = problem.operators;
    return a === b ? -Infinity : -(x[a * problem.n + b] ** 2 / Math.abs(x[b * problem.n + b]) || 0);
  }
  const [p, q] = [problem.mesh.edges[a].midpoint, problem.mesh.edges[b].midpoint];
  return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2;
}

/** `edgeOf` tells where each item is. */
function nearestFirst(
  problem: Problem,
  items: readonly number[],
  centre: number,
  edgeOf: (item: number) => number,
): number[] {
  return items
    .map((item) => ({ item, away: remoteness(problem, edgeOf(centre), edgeOf(item)) }))
    .sort((a, b) => a.away - b.away)
    .map(({ item }) => item);
}

/** All the moves, from this one outwards. */
export function movesAround(problem: Problem, moveSet: MoveSet, centre: number): number[] {
  return nearestFirst(problem, moveSet.all, centre, (move) => moveSet.edgesOf(move)[0]);
}

/** The genes of `host` with a random disc of edges taken from `donor`. */
export function graft(problem: Problem, host: Uint8Array, donor: Uint8Array, random: Random): Uint8Array {
  const edges = switchableEdges(problem);
  const disc = nearestFirst(problem, edges, pick(edges, random), (edge) => edge);
  const child = host.slice();
  for (const edge of disc.slice(0, random.integer(edges.length >> 3, edges.length >> 1)))
    for (const image of problem.orbits[edge].edges) child[image] = donor[image];
  return child;
}
