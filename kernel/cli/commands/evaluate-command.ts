import type { Command } from "commander";
import { asBuilt } from "../../analysis/built/as-built";
import { refine } from "../../analysis/remesh";
import { type Complex, divide, magnitude } from "../../common/complex";
import { type PortMatrices, type PortMatrix, portMatricesOf } from "../../model/ports";
import type { Solution } from "../../problem/problem";
import { criterionName } from "../../criteria/criterion";
import { evaluate } from "../../criteria/evaluate";
import { type AsBuiltFlags, asBuiltFrom, asBuiltKeys, asBuiltLine, asBuiltOptions } from "../as-built-report";
import { againstBound } from "../bound-report";
import { type CriterionFlags, criterionFrom, criterionOptions } from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import {
  type Line,
  Report,
  formatImpedance,
  formatNumber,
  formatQ,
  outputOptions,
  shapeKeys,
} from "../report";
import { type SaveFlags, checkSaves, saveAll, saveOptions } from "../saving";
import { flag, under, wholeFrom } from "../values";

interface Flags extends ProblemFlags, CriterionFlags, SaveFlags, AsBuiltFlags {
  readonly refine?: number;
  readonly bounds: boolean;
}

/** The bounds need the vacuum too, which above this size would cost far more than the check itself. */
const MOST_REFINED_FOR_BOUNDS: number = 6000;

function portsOf({ shape, impedances }: Solution): Partial<PortMatrices> {
  const { ports, settings } = shape.problem;
  if (ports.length === 0) return {};
  // One feed with nothing else to excite the antenna needs no second solve.
  if (ports.length > 1 || settings.planeWave) return shape.problem.portMatrices(shape);
  return portMatricesOf([[divide({ re: 1, im: 0 }, impedances[0])]], 50);
}

function matrixLines(z: PortMatrix, s: PortMatrix): Line[] {
  const decibels = (value: Complex): string => `${formatNumber(20 * Math.log10(magnitude(value)), 4)} dB`;
  return [
    ...z.map((row, i): Line => [`Z, row ${i + 1}`, row.map(formatImpedance).join(", ")]),
    ...s.map((row, i): Line => [`|S|, row ${i + 1}`, row.map(decibels).join(", ")]),
  ];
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
  const region = flags.refine && problem.n > MOST_REFINED_FOR_BOUNDS ? setup.problem : problem;
  if (flags.bounds && region !== problem)
    report.warn(
      "The bounds are those of the mesh before refinement; on the refined one they are a little lower.",
    );
  const [qLb, qLbTm] = flags.bounds ? [report.qLb(region), report.qLbTm(region)] : [];
  const { bound, boundLine } = againstBound(region, criterion, flags.bounds ? value : undefined);
  const { z: zMatrix, s: sMatrix } = portsOf(solution);
  const efficiency = solution.efficiency;
  const built = flags.asBuilt ? asBuilt(problem, shape, asBuiltFrom(flags)) : undefined;
  report.warn(...(built?.warnings ?? []));
  report.print(
    {
      q,
      zin: impedances.at(0),
      impedances,
      zMatrix,
      sMatrix,
      efficiency,
      qLb,
      qLbTm,
      value,
      bound,
      ...(built && asBuiltKeys(built)),
      ...shapeKeys(shape),
    },
    [
      ["Edges on", String(shape.enabledEdges.length)],
      ["Q", formatQ(q, qLbTm)],
      [criterionName(criterion), criterion.kind !== "q" && formatNumber(value)],
      boundLine,
      ["Zin", impedances.map(formatImpedance).join(", ")],
      ...(impedances.length > 1 ? matrixLines(zMatrix!, sMatrix!) : []),
      asBuiltLine(built),
      ["Efficiency", !problem.model.lossless && formatNumber(efficiency)],
      ["Q_lb", flags.bounds && formatNumber(qLb)],
      ["Q_lb^TM", flags.bounds && formatNumber(qLbTm)],
    ],
  );
  saveAll(flags, () => built ?? shape);
}

export function evaluateCommand(): Command {
  return defineCommand(
    "evaluate",
    "Q, Zin and the bounds of one shape (default: all metal)",
    shapeOptions(),
    under("Shape:", [
      flag("--refine <factor>", "cut each triangle's sides into this many parts first", wholeFrom(1)),
      flag("--no-bounds", "leave out the bounds, which take most of the time"),
    ]),
    asBuiltOptions(),
    problemOptions(),
    criterionOptions(),
    outputOptions(...saveOptions("the shape")),
  ).action(act);
}
