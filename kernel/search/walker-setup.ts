// A Walker as data that can be sent to another thread.
import { type PackedCriterion, unpackCriterion } from "../criteria/transfer";
import type { OperatorParts } from "../model/operators";
import { type ProblemSpec, problemFromSpec } from "../problem/spec";
import { Walker, type WalkerOptions } from "./walker";

export interface WalkerSetup {
  readonly problem: ProblemSpec;
  readonly operators: OperatorParts;
  /** The main criterion, then the observed ones. */
  readonly criteria: readonly PackedCriterion[];
  readonly walker: Omit<WalkerOptions, "criterion" | "observed">;
}

export function walkerFromSetup(setup: WalkerSetup): Walker {
  const [criterion, ...observed] = setup.criteria.map(unpackCriterion);
  return new Walker(problemFromSpec(setup.problem, setup.operators), {
    ...setup.walker,
    criterion,
    observed,
  });
}
