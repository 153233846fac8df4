import { ToposenseError, quote } from "../common/errors";
import { display } from "../notebook/show";
import { type Verdict, verdictToDisplay } from "./exercise-verdict";

/** The conditions of a check. The first one that is not met ends it, and the student sees its hint. */
export interface Need {
  (condition: boolean, hint: string): void;
  /** `value` must be a number that differs from `truth` by at most this share of it. */
  near(value: number, truth: number, share: number, hint: string): void;
}

class Unmet extends Error {}

function judge(outcome: Verdict["outcome"], message: string): void {
  display(verdictToDisplay({ outcome, message }));
}

function reject(error: unknown): void {
  if (error instanceof Unmet) judge("wrong", error.message);
  else judge("failed", error instanceof Error ? error.message : String(error));
}

/**
 * Tells a student whether the answer to an exercise is right. It shows a verdict and does not throw, so
 * Run All goes on. A cell that calls it is a check for `toposense grade`, and the cell above is its starter.
 * @param exercise Its name in the table of results: letters, digits and dashes, in quotes in the call.
 * @param test States what a right answer needs. It may return a remark on a right answer.
 * @example
 * checkAnswer("low-q", (need) => {
 *   const { q } = problem.solve(myShape);
 *   need(q < 80, `Q is ${q.toFixed(0)}. Give the charge more room.`);
 * });
 */
export function checkAnswer(exercise: string, test: (need: Need) => Promise<string | void>): Promise<void>;
export function checkAnswer(exercise: string, test: (need: Need) => string | void): void;
export function checkAnswer(exercise: string, test: (need: Need) => unknown): void | Promise<void> {
  if (typeof exercise !== "string" || !/^[\p{L}\d-]+$/u.test(exercise) || typeof test !== "function") {
    throw new ToposenseError(
      `checkAnswer takes a name of letters, digits and dashes, then a function, but got ${quote(exercise)} and ` +
        `${quote(test)}. Write checkAnswer("my-name", (need) => need(condition, "A hint.")).`,
    );
  }
  let conditions = 0;
  const need = (condition: boolean, hint: string): void => {
    conditions++;
    // A promise that lacks its await would pass as true.
    if (condition !== true) throw new Unmet(hint);
  };
  need.near = (value: number, truth: number, share: number, hint: string): void =>
    need(typeof value === "number" && Math.abs(value - truth) <= share * Math.abs(truth), hint);
  const accept = (remark: unknown): void =>
    conditions > 0
      ? judge("right", typeof remark === "string" ? remark : "")
      : judge("failed", "The check states no condition. Call need(condition, hint) in it.");
  try {
    const result = test(need);
    return result instanceof Promise ? result.then(accept, reject) : accept(result);
  } catch (error) {
    reject(error);
  }
}
