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
  // With t = ν − ½ that matrix is W/2 + t·(Xe − Xm). Where W is held, reading Xe or Xm would build them.
  const blend = (electric: number, magnetic: number): Blend => [
    [electric, operators.xe],
    [magnetic, operators.xm],
  ];
  const pencil =
    operators.splitsReactance && "w" in operators.parts
      ? new Pencil([[0.5, operators.w]], [[-1, operators.x]], places)
      : new Pencil(blend(0.5, 0.5), blend(1, -1), places);
  if (!pencil.isDefinite()) {
    throw new ToposenseError(
      "The stored-energy matrices Xm and Xe are indefinite at this electrical size, so Q has no lower bound. " +
        "Use a smaller ka; about 1.5 or less is safe.",
    );
  }
  return radiations.map((rows) => pencil.extreme({ rows: rows(), isComplex: false }, 0.5));
}
