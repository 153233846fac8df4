import * as z from "zod";
import type { Effort } from "../../search/optimum";
import { counted, formatNumber, rounded } from "../numbers";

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
