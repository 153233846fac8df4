// What the user asks of `design`, checked, and the room that it leaves for copper.
import { SPEED_OF_LIGHT } from "../../common/constants";
import { ToposenseError, quote } from "../../common/errors";
import { requirePositive } from "../../common/guards";
import { MILLIMETRES_PER_METRE } from "../../geometry/outline";
import type { Point } from "../../geometry/polygon";
import { plate } from "../../geometry/plate";
import { type ProblemOptions, createProblem } from "../../problem/create";

export interface WishOptions {
  /** Of the board, in metres along x and y. The copper keeps clear of its rim. */
  readonly size: readonly [number, number];
  /** The lowest and highest frequency, in hertz. */
  readonly band: readonly [number, number];
  /** As for `createProblem`. Default: none, so the copper is in air. */
  readonly substrate?: ProblemOptions["substrate"];
  /** The least width of copper and of gaps, in metres. Default 0.0005. */
  readonly minFeature?: number;
}

export interface Laminate {
  readonly permittivity: number;
  readonly lossTangent: number;
  readonly thickness: number;
}

/** The work is done with the board's long side along x, and the result is turned back if need be. */
export interface Wish {
  /** In metres, the long side first. */
  readonly size: Point;
  /** Whether the user's long side is y. */
  readonly isTurned: boolean;
  readonly band: readonly [number, number];
  readonly centre: number;
  readonly laminate: Laminate | undefined;
  /** In millimetres. */
  readonly minFeature: number;
  /** The rectangle for the copper, in millimetres, the long side first. */
  readonly room: Point;
}

export const IMPEDANCE: number = 50;
/** |Γ| at −10 dB. */
export const MOST_REFLECTION: number = 10 ** -0.5;
export const PERMITTIVITY_SPREAD: number = 0.05;
/** In air, the share by which a holder or the way of feeding may move the resonance. */
export const FREQUENCY_SPREAD: number = 0.01;
/** How far etching may move each rim, in millimetres. */
export const ETCHING: number = 0.05;

const LEAST_FEATURE: number = 4 * ETCHING;
const LEAST_CLEARANCE: number = 0.5;
/** Closer to the rim than this, the board's model overstates the dielectric that the copper sees. */
const CLEARANCE_PER_THICKNESS: number = 0.625;
/** More room than this, in wavelengths, adds unknowns and nothing to the match. */
const MOST_ROOM: Point = [0.5, 0.28];

function pairOf(name: string, pair: unknown, example: string): [number, number] {
  if (!Array.isArray(pair) || pair.length !== 2)
    throw new ToposenseError(`${name} must be two numbers, such as ${example}, but it is ${quote(pair)}.`);
  return [
    requirePositive(`The first number of ${name}`, pair[0]),
    requirePositive(`The second number of ${name}`, pair[1]),
  ];
}

function requireSameScale(size: Point, band: readonly number[]): void {
  const wavelengths = (Math.max(...size) * band[1]) / SPEED_OF_LIGHT;
  if (wavelengths > 1e-3 && wavelengths < 20) return;
  throw new ToposenseError(
    `The board is ${wavelengths.toPrecision(2)} wavelengths long. Give size in metres and band in hertz, ` +
      "such as 0.032 by 0.017, and 2.4e9 to 2.484e9.",
  );
}

function laminateOf({ substrate, size }: WishOptions, frequency: number): Laminate | undefined {
  const mesh = plate({ rows: 1, columns: 2, size: [size[0] / 20, size[1] / 20] });
  const { medium } = createProblem({ mesh, frequency, substrate }).settings;
  if (!("permittivity" in medium)) return undefined;
  const { permittivity, lossTangent, thickness } = medium;
  return { permittivity, lossTangent, thickness };
}

export function wishOf(options: WishOptions): Wish {
  const [x, y] = pairOf("size", options.size, "[0.032, 0.017]");
  const band = pairOf("band", options.band, "[2.4e9, 2.484e9]");
  if (band[0] >= band[1])
    throw new ToposenseError(
      `The band runs from ${band[0]} to ${band[1]} Hz. Give the lower frequency first.`,
    );
  const size: Point = [Math.max(x, y), Math.min(x, y)];
  requireSameScale(size, band);
  const centre = (band[0] + band[1]) / 2;
  const minFeature = MILLIMETRES_PER_METRE * requirePositive("minFeature", options.minFeature ?? 5e-4);
  if (minFeature < LEAST_FEATURE)
    throw new ToposenseError(
      `minFeature is ${options.minFeature} m, which etching could eat away. Give 0.0002 m or more.`,
    );
  const wavelength = (MILLIMETRES_PER_METRE * SPEED_OF_LIGHT) / band[0];
  const [long, short] = size.map((side) => MILLIMETRES_PER_METRE * side);
  const laminate = laminateOf(options, centre);
  const wanted = Math.max(
    long / 80,
    CLEARANCE_PER_THICKNESS * MILLIMETRES_PER_METRE * (laminate?.thickness ?? 0),
  );
  const clearance = Math.max(LEAST_CLEARANCE, Math.min(wanted, short / 10));
  const [along, across] = [long, short].map((side, k) =>
    Math.min(side - 2 * clearance, MOST_ROOM[k] * wavelength),
  );
  if (along < 6 * minFeature || across < minFeature) {
    throw new ToposenseError(
      `A board of ${x} by ${y} m has no room at this band for copper and gaps of ${minFeature} mm, ` +
        `${LEAST_CLEARANCE} mm from its rim. Give a larger size or a smaller minFeature, in metres.`,
    );
  }
  return {
    size,
    isTurned: y > x,
    band,
    centre,
    laminate,
    minFeature,
    room: [along, across],
  };
}

/** About the share by which the margins move a resonance. It guides the search; the check solves the real thing. */
export function expectedDrift({ laminate, room: [length] }: Wish): number {
  const byEtching = (2 * ETCHING) / length;
  if (!laminate) return FREQUENCY_SPREAD + byEtching;
  // Half of the field is below the copper, and a thin board holds only part of that.
  const thickness = MILLIMETRES_PER_METRE * laminate.thickness;
  const filling = (0.5 * thickness) / (thickness + 0.06 * length);
  const energyShare = (filling * laminate.permittivity) / (1 + filling * (laminate.permittivity - 1));
  return (energyShare * PERMITTIVITY_SPREAD) / 2 + byEtching;
}

/** The options of `createProblem` that put the copper on the wish's board, or in air. */
export function mediumOptions({
  laminate,
  size,
}: Pick<Wish, "laminate" | "size">): Pick<ProblemOptions, "substrate" | "board"> {
  return laminate
    ? { substrate: laminate, board: { min: [-size[0] / 2, -size[1] / 2], max: [size[0] / 2, size[1] / 2] } }
    : {};
}
