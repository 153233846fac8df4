// The best efficiency and gain that ohmic loss leaves to any current in a region.
import type { ComplexVector } from "../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { announce } from "../common/doubts";
import { ToposenseError } from "../common/errors";
import { requireDirection, requireOneOf, requireOptions } from "../common/guards";
import { type Vec3, formatPoint } from "../common/vec3";
import { hermitianForm, largestMagnitude } from "../linalg/dense";
import { picked, scaled } from "../linalg/vectors";
import type { Polarization } from "../media/polarization";
import type { Output } from "../spectra/balance";
import { Pencil } from "../spectra/pencil";
import { radiationRows, spreadCurrent, usableEdges } from "./region-bounds";
import { type Problem, requireProblem } from "./problem";

/** The options of {@link efficiencyBound}. */
export interface EfficiencyBoundOptions {
  /** Count only currents that resonate by themselves. Default false: a lossless element may tune them. */
  readonly selfResonant?: boolean;
}

/** The options of {@link gainBound}. */
export interface GainBoundOptions extends EfficiencyBoundOptions {
  /** Towards the observer. */
  readonly direction: Vec3;
  /** Default `"total"`: the power in both polarisations. */
  readonly polarization?: Polarization | "total";
}

/** What {@link EfficiencyBound} and {@link GainBound} share. */
export abstract class LossBound {
  readonly problem: Problem;
  /** Whether only currents that resonate by themselves count. */
  readonly selfResonant: boolean;
  /** A current that attains the bound, scaled to radiate 1 W. */
  readonly current: ComplexVector;
  /** The problem's doubts, and any about this bound. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(found: LossBound) {
    this.problem = found.problem;
    this.selfResonant = found.selfResonant;
    this.current = found.current;
    this.warnings = found.warnings;
  }
}

/** The greatest radiation efficiency of any current outside the fixed vacuum. */
export class EfficiencyBound extends LossBound {
  /** The least δ, which is lost over radiated power. */
  readonly dissipation: number;
  /** 1/(1 + δ). */
  readonly efficiency: number;

  /** @internal */
  constructor(found: LossBound, dissipation: number) {
    super(found);
    this.dissipation = dissipation;
    this.efficiency = 1 / (1 + dissipation);
  }
}

/** The greatest gain in one direction of any current outside the fixed vacuum. */
export class GainBound extends LossBound {
  /** As a ratio, not in decibels. */
  readonly gain: number;
  /** A unit vector towards the observer. */
  readonly direction: Vec3;
  readonly polarization: Polarization | "total";

  /** @internal */
  constructor(found: LossBound, gain: number, direction: Vec3, polarization: Polarization | "total") {
    super(found);
    this.gain = gain;
    this.direction = direction;
    this.polarization = polarization;
  }
}

/** A current further than this from its bound gets a warning. */
const LOOSE_GAP: number = 1e-4;
/** A far field this small beside that of one function in its best direction is rounding noise. */
const NULL_FIELD: number = 1e-9;

function lossOf(problem: Problem, without: string): Float64Array {
  const mayHaveLoss = !requireProblem(problem).hasMesh || problem.settings.surfaceResistance > 0;
  const loss = mayHaveLoss ? problem.operators.loss : undefined;
  if (loss) return loss;
  throw new ToposenseError(`With perfect metal ${without}. Give the metal a surface resistance.`);
}

/** The least IᴴAI / |F·I|², where A is the sum of `powers`. */
function leastRatio(
  problem: Problem,
  powers: readonly Float64Array[],
  output: Output,
  { selfResonant = false }: EfficiencyBoundOptions,
): LossBound & { ratio: number } {
  requireOneOf("selfResonant", selfResonant, [true, false]);
  const edges = usableEdges(problem);
  const { r, x } = problem.operators;
  const pencil = new Pencil(
    powers.map((matrix) => [1, matrix]),
    selfResonant ? [[1, x]] : [],
    edges,
  );
  if (selfResonant && !pencil.canBalance()) {
    throw new ToposenseError(
      "No current in this region resonates by itself, as all are capacitive or all inductive, so there is no " +
        "self-resonant bound. Use a mesh that is wide enough for loops, or the tuned bound.",
    );
  }
  if (!pencil.isDefinite()) {
    throw new ToposenseError(
      "Some current here loses no power, to the precision of the model, so this bound does not exist. " +
        "Use a larger surface resistance.",
    );
  }
  const { value, current: part, gap } = pencil.extreme(output, selfResonant ? Infinity : 0);
  const { re, im } = spreadCurrent(problem, part, edges);
  const factor = Math.sqrt(2 / hermitianForm({ re: r }, { re, im }));
  const warnings = [...problem.warnings];
  if (!(gap < LOOSE_GAP)) {
    warnings.push(
      `This bound holds, but it may not be tight: the best current found is ${(100 * gap).toPrecision(2)} % from it.`,
    );
  }
  const current = { re: scaled(re, factor), im: scaled(im, factor) };
  return { problem, selfResonant, current, warnings: announce(warnings), ratio: value };
}

/**
 * The least loss for the radiated power that any antenna in the region can have. It needs a `surfaceResistance`.
 *
 * @example
 * efficiencyBound(problem, { selfResonant: true }).efficiency
 */
export function efficiencyBound(problem: Problem, options: EfficiencyBoundOptions = {}): EfficiencyBound {
  requireOptions("efficiencyBound", options, ["selfResonant"]);
  const loss = lossOf(problem, "the efficiency has no bound but 1");
  const rows = radiationRows(problem, usableEdges(problem));
  const found = leastRatio(problem, [loss], { rows, isComplex: false }, options);
  return new EfficiencyBound(found, found.ratio);
}

/** The real and then the imaginary parts of the far-field rows, or undefined if the region has a null there. */
export function beamRows(
  problem: Problem,
  direction: Vec3,
  polarization: Polarization | "total" = "total",
): Float64Array[] | undefined {
  const { mesh, wavenumber } = problem;
  const edges = usableEdges(problem);
  const fields = (polarization === "total" ? (["theta", "phi"] as const) : [polarization]).map((each) =>
    problem.model.farFieldRow(direction, each),
  );
  const rows = [...fields.map(({ re }) => picked(re, edges)), ...fields.map(({ im }) => picked(im, edges))];
  const usual = wavenumber * FREE_SPACE_IMPEDANCE * Math.max(...mesh.areas);
  return rows.some((row) => largestMagnitude(row) > NULL_FIELD * usual) ? rows : undefined;
}

/**
 * The greatest gain that any antenna in the region can have. It needs a `surfaceResistance`.
 *
 * @example
 * gainBound(problem, { direction: [0, 0, 1] }).gain
 */
export function gainBound(problem: Problem, options: GainBoundOptions): GainBound {
  requireOptions("gainBound", options, ["direction", "polarization", "selfResonant"]);
  const direction = requireDirection("direction", options.direction);
  const polarization = options.polarization ?? "total";
  const rows = beamRows(requireProblem(problem), direction, polarization);
  if (!rows) {
    throw new ToposenseError(
      `No current in this region radiates towards ${formatPoint(direction)}` +
        `${polarization === "total" ? "" : " in this polarisation"}, so every gain there is 0. Choose another direction.`,
    );
  }
  const loss = lossOf(problem, "the gain has no bound, as a finer mesh always allows more");
  const found = leastRatio(problem, [problem.operators.r, loss], { rows, isComplex: true }, options);
  return new GainBound(found, (4 * Math.PI) / FREE_SPACE_IMPEDANCE / found.ratio, direction, polarization);
}
