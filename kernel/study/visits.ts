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

/** A run of s steps gives s + 1 visits. */
export function* visitsOf(study: Study, records: Iterable<Uint8Array>): Generator<Visit> {
  const walker = new Walker(study.problem, walkerOptionsFor(study.searchOptions));
  const format = new RecordFormat(study.problem.n);
  for (const record of records) {
    const { index: run, steps } = format.numbers(record);
    walker.reset(format.genes(record, "start"));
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
      if (nextEdge < 0 !== (step === steps)) throw notRepeatable(run);
      yield { run, step, nextEdge, ...state };
    }
    if (format.genes(record, "final").some((gene, edge) => gene !== walker.genes[edge]))
      throw notRepeatable(run);
  }
}
