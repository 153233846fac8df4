// The searches that go on for a time or a count: optimize and pareto.
import type { Command, Option } from "commander";
import { criterionName } from "../../criteria/criterion";
import { formatDuration } from "../../common/number-text";
import type { Effort, Optimum, ParetoFront } from "../../search/optimum";
import type { GlobalSearchOptions } from "../../search/global-options";
import { type WinnerCheckOptions, optimize, pareto } from "../../analysis/node/winners";
import { asBuiltKeys, asBuiltLine, formatAsBuilt, winnerCheckOptions } from "../as-built-report";
import { againstBound } from "../bound-report";
import {
  type CriterionFlags,
  type Formula,
  criteriaFrom,
  criterionFrom,
  criterionOptions,
  formula,
} from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemFrom, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import { type Watch, watching } from "../progress";
import {
  type Line,
  Report,
  formatImpedance,
  formatNumber,
  formatQ,
  outputOptions,
  shapeKeys,
} from "../report";
import { pixelReport, warnIfMended } from "../rules-report";
import { type SaveFlags, checkSaves, extensionOf, saveAll, saveOptions } from "../saving";
import { type SearchFlags, flipFrom, searchOptions } from "../search-flags";
import { flag, listOf, positive, refuse, wholeFrom } from "../values";

interface Flags extends ProblemFlags, CriterionFlags, SearchFlags, SaveFlags {
  readonly seconds?: number;
  readonly descents?: number;
  readonly freeFeed?: boolean;
}

function budgetOptions(...more: Option[]): Option[] {
  const own = [
    flag("--seconds <time>", "how long to search (default: 10)", positive).conflicts("descents"),
    flag("--descents <count>", "a count in place of a time; the seed then repeats the result", wholeFrom(1)),
  ];
  return searchOptions([...own, ...more], "seed", "threads", "boundaryOnly");
}

function globalOptions<Result extends { effort: Effort }>(
  flags: Flags,
  { signal, show }: Watch,
  describe: (result: Result) => string,
): GlobalSearchOptions<Result> & WinnerCheckOptions {
  const { seconds, descents, seed, threads, boundaryOnly, asBuilt, slitWidth } = flags;
  const onProgress = (result: Result): void =>
    show(result.effort.fraction, `${result.effort.descents} descents, ${describe(result)}`);
  return {
    seconds,
    descents,
    seed,
    threads,
    boundaryOnly,
    asBuilt,
    slitWidth,
    ...flipFrom(flags),
    signal,
    onProgress,
  };
}

function effortKeys({ descents, evaluated, seconds, seed, status }: Effort): Record<string, unknown> {
  return { descents, evaluated, seconds, seed, complete: status === "finished" };
}

function effortLine({ descents, seconds, seed, status }: Effort): Line {
  return ["Search", `${descents} descents in ${formatDuration(seconds)}, seed ${seed}, ${status}`];
}

async function runOptimize(flags: Flags): Promise<void> {
  const { problem, shape: start } = setupFrom(flags);
  const criterion = criterionFrom(flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  warnIfMended(report, flags, start);
  const describe = ({ value }: Optimum): string => `${criterionName(criterion)} ${formatNumber(value)}`;
  const best = await watching(flags, (watch) =>
    optimize(problem, {
      ...globalOptions(flags, watch, describe),
      criterion,
      start,
      freeFeed: flags.freeFeed,
    }),
  );
  const { shape, q, value, effort, history, asBuilt } = best;
  report.warn(...best.warnings);
  const qLbTm = report.qLbTm();
  const { bound, boundLine } = againstBound(problem, criterion, value);
  const zin = shape.problem.solve(shape).impedances.at(0);
  const pixels = pixelReport(flags, shape);
  report.problem = shape.problem;
  report.print(
    {
      q,
      qLbTm,
      value,
      bound,
      zin,
      ...asBuiltKeys(asBuilt),
      ...effortKeys(effort),
      history,
      ...shapeKeys(shape),
      ...pixels.keys,
    },
    [
      effortLine(effort),
      ["Q", formatQ(q, qLbTm)],
      [criterionName(criterion), criterion.kind !== "q" && formatNumber(value)],
      boundLine,
      ["Zin", zin && formatImpedance(zin)],
      asBuiltLine(asBuilt),
      ["Edges on", String(shape.enabledEdges.length)],
      ...pixels.lines,
    ],
  );
  saveAll(flags, () => best);
}

export function optimizeCommand(): Command {
  return defineCommand(
    "optimize",
    "a global search for the best shape, on all threads",
    budgetOptions(flag("--free-feed", "let the search choose the feed's place")),
    shapeOptions(),
    problemOptions(),
    criterionOptions(),
    winnerCheckOptions(),
    outputOptions(...saveOptions("the best shape")),
  ).action(runOptimize);
}

async function runPareto(flags: Flags & { criteria: Formula[]; points?: number }): Promise<void> {
  const problem = problemFrom(flags);
  const criteria = criteriaFrom(flags.criteria, flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  const describe = (front: ParetoFront): string => `${front.points.length} shapes on the front`;
  const { points, effort, warnings } = await watching(flags, (watch) =>
    pareto(problem, { ...globalOptions(flags, watch, describe), criteria, points: flags.points }),
  );
  report.warn(...warnings);
  const builtColumn = points.some((point) => point.asBuilt) ? ["As built"] : [];
  const names = criteria.map(criterionName);
  const numberOf = (position: number): string =>
    String(position + 1).padStart(String(points.length).length, "0");
  report.print(
    {
      criteria: names,
      ...effortKeys(effort),
      points: points.map(({ values, shape, asBuilt }) => ({
        values,
        ...asBuiltKeys(asBuilt),
        ...shapeKeys(shape),
        ...pixelReport(flags, shape).keys,
      })),
    },
    [effortLine(effort)],
    [
      ["Shape", ...names, ...builtColumn],
      ...points.map(({ values, asBuilt }, i) => [
        numberOf(i),
        ...values.map((value) => formatNumber(value)),
        ...builtColumn.map(() => (asBuilt ? formatAsBuilt(asBuilt) : "not checked")),
      ]),
    ],
  );
  points.forEach((point, i) => {
    const numbered = (path: string): string => {
      const stem = path.length - extensionOf(path).length;
      return `${path.slice(0, stem)}-${numberOf(i)}${path.slice(stem)}`;
    };
    saveAll({ ...flags, save: flags.save?.map(numbered) }, () => point);
  });
}

export function paretoCommand(): Command {
  const twoOrThree = (text: string): Formula[] => {
    const formulas = listOf(formula)(text);
    return [2, 3].includes(formulas.length) ? formulas : refuse("two or three criteria, such as q,area");
  };
  const choice = flag("--criteria <a,b>", "two or three, each as for search's --criterion", twoOrThree);
  return defineCommand(
    "pareto",
    "the trade-off between two or three criteria",
    budgetOptions(flag("--points <count>", "the most shapes on the front (default: 50)", wholeFrom(3))),
    problemOptions(),
    criterionOptions(choice.makeOptionMandatory()),
    winnerCheckOptions(),
    outputOptions(...saveOptions("each shape, with its number added to the name,")),
  ).action(runPareto);
}
