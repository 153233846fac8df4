// A study keeps only the ends of each run, and finds the steps between by searching again. Where two moves are
// nearly tied, other rounding takes another path. So the studies of format 1 keep the arithmetic that made them.
import { Problem } from "../problem/problem";

/** Format 1 has the plain assembly and the complex tableau; format 2 has the fast ones. */
export type FormatVersion = 1 | 2;

/** The problem as a study of this format searches it. */
export function searchedAs(version: FormatVersion, problem: Problem): Problem {
  if (version > 1) return problem;
  return new Problem({ ...problem.settings, plain: true }, problem.hasMesh ? undefined : problem.model);
}

/** Whether format 1 could have held a study of this problem. */
export function fitsFormat1({ medium, loads }: Problem): boolean {
  return medium.kind === "free" && loads.length === 0;
}

/** @internal What κ is a share of. Format 1 also counts the edges where a mirror forbids current. */
export function kappaEdges({ settings, locked, freeEdges }: Problem): number {
  return Math.max(1, settings.plain ? locked.filter((gene) => gene === undefined).length : freeEdges.length);
}
