// The text of a flag as a value. Ranges are checked here where the library would name something else.
import { InvalidArgumentError, Option } from "commander";
import type { Complex } from "../common/complex";
import type { Vec3 } from "../common/vec3";
import type { Polarization } from "../media/polarization";

export type Parser<T> = (text: string) => T;

const UNSIGNED: string = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const NUMBER: RegExp = new RegExp(`^[+-]?${UNSIGNED}$`, "i");
const COMPLEX: RegExp = new RegExp(`^(?:([+-]?${UNSIGNED})(?=[+-]))?([+-]?${UNSIGNED})[ij]$`, "i");

export function refuse(expected: string): never {
  throw new InvalidArgumentError(`Give ${expected}.`);
}

/** NaN for all that is not a finite decimal number; `Number` alone reads "" as 0. */
function decimal(text: string): number {
  return NUMBER.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

export function positive(text: string): number {
  return decimal(text) > 0 ? decimal(text) : refuse("a number above 0, such as 0.5 or 2.4e9");
}

export function nonNegative(text: string): number {
  return decimal(text) >= 0 ? decimal(text) : refuse("a number, 0 or more");
}

export function wholeFrom(least: number): Parser<number> {
  return (text) =>
    Number.isSafeInteger(decimal(text)) && decimal(text) >= least
      ? decimal(text)
      : refuse(`a whole number, ${least} or more`);
}

export function complex(text: string): Complex {
  const [, re = "0", im] = COMPLEX.exec(text.trim()) ?? [text, text, "0"];
  const value = { re: decimal(re), im: decimal(im) };
  return Number.isNaN(value.re + value.im) ? refuse("a real or complex number, such as 50 or 20-35j") : value;
}

function pair(text: string): [number, number] {
  const parts = text.split(/[x×]/i).map(decimal);
  return parts.length === 2 ? [parts[0], parts[1]] : [NaN, NaN];
}

export function grid(text: string): [number, number] {
  const valid = pair(text).every((count) => Number.isSafeInteger(count) && count > 0);
  return valid ? pair(text) : refuse("rows by columns, each 1 or more, such as 4x8");
}

export function size(text: string): [number, number] {
  return pair(text).every((side) => side > 0)
    ? pair(text)
    : refuse("metres along x and y, each above 0, such as 2x1");
}

export function point(text: string): Vec3 {
  const parts = text.split(",").map(decimal);
  const valid = parts.length === 3 && !parts.some(Number.isNaN);
  return valid ? [parts[0], parts[1], parts[2]] : refuse("three numbers x,y,z, such as 0,0.375,0");
}

export function twoPoints(text: string): [Vec3, Vec3] {
  const parts = text.split(":");
  return parts.length === 2 ? [point(parts[0]), point(parts[1])] : refuse("two points x,y,z:x,y,z");
}

export function oneOf<T extends string>(choices: readonly T[]): Parser<T> {
  return (text) =>
    choices.find((choice) => choice === text.trim().toLowerCase()) ?? refuse(`one of ${choices.join(", ")}`);
}

export function polarization(text: string): Polarization {
  if (text.includes(",")) return point(text);
  return (
    (["theta", "phi", "rhcp", "lhcp"] as const).find((name) => name === text.toLowerCase()) ??
    refuse("theta, phi, rhcp, lhcp or a vector x,y,z")
  );
}

export function listOf<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => text.split(",").map((part) => parse(part));
}

export function fileName(text: string): string {
  return text === "" ? refuse("a name") : text;
}

export function flag(syntax: string, help: string, parse?: Parser<unknown>): Option {
  const option = new Option(syntax, help);
  return parse ? option.argParser((text) => parse(text)) : option;
}

/** A flag that may be given several times; its value is a list. */
export function repeated(syntax: string, help: string, parse: Parser<unknown>): Option {
  return new Option(syntax, `${help}; may be repeated`).argParser((text, earlier: unknown[] = []) => [
    ...earlier,
    parse(text),
  ]);
}

export function under(heading: string, options: readonly Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}
