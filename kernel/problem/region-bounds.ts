import type { ComplexVector } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { lowRankFactor } from "../linalg/low-rank";
import { picked, spread } from "../linalg/vectors";
import { sphericalWaveRows } from "../media/spherical-waves";
import { qBounds } from "../spectra/q-bound";
import type { Setup } from "./setup";

export interface QBound {
  readonly radiation: "all" | "TM";
  readonly q: number;
  /** A current that attains the bound. */
  readonly current: ComplexVector;
}

/** Parts of R this much weaker than the strongest cannot move the bound. */
const RANK_TOLERANCE: number = 1e-10;

/** The functions that a bound's current may use: all outside the fixed vacuum. */
export function usableEdges(problem: Setup): number[] {
  return problem.locked.flatMap((gene, edge) => (gene === 0 ? [] : [edge]));
}

/** Rows S with SᵀS = R on these functions. */
export function radiationRows(problem: Setup, edges: readonly number[]): Float64Array[] {
  const rows = lowRankFactor(problem.operators.r, problem.n, RANK_TOLERANCE, edges);
  if (rows.length > 0) return rows;
  throw new ToposenseError("R is zero, so nothing radiates. Check the real part of Z.");
}

export function spreadCurrent(
  problem: Setup,
  { re, im }: ComplexVector,
  edges: readonly number[],
): ComplexVector {
  return { re: spread(re, edges, problem.n), im: spread(im, edges, problem.n) };
}

/** Together they cost less. Put TM first: its ν is the greater, so its factor serves the other too. */
export function computeBounds(problem: Setup, kinds: readonly ("all" | "TM")[]): QBound[] {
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
  const found = qBounds(
    problem.operators,
    edges,
    kinds.map((kind) => rows[kind]),
  );
  return found.map(({ value, current }, i) => ({
    radiation: kinds[i],
    q: value,
    current: spreadCurrent(problem, current, edges),
  }));
}
