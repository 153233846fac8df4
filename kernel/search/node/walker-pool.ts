// A pool whose threads each hold the problem and a Walker.
import type { Criterion } from "../../criteria/criterion";
import { packCriterion } from "../../criteria/transfer";
import type { OperatorParts, Operators } from "../../model/operators";
import { type Pool, shared, withPool } from "../../pool/node/pool";
import type { Tasks } from "../../pool/node/serve";
import { type ThreadNeeds, chooseThreads } from "../../pool/node/threads";
import type { Problem } from "../../problem/problem";
import { specOfProblem } from "../../problem/spec";
import { type Walker, type WalkerOptions, searchSettings } from "../walker";
import type { WalkerSetup } from "../walker-setup";

/** In bytes per matrix entry: the operators and their shared copy, and one thread's tableau with its inputs. */
const SHARED_BYTES: number = 72;
const TABLEAU_BYTES: number = 76;

export interface WalkerPoolOptions extends WalkerOptions, Pick<ThreadNeeds, "threads" | "mostThreads"> {
  readonly signal?: AbortSignal;
}

function frequenciesOf(criterion: Criterion): (number | undefined)[] {
  if (criterion.kind === "worst") return [...criterion.frequencies];
  return criterion.kind === "sum" ? criterion.terms.flatMap((t) => frequenciesOf(t.criterion)) : [undefined];
}

export function walkerNeeds(unknowns: number, criteria: readonly Criterion[]): ThreadNeeds {
  const entries = unknowns ** 2;
  const tableaus = new Set(criteria.flatMap(frequenciesOf)).size;
  return {
    sharedBytes: SHARED_BYTES * entries,
    // Only the problem's own frequency is shared: a thread assembles the others itself.
    threadBytes: entries * (TABLEAU_BYTES * tableaus + 32 * (tableaus - 1)),
    subject: `N = ${unknowns} unknowns`,
    remedy: "Use a coarser mesh or fewer frequencies.",
  };
}

function sharedOperators({ parts }: Operators): OperatorParts {
  const entries = Object.entries(parts).map(([name, part]) => [
    name,
    part instanceof Float64Array ? shared(part) : part,
  ]);
  return Object.fromEntries(entries);
}

/** Refuses what `withWalkers` would refuse, without any long work. Returns the number of threads. */
export function planWalkers(problem: Problem, options: WalkerPoolOptions): number {
  const criteria = [searchSettings(options).criterion, ...(options.observed ?? [])];
  criteria.forEach(packCriterion);
  const { threads, mostThreads } = options;
  return chooseThreads({ threads, mostThreads, ...walkerNeeds(problem.n, criteria) });
}

/** `worker` names a file that serves its tasks with `walkerFromSetup`. */
export async function withWalkers<Served extends Tasks<Walker>, Result>(
  worker: string,
  problem: Problem,
  options: WalkerPoolOptions,
  work: (pool: Pool<Served>) => Promise<Result>,
): Promise<Result> {
  const threads = planWalkers(problem, options);
  const { criterion, ...settings } = searchSettings(options);
  const setup: WalkerSetup = {
    problem: specOfProblem(problem),
    operators: sharedOperators(problem.operators),
    criteria: [criterion, ...(options.observed ?? [])].map(packCriterion),
    walker: { ...settings, tracksImpedance: options.tracksImpedance },
  };
  return withPool({ worker, setup, threads, signal: options.signal }, work);
}
