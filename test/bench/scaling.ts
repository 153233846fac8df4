// How time per step and memory grow with N, and a stored study's memory with its runs. Each case has a process of
// its own, so that its peak memory is its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { monteCarlo } from "../../dist/index";
import { Walker } from "../../dist/search/walker";
import { printColumns, printMachine, problemOfGrid, timed } from "./report";

const GRIDS = ["4x8", "6x12", "9x18", "13x26", "18x38"];
const RUNS = [1e5, 1e6, 3e6, 1e7];
const peakMegabytes = () => process.resourceUsage().maxRSS / 1000;

function steps(grid) {
  const idle = peakMegabytes();
  const problem = problemOfGrid(grid);
  const walker = new Walker(problem);
  let [count, seconds] = [0, 0];
  for (let index = 0; seconds < 3; index++) {
    walker.reset(problem.randomShape({ index, protocol: "edges" }).genes);
    seconds += timed(() => {
      while (walker.steps < 300 && walker.step() >= 0);
    }).seconds;
    count += walker.steps;
  }
  const [perStep, megabytes] = [seconds / count, peakMegabytes() - idle];
  return {
    N: problem.n,
    "Time per step, ms": (1e3 * perStep).toPrecision(3),
    "The same over N², ns": ((1e9 * perStep) / problem.n ** 2).toFixed(2),
    "Peak memory above idle, MB": megabytes.toFixed(0),
    "The same over N², bytes": ((1e6 * megabytes) / problem.n ** 2).toFixed(0),
  };
}

async function stored(runs) {
  const out = mkdtempSync(join(tmpdir(), "toposense-bench-"));
  try {
    const study = await monteCarlo(problemOfGrid("1x2"), { runs: Number(runs), out });
    // The peak includes garbage that V8 has not yet bothered to collect.
    globalThis.gc!();
    await setTimeout(200);
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return {
      "Runs done": study.runs,
      "Memory in use at the end, MB": ((heapUsed + arrayBuffers) / 1e6).toFixed(1),
      "Peak of the process, MB": peakMegabytes().toFixed(0),
    };
  } finally {
    rmSync(out, { recursive: true });
  }
}

const inChild = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, "--expose-gc", __filename, ...args], {
      encoding: "utf8",
    }),
  );

async function main([name, value]) {
  if (name) return console.log(JSON.stringify(await { steps, stored }[name](value)));
  printMachine();
  printColumns(
    "Grid",
    GRIDS.map((grid) => [grid, inChild("steps", grid)]),
  );
  printColumns(
    "Runs of a stored study on 1x2",
    RUNS.map((runs) => [runs, inChild("stored", String(runs))]),
  );
}

void main(process.argv.slice(2));
