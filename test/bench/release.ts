// Every speed target as a ratio to a built copy of an earlier release. The two take turns, each in a process of
// its own, and a figure is the median of the rounds. docs/performance.md lists the options.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { median, printMachine, spread, timed } from "./report";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string", default: "4x8,6x12,8x16,table,step,evaluate,sweep" },
    rounds: { type: "string", default: "5" },
    // Of Table I's runs; 1 is the whole table.
    share: { type: "string", default: "0.005" },
    // Of `optimize`, whose seed is the round's number.
    seconds: { type: "string", default: "30" },
  },
});

function inChild(root, ...words) {
  const probe = [...process.execArgv, join(__dirname, "release-probe.ts"), root, ...words.map(String)];
  return JSON.parse(execFileSync(process.execPath, probe, { encoding: "utf8" }));
}

function command(root, ...words) {
  const env = { ...process.env, TOPOSENSE_THREADS: "2" };
  const main = join(root, "dist/cli/main.js");
  return timed(() => execFileSync(process.execPath, [main, ...words, "--json", "--quiet"], { env })).seconds;
}

const rate = (grid, runs) => (root) => ({
  [`monte-carlo, one thread, ${grid}, million shapes per second`]: inChild(root, "rate", grid, runs) / 1e6,
});

/** Each gives one or more figures for a build. */
const ROWS = {
  "4x8": rate("4x8", 1000),
  "6x12": rate("6x12", 80),
  "8x16": rate("8x16", 16),
  table: (root) => ({ [`${flags.share} of Table I, two threads, s`]: inChild(root, "table", flags.share) }),
  step(root) {
    const { n, milliseconds, bytes } = inChild(root, "step", "18x38");
    return { [`A step at N = ${n}, ms`]: milliseconds, "Peak memory of that search, bytes over N²": bytes };
  },
  evaluate: (root) => ({
    "evaluate with both bounds, 13x26, s": command(root, "evaluate", "--grid", "13x26"),
  }),
  sweep: (root) => ({ "sweep, 81 points, 8x16, s": command(root, "sweep", "--grid", "8x16") }),
  optimize: (root, round) => ({
    [`optimize, 8x16, ${flags.seconds} s, Q/Q_lb^TM`]: inChild(root, "optimize", round, flags.seconds),
  }),
};

const [release] = positionals.map((path) => resolve(path));
if (!release || !existsSync(join(release, "dist/index.js")))
  throw new Error("Give the folder of a release in which `npm install` has been run.");
const rows = flags.rows.split(",");
const unknown = rows.find((row) => !(row in ROWS));
if (unknown !== undefined) throw new Error(`--rows takes ${Object.keys(ROWS).join(", ")}, not "${unknown}".`);

printMachine();
console.log("| Work | The release | This build | Gain |\n| --- | --- | --- | --- |");
for (const row of rows) {
  const rounds = Array.from({ length: Number(flags.rounds) }, (_, i) =>
    [release, join(__dirname, "../..")].map((root) => ROWS[row](root, i + 1)),
  );
  for (const name of Object.keys(rounds[0][0])) {
    const [before, now] = [0, 1].map((side) => rounds.map((round) => round[side][name]));
    const gains = before.map((value, i) => (name.includes("per second") ? now[i] / value : value / now[i]));
    const cells = [before, now].map((values) => median(values).toPrecision(4));
    console.log(`| ${name} | ${cells.join(" | ")} | ${spread(gains, row === "optimize" ? 4 : 2)} |`);
  }
}
