import { ToposenseError, quote } from "./errors";
import type { Vec3 } from "./vec3";

function refuse(name: string, expected: string, value: unknown): never {
  throw new ToposenseError(`${name} must be ${expected}, but it is ${quote(value)}.`);
}

export function requireFinite(name: string, value: unknown): number {
  return typeof value === "number" && Number.isFinite(value) ? value : refuse(name, "a finite number", value);
}

export function requirePositive(name: string, value: unknown): number {
  const valid = typeof value === "number" && Number.isFinite(value) && value > 0;
  return valid ? value : refuse(name, "a finite number above 0", value);
}

export function requireNonNegative(name: string, value: unknown): number {
  const valid = typeof value === "number" && Number.isFinite(value) && value >= 0;
  return valid ? value : refuse(name, "a finite number, 0 or more", value);
}

export function requireInteger(name: string, value: unknown, least: number, most: number = Infinity): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most)
    return value;
  const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
  return refuse(name, `a whole number${range}`, value);
}

export function requireOneOf<T>(name: string, value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T)
    ? (value as T)
    : refuse(name, `one of ${choices.map(quote).join(", ")}`, value);
}

export function requireVec3(name: string, value: unknown): Vec3 {
  const valid = Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
  return valid ? [value[0], value[1], value[2]] : refuse(name, "three finite numbers [x, y, z]", value);
}

/** A vector of any length but zero, scaled to length 1. */
export function requireDirection(name: string, value: unknown): Vec3 {
  const [x, y, z] = requireVec3(name, value);
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : refuse(name, "a vector that is not zero", value);
}

/** Refuses a misspelt option, which would otherwise fall back to its default unnoticed. */
export function requireOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse(`The options of ${owner}`, `an object with keys among ${known.join(", ")}`, options);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new ToposenseError(`${owner} has no option ${quote(unknown)}. Use one of: ${known.join(", ")}.`);
  }
}
