import { ToposenseError } from "../common/errors";
import { type Extreme, Pencil } from "./pencil";

/**
 * For each set of rows S, the maximum over ν of the least eigenvalue of (νXe + (1 − ν)Xm, SᵀS), and a current
 * that attains it. The matrices are cut to `places`. The bounds share their first factor and their currents.
 */
export function qBounds(
  xe: Float64Array,
  xm: Float64Array,
  places: readonly number[],
  radiations: readonly (() => readonly Float64Array[])[],
): Extreme[] {
  const blend = (electric: number, magnetic: number): [number, Float64Array][] => [
    [electric, xe],
    [magnetic, xm],
  ];
  // t = ν − ½.
  const pencil = new Pencil(blend(0.5, 0.5), blend(1, -1), places);
  if (!pencil.isDefinite()) {
    throw new ToposenseError(
      "The stored-energy matrices Xm and Xe are indefinite at this electrical size, so Q has no lower bound. " +
        "Use a smaller ka; about 1.5 or less is safe.",
    );
  }
  return radiations.map((rows) => pencil.extreme({ rows: rows(), isComplex: false }, 0.5));
}
