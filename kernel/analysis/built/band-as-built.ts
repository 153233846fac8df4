// The as-built check across a band.
import type { Complex } from "../../common/complex";
import { withoutDoubts } from "../../common/doubts";
import type { AsBuilt } from "../../problem/built";
import type { Shape } from "../../problem/problem";
import { type AsBuiltOptions, climb, fullClimb } from "./as-built";
import { problemOnRung } from "./ladder";
import { LEAST_RUNGS, isSettled, remainingError } from "./settle";

export interface BuiltBand<Point> {
  /** The check at the centre of the band, which chose the mesh. */
  readonly asBuilt: AsBuilt;
  readonly points: readonly (Point & { readonly zinError: number })[];
  readonly warnings: readonly string[];
}

/** Settles the mesh at the band's centre. `pointsOf` then sweeps it, and the two before it for each point's error. */
export function bandAsBuilt<Point extends { readonly frequency: number; readonly zin: Complex }>(
  shape: Shape,
  frequencies: readonly number[],
  options: true | AsBuiltOptions,
  pointsOf: (metal: Shape) => readonly Point[],
): BuiltBand<Point> {
  const problem = shape.problem.atFrequency((frequencies[0] + frequencies.at(-1)!) / 2);
  const limits = fullClimb(options === true ? {} : options);
  const asBuilt = climb(problem.adopt(shape), limits);
  const rungs = [...asBuilt.steps.keys()].slice(-LEAST_RUNGS);
  const sweeps = withoutDoubts(() =>
    rungs.map((rung) => pointsOf(problemOnRung({ outline: asBuilt.outline, problem }, rung).fullShape())),
  );
  const points = sweeps.at(-1)!.map((point, i) => ({
    ...point,
    zinError: remainingError(
      sweeps.map((each) => each[i].zin),
      rungs[0],
    ),
  }));
  const rough = points.filter(({ zin, zinError }) => !isSettled(zin, zinError, 2 * limits.tolerance));
  const megahertz = (point: Point): number => Number((point.frequency / 1e6).toPrecision(4));
  const warnings = [...asBuilt.warnings];
  if (asBuilt.settled && rough.length > 0) {
    warnings.push(
      `The as-built Zin settled at the band's centre, but not at ${rough.length} of its points, from ${megahertz(rough[0])} ` +
        `to ${megahertz(rough.at(-1)!)} MHz. Each point has its zinError. Sweep that part on its own.`,
    );
  }
  return { asBuilt, points, warnings };
}
