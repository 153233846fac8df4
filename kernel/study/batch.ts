// The work of one thread: a few whole runs.
import { ToposenseError } from "../common/errors";
import { asCost } from "../criteria/compile";
import { Q } from "../criteria/criterion";
import { randomGenes } from "../problem/starts";
import type { SearchOptions, Walker, WalkerOptions } from "../search/walker";
import { kappaEdges } from "./arithmetic";
import { type Plan, indexAt } from "./run-plan";
import { RecordFormat } from "./records";

export interface Batch extends Pick<Plan, "seed" | "protocol" | "shard"> {
  /** The position of the first run in the shard. */
  readonly first: number;
  readonly count: number;
}

export interface BatchResult {
  readonly records: Uint8Array;
  readonly seconds: number;
}

/** A study's walker also keeps Q, as its last score. */
export function walkerOptionsFor(options: Required<SearchOptions>): WalkerOptions {
  const { criterion, moves, boundaryOnly, flip, rules } = options;
  return { criterion, moves, boundaryOnly, flip, rules, observed: criterion?.kind === "q" ? [] : [Q] };
}

export function qOf(walker: Walker): number {
  return asCost(walker.value(walker.scores.length - 1));
}

function descendInto(
  record: Uint8Array,
  format: RecordFormat,
  walker: Walker,
  batch: Batch,
  index: number,
): void {
  const { problem, genes } = walker;
  const start = walker.startNear(randomGenes(problem, { seed: batch.seed, index, protocol: batch.protocol }));
  walker.reset(start);
  const [qInit, valueInit] = [qOf(walker), walker.value()];
  walker.descend();
  let changed = 0;
  for (let edge = 0; edge < problem.n; edge++) changed += start[edge] ^ genes[edge];
  const kappa = changed / kappaEdges(problem);
  const { steps, evaluated } = walker;
  const numbers = {
    index,
    qInit,
    qFinal: qOf(walker),
    valueInit,
    value: walker.value(),
    steps,
    kappa,
    evaluated,
  };
  format.write(record, numbers, start, genes);
}

export function runBatch(walker: Walker, batch: Batch): BatchResult {
  const began = performance.now();
  const format = new RecordFormat(walker.problem.n);
  const records = new Uint8Array(batch.count * format.bytes);
  let position = batch.first;
  for (const record of format.split(records)) {
    const index = indexAt(batch.shard, position++);
    try {
      descendInto(record, format, walker, batch, index);
    } catch (error) {
      if (!(error instanceof ToposenseError)) throw error;
      throw new ToposenseError(`Run ${index} of seed ${batch.seed} failed. ${error.message}`);
    }
  }
  return { records, seconds: (performance.now() - began) / 1000 };
}
