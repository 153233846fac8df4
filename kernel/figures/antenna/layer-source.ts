import type { Criterion } from "../../criteria/criterion";
import type { Problem } from "../../problem/problem";
import { ShapeFollower } from "../../search/shape-follower";
import { canDraw } from "./picture";
import type { Look } from "./stored-parts";
import { CURRENT_LAYERS, type Layer, type Subject } from "./subject";

/** The page computes its own operators and stands still meanwhile, which sets this limit on N. */
export const MAX_PAGE_UNKNOWNS: number = 2000;

function canSolveInPage(problem: Problem | undefined): boolean {
  return problem !== undefined && problem.hasMesh && problem.n <= MAX_PAGE_UNKNOWNS;
}

/** Supplies the current and the sensitivity that a figure did not store, once a layer asks for them. */
export class LayerSource {
  private solver: ShapeFollower | undefined;

  /** Without a criterion there is no sensitivity: a user's function is never stored. */
  constructor(private readonly criterion: Criterion | undefined) {}

  offers(subject: Subject, layer: Layer): boolean {
    if (canDraw(subject, layer)) return true;
    return canSolveInPage(subject.problem) && (layer !== "sensitivity" || this.criterion !== undefined);
  }

  complete(subject: Subject, layers: Iterable<Layer>): Subject {
    const lacking = [...layers].filter((layer) => !canDraw(subject, layer) && this.offers(subject, layer));
    if (lacking.length === 0) return subject;
    if (this.solver?.problem !== subject.problem || this.solver?.rules !== subject.rules)
      this.solver = new ShapeFollower(subject.problem!, this.criterion, subject.rules);
    const solver = this.solver!;
    solver.moveTo(subject.genes);
    return {
      ...subject,
      ...(lacking.some((layer) => CURRENT_LAYERS.includes(layer)) && { current: solver.current }),
      ...(lacking.includes("sensitivity") && { slopes: solver.slopes }),
    };
  }
}

/** A picture of an antenna as it stands in a live view, or as it was stored. */
export interface Shown {
  readonly subject: Subject;
  readonly look: Look;
}

export function asStored(subject: Subject, look: Look, criterion: Criterion | undefined): Shown {
  return { subject: new LayerSource(criterion).complete(subject, look.layers), look };
}
