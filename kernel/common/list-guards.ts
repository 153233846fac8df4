import { ToposenseError, quote } from "./errors";
import { requireFinite } from "./guards";

export function optionalText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw new ToposenseError(`${name} must be text, but it is ${quote(value)}.`);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** An array or typed array with something in it, as an array. */
export function requireList(name: string, value: unknown, entries: string): unknown[] {
  if (isList(value) && value.length > 0) return Array.from(value);
  throw new ToposenseError(`${name} must be a list of ${entries}, at least one, but it is ${quote(value)}.`);
}

export function requireNumbers(name: string, value: unknown): number[] {
  return requireList(name, value, "numbers").map((each, i) => requireFinite(`${name}[${i}]`, each));
}

export function requireAtMost(what: string, count: number, most: number, remedy: string): void {
  if (count > most)
    throw new ToposenseError(`A figure holds at most ${most} ${what}, and this has ${count}. ${remedy}`);
}

/** One instance of a class, or a list of nothing else; undefined for any other value. */
export function oneOrMany<T>(value: unknown, isOne: (each: unknown) => each is T): T[] | undefined {
  const all: unknown[] = Array.isArray(value) ? value : [value];
  return all.length > 0 && isOne(all[0]) && all.every(isOne) ? all : undefined;
}
