import type { Command } from "commander";
import { criterionName } from "../../criteria/criterion";
import type { Problem, Shape } from "../../problem/problem";
import { greedySearch } from "../../search/greedy";
import { againstBound } from "../bound-report";
import { type CriterionFlags, criterionFrom, criterionOptions } from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import {
  Report,
  formatImpedance,
  formatNumber,
  formatQ,
  midpointOf,
  outputOptions,
  shapeKeys,
} from "../report";
import { pixelReport, warnIfMended } from "../rules-report";
import { type SaveFlags, checkSaves, saveAll, saveOptions } from "../saving";
import { type SearchFlags, flipFrom, searchOptions } from "../search-flags";
import { flag, oneOf, wholeFrom } from "../values";

interface Flags extends ProblemFlags, CriterionFlags, SearchFlags, SaveFlags {
  readonly start?: "full" | "feed";
  readonly index?: number;
  readonly maxSteps?: number;
}

const RANDOM_START: readonly string[] = ["seed", "index", "protocol"];

function startFrom({ start, seed, index, protocol }: Flags, problem: Problem): Shape {
  if (start) return start === "full" ? problem.fullShape() : problem.feedShape();
  return problem.randomShape({ seed, index, protocol });
}

function act(flags: Flags): void {
  const { problem, shape } = setupFrom(flags);
  const criterion = criterionFrom(flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  const { moves, boundaryOnly, maxSteps } = flags;
  warnIfMended(report, flags, shape);
  const run = greedySearch(problem, shape ?? startFrom(flags, problem), {
    criterion,
    moves,
    boundaryOnly,
    maxSteps,
    ...flipFrom(flags),
  });
  const { qInit, qFinal, kappa, evaluated, value, converged } = run;
  const { zin } = run.steps.at(-1) ?? run.initial;
  const qLbTm = report.qLbTm();
  const { bound, boundLine } = againstBound(problem, criterion, value);
  const steps = run.steps.map(({ move, edge, edges, q, value }) => ({
    move,
    edge,
    ...(edges && { edges }),
    edgeMidpoint: midpointOf(problem, edge),
    q,
    value,
  }));
  const added = steps.filter(({ move }) => move === "add").length;
  report.warn(...run.warnings);
  const pixels = pixelReport(flags, run.final);
  report.print(
    {
      qInit,
      qFinal,
      qLbTm,
      kappa,
      evaluated,
      value,
      bound,
      zin,
      converged,
      steps,
      ...shapeKeys(run.final),
      ...pixels.keys,
    },
    [
      ["Q at the start", formatQ(qInit, qLbTm)],
      ["Q at the end", formatQ(qFinal, qLbTm)],
      [
        criterionName(criterion),
        criterion.kind !== "q" && `${formatNumber(run.initial.value)} → ${formatNumber(value)}`,
      ],
      boundLine,
      ["Zin", zin && formatImpedance(zin)],
      ["Steps", `${steps.length} (${added} added, ${steps.length - added} removed)`],
      ["κ", formatNumber(kappa, 3)],
      ["Evaluated", `${evaluated} shapes`],
      ...pixels.lines,
    ],
  );
  saveAll(flags, () => run);
}

export function searchCommand(): Command {
  const own = [
    flag("--start <full|feed>", "start from all metal or the feed alone", oneOf(["full", "feed"])).conflicts([
      ...RANDOM_START,
    ]),
    flag("--index <number>", "start as this run of the seed's Monte Carlo study (default: 0)", wholeFrom(0)),
    flag("--max-steps <count>", "default: go on to a local minimum", wholeFrom(0)),
  ];
  return defineCommand(
    "search",
    "one greedy search, from a random start or a given shape",
    searchOptions(own, "seed", "protocol", "moves", "boundaryOnly"),
    shapeOptions().map((option) => option.conflicts([...RANDOM_START, "start"])),
    problemOptions(),
    criterionOptions(),
    outputOptions(...saveOptions("the run or its final shape")),
  ).action(act);
}
