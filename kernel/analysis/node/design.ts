import { setImmediate as pause } from "node:timers/promises";
import { type Activity, beginActivity } from "../../common/activity";
import { announce } from "../../common/doubts";
import { ToposenseError } from "../../common/errors";
import { requireInteger, requireOptions, requirePositive } from "../../common/guards";
import { createRandom } from "../../common/random";
import { type Sketch, anneal } from "../design/anneal";
import { type Findings, check, isMet } from "../design/check";
import { type Layout, layoutOf } from "../design/layout";
import { limitOf } from "../design/limit";
import { bentDipole, gridOf, searchProblemOf, targetsOf } from "../design/plan";
import { type Work, worstOf } from "../design/points";
import type { Design, DesignEffort, DesignLimit } from "../design/result";
import { RooftopModel } from "../design/rooftops";
import { TUNING_RUNG, type Target, type Trial, Tuner } from "../design/tune";
import { designOf } from "../design/verdict";
import { type Wish, type WishOptions, wishOf } from "../design/wish";

export interface DesignOptions extends WishOptions {
  /** The most wall time. It ends sooner once the band is met with room to spare. Default 120, unless `rounds` is given. */
  readonly seconds?: number;
  /** The most rounds of searching and tuning, in place of a time. The result then depends only on the seed. */
  readonly rounds?: number;
  /** Default 0. */
  readonly seed?: number;
  /** For the search. Default: TOPOSENSE_THREADS, or else every core. */
  readonly threads?: number;
  /** Aborting it returns the best so far, which is met only if its check was complete. */
  readonly signal?: AbortSignal;
  /** Gets the best so far a few times a second, and the result at the end. */
  readonly onProgress?: (best: Design) => void;
}

const DEFAULT_SECONDS: number = 120;
const ANNEALINGS: number = 4;
const STROKES: number = 20_000;
/** For a wish beyond the bound, which needs only something to show. */
const FEW_STROKES: number = 500;
/** The most of the time left that a search takes. */
const SEARCH_SHARE: number = 0.25;
/** Until one has been timed, a check is taken to last as long as this many trials. */
const TRIALS_PER_CHECK: number = 12;
/** A design is good enough at −15 dB in the band and −11 dB with the margins. */
const [AMPLE_IN_BAND, AMPLE_WITH_MARGIN]: readonly number[] = [0.178, 0.282];
/** A finer mesh that raises the cost by more than this calls for a correction. */
const NOTABLE_COST: number = 0.015;
const REPORT_MS: number = 200;

/** One call of `design`: its clock, its rounds and its best so far. */
class Designer {
  private readonly began: number = Date.now();
  private readonly limit: DesignLimit | undefined;
  private readonly targets: readonly Target[];
  private readonly tuner: Tuner;
  private readonly signal: AbortSignal;
  private readonly deadline: number;
  private stage: DesignEffort["stage"] = "searching";
  private round: number = 0;
  /** The best, and its cost on the tuning's mesh once it has been checked. */
  private best: { findings: Findings; cost: number } | undefined;
  /** How long the longest pause-free piece of work has taken lately, and a whole check. */
  private readonly milliseconds: { piece: number; check: number } = { piece: 0, check: 0 };
  private nextReport: number = 0;

  constructor(
    private readonly wish: Wish,
    private readonly options: DesignOptions & Required<Pick<DesignOptions, "seconds" | "rounds" | "seed">>,
    private readonly activity: Activity,
  ) {
    this.deadline = this.began + 1000 * options.seconds;
    this.signal = AbortSignal.any([options.signal, activity.signal].filter((each) => each !== undefined));
    this.limit = limitOf(wish);
    this.targets = targetsOf(wish, this.limit);
    this.tuner = new Tuner(wish, this.targets);
  }

  async run(): Promise<Design> {
    const first = this.tuner.trial(layoutOf(bentDipole(gridOf(this.wish, 0)), this.wish));
    let step = first.next();
    while (!step.done) step = first.next();
    this.showUnchecked(step.value);
    this.milliseconds.check = (TRIALS_PER_CHECK * (Date.now() - this.began)) / 3;
    for (let shortest = 0; this.hasTimeFor(shortest) && !this.isDone(); this.round++) {
      const before = Date.now();
      const trial = await this.tuned(await this.searched());
      shortest = (Date.now() - before) / 2 + this.milliseconds.check;
      if (trial && trial.cost < this.best!.cost) await this.checked(trial);
    }
    const result = this.snapshot(this.signal.aborted ? "interrupted" : "finished");
    this.options.onProgress?.(result);
    return result;
  }

  private get isHopeless(): boolean {
    return this.limit?.isPossible === false;
  }

  private hasTimeFor(milliseconds: number): boolean {
    return !this.signal.aborted && Date.now() + milliseconds < this.deadline;
  }

  private isDone(): boolean {
    const { findings } = this.best!;
    const isAmple =
      isMet(findings) &&
      worstOf(findings.points) <= AMPLE_IN_BAND &&
      findings.withMargin! <= AMPLE_WITH_MARGIN;
    return isAmple || this.round >= (this.isHopeless ? 1 : this.options.rounds);
  }

  /** The best of a few annealings. They are cut short where time is scarce. */
  private async searched(): Promise<Layout | undefined> {
    this.stage = "searching";
    const { wish, targets, round, options } = this;
    const problem = searchProblemOf(wish, gridOf(wish, this.isHopeless ? 2 : round));
    const model = await this.drive(
      RooftopModel.of(
        problem,
        targets.map(({ frequency }) => frequency),
      ),
    );
    if (!model) return undefined;
    const random = createRandom(options.seed, round);
    const allowed = Math.max(1, (SEARCH_SHARE * (this.deadline - Date.now())) / ANNEALINGS);
    const strokes = this.isHopeless ? FEW_STROKES : STROKES;
    let best: Sketch | undefined;
    const onBetter = (sketch: Sketch): void => void (best = best && best.cost <= sketch.cost ? best : sketch);
    for (let k = 0; k < ANNEALINGS; k++) {
      const began = Date.now();
      const fractionAt = (made: number): number => Math.max(made / strokes, (Date.now() - began) / allowed);
      await this.drive(anneal(bentDipole(model), { model, targets, random, fractionAt, onBetter }));
    }
    return best && layoutOf(best, wish);
  }

  private async tuned(layout: Layout | undefined): Promise<Trial | undefined> {
    this.stage = "tuning";
    let best = layout && (await this.drive(this.tuner.trial(layout)));
    if (!best) return undefined;
    const onBetter = (trial: Trial): void => {
      this.showUnchecked((best = trial));
    };
    onBetter(best);
    if (!this.isHopeless) await this.drive(this.tuner.tune(best, onBetter), this.milliseconds.check);
    return best;
  }

  /** Corrects a tuned layout on a finer mesh if that differs, checks it, and keeps it unless it is worse. */
  private async checked({ layout, cost }: Trial): Promise<void> {
    const reserve = this.milliseconds.check;
    let fine = this.isHopeless
      ? undefined
      : await this.drive(this.tuner.trial(layout, TUNING_RUNG + 1), reserve);
    if (fine && fine.cost > cost + NOTABLE_COST)
      await this.drive(
        this.tuner.tune(fine, (trial) => (fine = trial), TUNING_RUNG + 1),
        reserve,
      );
    this.stage = "checking";
    const [before, earlier] = [Date.now(), this.best!];
    const keep = (findings: Findings): void => {
      if (isMet(findings) || !isMet(earlier.findings)) this.best = { findings, cost };
    };
    await this.drive(check(fine?.layout ?? layout, this.wish, keep));
    this.milliseconds.check = Date.now() - before;
  }

  /** Until a layout has been checked, the best trial stands in for it. */
  private showUnchecked({ layout, points }: Trial): void {
    if (this.best && (this.best.cost < Infinity || worstOf(points) >= worstOf(this.best.findings.points)))
      return;
    this.best = {
      findings: { layout, points, zinError: Infinity, settled: false, warnings: [] },
      cost: Infinity,
    };
  }

  /** Undefined if the work was stopped: by the signal, or with `reserve` milliseconds left. */
  private async drive<Result>(work: Work<Result>, reserve: number = 0): Promise<Result | undefined> {
    try {
      while (this.hasTimeFor(reserve + 1.5 * this.milliseconds.piece)) {
        const before = Date.now();
        const step = work.next();
        if (step.done) return step.value;
        this.milliseconds.piece = Date.now() - before;
        if (Date.now() >= this.nextReport) await this.report();
      }
    } catch (error) {
      // In a cell an interrupt throws out of a solve.
      if (!this.signal.aborted) throw error;
    }
  }

  private snapshot(status: DesignEffort["status"]): Design {
    const { stage, round: rounds, options } = this;
    const seconds = (Date.now() - this.began) / 1000;
    const used = Math.max(
      seconds / options.seconds,
      (rounds + ["searching", "tuning", "checking"].indexOf(stage) / 3 + 0.01) / options.rounds,
    );
    const fraction = status === "finished" ? 1 : Math.min(1, used);
    return designOf(this.best!.findings, this.wish, this.limit, {
      status,
      stage,
      fraction,
      rounds,
      seconds,
      seed: options.seed,
    });
  }

  /** The pause lets an interrupt through. */
  private async report(): Promise<void> {
    this.activity.update(() => this.snapshot("running"));
    this.options.onProgress?.(this.snapshot("running"));
    await pause();
    this.nextReport = Date.now() + REPORT_MS;
  }
}

function budgetOf({ seconds, rounds }: DesignOptions): { seconds: number; rounds: number } {
  if (rounds === undefined)
    return { seconds: requirePositive("seconds", seconds ?? DEFAULT_SECONDS), rounds: Infinity };
  if (seconds !== undefined) throw new ToposenseError("Give seconds or rounds, not both.");
  return { seconds: Infinity, rounds: requireInteger("rounds", rounds, 1) };
}

/**
 * A balanced antenna that is matched to 50 Ω across a band, as it will be etched. Each round searches among
 * pixels, tunes the widths of their rows and columns, and checks the result on finer meshes and with margins.
 * If the wish is not met, `met` is false and `warnings` says why.
 *
 * @example
 * const antenna = await design({ size: [0.032, 0.017], band: [2.4e9, 2.484e9], substrate: "fr4" });
 * save("antenna.gbr", antenna);
 */
export async function design(options: DesignOptions): Promise<Design> {
  requireOptions("design", options, [
    "size",
    "band",
    "substrate",
    "minFeature",
    "seconds",
    "rounds",
    "seed",
    "threads",
    "signal",
    "onProgress",
  ]);
  const settings = { ...options, ...budgetOf(options), seed: requireInteger("seed", options.seed ?? 0, 0) };
  if (options.threads !== undefined) requireInteger("threads", options.threads, 1);
  const wish = wishOf(options);
  const activity = beginActivity();
  try {
    const result = await new Designer(wish, settings, activity).run();
    announce(result.warnings);
    return result;
  } finally {
    activity.end();
  }
}
