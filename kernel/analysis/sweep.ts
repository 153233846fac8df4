import { type Complex, divide } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOptions, requirePositive } from "../common/guards";
import { type PortMatrix, portMatricesOf } from "../model/ports";
import type { AsBuilt } from "../problem/built";
import { type Problem, type Shape, requireProblem } from "../problem/problem";
import { firstPort } from "../problem/setup";
import { meshWarnings } from "../model/resolution";
import { solveBand } from "./band";
import type { AsBuiltOptions } from "./built/as-built";
import { type BuiltBand, bandAsBuilt } from "./built/band-as-built";
import { type MatchedBand, type Resonance, samplingWarnings, summarizeBand } from "./resonances";

/** The options of {@link sweep}. */
export interface SweepOptions {
  /** In hertz. Default: 10 % below the problem's frequency. */
  readonly from?: number;
  /** In hertz. Default: 10 % above it. */
  readonly to?: number;
  /** Evenly spaced, both ends included. Default 81. */
  readonly points?: number;
  /** Rising frequencies in hertz, in place of `from`, `to` and `points`. */
  readonly frequencies?: readonly number[];
  /** The real reference impedance of the reflection coefficient, in ohms. Default 50. */
  readonly impedance?: number;
  /** Sweeps the antenna as it will be built: `true`, or the options of `asBuilt`. Default false. */
  readonly asBuilt?: boolean | AsBuiltOptions;
}

/** A shape at one frequency of a sweep. */
export interface SweepPoint {
  /** In hertz. */
  readonly frequency: number;
  /** At the first feed, in ohms. */
  readonly zin: Complex;
  /** Γ = (Zin − Z₀)/(Zin + Z₀). */
  readonly reflection: Complex;
  /** From the stored energy. Undefined where that is negative, as it can be on a large antenna. */
  readonly q: number | undefined;
  /** ω·|dZ/dω|/(2·Rin), with Zin tuned by a series reactance. Ohmic loss lowers it, unlike `q`. */
  readonly qSlope: number | undefined;
  /** With several feeds, their Z matrix in ohms. */
  readonly zMatrix?: PortMatrix;
  /** With several feeds, their S matrix against Z₀. */
  readonly sMatrix?: PortMatrix;
  /** In a sweep as built, how far `zin` may be off, in ohms. */
  readonly zinError?: number;
}

/** One shape over a band of frequencies. */
export class Sweep {
  readonly shape: Shape;
  /** Z₀, in ohms. */
  readonly impedance: number;
  readonly points: readonly SweepPoint[];
  /** Where the reactance of Zin is zero, by rising frequency. */
  readonly resonances: readonly Resonance[];
  /** Where |Γ| is −10 dB or less, by rising frequency. */
  readonly bands: readonly MatchedBand[];
  /** Of the widest of those bands, in hertz; 0 if there is none. */
  readonly bandwidth: number;
  /** The problem's doubts and the sweep's own, such as a mesh too coarse for the highest frequency. */
  readonly warnings: readonly string[];
  /** In a sweep as built, the check at the band's centre. */
  readonly asBuilt: AsBuilt | undefined;

  /** @internal */
  constructor(shape: Shape, impedance: number, points: readonly SweepPoint[], built?: BuiltBand<SweepPoint>) {
    this.shape = shape;
    this.impedance = impedance;
    this.points = Object.freeze(points);
    const summary = summarizeBand(points, impedance);
    ({ resonances: this.resonances, bands: this.bands, bandwidth: this.bandwidth } = summary);
    const { settings, warnings } = shape.problem;
    const doubts = built?.warnings ?? [
      ...meshWarnings({ ...settings, frequency: points.at(-1)!.frequency }),
      ...warnings,
    ];
    this.warnings = announce([...new Set(doubts), ...samplingWarnings(summary)]);
    this.asBuilt = built?.asBuilt;
  }
}

const MAX_POINTS: number = 10_001;

function chosenFrequencies(
  centre: number,
  { from, to, points, frequencies }: SweepOptions,
): readonly number[] {
  if (frequencies === undefined) {
    const first = requirePositive("from", from ?? 0.9 * centre);
    const last = requirePositive("to", to ?? 1.1 * centre);
    const count = requireInteger("points", points ?? 81, 2, MAX_POINTS);
    if (first >= last)
      throw new ToposenseError(`The sweep runs from ${first} to ${last} Hz. Give a from that is below to.`);
    return Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));
  }
  if ((from ?? to ?? points) !== undefined)
    throw new ToposenseError("Give frequencies, or from, to and points, not both.");
  const rises = (f: number, i: number): boolean =>
    requirePositive("A frequency", f) > (frequencies[i - 1] ?? 0);
  if (!Array.isArray(frequencies) || !frequencies.every(rises))
    throw new ToposenseError(`frequencies must be a rising list, but it is ${quote(frequencies)}.`);
  requireInteger("The number of frequencies", frequencies.length, 1, MAX_POINTS);
  return frequencies;
}

/** The Q of Yaghjian and Best, from Zin and ω·dZin/dω. */
function slopeQ(zin: Complex, slope: Complex): number | undefined {
  return zin.re > 0 ? Math.hypot(slope.re, slope.im + Math.abs(zin.im)) / (2 * zin.re) : undefined;
}

/**
 * Zin, the reflection and two kinds of Q of a shape over a band, with its resonances and its −10 dB bandwidth.
 * The points share their work, so many cost little more than a few. Default shape: all metal.
 */
export function sweep(
  problem: Problem,
  shape: Shape = requireProblem(problem).fullShape(),
  options: SweepOptions = {},
): Sweep {
  requireOptions("sweep", options, ["from", "to", "points", "frequencies", "impedance", "asBuilt"]);
  const frequencies = chosenFrequencies(requireProblem(problem).frequency, options);
  const impedance = requirePositive("impedance", options.impedance ?? 50);
  firstPort(problem);
  const own = problem.adopt(shape);
  if (!options.asBuilt) return new Sweep(own, impedance, pointsOf(own, frequencies, impedance));
  const built = bandAsBuilt(own, frequencies, options.asBuilt, (metal) =>
    pointsOf(metal, frequencies, impedance),
  );
  return new Sweep(own, impedance, built.points, built);
}

function pointsOf(shape: Shape, frequencies: readonly number[], impedance: number): SweepPoint[] {
  return solveBand(shape, frequencies).map(({ zin, q, slope, admittance }, i) => {
    const reflection = divide({ re: zin.re - impedance, im: zin.im }, { re: zin.re + impedance, im: zin.im });
    const point = { frequency: frequencies[i], zin, reflection, q, qSlope: slopeQ(zin, slope) };
    if (admittance.length === 1) return point;
    const { z, s } = portMatricesOf(admittance, impedance);
    return { ...point, zMatrix: z, sMatrix: s };
  });
}
