// How far a search has come, and the vertical axis of its trace.
import * as z from "zod";
import { counted, extent, formatNumber, rounded } from "../../common/number-text";
import type { Effort } from "../../search/optimum";
import type { Axis, Reference } from "../charts/chart";
import { type Goal, type StoredBound, boundName, isQ } from "./stored-parts";

export const effortSchema = z.object({
  status: z.enum(["running", "finished", "interrupted"]),
  fraction: z.number(),
  descents: z.number(),
  evaluated: z.number(),
  seconds: z.number(),
});

export type StoredEffort = z.infer<typeof effortSchema>;

export function storedEffort({ status, fraction, descents, evaluated, seconds }: Effort): StoredEffort {
  return { status, fraction: rounded(fraction, 3), descents, evaluated, seconds: rounded(seconds, 4) };
}

export function effortCaption({ status, fraction, descents, evaluated, seconds }: StoredEffort): string {
  const state = {
    running: `Searching, ${Math.floor(100 * fraction)} %`,
    finished: "Finished",
    interrupted: "Interrupted",
  };
  const work = `${counted(descents, "descent")}, ${counted(evaluated, "shape")} evaluated`;
  return `${state[status]}: ${work} in ${formatNumber(seconds, 3)} s`;
}

type Values = readonly (number | null)[];

interface ProgressScale {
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
