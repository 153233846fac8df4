// The measurements of release.ts, on the build in the given folder. It calls only what every release has.
import { createRequire } from "node:module";
import { join } from "node:path";

const [root] = process.argv.slice(2);
const { createProblem, monteCarlo, optimize, plate, startSearch } = createRequire(__filename)(
  join(root, "dist"),
);

const PAPER_RUNS = { "4x8": 50_000, "6x12": 50_000, "8x16": 1000 };
/** Fewer runs than these would time the threads' warming up. */
const LEAST_RUNS = { "4x8": 1500, "6x12": 150, "8x16": 16 };
/** Enough for the flush of the delayed updates, which is most of a large step's cost, to be counted in full. */
const LARGE_STEPS = 130;

function problemOf(grid) {
  const [rows, columns] = grid.split("x").map(Number);
  return createProblem({ mesh: plate({ rows, columns }) });
}

/** The time that a study's runs take once its threads are warm, as nearly all of a long study's are. */
async function warmStudy(grid, runs, threads) {
  const marks = [];
  const onProgress = ({ runs, evaluated, searchSeconds }) => marks.push({ runs, evaluated, searchSeconds });
  await monteCarlo(problemOf(grid), { runs, seed: 1, threads, onProgress });
  const [first, last] = [
    marks.find((mark) => mark.runs >= runs / 5 && mark.runs < runs) ?? marks[0],
    marks.at(-1),
  ];
  return {
    evaluated: last.evaluated,
    rate: (last.evaluated - first.evaluated) / (last.searchSeconds - first.searchSeconds),
  };
}

const idleKilobytes = process.resourceUsage().maxRSS;
let search;

const PROBES = {
  ready: () => true,

  rate: async (grid, runs) => (await warmStudy(grid, runs, 1)).rate,

  async table(share) {
    let seconds = 0;
    for (const [grid, count] of Object.entries(PAPER_RUNS)) {
      const runs = Math.max(LEAST_RUNS[grid], Math.round(count * share));
      const { evaluated, rate } = await warmStudy(grid, runs, 2);
      seconds += (evaluated * count) / runs / rate;
    }
    return seconds;
  },

  /** Each round goes on with the same descent. */
  step(grid) {
    const problem = search?.shape.problem ?? problemOf(grid);
    search ??= startSearch(problem, problem.randomShape({ protocol: "edges" }));
    const began = performance.now();
    for (let step = 0; step < LARGE_STEPS; step++)
      if (!search.step()) throw new Error("The descent has ended. Ask for fewer rounds.");
    return {
      n: problem.n,
      milliseconds: (performance.now() - began) / LARGE_STEPS,
      bytes: (1024 * (process.resourceUsage().maxRSS - idleKilobytes)) / problem.n ** 2,
    };
  },

  async optimize(seed, seconds) {
    const problem = problemOf("8x16");
    return (await optimize(problem, { seed, seconds, threads: 2 })).q / problem.qLbTm;
  },
};

process.on("message", async ([name, ...words]: any) => process.send!(await PROBES[name](...words)));
