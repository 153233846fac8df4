// Shapes per second over whole runs, starts included.
import { execSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { monteCarlo } from "../../dist/index";
import { median, printColumns, printMachine, problemOfGrid, scientific, spread, timed } from "./report";
import { freshSolves, plainFormulas, slowRate } from "./slow-searches";

const { values: flags } = parseArgs({
  options: {
    grids: { type: "string", default: "4x8,6x12,8x16" },
    seconds: { type: "string", default: "5" },
    rounds: { type: "string", default: "5" },
    seed: { type: "string", default: "1" },
    patience: { type: "string", default: "15" },
    baseline: { type: "string" },
  },
});
const seed = Number(flags.seed);

async function tunedRate(problem, threads) {
  const stop = new AbortController();
  const onProgress = ({ searchSeconds }) => searchSeconds >= Number(flags.seconds) && stop.abort();
  const study = await monteCarlo(problem, { runs: 1e7, seed, threads, signal: stop.signal, onProgress });
  return study.evaluated / study.searchSeconds;
}

function baselineRate(n) {
  const output = execSync(`${flags.baseline} ${n}`, { encoding: "utf8" });
  const rate = Number(output.trim().split(/\s+/).at(-1));
  if (rate > 0) return rate;
  throw new Error(`The baseline must end its output with shapes per second, but it printed: ${output}`);
}

async function measure(grid) {
  const setUp = timed(() => {
    const problem = problemOfGrid(grid);
    return { problem, bounds: [problem.qLb, problem.qLbTm] };
  });
  const { problem } = setUp.result;
  const cores = availableParallelism();
  // A shared machine's speed drifts, so the rates that are compared take turns.
  const rounds = [];
  while (rounds.length < Number(flags.rounds)) {
    const all = await tunedRate(problem, cores);
    const one = await tunedRate(problem, 1);
    rounds.push({ all, one, baseline: flags.baseline && baselineRate(problem.n) });
  }
  const rate = (name) => scientific(median(rounds.map((round) => round[name])));
  const ratio = (over, under, decimals) =>
    spread(
      rounds.map((round) => round[over] / round[under]),
      decimals,
    );
  const slow = (method) => {
    const measured = slowRate(method, problem, seed, Number(flags.patience));
    return `${measured.whole ? "" : "≈ "}${scientific(measured.rate)}`;
  };
  return {
    "Operators and both bounds, s": setUp.seconds.toFixed(2),
    "Tableau, one thread": rate("one"),
    [`Tableau, all ${cores} threads`]: rate("all"),
    "Plain formulas": slow(plainFormulas),
    "A fresh solve per neighbour": slow(freshSolves),
    ...(flags.baseline && {
      Baseline: rate("baseline"),
      "One thread over the baseline": ratio("one", "baseline", 1),
    }),
    "All threads over one": ratio("all", "one", 2),
  };
}

async function main() {
  printMachine();
  const columns = [];
  for (const grid of flags.grids.split(",")) {
    console.error(`Measuring ${grid}`);
    columns.push([grid, await measure(grid)]);
  }
  printColumns("Shapes per second", columns);
  console.log("≈ marks an estimate from sampled steps, where a whole run would outlast --patience seconds.");
}

void main();
