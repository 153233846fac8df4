import { resolve } from "node:path";
import { ToposenseError, quote } from "../../common/errors";
import { requireOptions } from "../../common/guards";
import type { Criterion } from "../../criteria/criterion";
import { type Problem, requireProblem } from "../../problem/problem";
import { problemFromSpec } from "../../problem/spec";
import { greedySearch } from "../../search/greedy";
import { searchedAs } from "../arithmetic";
import { shareOf } from "../run-plan";
import { RecordFormat } from "../records";
import { Study } from "../study";
import { differenceOf } from "./identity";
import {
  type Manifest,
  identityOfCriterion,
  identityOfProblem,
  manifestIfAny,
  readManifest,
} from "./manifest";
import { RunFile } from "./run-file";
import { tallyFor } from "./store";

/** The parts of a study that its folder does not store. Give them to replay a run, or to export visited shapes. */
export interface OpenStudyOptions {
  /** The study's problem, if it has imported operators. */
  readonly problem?: Problem;
  /** The study's criterion, if it is your own function. */
  readonly criterion?: Criterion;
}

const TRIED_RUNS: number = 3;

function holdsMatrix(criterion: Criterion): boolean {
  if (criterion.kind === "worst") return holdsMatrix(criterion.criterion);
  if (criterion.kind === "sum") return criterion.terms.some((term) => holdsMatrix(term.criterion));
  return (
    criterion.kind === "custom" && Object.values(criterion.quadratic).some((form) => typeof form !== "string")
  );
}

/**
 * A study of format 1 knows matrices by a digest of their bits, and those of `problem.matrix` have changed since. So
 * they count as the study's if its first runs come out the same with them, and `wanted` then takes the stored digests.
 */
export function recognized(
  folder: string,
  wanted: Manifest,
  problem: Problem,
  criterion: Criterion,
): Manifest {
  const stored = manifestIfAny(folder);
  if (stored?.version !== 1 || !differenceOf(stored, wanted)) return wanted;
  const claimed = {
    ...wanted,
    operatorsDigest: wanted.operatorsDigest && stored.operatorsDigest,
    criterion: { ...wanted.criterion, ...(holdsMatrix(criterion) && { digest: stored.criterion.digest }) },
  };
  if (differenceOf(stored, claimed)) return wanted;
  const [searched, { moves, boundaryOnly }] = [searchedAs(1, problem), stored];
  let tried = 0;
  for (const { start, final, value } of openStudy(folder).records()) {
    const run = greedySearch(searched, start, { criterion, moves, boundaryOnly });
    if (
      run.final.genes.join() !== final.genes.join() ||
      !(Math.abs(run.value - value) <= 1e-9 * Math.abs(value))
    )
      return wanted;
    if (++tried === TRIED_RUNS) break;
  }
  return claimed;
}

/** Opens a stored study with the runs that it has so far, even while it is being written. Changes nothing. */
export function openStudy(folder: string, options: OpenStudyOptions = {}): Study {
  requireOptions("openStudy", options, ["problem", "criterion"]);
  const manifest = readManifest(folder);
  const problem = options.problem ? requireProblem(options.problem) : problemFromSpec(manifest.problem);
  const criterion = options.criterion ?? manifest.criterion.builtIn;
  const lacksOperators = !options.problem && !problem.hasMesh;
  const wanted = {
    ...manifest,
    ...(options.problem && identityOfProblem(options.problem)),
    ...(options.criterion && { criterion: identityOfCriterion(options.criterion) }),
  };
  const difference = differenceOf(
    manifest,
    criterion ? recognized(folder, wanted, problem, criterion) : wanted,
  );
  if (difference)
    throw new ToposenseError(`${folder} holds a study with ${difference}. Give the one it was made with.`);

  const source = new RunFile(folder, new RecordFormat(problem.n));
  const tally = tallyFor(manifest);
  const { seconds, warnings } = source.scan(manifest.shard, tally, shareOf(manifest));
  const searchCriterion = (): Criterion => {
    if (criterion && !lacksOperators) return criterion;
    const [missing, option] = lacksOperators
      ? ["imported operators", "problem"]
      : [`function of the criterion ${quote(manifest.criterion.name)}`, "criterion"];
    throw new ToposenseError(
      `Searching again needs the ${missing}, which a study does not store. Use openStudy(folder, { ${option} }).`,
    );
  };
  return new Study({
    problem,
    version: manifest.version,
    plan: manifest,
    criterionName: manifest.criterion.name,
    criterion: searchCriterion,
    tally,
    searchSeconds: seconds,
    source,
    folder: resolve(folder),
    warnings,
  });
}
