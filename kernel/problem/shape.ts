import type { ToposenseError } from "../common/errors";
import type { Problem } from "./problem";

export { Shape } from "./problem";

export function lockedEdgeError(problem: Problem, edge: number): ToposenseError {
  return problem.space.heldEdgeError(edge);
}
