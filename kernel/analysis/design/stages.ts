// The three stages of a round of `design`. Each ends by its deadline, with the best that it has by then.
import { createRandom } from "../../common/random";
import { type Sketch, anneal } from "./anneal";
import { type Findings, check } from "./check";
import { type Layout, layoutOf } from "./layout";
import { bentDipole, gridOf, searchProblemOf } from "./plan";
import { type Work, evenlySpaced } from "./points";
import { RooftopModel } from "./rooftops";
import { touchinessOf } from "./touchiness";
import { TUNING_RUNG, type Target, type Trial, Tuner } from "./tune";
import type { Wish } from "./wish";

/** What every stage knows. */
export interface Brief {
  readonly wish: Wish;
  readonly targets: readonly Target[];
  readonly seed: number;
  /** As `Date.now()` counts. */
  readonly deadline: number;
}

const ANNEALINGS: number = 8;
const STROKES: number = 10_000;
const FEW_STROKES: number = 200;
/** The most of the time left that a search takes, and that tuning leaves to the check. */
const SEARCH_SHARE: number = 0.2;
const CHECK_SHARE: number = 0.55;
/** A check takes about as long as this many trials. */
const TRIALS_PER_CHECK: number = 30;
/** A finer mesh that raises the cost by more than this calls for a correction. */
const NOTABLE_COST: number = 0.015;

/** Undefined if the work was stopped because its next piece might not end in time. */
function finish<Result>(work: Work<Result>, deadline: number = Infinity): Result | undefined {
  for (let piece = 0, now = Date.now(); now + 1.5 * piece < deadline; now += piece) {
    const step = work.next();
    if (step.done) return step.value;
    piece = Date.now() - now;
  }
}

/** The different forms that a few annealings end at, the best first. */
function sketches({ wish, targets, seed, deadline }: Brief, round: number, isRough: boolean): Sketch[] {
  const frequencies = targets.map(({ frequency }) => frequency);
  const problem = searchProblemOf(wish, gridOf(wish, round, isRough));
  const model = finish(RooftopModel.of(problem, frequencies), deadline);
  if (!model) return [];
  const random = createRandom(seed, round);
  const allowed = Math.max(1, (SEARCH_SHARE * (deadline - Date.now())) / ANNEALINGS);
  const found = Array.from({ length: ANNEALINGS }, (): Sketch => {
    const began = Date.now();
    const fractionAt = (strokes: number): number =>
      Math.max(strokes / (isRough ? FEW_STROKES : STROKES), (Date.now() - began) / allowed);
    return anneal(bentDipole(model), { model, targets, random, fractionAt });
  });
  return found.sort((a, b) => a.cost - b.cost).filter(({ cost }, k) => cost !== found[k - 1]?.cost);
}

/** The best form, once its touchiness is counted. */
function search(brief: Brief, round: number): Layout | undefined {
  const { wish, deadline } = brief;
  const end = Date.now() + 2 * SEARCH_SHARE * (deadline - Date.now());
  let best: { layout: Layout; cost: number } | undefined;
  for (const sketch of sketches(brief, round, false)) {
    if (best && (sketch.cost >= best.cost || Date.now() > end)) break;
    const layout = layoutOf(sketch, wish);
    // A sketch's cost is ln(VSWR), which is about 2|Γ|.
    const cost = sketch.cost + 2 * (finish(touchinessOf(layout, wish), end) ?? Infinity);
    if (!best || cost < best.cost) best = { layout, cost };
  }
  return best?.layout;
}

/**
 * Something to show at once, solved at the ends and the centre of the band: a bent dipole, or with `isSearched`
 * the best of a very short search.
 */
export function firstTrial({ wish, seed }: Brief, isSearched: boolean): Trial {
  const targets = evenlySpaced(...wish.band, 3).map((frequency) => ({ frequency, weight: 1 }));
  const [form] = isSearched
    ? sketches({ wish, targets, seed, deadline: Infinity }, 0, true)
    : [bentDipole(gridOf(wish, 0))];
  return finish(new Tuner(wish, targets).trial(layoutOf(form, wish)))!;
}

export interface Tuned extends Trial {
  readonly touchiness: number;
  /** How long its check will take, in milliseconds. */
  readonly checkTime: number;
}

function tune({ wish, targets, deadline }: Brief, layout: Layout): Tuned | undefined {
  const [tuner, began] = [new Tuner(wish, targets), Date.now()];
  let best = finish(tuner.trial(layout), deadline);
  if (!best) return undefined;
  const checkTime = TRIALS_PER_CHECK * (Date.now() - began);
  const end = Math.max(deadline - checkTime, Date.now() + (1 - CHECK_SHARE) * (deadline - Date.now()));
  finish(
    tuner.tune(best, (better) => (best = better)),
    end,
  );
  return { ...best, checkTime, touchiness: finish(touchinessOf(best.layout, wish), deadline) ?? 0 };
}

/** Corrects a tuned layout on a finer mesh if that gives another match, and then checks it. */
function judge(
  { wish, targets, deadline }: Brief,
  { layout, cost, slopes, checkTime }: Tuned,
): Findings | undefined {
  const [tuner, rung, end] = [new Tuner(wish, targets), TUNING_RUNG + 1, deadline - checkTime];
  let fine = finish(tuner.trial(layout, rung), end);
  if (fine && fine.cost > cost + NOTABLE_COST)
    finish(
      tuner.descend({ ...fine, slopes }, (better) => (fine = better), rung),
      end,
    );
  let findings: Findings | undefined;
  finish(
    check(fine?.layout ?? layout, wish, (latest) => (findings = latest)),
    deadline,
  );
  return findings;
}

export const STAGES = { search, tune, judge };
