import { qBound } from "../spectra/q-bound";
import { type ComplexVector, complexZeros } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { lowRankFactor } from "../linalg/cholesky";
import { submatrix } from "../linalg/dense";
import { sphericalWaveRows } from "../model/spherical-waves";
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

export function computeBound(problem: Problem, radiation: "all" | "TM"): Bound {
  const edges = problem.locked.flatMap((gene, edge) => (gene === 0 ? [] : [edge]));
  const restrict = (a: Float64Array): Float64Array =>
    edges.length === problem.n ? a : submatrix(a, problem.n, edges, edges);
  const rows = (): Float64Array[] =>
    radiation === "TM"
      ? sphericalWaveRows(problem.mesh, problem.wavenumber, "TM").map((row) =>
          submatrix(row, problem.n, [0], edges),
        )
      : lowRankFactor(restrict(problem.operators.r), edges.length, RANK_TOLERANCE);
  const bound = qBound(restrict(problem.operators.xe), restrict(problem.operators.xm), rows);
  const current = complexZeros(problem.n);
  edges.forEach((edge, i) => {
    current.re[edge] = bound.current.re[i];
    current.im[edge] = bound.current.im[i];
  });
  return { problem, radiation, q: bound.q, current };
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
