import type { Command } from "commander";
import { decibels } from "../../analysis/design/points";
import type { Design } from "../../analysis/design/result";
import { type DesignOptions, design } from "../../analysis/node/design";
import { magnitude } from "../../common/complex";
import { formatDuration } from "../../common/number-text";
import { DRAWING_EXTENSIONS } from "../../formats/serialize";
import { SUBSTRATES } from "../../media/substrates";
import { defineCommand } from "../define";
import { substrate } from "../problem-flags";
import { watching } from "../progress";
import { formatImpedance, formatNumber, formatTable, outputOptions, printable } from "../report";
import { type SaveFlags, outputFile, saveAll } from "../saving";
import { flag, listOf, positive, refuse, repeated, size, under, wholeFrom } from "../values";

type Flags = SaveFlags & Omit<DesignOptions, "signal" | "onProgress">;

function band(text: string): number[] {
  const ends = listOf(positive)(text);
  return ends.length === 2 && ends[0] < ends[1]
    ? ends
    : refuse("two rising frequencies in hertz, such as 2.4e9,2.484e9");
}

function inDecibels(value: number): string {
  return `${formatNumber(value, 3)} dB`;
}

function asText({
  met,
  points,
  worstDb,
  worstDbWithMargin,
  zinError,
  efficiency,
  port,
  pixels,
  effort,
}: Design): string {
  const millimetres = (point: readonly number[]): string =>
    `(${point.map((x) => formatNumber(1000 * x)).join(", ")})`;
  const margin =
    worstDbWithMargin === undefined ? "" : `, and ${inDecibels(worstDbWithMargin)} with the margins`;
  const summary = [
    ["Wish", met ? "met" : "NOT met"],
    ["Worst S11", `${inDecibels(worstDb)} as built${margin}`],
    ["Error of Zin", Number.isFinite(zinError) ? `${formatNumber(zinError, 2)} Ω from the mesh` : "unknown"],
    ["Efficiency", formatNumber(efficiency, 2)],
    [
      "Feed gap",
      `${millimetres(port.min)} to ${millimetres(port.max)} mm, across ${port.axis}; a cable needs a balun or choke`,
    ],
    [
      "Search",
      `${effort.rounds} round${effort.rounds === 1 ? "" : "s"} in ${formatDuration(effort.seconds)}, seed ${effort.seed}, ${effort.status}`,
    ],
    ...pixels.map((row, r) => [r === 0 ? "Pixels" : "", row]),
  ];
  const rows = points.map(({ frequency, zin, reflection }) => [
    formatNumber(frequency / 1e6, 7),
    formatImpedance(zin),
    formatNumber(decibels(magnitude(reflection)), 4),
  ]);
  return `${formatTable(summary)}\n${formatTable([["MHz", "Zin", "S11 (dB)"], ...rows])}`;
}

function asJson(result: Design): string {
  const { rounds, seconds, seed, status } = result.effort;
  const keys = Object.entries(result).filter(([key]) => !["effort", "shape", "outline"].includes(key));
  const all = { ...Object.fromEntries(keys), rounds, seconds, seed, complete: status === "finished" };
  return `${JSON.stringify(all, (_, value) => value ?? null)}\n`;
}

async function act(flags: Flags): Promise<void> {
  const { size, band, substrate, minFeature, seconds, rounds, seed, threads } = flags;
  const result = await watching(flags, ({ signal, show }) => {
    const onProgress = ({ effort, worstDb }: Design): void =>
      show(effort.fraction, `${effort.stage}, worst S11 ${inDecibels(worstDb)}`);
    return design({ size, band, substrate, minFeature, seconds, rounds, seed, threads, signal, onProgress });
  });
  for (const warning of result.warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
  process.stdout.write(flags.json ? asJson(result) : asText(result));
  saveAll(flags, () => result);
}

export function designCommand(): Command {
  const extensions = [...DRAWING_EXTENSIONS, ".s1p", ".json"];
  return defineCommand(
    "design",
    "an antenna that is matched to 50 Ω across a band, as it will be etched",
    under("Wish:", [
      flag("--size <XxY>", "the board's sides in metres", size).makeOptionMandatory(),
      flag("--band <low,high>", "in hertz", band).makeOptionMandatory(),
      flag(
        "--substrate <eps,tan,metres>",
        `or ${Object.keys(SUBSTRATES).join(" or ")} (default: air)`,
        substrate,
      ),
      flag("--min-feature <metres>", "the least width of copper and gaps (default: 0.0005)", positive),
    ]),
    under("Search:", [
      flag("--seconds <time>", "the most time to take (default: 120)", positive).conflicts("rounds"),
      flag("--rounds <count>", "a count in place of a time; the seed then repeats the result", wholeFrom(1)),
      flag("--seed <number>", "default: 0", wholeFrom(0)),
      flag("--threads <count>", "default: every core", wholeFrom(1)),
    ]),
    outputOptions(
      repeated("--save <file>", `write the antenna as ${extensions.join(", ")}`, outputFile(...extensions)),
    ),
  ).action(act);
}
