// A pool whose threads each hold the problem and a Walker.
import type { Criterion } from "../../criteria/criterion";
import { packCriterion } from "../../criteria/transfer";
import { type Pool, withPool } from "../../pool/node/pool";
import type { Tasks } from "../../pool/node/serve";
import { type ThreadNeeds, chooseThreads } from "../../pool/node/threads";
import type { Problem } from "../../problem/problem";
import { specOfProblem } from "../../problem/spec";
import { type Walker, type WalkerOptions, searchSettings } from "../walker";
import type { WalkerSetup } from "../walker-setup";
import { frequenciesOf, walkerNeeds } from "./walker-needs";

export interface WalkerPoolOptions extends WalkerOptions, Pick<ThreadNeeds, "threads" | "mostThreads"> {
  readonly signal?: AbortSignal;
  /** From `prepareWalkers`, if that was done earlier. */
  readonly setup?: WalkerSetup;
}

function criteriaOf(options: WalkerOptions): Criterion[] {
  return [searchSettings(options).criterion, ...(options.observed ?? [])];
}

/** Refuses what `withWalkers` would refuse, without any long work. Returns the number of threads. */
export function planWalkers(problem: Problem, options: WalkerPoolOptions): number {
  const criteria = criteriaOf(options);
  criteria.forEach(packCriterion);
  const { threads, mostThreads } = options;
  return chooseThreads({ threads, mostThreads, ...walkerNeeds(problem, criteria) });
}

/** The long work: assembles the operators once, in memory that all threads read. */
export function prepareWalkers(problem: Problem, options: WalkerOptions): WalkerSetup {
  const { criterion, ...settings } = searchSettings(options);
  const criteria = [criterion, ...(options.observed ?? [])];
  const tuned = frequenciesOf(problem, criteria).map((each) => (each ? problem.atFrequency(each) : problem));
  return {
    problem: specOfProblem(problem),
    operators: new Map(tuned.map(({ settings, model }) => [settings.frequency, model.sharedParts()])),
    plain: problem.settings.plain,
    criteria: criteria.map(packCriterion),
    walker: { ...settings, tracksImpedance: options.tracksImpedance },
  };
}

/** `worker` names a file that serves its tasks with `walkerFromSetup`. */
export async function withWalkers<Served extends Tasks<Walker>, Result>(
  worker: string,
  problem: Problem,
  options: WalkerPoolOptions,
  work: (pool: Pool<Served>) => Promise<Result>,
): Promise<Result> {
  const threads = planWalkers(problem, options);
  const setup = options.setup ?? prepareWalkers(problem, options);
  return withPool({ worker, setup, threads, signal: options.signal }, work);
}
