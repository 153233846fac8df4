// The commands that look closer at one shape.
import type { Command } from "commander";
import { cleanUp } from "../../analysis/clean-up";
import { radiationPattern } from "../../analysis/pattern";
import { type SweepOptions, sweep } from "../../analysis/sweep";
import { ToposenseError } from "../../common/errors";
import { formatPoint } from "../../common/vec3";
import { criterionName } from "../../criteria/criterion";
import { evaluate } from "../../criteria/evaluate";
import { patternCsv, sweepCsv } from "../../formats/analysis-csv";
import { save } from "../../formats/node/save";
import { writeWhole } from "../../formats/node/write-whole";
import { type AsBuiltFlags, asBuiltFrom, asBuiltKeys, asBuiltLine, asBuiltOptions } from "../as-built-report";
import { bandLines } from "../band-report";
import { type CriterionFlags, criterionFrom, criterionOptions } from "../criterion-flags";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import { Report, formatImpedance, formatNumber, note, outputOptions, shapeKeys } from "../report";
import { pixelReport, warnIfMended } from "../rules-report";
import { type SaveFlags, checkSaves, extensionOf, outputFile, saveAll, saveOptions } from "../saving";
import { type SearchFlags, flipFrom, flipOptions } from "../search-flags";
import { flag, nonNegative, positive, repeated, under, wholeFrom } from "../values";

type Flags = ProblemFlags & SaveFlags;

/** N in a name that ends in .sNp, or else NaN. */
const portsOf = (path: string): number => Number(/\.s([1-9]\d*)p$/i.exec(path)?.[1]);
const sweepFile = (path: string): string => (portsOf(path) ? outputFile() : outputFile(".s1p", ".csv"))(path);

function runSweep(flags: Flags & SweepOptions & AsBuiltFlags): void {
  const { problem, shape } = setupFrom(flags);
  const feeds = problem.ports.length;
  const misnamed = flags.save?.find((path) => portsOf(path) > 1 && portsOf(path) !== feeds);
  if (misnamed && feeds > 0)
    throw new ToposenseError(`The name ${misnamed} does not fit the number of feeds. End it in .s${feeds}p.`);
  const report = new Report(flags, problem);
  const result = sweep(problem, shape, {
    from: flags.from,
    to: flags.to,
    points: flags.points,
    impedance: flags.impedance,
    asBuilt: asBuiltFrom(flags),
  });
  const { points, impedance, resonances, bands, bandwidth, asBuilt } = result;
  report.warn(...result.warnings);
  const rows = points.map(({ frequency, zin, reflection, q, qSlope }) => [
    formatNumber(frequency / 1e6, 7),
    formatImpedance(zin),
    formatNumber(20 * Math.log10(Math.hypot(reflection.re, reflection.im)), 4),
    formatNumber(q),
    formatNumber(qSlope),
  ]);
  report.print(
    { impedance, resonances, bands, bandwidth, points, ...(asBuilt && asBuiltKeys(asBuilt)) },
    [["Reference", `${impedance} Ω`], ...bandLines(result), asBuiltLine(asBuilt)],
    [["MHz", "Zin", "|Γ| (dB)", "Q", "Q from slope"], ...rows],
  );
  for (const path of flags.save ?? []) {
    if (extensionOf(path) === ".csv") writeWhole(path, sweepCsv([result]));
    else save(path, result);
    note(flags, `Wrote ${path}`);
  }
}

export function sweepCommand(): Command {
  return defineCommand(
    "sweep",
    "Zin, reflection and Q of one shape over a band",
    under("Band:", [
      flag("--from <hz>", "default: 10 % below the problem's frequency", positive),
      flag("--to <hz>", "default: 10 % above it", positive),
      flag("--points <count>", "default: 81", wholeFrom(2)),
      flag("--impedance <ohms>", "the reference of the reflection (default: 50)", positive),
    ]),
    shapeOptions(),
    asBuiltOptions(
      flag("--slit-width <metres>", "of its slits and gaps", positive).implies({ asBuilt: true }),
    ),
    problemOptions(),
    outputOptions(
      repeated(
        "--save <file>",
        "write the sweep as .csv, .s1p or, for two feeds or more, .s2p, .s3p, …",
        sweepFile,
      ),
    ),
  ).action(runSweep);
}

/** The figures are loaded only here, as they would slow the start of every command. */
async function pictureOf(value: unknown): Promise<string> {
  const { toDisplay } = await import("../../figures/display.js");
  return toDisplay(value)!["image/svg+xml"] as string;
}

async function runPattern(flags: Flags & { points?: number }): Promise<void> {
  const { problem, shape } = setupFrom(flags);
  const report = new Report(flags, problem);
  const pattern = radiationPattern(problem, shape, { points: flags.points });
  const { peak, efficiency, radiatedPower, integratedPower, cuts } = pattern;
  const decibels = formatNumber(10 * Math.log10(peak.directivity), 3);
  const direction = peak.direction.map((part) => Math.round(1000 * part) / 1000) as [number, number, number];
  report.print({ peak, efficiency, radiatedPower, integratedPower, cuts }, [
    [
      "Peak directivity",
      `${formatNumber(peak.directivity)} (${decibels} dBi) towards ${formatPoint(direction)}`,
    ],
    ["Efficiency", formatNumber(efficiency)],
    [
      "Radiated power",
      `${formatNumber(radiatedPower)} W; from the far field, ${formatNumber(integratedPower)} W`,
    ],
  ]);
  for (const path of flags.save ?? []) {
    writeWhole(path, extensionOf(path) === ".csv" ? patternCsv(cuts) : await pictureOf(pattern));
    note(flags, `Wrote ${path}`);
  }
}

export function patternCommand(): Command {
  return defineCommand(
    "pattern",
    "the directivity of one shape, with cuts in three planes",
    shapeOptions(),
    problemOptions(),
    outputOptions(
      flag("--points <count>", "in each cut (default: 181)", wholeFrom(5)),
      repeated(
        "--save <file>",
        "write the cuts as .csv, or draw them and the pattern in space as .svg",
        outputFile(".csv", ".svg"),
      ),
    ),
  ).action(runPattern);
}

function runCleanUp(flags: Flags & CriterionFlags & SearchFlags & { tolerance?: number }): void {
  const { problem, shape = problem.fullShape() } = setupFrom(flags);
  const criterion = criterionFrom(flags, problem);
  checkSaves(flags, problem);
  const report = new Report(flags, problem);
  warnIfMended(report, flags, shape);
  const cleaned = cleanUp(problem, shape, { criterion, tolerance: flags.tolerance, ...flipFrom(flags) });
  const pixels = pixelReport(flags, cleaned);
  const [valueBefore, value] = [shape, cleaned].map((each) => evaluate(problem, each, criterion));
  const q = report.optional(() => problem.solve(cleaned).q);
  report.print(
    {
      q,
      value,
      valueBefore,
      area: cleaned.area,
      areaBefore: shape.area,
      ...shapeKeys(cleaned),
      ...pixels.keys,
    },
    [
      ["Edges on", `${shape.enabledEdges.length} → ${cleaned.enabledEdges.length}`],
      ["Metal area", `${formatNumber(shape.area)} → ${formatNumber(cleaned.area)} m²`],
      [criterionName(criterion), `${formatNumber(valueBefore)} → ${formatNumber(value)}`],
      ...pixels.lines,
    ],
  );
  saveAll(flags, () => cleaned);
}

export function cleanUpCommand(): Command {
  return defineCommand(
    "clean-up",
    "drop a shape's islands and dead ends",
    shapeOptions(),
    problemOptions(),
    criterionOptions(),
    under("Criterion:", [
      flag("--tolerance <share>", "how much worse it may get (default: 0.01)", nonNegative),
    ]),
    under("Moves:", flipOptions()),
    outputOptions(...saveOptions("the cleaned shape")),
  ).action(runCleanUp);
}
