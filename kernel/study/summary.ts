import { ToposenseError } from "../common/errors";
import { requireOneOf } from "../common/guards";
import type { Problem } from "../problem/problem";
import type { StartProtocol } from "../problem/starts";
import type { Moves } from "../search/walker";
import type { Flip } from "../space/flips";
import type { Rules } from "../space/rules";
import { type Histogram, type HistogramOptions, histogramOf } from "./histogram";
import { type Plan, type Shard, shareOf } from "./run-plan";
import type { RunNumbers } from "./records";
import { type Estimate, QUANTITIES, type Quantity, type Tally } from "./tally";

export interface SummaryParts {
  readonly problem: Problem;
  readonly plan: Plan;
  readonly criterionName: string;
  readonly tally: Tally;
  readonly searchSeconds: number;
}

/** The statistics of a Monte Carlo study, finished or under way. */
export abstract class StudySummary {
  readonly problem: Problem;
  readonly seed: number;
  readonly protocol: StartProtocol;
  readonly moves: Moves;
  readonly boundaryOnly: boolean;
  readonly flip: Flip;
  readonly rules: Required<Rules>;
  /** Such as "Q" or "gain". */
  readonly criterionName: string;
  /** 1 of 1 for a whole study. */
  readonly shard: Shard;
  /** How many runs have finished. */
  readonly runs: number;
  /** How many were asked for; of a shard, its share. */
  readonly plannedRuns: number;
  /** How many neighbours the finished runs evaluated. */
  readonly evaluated: number;
  /** The wall time of the runs, starts included, added up over resumes and shards. */
  readonly searchSeconds: number;
  /** Undefined where the problem has no such bound. */
  readonly qLbTm: number | undefined;
  readonly #tally: Tally;

  /** @internal */
  constructor({ problem, plan, criterionName, tally, searchSeconds }: SummaryParts) {
    this.problem = problem;
    this.seed = plan.seed;
    this.protocol = plan.protocol;
    this.moves = plan.moves;
    this.boundaryOnly = plan.boundaryOnly;
    this.flip = plan.flip;
    this.rules = plan.rules;
    this.criterionName = criterionName;
    this.shard = plan.shard;
    this.runs = tally.runs;
    this.plannedRuns = shareOf(plan);
    this.evaluated = tally.evaluated;
    this.searchSeconds = searchSeconds;
    this.qLbTm = tally.qLbTm;
    this.#tally = tally;
  }

  /** The quantities that have statistics: none before the first run, and no `qOverBound` without a bound. */
  get quantities(): Quantity[] {
    return QUANTITIES.filter((quantity) => this.#tally.estimate(quantity));
  }

  /** The mean of Q_final/Q_init. */
  get meanImprovement(): number {
    return this.estimate("improvement").mean;
  }

  get meanKappa(): number {
    return this.estimate("kappa").mean;
  }

  get meanSteps(): number {
    return this.estimate("steps").mean;
  }

  /** The least Q_final. */
  get qMin(): number {
    return this.estimate("qFinal").min;
  }

  /** A quantity's mean with its standard error, and its extremes. */
  estimate(quantity: Quantity): Estimate {
    const estimate = this.#tally.estimate(requireOneOf("The quantity", quantity, QUANTITIES));
    if (estimate) return estimate;
    throw new ToposenseError(
      this.runs === 0
        ? "No run of this study has finished, so it has no statistics. Let it run for longer."
        : `No run of this study has a finite ${quantity}. Use one of: ${this.quantities.join(", ")}.`,
    );
  }

  /** A quantity's PDF and CDF. */
  histogram(quantity: Quantity, options: HistogramOptions = {}): Histogram {
    const { min, max } = this.estimate(quantity);
    const sample = [...this.valuesIn(this.#tally.sample, quantity)].filter(Number.isFinite);
    const spread = { min, max, sample, whole: quantity === "steps" };
    return histogramOf(this.valuesIn(this.countedRuns(), quantity), spread, options);
  }

  /** @internal The runs that histograms count. */
  countedRuns(): Iterable<RunNumbers> {
    return this.#tally.sample;
  }

  /** @internal */
  *valuesIn(runs: Iterable<RunNumbers>, quantity: Quantity): Generator<number> {
    for (const run of runs) yield this.#tally.valueOf(run, quantity);
  }
}

/** A study under way. Its means are those of all finished runs, and its histograms of the first 20,000. */
export class StudyProgress extends StudySummary {
  /** Undefined until enough runs have been timed. */
  readonly secondsLeft: number | undefined;
  readonly threads: number;

  /** @internal */
  constructor(parts: SummaryParts, threads: number, secondsLeft: number | undefined) {
    super(parts);
    this.threads = threads;
    this.secondsLeft = secondsLeft;
  }
}
