// A Walker as data that can be sent to another thread.
import { type PackedCriterion, unpackCriterion } from "../criteria/transfer";
import type { OperatorParts } from "../model/operators";
import { Problem } from "../problem/problem";
import { type ProblemSpec, problemFromSpec } from "../problem/spec";
import { Walker, type WalkerOptions } from "./walker";

export interface WalkerSetup {
  readonly problem: ProblemSpec;
  readonly operators: OperatorParts;
  /** `Physics.plain`, which a stored problem leaves out. */
  readonly plain?: boolean;
  /** The main criterion, then the observed ones. */
  readonly criteria: readonly PackedCriterion[];
  readonly walker: Omit<WalkerOptions, "criterion" | "observed">;
}

export function walkerFromSetup(setup: WalkerSetup): Walker {
  const [criterion, ...observed] = setup.criteria.map(unpackCriterion);
  const { settings } = problemFromSpec(setup.problem, setup.operators);
  const problem = new Problem({ ...settings, plain: setup.plain }, setup.operators);
  return new Walker(problem, { ...setup.walker, criterion, observed });
}
