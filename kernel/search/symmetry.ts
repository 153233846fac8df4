// Where a problem is symmetric, its shapes of least Q mostly are too. Those are found much sooner under a mirror, which
// halves the unknowns and lets one kick mend both sides.
import { ToposenseError } from "../common/errors";
import type { Forms } from "../criteria/forms";
import type { Problem } from "../problem/problem";
import { AXES, type Axis } from "../space/mirror";
import { variantOf } from "./variant";
import { Walker } from "./walker";

/** Beyond this, a thread has no room for a second tableau. */
const MOST_UNKNOWNS: number = 5000;

function mirrored(forms: Forms, axis: Axis): Problem {
  return variantOf(forms, { mirror: [...forms.problem.settings.mirror, axis] });
}

/** The mirrors that the mesh, the feed and the fixed regions allow, and that the problem does not ask for. */
export function spareMirrors(forms: Forms): Axis[] {
  const { hasMesh, n, orbits } = forms.problem;
  if (!hasMesh || n > MOST_UNKNOWNS) return [];
  return AXES.filter((axis) => {
    try {
      const problem = mirrored(forms, axis);
      return problem.freeEdges.some((edge) => problem.orbits[edge].edges.length > orbits[edge].edges.length);
    } catch (error) {
      if (error instanceof ToposenseError) return false;
      throw error;
    }
  });
}

const kept: WeakMap<Walker, Partial<Record<Axis, Walker>>> = new WeakMap();

/** A walker like this one, under one more mirror. It serves every job of its thread. */
export function withMirror(walker: Walker, axis: Axis): Walker {
  if (!kept.has(walker)) kept.set(walker, {});
  return (kept.get(walker)![axis] ??= new Walker(mirrored(walker.forms, axis), walker.settings));
}
