import type { ComplexVector } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOptions } from "../common/guards";
import { dotProduct, scaled } from "../linalg/vectors";
import { singularSystem } from "../problem/singular";
import { type Problem, type Shape, Solution, requireProblem } from "../problem/problem";
import { type ModalCurrent, modalCurrents } from "../spectra/characteristic";
import { type PatternOptions, RadiationPattern } from "./pattern";

/** The options of {@link characteristicModes}. */
export interface ModeOptions {
  /** How many modes to find. Default 6. */
  readonly count?: number;
}

/** A real current with X·I = λ·R·I. Its far field is orthogonal to those of the shape's other modes. */
export class CharacteristicMode {
  readonly shape: Shape;
  /** Its place in the list, from 1. */
  readonly rank: number;
  /** λ: below 0 the mode is capacitive, above 0 inductive, and at 0 it resonates. */
  readonly number: number;
  /** 1/|1 + jλ|, which is 1 at resonance. */
  readonly significance: number;
  /** 180° − atan λ, in degrees. */
  readonly angle: number;
  /** The RWG coefficients, real and scaled to radiate 1 W. */
  readonly current: ComplexVector;
  /** The part of the fed current's radiated power that this mode carries, from 0 to 1. */
  readonly share: number;
  /** The problem's doubts. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(fed: Solution, fedPower: number, { number, current, image }: ModalCurrent, rank: number) {
    this.shape = fed.shape;
    this.rank = rank;
    this.number = number;
    this.significance = 1 / Math.hypot(1, number);
    this.angle = 180 - (180 / Math.PI) * Math.atan(number);
    this.current = { re: scaled(current, Math.SQRT2), im: new Float64Array(current.length) };
    const square = dotProduct(image, fed.current.re) ** 2 + dotProduct(image, fed.current.im) ** 2;
    this.share = fedPower > 0 ? Math.min(1, square / (2 * fedPower)) : 0;
    this.warnings = fed.shape.problem.warnings;
  }

  /** Where this mode radiates. */
  pattern(options: PatternOptions = {}): RadiationPattern {
    requireOptions("pattern", options, ["points"]);
    const points = requireInteger("points", options.points ?? 181, 5, 3601);
    return new RadiationPattern(new Solution(this.shape, this.current), points);
  }
}

/** The first characteristic modes of a shape. */
export class CharacteristicModes {
  readonly shape: Shape;
  /** By rising |λ|. */
  readonly modes: readonly CharacteristicMode[];
  /** The part of the fed current's radiated power that none of these modes carries. */
  readonly remainder: number;
  /** The problem's doubts, and a note if there are fewer modes than were asked for. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(shape: Shape, modes: readonly CharacteristicMode[], warnings: readonly string[]) {
    this.shape = shape;
    this.modes = Object.freeze(modes);
    this.remainder = Math.max(0, 1 - modes.reduce((sum, mode) => sum + mode.share, 0));
    this.warnings = warnings;
  }
}

/**
 * The currents that a shape carries by nature, whatever feeds it, and the share of each in the fed current.
 * Default shape: the whole region. Feeds count as metal and loads as part of X; ohmic loss changes only the shares.
 *
 * @example
 * characteristicModes(problem).modes.map((mode) => mode.number)
 */
export function characteristicModes(
  problem: Problem,
  shape: Shape = requireProblem(problem).fullShape(),
  options: ModeOptions = {},
): CharacteristicModes {
  requireOptions("characteristicModes", options, ["count"]);
  const count = requireInteger("count", options.count ?? 6, 1);
  const fed = requireProblem(problem).solve(shape);
  const found = modalCurrents(problem.operators.r, problem.operators.x, fed.shape.enabledEdges, count);
  if (!found) throw singularSystem();
  if (found.length === 0)
    throw new ToposenseError("This shape radiates nothing, so it has no modes. Add metal, or check Re Z.");
  const fedPower = fed.radiatedPower;
  const modes = found.map((mode, i) => new CharacteristicMode(fed, fedPower, mode, i + 1));
  const warnings = [...problem.warnings];
  if (modes.length < (options.count ?? 0)) {
    warnings.push(
      `Only ${modes.length} of the ${count} modes can be given: any others radiate too little to be told ` +
        "from rounding errors. A larger ka or more metal has more.",
    );
  }
  return new CharacteristicModes(fed.shape, modes, announce(warnings));
}
