import { ToposenseError } from "../common/errors";
import { type Problem, boundIfAny, requireProblem } from "../problem/problem";
import { efficiencyBound, gainBound } from "../problem/loss-bounds";
import { type Criterion, requireCriterion } from "./criterion";

/** The limit against which a search's value is measured. */
export interface CriterionBound {
  /** For a label: `"Q_lb^TM"`, `"Q_lb"`, `"efficiency bound"` or `"gain bound"`. */
  readonly name: string;
  readonly value: number;
}

/** A live picture asks at every frame. */
const known: WeakMap<Problem, Map<string, CriterionBound | undefined>> = new WeakMap();

function remembered(
  problem: Problem,
  name: string,
  key: unknown,
  compute: () => number,
): CriterionBound | undefined {
  const bounds = known.get(problem) ?? new Map<string, CriterionBound | undefined>();
  known.set(problem, bounds);
  const text = JSON.stringify(key);
  try {
    if (!bounds.has(text)) bounds.set(text, { name, value: compute() });
  } catch (error) {
    if (!(error instanceof ToposenseError)) throw error;
    bounds.set(text, undefined);
  }
  return bounds.get(text);
}

/**
 * The bound that goes with a criterion, or undefined if it has none for this problem. Efficiency, gain and
 * realised gain get the tuned bound, which holds for every shape. Q gets Q_lb^TM, or Q_lb where that is missing.
 */
export function criterionBound(problem: Problem, criterion: Criterion): CriterionBound | undefined {
  requireProblem(problem);
  requireCriterion(criterion);
  switch (criterion.kind) {
    case "q": {
      const tm = boundIfAny(problem, "TM");
      return tm ? { name: "Q_lb^TM", value: tm } : remembered(problem, "Q_lb", "q", () => problem.qLb);
    }
    case "efficiency":
      return remembered(problem, "efficiency bound", "efficiency", () => efficiencyBound(problem).efficiency);
    case "gain":
    case "realizedGain": {
      const beam = { direction: criterion.direction, polarization: criterion.polarization };
      return remembered(problem, "gain bound", beam, () => gainBound(problem, beam).gain);
    }
  }
}
