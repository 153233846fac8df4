import { ToposenseError } from "../common/errors";

class SingularSystemError extends ToposenseError {}

/** Undefined if the work meets a singular shape, which a global search drops to go on. */
export function unlessSingular<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SingularSystemError) return undefined;
    throw error;
  }
}

export function singularSystem(): ToposenseError {
  return new SingularSystemError(
    "The system is singular: Z cannot be inverted on this shape's edges. " +
      "Look for overlapping triangles or repeated basis functions, or use a larger ka.",
  );
}
