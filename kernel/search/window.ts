// A window is a few discs of edges with the rest of the shape held still. The rest is eliminated like any
// fixed region, so a step inside costs by the window's size and still gives the whole antenna's exact value.
import type { Random } from "../common/random";
import type { Problem } from "../problem/problem";
import { type MoveSet, restricted, switchableEdges } from "../space/moves";
import { movesAround, pick } from "./locality";
import { variantOf } from "./variant";
import { Walker } from "./walker";

const LEAST_WINDOW: number = 130;
const MOST_DISCS: number = 3;

/** It grows with the problem, so that the elimination never costs much more than the search that follows. */
function windowSize(switchable: number): number {
  const size = Math.max(LEAST_WINDOW, Math.round(switchable / 6));
  return switchable < 1.5 * size ? switchable : size;
}

/** How many of a problem's edges or pixels a window holds, roughly: all of them, if windows would not pay. */
export function placesPerWindow(problem: Problem, { places }: MoveSet): number {
  const switchable = switchableEdges(problem).length;
  return Math.ceil((places * windowSize(switchable)) / Math.max(1, switchable));
}

/** A walker with the same shape and criteria that can make only the moves in a random window. */
export function openWindow(whole: Walker, random: Random, isRough: boolean = false): Walker {
  const { problem, genes, moveSet } = whole;
  const size = windowSize(switchableEdges(problem).length);
  const [moves, chosen] = [new Set<number>(), new Set<number>()];
  for (let disc = 1, discs = random.integer(1, MOST_DISCS); disc <= discs; disc++) {
    for (const move of movesAround(problem, moveSet, pick(moveSet.all, random))) {
      if (chosen.size >= (size * disc) / discs) break;
      moves.add(move);
      for (const edge of moveSet.edgesOf(move)) chosen.add(problem.orbits[edge].edges[0]);
    }
  }
  const held = [...genes.keys()].filter((edge) => !chosen.has(problem.orbits[edge].edges[0]));
  const fixed = {
    fixedOn: held.filter((edge) => genes[edge]),
    fixedOff: held.filter((edge) => !genes[edge]),
  };
  const walker = new Walker(variantOf(whole.forms, fixed), {
    ...whole.settings,
    moveSet: restricted(
      moveSet,
      moveSet.all.filter((move) => moves.has(move)),
    ),
    isRough,
    observed: whole.criteria.slice(1),
  });
  walker.neighborhood.reset(genes);
  return walker;
}
