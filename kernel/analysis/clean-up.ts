import { requireNonNegative, requireOptions } from "../common/guards";
import { type Criterion, costSign } from "../criteria/criterion";
import { type Problem, type Shape, requireProblem } from "../problem/problem";
import { type SearchOptions, Walker, searchSettings } from "../search/walker";
import { moveSetOf } from "../space/flips";

/** The options of {@link cleanUp}. */
export interface CleanUpOptions extends Pick<SearchOptions, "flip" | "rules"> {
  /** Default `criteria.q()`. */
  readonly criterion?: Criterion;
  /** How much worse the criterion may get in all, relative to its value. Default 0.01. */
  readonly tolerance?: number;
}

/** Metal that holds no feed and no fixed metal: an island, or a dead end that hangs on the edge `neck`. */
interface LoosePart {
  readonly triangles: readonly number[];
  readonly neck?: number;
}

/** Tarjan's search for bridges. It enters each island at the first of its edges in `entries`. */
function looseParts(problem: Problem, genes: ArrayLike<number>, entries: readonly number[]): LoosePart[] {
  const { mesh } = problem;
  const visited: number[] = [];
  const rank = new Int32Array(mesh.triangles.length).fill(-1);
  /** The least rank that a triangle's subtree reaches by another way; −1 if it holds an edge that must stay. */
  const reach = new Int32Array(mesh.triangles.length);
  const parts: LoosePart[] = [];
  for (const entry of entries) {
    const [root] = mesh.edges[entry].triangles;
    if (!genes[entry] || rank[root] >= 0) continue;
    const path: { triangle: number; neck?: number; next: number }[] = [{ triangle: root, next: 0 }];
    while (path.length > 0) {
      const top = path.at(-1)!;
      const { triangle, neck } = top;
      if (rank[triangle] < 0) rank[triangle] = reach[triangle] = visited.push(triangle) - 1;
      const edge = mesh.edgesOfTriangle[triangle].at(top.next++);
      if (edge === undefined) {
        path.pop();
        if (reach[triangle] === rank[triangle])
          parts.push({ triangles: visited.slice(rank[triangle]), neck });
        const parent = path.at(-1)?.triangle;
        if (parent !== undefined) reach[parent] = Math.min(reach[parent], reach[triangle]);
      } else if (genes[edge]) {
        if (problem.locked[edge]) reach[triangle] = -1;
        // Metal that stands on the ground is no dead end.
        if (mesh.edges[edge].grounded) reach[triangle] = -1;
        const other = mesh.edges[edge].triangles.find((t) => t !== triangle) ?? triangle;
        if (rank[other] < 0) path.push({ triangle: other, neck: edge, next: 0 });
        else if (edge !== neck) reach[triangle] = Math.min(reach[triangle], rank[other]);
      }
    }
  }
  return parts;
}

/**
 * Drops islands, and dead ends that hang on a single edge, while the criterion stays within the tolerance.
 * Islands go first, then the dead ends that matter least. With `flip: "pixels"` only whole pixels go, and
 * only so that the rules still hold.
 */
export function cleanUp(problem: Problem, shape: Shape, options: CleanUpOptions = {}): Shape {
  requireOptions("cleanUp", options, ["criterion", "tolerance", "flip", "rules"]);
  const tolerance = requireNonNegative("tolerance", options.tolerance ?? 0.01);
  const { mesh } = requireProblem(problem);
  const walker = new Walker(problem, { criterion: options.criterion });
  const moveSet = moveSetOf(problem, searchSettings(options));
  walker.reset(moveSet.fit(problem.adopt(shape).genes));
  const limit = walker.cost + tolerance * Math.abs(walker.cost);
  const sign = costSign(walker.settings.criterion);

  const drop = ({ triangles }: LoosePart): boolean => {
    const genes = walker.genes.slice();
    for (const edge of triangles.flatMap((t) => mesh.edgesOfTriangle[t]))
      for (const image of problem.orbits[edge].edges) genes[image] = problem.locked[image] ?? 0;
    if (moveSet.fit(genes).some((gene, edge) => gene !== genes[edge])) return false;
    const restore = walker.checkpoint();
    walker.moveTo(genes);
    if (walker.cost <= limit) return true;
    restore();
    return false;
  };

  const refused = new Set<string>();
  for (let hasChanged = false; ;) {
    const harm = walker.sensitivities().map((tau, edge) => (problem.locked[edge] ? Infinity : sign * tau));
    // From the edge that matters most, the far side of a bridge is the one worth dropping.
    const entries = [...harm.keys()].sort(
      (a, b) => (problem.locked[b] ?? 0) - (problem.locked[a] ?? 0) || harm[b] - harm[a],
    );
    const harmOf = ({ neck }: LoosePart): number => (neck === undefined ? -Infinity : harm[neck]);
    const nameOf = ({ neck, triangles }: LoosePart): string =>
      `${neck ?? `island ${Math.min(...triangles)}`}`;
    const candidates = looseParts(problem, walker.genes, entries)
      .filter((part) => walker.cost + harmOf(part) <= limit && !refused.has(nameOf(part)))
      .sort((a, b) => harmOf(a) - harmOf(b) || a.triangles.length - b.triangles.length);
    const dropped = candidates.findIndex(drop);
    for (const part of dropped < 0 ? candidates : candidates.slice(0, dropped)) refused.add(nameOf(part));
    if (dropped >= 0) hasChanged = true;
    else if (!hasChanged) return problem.shapeFromGenes(walker.genes);
    else {
      // What was refused may matter less now.
      refused.clear();
      hasChanged = false;
    }
  }
}
