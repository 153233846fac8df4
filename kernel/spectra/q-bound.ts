import { ToposenseError } from "../common/errors";
import type { Operators } from "../model/operators";
import { type Blend, type Extreme, Pencil } from "./pencil";

/**
 * For each set of rows S, the maximum over ν of the least eigenvalue of (νXe + (1 − ν)Xm, SᵀS), and a current
 * that attains it. The matrices are cut to `places`. The bounds share their first factor and their currents.
 */
export function qBounds(
  operators: Operators,
  places: readonly number[],
  radiations: readonly (() => readonly Float64Array[])[],
): Extreme[] {
  // With t = ν − ½ that matrix is W/2 + t·(Xe − Xm). Reading Xe or Xm would build them.
  const { parts } = operators;
  const [mean, difference]: Blend[] =
    "w" in parts
      ? [[[0.5, parts.w]], [[-1, parts.x]]]
      : [
          [
            [0.5, parts.xe],
            [0.5, parts.xm],
          ],
          [
            [1, parts.xe],
            [-1, parts.xm],
          ],
        ];
  const pencil = new Pencil(mean, difference, places);
  if (!pencil.isDefinite()) {
    throw new ToposenseError(
      "The stored-energy matrices Xm and Xe are indefinite at this electrical size, so Q has no lower bound. " +
        "Use a smaller ka; about 1.5 or less is safe.",
    );
  }
  return radiations.map((rows) => pencil.extreme({ rows: rows(), isComplex: false }, 0.5));
}
