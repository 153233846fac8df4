// The vertical axis of a search's progress.
import type { Axis, Reference } from "../charts/chart";
import { extent } from "../numbers";
import { type Goal, type StoredBound, boundName, isQ } from "./stored-parts";

type Values = readonly (number | null)[];

export interface ProgressScale {
  readonly axis: Axis;
  readonly values: readonly Values[];
  readonly references: Reference[];
}

/** Whether values are positive and spread widely enough for a logarithmic axis. */
export function spansDecades(values: Values, ratio: number = 8): boolean {
  const [low, high] = extent(values.filter((value) => value !== null));
  return low > 0 && high > ratio * low;
}

export function goalReferences(goal: Goal | undefined): Reference[] {
  return goal?.bound ? [{ y: goal.bound.value, label: goal.bound.name }] : [];
}

/** Q, the default, is divided by each trace's own bound if all have one of the same kind. */
export function progressScale(
  goal: Goal | undefined,
  bounds: readonly (StoredBound | undefined)[],
  traces: readonly Values[],
): ProgressScale {
  const [bound] = bounds;
  if ((goal && !isQ(goal)) || !bound || bounds.some((each) => each?.radiation !== bound.radiation)) {
    return {
      axis: { label: goal?.name ?? "Q", log: spansDecades(traces.flat()) },
      values: traces,
      references: goalReferences(goal),
    };
  }
  const values = traces.map((trace, i) => trace.map((q) => q && q / bounds[i]!.q));
  return {
    axis: { label: `Q / ${boundName(bound)}`, log: spansDecades([1, ...values.flat()]) },
    values,
    references: [{ y: 1, label: `bound ${boundName(bound)}`, below: true }],
  };
}
