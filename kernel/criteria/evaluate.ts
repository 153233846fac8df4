import { bilinear } from "../common/complex";
import { ToposenseError, quote } from "../common/errors";
import { hermitianForm } from "../linalg/dense";
import { unlessSingular } from "../problem/singular";
import type { Problem, Shape } from "../problem/problem";
import { compileCriterion } from "./compile";
import { type Criterion, Q, criterionName } from "./criterion";
import { Forms } from "./forms";

export function noValueError(criterion: Criterion): ToposenseError {
  return new ToposenseError(
    `The criterion ${quote(criterionName(criterion))} has no finite value for this shape. ` +
      (criterion.kind === "custom"
        ? "Check its h, and that every name h reads is listed under quadratic, linear or area."
        : "Either nothing radiates (add metal) or the energy matrices are indefinite (use a smaller ka)."),
  );
}

function freshScore(problem: Problem, criterion: Criterion): (shape: Shape) => number {
  const forms = new Forms(problem);
  const score = compileCriterion(criterion, forms);
  return (given) => {
    const shape = problem.adopt(given);
    for (const channel of forms.channels) {
      const { current } = channel.problem.solve(shape);
      for (const column of channel.quadratics.values()) {
        column.values = Float64Array.of(hermitianForm(column.operator(), current));
      }
      for (const column of channel.linears.values()) {
        const { re, im } = bilinear(column.row, current);
        [column.re, column.im] = [Float64Array.of(re), Float64Array.of(im)];
      }
    }
    if (forms.areaColumn) forms.areaColumn.values = Float64Array.of(shape.area);
    return score(0);
  };
}

/** A function that gives a shape's value by fresh solves; it assembles other frequencies only once. */
export function freshEvaluator(problem: Problem, criterion: Criterion): (shape: Shape) => number {
  const score = freshScore(problem, criterion);
  return (shape) => {
    const value = score(shape);
    if (Number.isFinite(value)) return value;
    throw noValueError(criterion);
  };
}

/** The same for a search that goes on: undefined for a shape that is singular or has no value. */
export function valueIfAny(problem: Problem, criterion: Criterion): (shape: Shape) => number | undefined {
  const score = freshScore(problem, criterion);
  return (shape) => {
    const value = unlessSingular(() => score(shape));
    return Number.isFinite(value) ? value : undefined;
  };
}

/** A criterion's value for a shape, by a fresh solve. The default criterion is Q. */
export function evaluate(problem: Problem, shape: Shape, criterion: Criterion = Q): number {
  return freshEvaluator(problem, criterion)(shape);
}
