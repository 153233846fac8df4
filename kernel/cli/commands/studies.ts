// monte-carlo, and the commands on the folders that it writes.
import type { Command } from "commander";
import { formatDuration, formatEstimate } from "../../common/number-text";
import { EXPORT_EXTENSIONS, type ExportOptions, exportStudy } from "../../study/node/export";
import { mergeStudies } from "../../study/node/merge";
import { monteCarlo } from "../../study/node/monte-carlo";
import { openStudy } from "../../study/node/open";
import { type Shard, requireShard } from "../../study/run-plan";
import type { Study } from "../../study/study";
import type { StudyProgress } from "../../study/summary";
import type { Estimate, Quantity } from "../../study/tally";
import { type CriterionFlags, criterionFrom, criterionOptions } from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemFrom, problemOptions } from "../problem-flags";
import { watching } from "../progress";
import { type OutputFlags, Report, formatNumber, formatQ, note, outputOptions } from "../report";
import { type SaveFlags, checkSaves, outputFile, saveAll, saveOptions } from "../saving";
import { type SearchFlags, flipFrom, searchOptions } from "../search-flags";
import { fileName, flag, wholeFrom } from "../values";
import { expandWildcards } from "../wildcards";

interface Flags extends ProblemFlags, CriterionFlags, SearchFlags, SaveFlags {
  readonly runs?: number;
  readonly out?: string;
  readonly shard?: Shard;
}

function formatMean(estimate: Estimate | undefined): string | undefined {
  return estimate && formatEstimate(estimate.mean, estimate.standardError);
}

function printStudy(report: Report, study: Study): void {
  const { runs, plannedRuns, complete, evaluated, searchSeconds, qLbTm, seed, shard } = study;
  const estimates: Partial<Record<Quantity, Estimate>> = Object.fromEntries(
    study.quantities.map((quantity) => [quantity, study.estimate(quantity)]),
  );
  const best = runs > 0 ? study.record(study.bestIndex) : undefined;
  const figures = {
    meanImprovement: estimates.improvement?.mean,
    meanKappa: estimates.kappa?.mean,
    meanSteps: estimates.steps?.mean,
    qMin: estimates.qFinal?.min,
    qLbTm,
    bestIndex: best?.index,
    bestValue: best?.value,
  };
  const speed = searchSeconds > 0 ? ` (${formatNumber(evaluated / searchSeconds, 3)} a second)` : "";
  report.warn(...study.warnings);
  report.print(
    { runs, evaluated, searchSeconds, ...figures, plannedRuns, complete, seed, shard, estimates },
    [
      ["Runs", `${runs}${complete ? "" : ` of ${plannedRuns}`}, seed ${seed}`],
      ["Shard", shard.count > 1 && `${shard.index}/${shard.count}`],
      ["Evaluated", `${formatNumber(evaluated, 6)} shapes in ${formatNumber(searchSeconds, 3)} s${speed}`],
      ["Mean Q_final/Q_init", formatMean(estimates.improvement)],
      ["Mean κ", formatMean(estimates.kappa)],
      ["Mean steps", formatMean(estimates.steps)],
      ["Least Q", best && formatQ(figures.qMin, qLbTm)],
      ["Best run", best && `${best.index}, with ${study.criterionName} = ${formatNumber(best.value)}`],
    ],
  );
}

function statusOf(progress: StudyProgress): string {
  const { runs, plannedRuns, secondsLeft, qLbTm, quantities } = progress;
  const left = secondsLeft === undefined ? "" : `, ${formatDuration(secondsLeft)} left`;
  const least = quantities.includes("qFinal") ? `, least Q ${formatQ(progress.qMin, qLbTm)}` : "";
  return `${runs}/${plannedRuns} runs${left}${least}`;
}

async function runStudy(flags: Flags): Promise<void> {
  const problem = problemFrom(flags);
  const criterion = criterionFrom(flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  const { runs, seed, protocol, moves, boundaryOnly, threads, out, shard } = flags;
  let isFirst = true;
  const study = await watching(flags, ({ signal, show }) => {
    const onProgress = (progress: StudyProgress): void => {
      if (isFirst && progress.runs > 0)
        note(flags, `Found ${progress.runs} of ${progress.plannedRuns} runs in ${out}.`);
      show(isFirst ? 0 : progress.runs / progress.plannedRuns, statusOf(progress));
      isFirst = false;
    };
    const options = { runs, seed, protocol, moves, boundaryOnly, threads, out, shard, criterion };
    return monteCarlo(problem, { ...options, ...flipFrom(flags), signal, onProgress });
  });
  if (!study.complete)
    note(flags, `Interrupted after ${study.runs} runs.${out ? " The same command resumes." : ""}`);
  printStudy(report, study);
  if (study.runs > 0) saveAll(flags, () => study.best);
}

export function monteCarloCommand(): Command {
  const own = [
    flag("--runs <count>", "of all shards together (default: 1000)", wholeFrom(1)),
    flag("--out <folder>", "store the study there as it goes; the same command resumes it", fileName),
    flag("--shard <i/n>", "do part i of n, with i from 1", requireShard),
  ];
  return defineCommand(
    "monte-carlo",
    "greedy searches from many random starts, on all threads",
    searchOptions(own, "seed", "threads", "moves", "protocol", "boundaryOnly"),
    problemOptions(),
    criterionOptions(),
    outputOptions(...saveOptions("the best run or its final shape")),
  ).action(runStudy);
}

export function mergeCommand(): Command {
  const out = flag("--out <folder>", "where the whole study goes", fileName).makeOptionMandatory();
  return defineCommand("merge", "join the shards of a study", outputOptions(out))
    .argument("<folders...>", "every shard's folder, in any order")
    .action((folders: string[], flags: OutputFlags & { out: string }) => {
      const study = mergeStudies(expandWildcards(folders), { out: flags.out });
      printStudy(new Report(flags, study.problem), study);
    });
}

export function summaryCommand(): Command {
  const options = outputOptions(...saveOptions("the best run or its final shape"));
  return defineCommand("summary", "the figures of a stored study, also of one under way", options)
    .argument("<folder>", "the study's folder")
    .action((folder: string, flags: SaveFlags) => {
      const study = openStudy(folder);
      checkSaves(flags, study.problem);
      printStudy(new Report(flags, study.problem), study);
      saveAll(flags, () => study.best);
    });
}

export function exportCommand(): Command {
  const options = outputOptions(
    flag("--out <file>", "a .csv or .npz file", outputFile(...EXPORT_EXTENSIONS)).makeOptionMandatory(),
    flag("--visited", "also every visited shape with its sensitivity vector, and the mesh"),
    flag("--mesh", "also the mesh"),
    flag("--skip <count>", "leave out this many runs at the start", wholeFrom(0)),
    flag("--limit <count>", "export at most this many runs", wholeFrom(1)),
  );
  return defineCommand("export", "a stored study as CSV or NumPy arrays", options)
    .argument("<folder>", "the study's folder")
    .action((folder: string, flags: OutputFlags & ExportOptions & { out: string }) => {
      const { visited, mesh, skip = 0, limit } = flags;
      const study = openStudy(folder);
      const report = new Report(flags, study.problem);
      report.warn(...study.warnings);
      if (!study.complete)
        report.warn(`The study has only ${study.runs} of its ${study.plannedRuns} runs so far.`);
      const files = exportStudy(flags.out, study, { visited, mesh, skip, limit });
      const runs = Math.min(study.runs - skip, limit ?? Infinity);
      report.print({ runs, files }, [
        ["Runs", String(runs)],
        ["Wrote", files.join(", ")],
      ]);
    });
}
