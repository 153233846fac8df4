import type { ComplexVector } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { lowRankFactor } from "../linalg/low-rank";
import { picked, spread } from "../linalg/vectors";
import { sphericalWaveRows } from "../media/spherical-waves";
import { qBounds } from "../spectra/q-bound";
import type { Problem } from "./problem";

/** A lower bound on Q over all currents outside the fixed vacuum. */
export interface Bound {
  readonly problem: Problem;
  readonly radiation: "all" | "TM";
  readonly q: number;
  /** A current that attains the bound. */
  readonly current: ComplexVector;
}

/** Parts of R this much weaker than the strongest cannot move the bound. */
const RANK_TOLERANCE: number = 1e-10;

/** The functions that a bound's current may use: all outside the fixed vacuum. */
export function usableEdges(problem: Problem): number[] {
  return problem.locked.flatMap((gene, edge) => (gene === 0 ? [] : [edge]));
}

/** Rows S with SᵀS = R on these functions. */
export function radiationRows(problem: Problem, edges: readonly number[]): Float64Array[] {
  const rows = lowRankFactor(problem.operators.r, problem.n, RANK_TOLERANCE, edges);
  if (rows.length > 0) return rows;
  throw new ToposenseError("R is zero, so nothing radiates. Check the real part of Z.");
}

export function spreadCurrent(
  problem: Problem,
  { re, im }: ComplexVector,
  edges: readonly number[],
): ComplexVector {
  return { re: spread(re, edges, problem.n), im: spread(im, edges, problem.n) };
}

/** Who asks for Q_lb nearly always asks for Q_lb^TM next, and together they cost less. */
const foundAhead: WeakMap<Problem, Bound> = new WeakMap();

export function computeBound(problem: Problem, radiation: "all" | "TM"): Bound {
  if (radiation === "TM" && foundAhead.has(problem)) return foundAhead.get(problem)!;
  const { medium } = problem.model;
  if (!medium.isLossless) {
    throw new ToposenseError(
      `This bound does not exist on ${medium.name}: the dielectric stores energy and takes power of its own, which the ` +
        "bound does not allow for. For a guide, take the bound of the same region without the substrate.",
    );
  }
  const edges = usableEdges(problem);
  const rows = {
    all: () => radiationRows(problem, edges),
    TM: () => sphericalWaveRows(problem.mesh, problem.wavenumber, "TM").map((row) => picked(row, edges)),
  };
  // The TM bound's ν is the greater, so its factor serves the other too.
  const kinds =
    radiation === "all" && problem.hasMesh && !foundAhead.has(problem)
      ? (["TM", "all"] as const)
      : [radiation];
  const found = qBounds(
    problem.operators,
    edges,
    kinds.map((kind) => rows[kind]),
  );
  const bounds = found.map(({ value, current }, i) => ({
    problem,
    radiation: kinds[i],
    q: value,
    current: spreadCurrent(problem, current, edges),
  }));
  if (kinds[0] === "TM") foundAhead.set(problem, bounds[0]);
  return bounds.at(-1)!;
}

/** A bound for a report that should go on without it: undefined where the problem has none. */
export function boundIfAny(problem: Problem, radiation: "all" | "TM" = "TM"): number | undefined {
  if (radiation === "TM" && !problem.hasMesh) return undefined;
  try {
    return problem.bound(radiation).q;
  } catch (error) {
    if (error instanceof ToposenseError) return undefined;
    throw error;
  }
}
