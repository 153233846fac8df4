// The classic antennas of a course. Each knows where it is usually fed.
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOptions, requirePositive } from "../common/guards";
import { MAX_UNKNOWNS, requireSolvableSize } from "../common/limits";
import type { Vec3 } from "../common/vec3";
import { joinMeshes } from "./arrange";
import { MeshDraft } from "./draft";
import type { Mesh } from "./mesh";

/** The options of {@link monopole}. */
export interface MonopoleOptions {
  /** Metres along z. */
  readonly height: number;
  /** Metres along y. A wire of radius a is a strip of width 4a. */
  readonly width: number;
  /** Cells along the strip. Default 20. */
  readonly segments?: number;
  /** The side of a square plate to stand on, in metres. Default: none, for use with `ground: true`. */
  readonly plate?: number;
}

/** The options of {@link loop}. */
export interface LoopOptions {
  /** Of the strip's centre line, in metres. */
  readonly radius: number;
  /** Of the strip, in metres. */
  readonly width: number;
  /** Cells around the loop. Default 36. */
  readonly segments?: number;
}

/** The options of {@link bowTie}. */
export interface BowTieOptions {
  /** Metres along x, of both arms together. */
  readonly length: number;
  /** Metres along y, at the ends. */
  readonly width: number;
  /** Metres along y, at the feed. Default: a twentieth of the width. */
  readonly neck?: number;
  /** Cells along each arm. Default 8. */
  readonly segments?: number;
}

/** The options of {@link invertedF}. */
export interface InvertedFOptions {
  /** Of the top arm, in metres along x. */
  readonly length: number;
  /** Metres along z. */
  readonly height: number;
  /** Metres along x from the shorting strip to the fed one. */
  readonly feedOffset: number;
  /** Of all strips, in metres along y. */
  readonly width: number;
  /** About how many cells the top arm gets. Default 20. */
  readonly segments?: number;
}

function requireBelow(name: string, value: unknown, limitName: string, limit: number): number {
  const checked = requirePositive(name, value);
  if (checked < limit) return checked;
  throw new ToposenseError(`${name} must be less than ${limitName} (${limit} m), but it is ${checked}.`);
}

function cellCount(segments: number, least: number): number {
  return requireInteger("segments", segments, least, MAX_UNKNOWNS);
}

/** The sheet through rows of points, fed across the row `fed`. */
function sheet(rows: readonly (readonly Vec3[])[], fed?: number): Mesh {
  const draft = new MeshDraft();
  const indices = new Map(rows.map((row) => [row, row.map((point) => draft.addVertex(point))]));
  rows.slice(1).forEach((row, i) => draft.addBand(indices.get(rows[i])!, indices.get(row)!));
  return draft.toMesh(fed === undefined ? {} : { feed: { from: rows[fed][0], to: rows[fed].at(-1)! } });
}

/** The rows of a strip, `width` wide along y, from one point [x, z] to another. */
function stripRows(from: readonly number[], to: readonly number[], width: number, cells: number): Vec3[][] {
  return Array.from({ length: cells + 1 }, (_, i) => {
    const [x, z] = from.map((start, axis) => start + ((to[axis] - start) * i) / cells);
    return [-width / 2, width / 2].map((y): Vec3 => [x, y, z]);
  });
}

/** Positions from `start` out to `end`, in steps that treble from `first` up to a quarter of `end`. */
function growingSteps(start: number, end: number, first: number): number[] {
  const stops = [start];
  for (let step = first; end - stops.at(-1)! > 1.4 * Math.min(step, end / 4); step *= 3)
    stops.push(stops.at(-1)! + Math.min(step, end / 4));
  return [...stops, end];
}

/** A square in z = 0 with an edge of this width at its centre. Its cells grow away from there. */
function groundPlate(side: number, width: number): Mesh {
  const [xs, ys] = [0, width / 2].map((start) => {
    const half = growingSteps(start, side / 2, width);
    return [
      ...half
        .filter(Boolean)
        .map((x) => -x)
        .reverse(),
      ...half,
    ];
  });
  return sheet(xs.map((x) => ys.map((y): Vec3 => [x, y, 0])));
}

/** A strip that stands on z = 0 at the origin, fed at its foot. With a plate it has the groups "radiator" and "plate". */
export function monopole(options: MonopoleOptions): Mesh {
  requireOptions("monopole", options, ["height", "width", "segments", "plate"]);
  const height = requirePositive("height", options.height);
  const width = requirePositive("width", options.width);
  const radiator = sheet(stripRows([0, 0], [0, height], width, cellCount(options.segments ?? 20, 1)), 0);
  if (options.plate === undefined) return radiator;
  const side = requirePositive("plate", options.plate);
  requireBelow("width", width, "the plate's side", side);
  if (width < 1e-5 * side)
    throw new ToposenseError("The plate is too large against the width. Use ground: true.");
  return joinMeshes({ radiator, plate: groundPlate(side, width) });
}

/** A circular strip in z = 0, centred on the origin and fed at (0, −radius, 0). */
export function loop(options: LoopOptions): Mesh {
  requireOptions("loop", options, ["radius", "width", "segments"]);
  const radius = requirePositive("radius", options.radius);
  const width = requireBelow("width", options.width, "twice the radius", 2 * radius);
  const cells = cellCount(options.segments ?? 36, 3);
  const rows = Array.from({ length: cells }, (_, i) => {
    const angle = (2 * Math.PI * i) / cells;
    return [radius - width / 2, radius + width / 2].map((r): Vec3 => [
      r * Math.sin(angle),
      -r * Math.cos(angle),
      0,
    ]);
  });
  return sheet([...rows, rows[0]], 0);
}

/** Two flaring arms along x in z = 0, fed at the origin across their neck. */
export function bowTie(options: BowTieOptions): Mesh {
  requireOptions("bowTie", options, ["length", "width", "neck", "segments"]);
  const length = requirePositive("length", options.length);
  const width = requirePositive("width", options.width);
  const neck = requireBelow("neck", options.neck ?? width / 20, "the width", width);
  const cells = cellCount(options.segments ?? 8, 1);
  requireSolvableSize(3 * cells ** 2 + 3 * cells - 1);
  const rows = Array.from({ length: 2 * cells + 1 }, (_, i) => {
    const step = Math.abs(i - cells);
    const span = neck + ((width - neck) * step) / cells;
    const x = (length * (i - cells)) / (2 * cells);
    return Array.from({ length: step + 2 }, (_, j): Vec3 => [x, span * (j / (step + 1) - 0.5), 0]);
  });
  return sheet(rows, cells);
}

/** An inverted F for `ground: true`: shorted at the origin, and fed at the foot of the strip at x = feedOffset. */
export function invertedF(options: InvertedFOptions): Mesh {
  requireOptions("invertedF", options, ["length", "height", "feedOffset", "width", "segments"]);
  const length = requirePositive("length", options.length);
  const height = requirePositive("height", options.height);
  const width = requirePositive("width", options.width);
  const offset = requireBelow("feedOffset", options.feedOffset, "the length", length);
  const cell = length / cellCount(options.segments ?? 20, 1);
  requireSolvableSize(2 * Math.round((length + 2 * height) / cell));
  const leg = (from: number[], to: number[], fed?: number): Mesh => {
    const cells = Math.max(1, Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]) / cell));
    return sheet(stripRows(from, to, width, cells), fed);
  };
  return joinMeshes([
    leg([0, 0], [0, height]),
    leg([0, height], [offset, height]),
    leg([offset, height], [length, height]),
    leg([offset, 0], [offset, height], 0),
  ]);
}
