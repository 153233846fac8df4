// Every shape that a study's runs passed through, found by searching again.
import { Walker } from "../search/walker";
import { qOf, walkerOptionsFor } from "./batch";
import { RecordFormat } from "./records";
import { type Study, notRepeatable } from "./study";

export const VISIT_FIELDS = ["run", "step", "q", "value", "nextEdge"] as const;

/** `nextEdge` is the edge that the search flipped next (of a pixel, the first), or −1 at the run's end. */
export interface Visit extends Readonly<Record<(typeof VISIT_FIELDS)[number], number>> {
  readonly genes: Uint8Array;
  /** The criterion's topology sensitivity for every edge. */
  readonly tau: readonly number[];
}

/** Leaves the walker at the run's start, and says whether its descent from there is the recorded one. */
function repeats(walker: Walker, format: RecordFormat, record: Uint8Array): boolean {
  walker.reset(format.genes(record, "start"));
  walker.descend();
  const isSame =
    walker.steps === format.numbers(record).steps &&
    format.genes(record, "final").every((gene, edge) => gene === walker.genes[edge]);
  walker.reset(format.genes(record, "start"));
  return isSame;
}

/** A run of s steps gives s + 1 visits. */
export function* visitsOf(study: Study, records: Iterable<Uint8Array>): Generator<Visit> {
  const format = new RecordFormat(study.problem.n);
  const walkers: Walker[] = [];
  try {
    for (const record of records) {
      const { index: run, steps } = format.numbers(record);
      const which = study.searchedProblems.findIndex((problem, k) =>
        repeats((walkers[k] ??= new Walker(problem, walkerOptionsFor(study.searchOptions))), format, record),
      );
      if (which < 0) throw notRepeatable(run);
      const walker = walkers[which];
      for (let step = 0; step <= steps; step++) {
        const state = {
          q: qOf(walker),
          value: walker.value(),
          genes: walker.genes.slice(),
          tau: walker.sensitivities(),
        };
        const { moveSet } = walker;
        const move = walker.step();
        const nextEdge =
          move >= 0 && moveSet.switchesBlocks ? moveSet.changesOf(state.genes)(move).edges[0] : move;
        yield { run, step, nextEdge, ...state };
      }
    }
  } finally {
    for (const walker of walkers) walker.neighborhood.release();
  }
}
