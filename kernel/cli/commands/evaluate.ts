import type { Command } from "commander";
import { refine } from "../../analysis/remesh";
import { criterionName } from "../../criteria/criterion";
import { evaluate } from "../../criteria/evaluate";
import { type CriterionFlags, criterionFrom, criterionOptions } from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import { Report, formatImpedance, formatNumber, formatQ, outputOptions, shapeKeys } from "../report";
import { type SaveFlags, checkSaves, saveAll, saveOptions } from "../saving";
import { flag, under, wholeFrom } from "../values";

interface Flags extends ProblemFlags, CriterionFlags, SaveFlags {
  readonly refine?: number;
}

function act(flags: Flags): void {
  const setup = setupFrom(flags);
  const given = setup.shape ?? setup.problem.fullShape();
  const shape = flags.refine ? refine(setup.problem, given, { factor: flags.refine }) : given;
  const { problem } = shape;
  const criterion = criterionFrom(flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  const solution = problem.solve(shape);
  const q = report.optional(() => solution.q);
  const value = criterion.kind === "q" ? q : evaluate(problem, shape, criterion);
  const { impedances } = solution;
  const [qLb, qLbTm] = [report.optional(() => problem.qLb), report.qLbTm()];
  report.print({ q, zin: impedances.at(0), impedances, qLb, qLbTm, value, ...shapeKeys(shape) }, [
    ["Edges on", String(shape.enabledEdges.length)],
    ["Q", formatQ(q, qLbTm)],
    [criterionName(criterion), criterion.kind !== "q" && formatNumber(value)],
    ["Zin", impedances.map(formatImpedance).join(", ")],
    ["Q_lb", formatNumber(qLb)],
    ["Q_lb^TM", formatNumber(qLbTm)],
  ]);
  saveAll(flags, () => shape);
}

export function evaluateCommand(): Command {
  return defineCommand(
    "evaluate",
    "Q, Zin and the bounds of one shape (default: all metal)",
    shapeOptions(),
    under("Shape:", [
      flag("--refine <factor>", "cut each triangle's sides into this many parts first", wholeFrom(1)),
    ]),
    problemOptions(),
    criterionOptions(),
    outputOptions(...saveOptions("the shape")),
  ).action(act);
}
