// The global search against plain restarts at equal time, and both on a refined mesh. Medians over the seeds.
// docs/performance.md lists the options.
import { parseArgs } from "node:util";
import { monteCarlo, optimize, refine } from "../../dist/index";
import { median, printColumns, printMachine, problemOfGrid, scientific, spread } from "./report";

const { values: flags } = parseArgs({
  options: {
    grids: { type: "string", default: "4x8,6x12,8x16" },
    seconds: { type: "string", default: "30" },
    seeds: { type: "string", default: "1,2,3,4,5" },
    threads: { type: "string", default: "2" },
    flip: { type: "string", default: "edges" },
    parts: { type: "string", default: "optimize,restarts,refine" },
  },
});
const [seconds, threads] = [Number(flags.seconds), Number(flags.threads)];
const flip = flags.flip as "edges" | "pixels";
const parts = flags.parts.split(",");

const SEARCHES = {
  async optimize(problem, seed) {
    const { shape, effort } = await optimize(problem, { seconds, seed, threads, flip });
    return { shape, descents: effort.descents };
  },
  async restarts(problem, seed) {
    const signal = AbortSignal.timeout(Math.round(1000 * seconds));
    // A bare timeout signal may be collected before it fires.
    signal.addEventListener("abort", () => {});
    const study = await monteCarlo(problem, { runs: 1e7, seed, threads, signal, flip });
    return { shape: study.record(study.bestIndex).final, descents: study.runs };
  },
};

async function winnersOf(name, problem, grid) {
  const winners = [];
  for (const seed of flags.seeds.split(",").map(Number)) {
    winners.push(await SEARCHES[name](problem, seed));
    console.error(`${grid} ${name}, seed ${seed}: ${problem.solve(winners.at(-1).shape).q / problem.qLbTm}`);
  }
  return winners;
}

async function measure(grid) {
  const problem = problemOfGrid(grid);
  const cells = { "Q_lb^TM": problem.qLbTm.toFixed(2) };
  const fine = parts.includes("refine") ? refine(problem, problem.fullShape()).problem : undefined;
  const results = {};
  for (const name of Object.keys(SEARCHES).filter((name) => parts.includes(name))) {
    const winners = await winnersOf(name, problem, grid);
    const ratios = winners.map(({ shape }) => problem.solve(shape).q / problem.qLbTm);
    results[name] = { winners, ratio: median(ratios) };
    cells[`Q/Q_lb^TM, ${name}`] = spread(ratios);
    cells[`Descents, ${name}`] = scientific(median(winners.map(({ descents }) => descents)));
  }
  if (!fine) return cells;

  cells["N, refined"] = fine.n;
  cells["Q_lb^TM, refined"] = fine.qLbTm.toFixed(2);
  for (const [name, result] of Object.entries<any>(results)) {
    const ratios = result.winners.map(({ shape }) => fine.solve(refine(problem, shape)).q / fine.qLbTm);
    result.refined = median(ratios);
    cells[`Q/Q_lb^TM, ${name}, refined`] = spread(ratios);
  }
  const { optimize: ours, restarts }: any = results;
  if (!ours || !restarts) return cells;
  const [gain, held] = [1 - ours.ratio / restarts.ratio, 1 - ours.refined / restarts.refined];
  const percent = (share) => `${(100 * share).toFixed(1)} %`;
  return {
    ...cells,
    "Gain over restarts": percent(gain),
    "Gain over restarts, refined": percent(held),
    "Share of the gain that holds": gain > 0 ? percent(held / gain) : "no gain",
  };
}

async function main() {
  const unknown = parts.find((part) => !["refine", ...Object.keys(SEARCHES)].includes(part));
  if (unknown !== undefined)
    throw new Error(`--parts takes optimize, restarts and refine, not "${unknown}".`);
  printMachine();
  const columns = [];
  for (const grid of flags.grids.split(",")) columns.push([grid, await measure(grid)]);
  printColumns(`By ${flip}, ${seconds} s, ${threads} threads, seeds ${flags.seeds}`, columns);
}

main();
