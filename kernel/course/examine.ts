// Runs one handed-in notebook's steps in a kernel, whatever the student's cells do.
import { KernelClient, type KernelOptions } from "../notebook/client";
import type { CellOutcome } from "../notebook/protocol";
import type { Step } from "./submission";
import { type Verdict, verdictIn } from "./exercise-verdict";

export interface Mark {
  readonly exercise: string;
  /** `"error"`: the answer or its check threw, ran out of time or was not reached. */
  readonly status: "right" | "wrong" | "unanswered" | "error";
  readonly message: string;
}

export interface ExamineOptions extends KernelOptions {
  /** The longest that one cell may take. */
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

interface Ending {
  readonly verdict?: Verdict;
  /** Why the cell did not reach its end. */
  readonly fault?: string;
  /** It ran out of time or took the kernel with it, so it is not run again. */
  readonly fatal?: boolean;
}

/** After so many fatal cells a notebook is given up, which bounds the time that it takes. */
const MOST_FATAL: number = 4;

function faultOf({ status, error }: CellOutcome): string | undefined {
  if (status === "died") return "A cell ended the kernel.";
  return status === "ok" ? undefined : `${error?.name}: ${error?.message.split("\n")[0]}`;
}

async function runStep(client: KernelClient, { code }: Step, { seconds }: ExamineOptions): Promise<Ending> {
  let verdict: Verdict | undefined;
  let isLate = false;
  // An interrupt would wait for a blocking call, and leave the cell's timers running.
  const timer = setTimeout(() => ((isLate = true), void client.restart()), 1000 * seconds);
  const outcome = await client.execute(code, { onDisplay: (data) => (verdict = verdictIn(data) ?? verdict) });
  clearTimeout(timer);
  if (isLate) return { fault: `A cell was stopped after ${seconds} s.`, fatal: true };
  return { verdict, fault: faultOf(outcome), fatal: outcome.status === "died" };
}

/** After a fatal cell the variables are gone, so the steps before it run again in a new kernel. */
async function runSteps(steps: readonly Step[], options: ExamineOptions): Promise<Map<Step, Ending>> {
  const endings = new Map<Step, Ending>();
  const client = new KernelClient(options);
  const abort = (): void => void client.dispose();
  options.signal?.addEventListener("abort", abort);
  try {
    for (let at = 0, fatal = 0; at < steps.length && fatal < MOST_FATAL; at++) {
      const step = steps[at];
      if (endings.get(step)?.fatal || (step.role === "check" && endings.has(step))) continue;
      // The kernel's start is not the student's time.
      if (client.pid === undefined) await client.execute("0");
      const ending = await runStep(client, step, options);
      if (options.signal?.aborted) break;
      endings.set(step, ending);
      if (ending.fatal) [at, fatal] = [-1, fatal + 1];
    }
    return endings;
  } finally {
    options.signal?.removeEventListener("abort", abort);
    await client.dispose();
  }
}

function markOf(check: Step, steps: readonly Step[], endings: Map<Step, Ending>): Mark {
  const { exercise } = check;
  const leadingUp = steps.filter((step) => step.exercise === exercise);
  const { verdict, fault } = endings.get(check) ?? {
    fault: "It was not reached: too many cells hung or crashed.",
  };
  if (verdict?.outcome === "right") return { exercise, status: "right", message: verdict.message };
  const answer = leadingUp
    .slice(leadingUp.findIndex(({ role }) => role === "starter") + 1)
    .filter(({ role }) => role === "own");
  if (answer.length === 0) return { exercise, status: "unanswered", message: "" };
  const faults = [...answer, ...leadingUp.filter(({ role }) => role === "given")].map(
    (step) => endings.get(step)?.fault,
  );
  const cause = faults.find(Boolean) ?? fault;
  if (cause === undefined && verdict?.outcome === "wrong")
    return { exercise, status: "wrong", message: verdict.message };
  return { exercise, status: "error", message: cause ?? verdict?.message ?? "The check gave no verdict." };
}

/** One mark for each check among the steps. */
export async function examine(steps: readonly Step[], options: ExamineOptions): Promise<Mark[]> {
  const isUntouched = steps.every(({ role }) => role !== "own");
  const endings = isUntouched ? new Map() : await runSteps(steps, options);
  return steps.filter(({ role }) => role === "check").map((check) => markOf(check, steps, endings));
}
