// The judge of a design. It solves on finer meshes and at other frequencies than the tuning did, and with the
// board and the etching off their nominal values.
import { magnitude } from "../../common/complex";
import { withoutDoubts } from "../../common/doubts";
import { problemOnRung, rungsOf } from "../built/ladder";
import { LEAST_RUNGS, isSettled, remainingError } from "../built/settle";
import { type Layout, drawingOf } from "./layout";
import { type Work, evenlySpaced, pointsOf, worstOf } from "./points";
import type { DesignPoint } from "./result";
import { TUNING_RUNG } from "./tune";
import {
  ETCHING,
  FREQUENCY_SPREAD,
  IMPEDANCE,
  MOST_REFLECTION,
  PERMITTIVITY_SPREAD,
  type Wish,
} from "./wish";

/** What is known of a layout so far. */
export interface Findings {
  readonly layout: Layout;
  readonly points: readonly DesignPoint[];
  readonly zinError: number;
  readonly settled: boolean;
  /** The largest |Γ| with the margins. */
  readonly withMargin?: number;
  readonly efficiency?: number;
  /** The doubts of the problem that was solved. */
  readonly warnings: readonly string[];
}

/** 2.5 Ω at a match. The error counts against the margin, so it need not be smaller. */
const TOLERANCE: number = 0.05;
const MOST_UNKNOWNS: number = 3500;
/** Beyond this |Γ| no finer mesh will turn a miss into a success. */
const HOPELESS: number = 0.6;

/** At least five, and at most 2 % apart up to 21. */
function frequenciesIn({ band: [low, high], centre }: Wish): number[] {
  return evenlySpaced(low, high, 1 + 2 * Math.min(10, Math.max(2, Math.ceil((high - low) / centre / 0.04))));
}

/** How far Γ moves when Zin is off by `error`. */
function reflectionError({ zin }: DesignPoint, error: number): number {
  return (2 * IMPEDANCE * error) / magnitude({ re: zin.re + IMPEDANCE, im: zin.im }) ** 2;
}

/** The largest |Γ| at the four corners of the margins. What a corner changes is taken from the tuning's mesh. */
function* worstWithMargin(
  layout: Layout,
  wish: Wish,
  [coarse, fine]: readonly (readonly DesignPoint[])[],
  errors: readonly number[],
): Work<number> {
  const sizes = fine.map((point, i) => magnitude(point.reflection) + reflectionError(point, errors[i]));
  let worst = Math.max(...sizes);
  const judged = [...new Set([0, sizes.indexOf(worst), fine.length - 1])];
  for (const sign of [1, -1]) {
    const permittivityFactor = 1 + sign * PERMITTIVITY_SPREAD;
    const frequencies = judged.map(
      (i) => fine[i].frequency * (wish.laminate ? 1 : 1 + sign * FREQUENCY_SPREAD),
    );
    for (const excess of [ETCHING, -ETCHING]) {
      const drawing = drawingOf(layout, wish, { isTurned: wish.isTurned, permittivityFactor, excess });
      const corner = yield* pointsOf(problemOnRung(drawing, TUNING_RUNG), frequencies);
      judged.forEach((i, k) => {
        const part = (name: "re" | "im"): number =>
          corner[k].reflection[name] + fine[i].reflection[name] - coarse[i].reflection[name];
        worst = Math.max(worst, Math.hypot(part("re"), part("im")) + reflectionError(fine[i], errors[i]));
      });
    }
  }
  return Math.min(1, worst);
}

/** Reports what it finds as it goes, each report superseding the last, so that it can be stopped at any pause. */
export function* check(layout: Layout, wish: Wish, report: (findings: Findings) => void): Work<void> {
  const drawing = drawingOf(layout, wish, { isTurned: wish.isTurned });
  const rungs: DesignPoint[][] = [];
  let errors: number[] = [];
  let findings: Findings | undefined;
  for (const problem of rungsOf(
    drawing,
    (unknowns, rung) => rung <= TUNING_RUNG || unknowns <= MOST_UNKNOWNS,
  )) {
    const points = yield* pointsOf(problem, frequenciesIn(wish));
    rungs.push(points);
    errors = points.map((_, i) => remainingError(rungs.map((rung) => rung[i].zin)));
    const isEnough = rungs.length >= LEAST_RUNGS;
    const settled = isEnough && points.every(({ zin }, i) => isSettled(zin, errors[i], TOLERANCE));
    findings = { layout, points, zinError: Math.max(...errors), settled, warnings: drawing.problem.warnings };
    if (rungs.length > TUNING_RUNG) report(findings);
    if (settled || (isEnough && worstOf(points) > HOPELESS)) break;
  }
  if (!findings) return;
  if (worstOf(findings.points) <= MOST_REFLECTION) {
    const withMargin = yield* worstWithMargin(layout, wish, [rungs[TUNING_RUNG], findings.points], errors);
    report((findings = { ...findings, withMargin }));
  }
  const { efficiency } = withoutDoubts(() => problemOnRung(drawing, TUNING_RUNG).solve());
  report({ ...findings, efficiency });
}

export function isMet({ settled, withMargin = 1 }: Findings): boolean {
  return settled && withMargin <= MOST_REFLECTION;
}
