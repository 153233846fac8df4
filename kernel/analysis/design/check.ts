// The judge of a design. It solves on finer meshes and at other frequencies than the tuning did, and with the
// board and the etching off their nominal values.
import { type Complex, divide, magnitude } from "../../common/complex";
import { withoutDoubts } from "../../common/doubts";
import type { Problem } from "../../problem/problem";
import { problemOnRung, rungsOf } from "../built/ladder";
import { LEAST_RUNGS, isSettled, remainingError } from "../built/settle";
import { type Layout, drawingOf } from "./layout";
import { type Work, difference, evenlySpaced, pointsOf, worstOf } from "./points";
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
  /** Doubts about the model of the board, under which no check counts. */
  readonly warnings: readonly string[];
}

/** Shares of 50 Ω. The error counts against the margin, so a large one can be borne, but a small one is sought. */
const [BORNE, SOUGHT]: readonly number[] = [0.15, 0.03];
const MOST_UNKNOWNS: number = 3500;
/** Beyond this |Γ| no finer mesh will turn a miss into a success. */
const HOPELESS: number = 0.6;
/** What the finest meshes add is small and smooth, so they solve only every so many points. */
const STRIDE: number = 4;

/** At least five, and at most 2.5 % apart up to 17. */
function frequenciesIn({ band: [low, high], centre }: Wish): number[] {
  return evenlySpaced(low, high, 1 + STRIDE * Math.min(4, Math.ceil((high - low) / centre / 0.1)));
}

/** The points of the mesh before, corrected by what a finer one gives at some of them. */
function* corrected(points: readonly DesignPoint[], finer: Problem): Work<DesignPoint[]> {
  const chosen = points.filter((_, i) => i % STRIDE === 0);
  const solved = yield* pointsOf(
    finer,
    chosen.map(({ frequency }) => frequency),
  );
  const changes = solved.map(({ reflection }, k) => difference(reflection, chosen[k].reflection));
  return points.map(({ frequency, reflection }, i) => {
    const [before, after, share] = [
      changes[Math.floor(i / STRIDE)],
      changes[Math.ceil(i / STRIDE)],
      (i % STRIDE) / STRIDE,
    ];
    const [re, im] = (["re", "im"] as const).map(
      (part) => reflection[part] + (1 - share) * before[part] + share * after[part],
    );
    const zin = divide({ re: IMPEDANCE * (1 + re), im: IMPEDANCE * im }, { re: 1 - re, im: -im });
    return { frequency, zin, reflection: { re, im } };
  });
}

/** What a corner of the margins adds to Γ at one of the points. */
interface Deviation {
  readonly point: number;
  readonly change: Complex;
}

/** The four corners, at the ends of the band and at its worst point. `nominal` is from the tuning's mesh. */
function* deviationsOf(layout: Layout, wish: Wish, nominal: readonly DesignPoint[]): Work<Deviation[]> {
  const worst = nominal.findIndex(({ reflection }) => magnitude(reflection) === worstOf(nominal));
  const judged = [...new Set([0, worst, nominal.length - 1])];
  const deviations: Deviation[] = [];
  for (const sign of [1, -1]) {
    const permittivityFactor = 1 + sign * PERMITTIVITY_SPREAD;
    const frequencies = judged.map(
      (i) => nominal[i].frequency * (wish.laminate ? 1 : 1 + sign * FREQUENCY_SPREAD),
    );
    for (const excess of [ETCHING, -ETCHING]) {
      const drawing = drawingOf(layout, wish, { isTurned: wish.isTurned, permittivityFactor, excess });
      const corner = yield* pointsOf(problemOnRung(drawing, TUNING_RUNG), frequencies);
      deviations.push(
        ...judged.map((point, k) => ({
          point,
          change: difference(corner[k].reflection, nominal[point].reflection),
        })),
      );
    }
  }
  return deviations;
}

/** The largest |Γ| at any point or corner, with as much again as the error of Zin can add. */
function worstWith(
  deviations: readonly Deviation[],
  points: readonly DesignPoint[],
  errors: readonly number[],
): number {
  const asDrawn = points.map((_, point) => ({ point, change: { re: 0, im: 0 } }));
  const sizes = [...asDrawn, ...deviations].map(({ point, change }) => {
    const { zin, reflection } = points[point];
    const doubt = (2 * IMPEDANCE * errors[point]) / magnitude({ re: zin.re + IMPEDANCE, im: zin.im }) ** 2;
    return Math.hypot(reflection.re + change.re, reflection.im + change.im) + doubt;
  });
  return Math.min(1, Math.max(...sizes));
}

/** Reports what it finds as it goes, each report superseding the last, so that it can be stopped at any pause. */
export function* check(layout: Layout, wish: Wish, report: (findings: Findings) => void): Work<void> {
  const drawing = drawingOf(layout, wish, { isTurned: wish.isTurned });
  const top = drawing.problem.atFrequency(wish.band[1]);
  const warnings = top.model.medium.check(top.mesh, top.wavenumber);
  const rungs: DesignPoint[][] = [];
  let deviations: Deviation[] | undefined;
  let efficiency: number | undefined;
  for (const problem of rungsOf(
    drawing,
    (unknowns, rung) => rung <= TUNING_RUNG || unknowns <= MOST_UNKNOWNS,
  )) {
    const points = yield* rungs.length < LEAST_RUNGS
      ? pointsOf(problem, frequenciesIn(wish))
      : corrected(rungs.at(-1)!, problem);
    if (rungs.push(points) <= TUNING_RUNG) continue;
    efficiency ??= withoutDoubts(() => problem.solve().efficiency);
    const errors = points.map((_, i) => remainingError(rungs.map((rung) => rung[i].zin)));
    const isEnough = rungs.length >= LEAST_RUNGS;
    const isWithin = (tolerance: number): boolean =>
      isEnough && points.every(({ zin }, i) => isSettled(zin, errors[i], tolerance));
    const findings = {
      layout,
      points,
      zinError: Math.max(...errors),
      settled: isWithin(BORNE),
      efficiency,
      warnings,
    };
    const isInBand = worstOf(points) <= MOST_REFLECTION;
    if (isEnough && isInBand && !deviations) {
      report(findings);
      deviations = yield* deviationsOf(layout, wish, rungs[TUNING_RUNG]);
    }
    report({
      ...findings,
      withMargin: isInBand && deviations ? worstWith(deviations, points, errors) : undefined,
    });
    if (isWithin(rungs.length > LEAST_RUNGS ? BORNE : SOUGHT) || (isEnough && worstOf(points) > HOPELESS))
      return;
  }
}

export function isMet({ settled, withMargin = 1, warnings }: Findings): boolean {
  return settled && warnings.length === 0 && withMargin <= MOST_REFLECTION;
}
