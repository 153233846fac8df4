import { resolve } from "node:path";
import { ToposenseError, quote } from "../../common/errors";
import { requireOptions } from "../../common/guards";
import type { Criterion } from "../../criteria/criterion";
import { type Problem, requireProblem } from "../../problem/problem";
import { problemFromSpec } from "../../problem/spec";
import { shareOf } from "../run-plan";
import { RecordFormat } from "../records";
import { Study } from "../study";
import { differenceOf } from "./identity";
import { identityOfCriterion, identityOfProblem, readManifest } from "./manifest";
import { RunFile } from "./run-file";
import { tallyFor } from "./store";

/** What a folder cannot hold. Statistics and shapes need neither; replays and visited shapes do. */
export interface OpenStudyOptions {
  /** The study's problem, if it has imported operators. */
  readonly problem?: Problem;
  /** The study's criterion, if it is your own function. */
  readonly criterion?: Criterion;
}

/** Opens a stored study with the runs that it has so far, even while it is being written. Changes nothing. */
export function openStudy(folder: string, options: OpenStudyOptions = {}): Study {
  requireOptions("openStudy", options, ["problem", "criterion"]);
  const manifest = readManifest(folder);
  const problem = options.problem ? requireProblem(options.problem) : problemFromSpec(manifest.problem);
  const criterion = options.criterion ?? manifest.criterion.builtIn;
  const lacksOperators = !options.problem && !problem.hasMesh;
  const difference = differenceOf(manifest, {
    ...manifest,
    ...(options.problem && identityOfProblem(options.problem)),
    ...(options.criterion && { criterion: identityOfCriterion(options.criterion) }),
  });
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
