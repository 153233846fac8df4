// A pool whose threads each hold the problem and a Walker.
import { packCriterion } from "../../criteria/transfer";
import type { OperatorParts, Operators } from "../../model/operators";
import { type Pool, shared, withPool } from "../../pool/node/pool";
import type { Tasks } from "../../pool/node/serve";
import { type ThreadNeeds, chooseThreads } from "../../pool/node/threads";
import type { Problem } from "../../problem/problem";
import { specOfProblem } from "../../problem/spec";
import { type Walker, type WalkerOptions, searchSettings } from "../walker";
import { walkerNeeds } from "./walker-needs";
import type { WalkerSetup } from "../walker-setup";

export interface WalkerPoolOptions extends WalkerOptions, Pick<ThreadNeeds, "threads" | "mostThreads"> {
  readonly signal?: AbortSignal;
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
  return chooseThreads({ threads, mostThreads, ...walkerNeeds(problem, criteria) });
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
    plain: problem.settings.plain,
    criteria: [criterion, ...(options.observed ?? [])].map(packCriterion),
    walker: { ...settings, tracksImpedance: options.tracksImpedance },
  };
  return withPool({ worker, setup, threads, signal: options.signal }, work);
}
