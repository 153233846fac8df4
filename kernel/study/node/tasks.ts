// What a pool's threads can be asked to do. Inputs and outputs must survive structured cloning.
import type { PackedCriterion } from "../../criteria/transfer";
import type { Operators } from "../../model/operators";
import type { ProblemSpec } from "../../problem/spec";
import { improve } from "../../search/memetic";
import { pushFront } from "../../search/trade-off";
import type { Walker, WalkerOptions } from "../../search/walker";
import { runBatch } from "../batch";

/** Each takes the thread's one Walker, in whatever state the last task left it, and an input. */
export const tasks = {
  monteCarlo: runBatch,
  improve,
  pushFront,
} satisfies Record<string, (walker: Walker, input: never) => unknown>;

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export interface WorkerSetup {
  readonly problem: ProblemSpec;
  readonly operators: Operators;
  /** The main criterion, then the observed ones. */
  readonly criteria: readonly PackedCriterion[];
  readonly walker: Pick<WalkerOptions, "moves" | "boundaryOnly" | "tracksImpedance">;
}

/** Cloning drops an error's class, so a ToposenseError travels as its message. */
export type Reply = { readonly output: unknown } | { readonly fault: string };
