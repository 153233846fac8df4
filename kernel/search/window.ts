// A window is a few discs of edges with the rest of the shape held still. The rest is eliminated like any
// fixed region, so a step inside costs by the window's size and still gives the whole antenna's exact value.
import type { Random } from "../common/random";
import type { Forms } from "../criteria/forms";
import { Problem } from "../problem/problem";
import type { Settings } from "../problem/settings";
import { nearestFirst, pick } from "./locality";
import { Walker } from "./walker";

type Fixed = Pick<Settings, "fixedOn" | "fixedOff">;

const LEAST_WINDOW: number = 130;
const MOST_DISCS: number = 3;

/** It grows with the problem, so that the elimination never costs much more than the search that follows. */
export function windowSize(switchable: number): number {
  const size = Math.max(LEAST_WINDOW, Math.round(switchable / 6));
  return switchable < 1.5 * size ? switchable : size;
}

/** Borrows the operators of the whole problem at every frequency. */
class WindowProblem extends Problem {
  constructor(
    whole: Problem,
    private readonly forms: Forms,
    private readonly fixed: Fixed,
  ) {
    super({ ...whole.settings, ...fixed }, whole.operators);
  }

  override atFrequency(frequency: number): Problem {
    if (frequency === this.frequency) return this;
    return new WindowProblem(this.forms.channel(frequency).problem, this.forms, this.fixed);
  }
}

/** A walker with the same shape and criteria that can switch only a random window of `switchable`. */
export function openWindow(whole: Walker, switchable: readonly number[], random: Random): Walker {
  const { problem, genes } = whole;
  const chosen = new Set<number>();
  for (let disc = 1, discs = random.integer(1, MOST_DISCS); disc <= discs; disc++) {
    for (const edge of nearestFirst(problem, switchable, pick(switchable, random)))
      if (chosen.size < (windowSize(switchable.length) * disc) / discs) chosen.add(edge);
  }
  const held = [...genes.keys()].filter((edge) => !chosen.has(problem.orbits[edge].edges[0]));
  const fixed = {
    fixedOn: held.filter((edge) => genes[edge]),
    fixedOff: held.filter((edge) => !genes[edge]),
  };
  const walker = new Walker(new WindowProblem(problem, whole.forms, fixed), {
    ...whole.settings,
    observed: whole.criteria.slice(1),
  });
  walker.neighborhood.reset(genes);
  return walker;
}
