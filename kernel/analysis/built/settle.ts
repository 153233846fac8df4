// When a figure has stopped moving from mesh to mesh, and how far it may still be off.
import { type Complex, magnitude } from "../../common/complex";

/** Three meshes are the fewest that show how fast a figure settles. */
export const LEAST_RUNGS: number = 3;
export const DEFAULT_TOLERANCE: number = 0.02;
/** Even fine meshes of one outline scatter by nearly this share. */
export const SCATTER: number = 0.005;
/** Below this |Zin|, in ohms, an error is judged against what a 50 Ω line would notice. */
const LINE_IMPEDANCE: number = 50;

export function separation(a: Complex, b: Complex): number {
  return magnitude({ re: a.re - b.re, im: a.im - b.im });
}

/**
 * The error of the last of a row of values. Errors in the charge and in the current pull opposite ways, so one
 * small step may be luck, and the step before it counts too.
 */
export function remainingError(values: readonly Complex[], firstRung: number = 0): number {
  const steps = values.slice(1).map((value, i) => separation(value, values[i]));
  if (steps.length === 0) return Infinity;
  // The first mesh has no layers, so the step from it is far the largest.
  const before = (steps.at(-2) ?? 0) * (firstRung + steps.length === 2 ? 0.25 : 0.5);
  return Math.max(2 * steps.at(-1)!, before, SCATTER * magnitude(values.at(-1)!));
}

export function isSettled(zin: Complex, error: number, tolerance: number): boolean {
  return error <= tolerance * Math.max(magnitude(zin), LINE_IMPEDANCE);
}
