// Every speed target as a ratio to a built copy of an earlier release. The two take turns, each in a process of
// its own, and a figure is the median of the rounds. docs/performance.md lists the options.
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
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
    share: { type: "string", default: "0.004" },
    // Of `optimize`, whose seed is the round's number.
    seconds: { type: "string", default: "30" },
  },
});

/** A build, with a process that lives for one row, so that a large problem is set up only once. */
function openBuild(root) {
  const child = fork(join(__dirname, "release-probe.ts"), [root]);
  const ended = once(child, "exit");
  return {
    async probe(...words) {
      child.send(words);
      const failure = ended.then(() => Promise.reject(new Error(`${words[0]} failed in ${root}.`)));
      return (await Promise.race([once(child, "message"), failure]))[0];
    },
    command(...words) {
      const env = { ...process.env, TOPOSENSE_THREADS: "2" };
      const line = [join(root, "dist/cli/main.js"), ...words, "--json", "--quiet"];
      return timed(() => execFileSync(process.execPath, line, { env })).seconds;
    },
    async close() {
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}

const rate = (grid, runs) => async (build) => ({
  [`monte-carlo, one thread, ${grid}, million shapes per second`]:
    (await build.probe("rate", grid, runs)) / 1e6,
});

/** Each gives one or more figures for a build. */
const ROWS = {
  "4x8": rate("4x8", 1000),
  "6x12": rate("6x12", 100),
  "8x16": rate("8x16", 16),
  table: async (build) => ({
    [`Table I, two threads, from ${flags.share} of its runs, s`]: await build.probe(
      "table",
      Number(flags.share),
    ),
  }),
  async step(build) {
    const { n, milliseconds, bytes } = await build.probe("step", "18x38");
    return { [`A step at N = ${n}, ms`]: milliseconds, "Peak memory of that search, bytes over N²": bytes };
  },
  evaluate: (build) => ({
    "evaluate with both bounds, 13x26, s": build.command("evaluate", "--grid", "13x26"),
  }),
  sweep: (build) => ({ "sweep, 81 points, 8x16, s": build.command("sweep", "--grid", "8x16") }),
  optimize: async (build, round) => ({
    [`optimize, 8x16, ${flags.seconds} s, Q/Q_lb^TM`]: await build.probe(
      "optimize",
      round,
      Number(flags.seconds),
    ),
  }),
};

async function measure(row, release) {
  const builds = [release, join(__dirname, "../..")].map(openBuild);
  const figures = builds.map(() => []);
  try {
    for (const build of builds) await build.probe("ready");
    for (let round = 1; round <= Number(flags.rounds); round++)
      for (const side of [0, 1]) figures[side].push(await ROWS[row](builds[side], round));
  } finally {
    for (const build of builds) await build.close();
  }
  for (const name of Object.keys(figures[0][0])) {
    const [before, now] = figures.map((rounds) => rounds.map((round) => round[name]));
    const gains = before.map((value, i) => (name.includes("per second") ? now[i] / value : value / now[i]));
    const cells = [before, now].map((values) => median(values).toPrecision(5));
    console.log(`| ${name} | ${cells.join(" | ")} | ${spread(gains, row === "optimize" ? 4 : 2)} |`);
  }
}

async function main([release]) {
  if (!release || !existsSync(join(release, "dist/index.js")))
    throw new Error("Give the folder of a release in which `npm install` has been run.");
  const rows = flags.rows.split(",");
  const unknown = rows.find((row) => !(row in ROWS));
  if (unknown !== undefined)
    throw new Error(`--rows takes ${Object.keys(ROWS).join(", ")}, not "${unknown}".`);
  printMachine();
  console.log("| Work | The release | This build | Gain |\n| --- | --- | --- | --- |");
  for (const row of rows) await measure(row, resolve(release));
}

void main(positionals);
