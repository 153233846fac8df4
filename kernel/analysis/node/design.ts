import { join } from "node:path";
import { type Activity, beginActivity } from "../../common/activity";
import { announce } from "../../common/doubts";
import { ToposenseError } from "../../common/errors";
import { requireInteger, requireOptions, requirePositive } from "../../common/guards";
import { type Pool, withPool } from "../../pool/node/pool";
import { chooseThreads } from "../../pool/node/threads";
import { type Findings, isMet } from "../design/check";
import { limitOf } from "../design/limit";
import { isTight, targetsOf } from "../design/plan";
import { worstOf } from "../design/points";
import type { Design, DesignEffort, DesignLimit } from "../design/result";
import { type Brief, type STAGES, type Tuned, firstTrial } from "../design/stages";
import type { Trial } from "../design/tune";
import { designOf } from "../design/verdict";
import { MOST_REFLECTION, type Wish, type WishOptions, wishOf } from "../design/wish";

/** The options of {@link design}. */
export interface DesignOptions extends WishOptions {
  /** The most wall time. It ends sooner once the band is met with room to spare. Default 120, unless `rounds` is given. */
  readonly seconds?: number;
  /** The most rounds of searching and tuning, in place of a time. The result then depends only on the seed. */
  readonly rounds?: number;
  /** Default 0. */
  readonly seed?: number;
  /** So many rounds run side by side, up to 8. Default: TOPOSENSE_THREADS, or else every core. */
  readonly threads?: number;
  /** Aborting it returns the best so far, which is met only if its check was complete. */
  readonly signal?: AbortSignal;
  /** Gets the best so far a few times a second, and the result at the end. */
  readonly onProgress?: (best: Design) => void;
}

type Settings = DesignOptions & Required<Pick<DesignOptions, "seconds" | "rounds" | "seed">>;

const DEFAULT_SECONDS: number = 120;
const MOST_THREADS: number = 8;
/** The check's finest mesh, with its operators and their factor. */
const THREAD_BYTES: number = 1e9;
/** Counted rounds go in batches of this size whatever the threads, so that the result repeats. */
const COUNTED_BATCH: number = 2;
/** A design is good enough at −15 dB in the band and −11 dB with the margins. */
const [AMPLE_IN_BAND, AMPLE_WITH_MARGIN]: readonly number[] = [0.178, 0.282];
const AMPLE_TOUCHINESS: number = 0.015;
/** The stages aim to end by this share of the time. At its end they are cut off. */
const PLANNED_SHARE: number = 0.96;
const REPORT_MS: number = 250;
const STAGE_NAMES: readonly DesignEffort["stage"][] = ["searching", "tuning", "checking"];

function unchecked({ layout, points }: Trial): Findings {
  return { layout, points, zinError: Infinity, settled: false, warnings: [] };
}

/** A deeper match is no gain if it rests on a touchy form, whose measured Zin will be far from the predicted one. */
function demerit(findings: Findings, { touchiness }: Tuned): number {
  const match = ((findings.withMargin ?? 1) + worstOf(findings.points)) / 2;
  return match + (isMet(findings) ? Math.min(0.5, touchiness) : 1);
}

function promiseOf({ cost, touchiness }: Tuned): number {
  return cost + touchiness;
}

/** One call of `design`: its clock, its rounds and its best so far. */
class Designer {
  private readonly began: number = Date.now();
  private readonly limit: DesignLimit | undefined;
  private readonly brief: Brief;
  private stage: DesignEffort["stage"] = "searching";
  private rounds: number = 0;
  private best: Findings;
  /** What tuning made of the best. */
  private tuned: Tuned | undefined;

  constructor(
    wish: Wish,
    private readonly settings: Settings,
  ) {
    this.limit = limitOf(wish);
    this.brief = {
      wish,
      targets: targetsOf(wish, this.limit),
      seed: settings.seed,
      deadline: this.began + 1000 * PLANNED_SHARE * settings.seconds,
    };
    this.best = unchecked(firstTrial(this.brief, this.limit?.isPossible === false));
  }

  async run(activity: Activity): Promise<Design> {
    const { signal, onProgress } = this.settings;
    const interrupt = AbortSignal.any([signal, activity.signal].filter((each) => each !== undefined));
    if (this.limit?.isPossible !== false) await this.runWatched(activity, interrupt);
    const result = this.snapshot(interrupt.aborted ? "interrupted" : "finished");
    onProgress?.(result);
    return result;
  }

  /** Reports while the rounds run, and stops them when the time is up or a report fails. */
  private async runWatched(activity: Activity, interrupt: AbortSignal): Promise<void> {
    const { seconds, onProgress } = this.settings;
    const stop = new AbortController();
    const failures: unknown[] = [];
    const tick = (): void => {
      try {
        activity.update(() => this.snapshot("running"));
        onProgress?.(this.snapshot("running"));
      } catch (error) {
        failures.push(error);
      }
      if (failures.length > 0 || Date.now() + REPORT_MS > this.began + 1000 * seconds) stop.abort();
    };
    const timer = setInterval(tick, REPORT_MS);
    try {
      await this.runRounds(AbortSignal.any([interrupt, stop.signal]), (stage) => {
        this.stage = stage;
        tick();
      });
    } finally {
      clearInterval(timer);
    }
    if (failures.length > 0) throw failures[0];
  }

  private async runRounds(signal: AbortSignal, enter: (stage: DesignEffort["stage"]) => void): Promise<void> {
    const { brief, settings } = this;
    // More rounds cannot win what the bound rules out.
    const most = Math.min(settings.rounds, isTight(brief.wish, this.limit) ? COUNTED_BATCH : Infinity);
    const threads = chooseThreads({
      threads: settings.threads,
      mostThreads: Math.min(most, settings.rounds < Infinity ? COUNTED_BATCH : MOST_THREADS),
      sharedBytes: 0,
      threadBytes: THREAD_BYTES,
      subject: "a design",
      remedy: "Free some memory.",
    });
    const batch = settings.rounds < Infinity ? COUNTED_BATCH : threads;
    const worker = join(__dirname, "design-worker");
    await withPool<typeof STAGES, void>({ worker, setup: brief, threads, signal }, async (pool) => {
      let needed = 0;
      while (
        this.rounds < most &&
        !signal.aborted &&
        !this.isAmple() &&
        Date.now() + needed < brief.deadline
      ) {
        const before = Date.now();
        const checkTime = await this.runBatch(pool, Math.min(batch, most - this.rounds), enter);
        needed = (Date.now() - before) / 3 + checkTime;
      }
    });
  }

  /** Searches and tunes side by side, and checks the best if it is better than the last. Gives a check's time. */
  private async runBatch(
    pool: Pool<typeof STAGES>,
    count: number,
    enter: (stage: DesignEffort["stage"]) => void,
  ): Promise<number> {
    enter("searching");
    const trials = await Promise.all(
      Array.from({ length: count }, async (_, k): Promise<Tuned | undefined> => {
        const layout = await pool.run("search", this.rounds + k);
        enter("tuning");
        return layout && pool.run("tune", layout);
      }),
    );
    const ranked = trials.filter((trial) => trial !== undefined).sort((a, b) => promiseOf(a) - promiseOf(b));
    for (const tuned of ranked) {
      const rival = this.tuned;
      // A layout that tuned well may fail its check, so until one passes, each that might gets its turn.
      const mightBeFirst = !isMet(this.best) && worstOf(tuned.points) < MOST_REFLECTION;
      if (rival && promiseOf(tuned) >= promiseOf(rival) && !mightBeFirst) continue;
      if (!rival) this.best = unchecked(tuned);
      enter("checking");
      const findings = await pool.run("judge", tuned);
      if (findings && (!rival || demerit(findings, tuned) < demerit(this.best, rival)))
        [this.best, this.tuned] = [findings, tuned];
    }
    this.rounds += count;
    return ranked[0]?.checkTime ?? Infinity;
  }

  private isAmple(): boolean {
    const { best, tuned } = this;
    return (
      isMet(best) &&
      worstOf(best.points) <= AMPLE_IN_BAND &&
      best.withMargin! <= AMPLE_WITH_MARGIN &&
      tuned!.touchiness <= AMPLE_TOUCHINESS
    );
  }

  private snapshot(status: DesignEffort["status"]): Design {
    const { stage, rounds, settings } = this;
    const seconds = (Date.now() - this.began) / 1000;
    const used = Math.max(
      seconds / settings.seconds,
      (rounds + (STAGE_NAMES.indexOf(stage) + 0.5) / 3) / settings.rounds,
    );
    const fraction = status === "finished" ? 1 : Math.min(1, used);
    return designOf(this.best, this.brief.wish, this.limit, {
      status,
      stage,
      fraction,
      rounds,
      seconds,
      seed: settings.seed,
    });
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
    const result = await new Designer(wish, settings).run(activity);
    announce(result.warnings);
    return result;
  } finally {
    activity.end();
  }
}
