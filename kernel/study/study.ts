import { announce } from "../common/doubts";
import { ToposenseError, quote } from "../common/errors";
import type { Criterion } from "../criteria/criterion";
import type { Problem, Shape } from "../problem/problem";
import { greedySearch } from "../search/greedy";
import type { Run } from "../search/run";
import type { SearchOptions } from "../search/walker";
import { moveSetOf } from "../space/flips";
import { type FormatVersion, fitsFormat1, searchedAs } from "./arithmetic";
import { RecordFormat, type RecordSource, type RunNumbers, eachRecord } from "./records";
import { StudySummary, type SummaryParts } from "./summary";
import type { Quantity } from "./tally";

/** What a study keeps of one run. */
export interface StudyRun {
  /** The run started from `problem.randomShape({ seed, index, protocol })`, mended if it must obey rules or a mirror. */
  readonly index: number;
  readonly start: Shape;
  readonly final: Shape;
  readonly qInit: number;
  readonly qFinal: number;
  /** The criterion's value at the start and at the end; the same as Q by default. */
  readonly valueInit: number;
  readonly value: number;
  readonly steps: number;
  readonly kappa: number;
  readonly evaluated: number;
}

export interface StudyParts extends SummaryParts {
  readonly version: FormatVersion;
  readonly source: RecordSource;
  /** Throws if a stored study was opened without the operators or the function that searches need. */
  readonly criterion: () => Criterion;
  readonly folder?: string;
  readonly warnings?: readonly string[];
}

/** Greedy searches from many random starts. A stored study reads its runs from its folder when asked. */
export class Study extends StudySummary {
  /** False if it was interrupted. */
  readonly complete: boolean;
  /** Where it is stored, if it is. */
  readonly folder: string | undefined;
  /** Doubts about the problem, and damage found in the study's folder. */
  readonly warnings: readonly string[];
  readonly #parts: StudyParts;
  readonly #format: RecordFormat;
  #searched: readonly Problem[] | undefined;

  /** @internal */
  constructor(parts: StudyParts) {
    super(parts);
    this.complete = this.runs >= this.plannedRuns;
    this.folder = parts.folder;
    this.warnings = announce([
      ...this.problem.searchWarnings,
      ...moveSetOf(this.problem, this).warnings,
      ...(parts.warnings ?? []),
    ]);
    this.#parts = parts;
    this.#format = new RecordFormat(parts.problem.n);
  }

  /** The index of the run with the criterion's best value. */
  get bestIndex(): number {
    this.estimate("value");
    return this.#parts.tally.best!.index;
  }

  /** The best run with all its steps. */
  get best(): Run {
    return this.replay(this.bestIndex);
  }

  /** One run, by its index in the whole study. */
  record(index: number): StudyRun {
    const position = (index - this.shard.index + 1) / this.shard.count;
    if (typeof index === "number" && Number.isInteger(position) && position >= 0 && position < this.runs)
      return this.decode(this.#parts.source.read(position, 1));
    const first = this.shard.index - 1;
    const last = first + (this.runs - 1) * this.shard.count;
    const stride = this.shard.count > 1 ? ` in steps of ${this.shard.count}` : "";
    throw new ToposenseError(
      `This study has no run ${quote(index)}. ` +
        (this.runs > 0 ? `Give an index from ${first} to ${last}${stride}.` : "Let it run for longer."),
    );
  }

  /** Every run in turn, by ascending index. */
  *records(): Generator<StudyRun> {
    for (const record of this.rawRecords()) yield this.decode(record);
  }

  /** A quantity for every run, by ascending index; Infinity where a run has none. */
  values(quantity: Quantity): number[] {
    if (this.runs > 0) this.estimate(quantity);
    return [...this.valuesIn(this.countedRuns(), quantity)];
  }

  /** Searches again from a run's start, which gives every step, for the player. */
  replay(index: number): Run {
    const { start, final, steps } = this.record(index);
    for (const problem of this.searchedProblems) {
      const run = greedySearch(problem, start, this.searchOptions);
      if (run.steps.length === steps && run.final.genes.every((gene, edge) => gene === final.genes[edge]))
        return run;
    }
    throw notRepeatable(index);
  }

  /** @internal The problem with each arithmetic that a run may have had: a merge can join shards of both formats. */
  get searchedProblems(): readonly Problem[] {
    const { version, problem } = this.#parts;
    const versions: FormatVersion[] = version > 1 && fitsFormat1(problem) ? [version, 1] : [version];
    return (this.#searched ??= versions.map((each) => searchedAs(each, problem)));
  }

  /** @internal */
  get searchOptions(): Required<SearchOptions> {
    const { moves, boundaryOnly, flip, rules } = this;
    return { criterion: this.#parts.criterion(), moves, boundaryOnly, flip, rules };
  }

  /** @internal */
  rawRecords(skip: number = 0, count: number = this.runs): Iterable<Uint8Array> {
    return eachRecord(this.#parts.source, this.#format, count, skip);
  }

  /** @internal */
  override *countedRuns(): Generator<RunNumbers> {
    for (const record of this.rawRecords()) yield this.#format.numbers(record);
  }

  private decode(record: Uint8Array): StudyRun {
    return {
      ...this.#format.numbers(record),
      start: this.problem.shapeFromGenes(this.#format.genes(record, "start")),
      final: this.problem.shapeFromGenes(this.#format.genes(record, "final")),
    };
  }
}

export function notRepeatable(index: number): ToposenseError {
  return new ToposenseError(
    `Run ${index} now takes another path than when it was recorded: the criterion or the solver has changed. ` +
      `Use the release that made the study, or take the stored shapes from record(${index}).`,
  );
}
