// A Walker as data that can be sent to another thread.
import { type PackedCriterion, unpackCriterion } from "../criteria/transfer";
import type { OperatorParts } from "../model/operators";
import { Problem } from "../problem/problem";
import type { Settings } from "../problem/settings";
import { type ProblemSpec, problemFromSpec } from "../problem/spec";
import { Walker, type WalkerOptions } from "./walker";

export interface WalkerSetup {
  readonly problem: ProblemSpec;
  /** At each frequency that the criteria need; undefined stands for imported operators. */
  readonly operators: ReadonlyMap<number | undefined, OperatorParts>;
  /** `Physics.plain`, which a stored problem leaves out. */
  readonly plain?: boolean;
  /** The main criterion, then the observed ones. */
  readonly criteria: readonly PackedCriterion[];
  readonly walker: Omit<WalkerOptions, "criterion" | "observed">;
}

/** Takes the operators that were sent, at whichever frequency. */
class SentProblem extends Problem {
  constructor(
    settings: Settings,
    private readonly sent: WalkerSetup["operators"],
  ) {
    super(settings, sent.get(settings.frequency));
  }

  override atFrequency(frequency: number): Problem {
    return frequency === this.frequency ? this : new SentProblem({ ...this.settings, frequency }, this.sent);
  }
}

export function walkerFromSetup(setup: WalkerSetup): Walker {
  const [criterion, ...observed] = setup.criteria.map(unpackCriterion);
  const { settings } = problemFromSpec(setup.problem, setup.operators.get(setup.problem.frequency));
  const problem = new SentProblem({ ...settings, plain: setup.plain }, setup.operators);
  return new Walker(problem, { ...setup.walker, criterion, observed });
}
