// One measurement of release.ts, on the build in the given folder. It calls only what every release has.
import { createRequire } from "node:module";
import { join } from "node:path";

const [root, name, ...words] = process.argv.slice(2);
const { createProblem, monteCarlo, optimize, plate, startSearch } = createRequire(__filename)(
  join(root, "dist"),
);

const PAPER_RUNS = { "4x8": 50_000, "6x12": 50_000, "8x16": 1000 };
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

const PROBES = {
  rate: async (grid, runs) => (await warmStudy(grid, Number(runs), 1)).rate,

  async table(share) {
    let seconds = 0;
    for (const [grid, count] of Object.entries(PAPER_RUNS)) {
      const { evaluated, rate } = await warmStudy(grid, Math.max(2, Math.round(count * Number(share))), 2);
      seconds += evaluated / rate;
    }
    return seconds;
  },

  step(grid) {
    const idle = process.resourceUsage().maxRSS;
    const problem = problemOf(grid);
    const search = startSearch(problem, problem.randomShape({ protocol: "edges" }));
    const began = performance.now();
    for (let step = 0; step < LARGE_STEPS; step++) search.step();
    return {
      n: problem.n,
      milliseconds: (performance.now() - began) / search.run.steps.length,
      bytes: (1024 * (process.resourceUsage().maxRSS - idle)) / problem.n ** 2,
    };
  },

  async optimize(seed, seconds) {
    const problem = problemOf("8x16");
    const { q } = await optimize(problem, { seed: Number(seed), seconds: Number(seconds), threads: 2 });
    return q / problem.qLbTm;
  },
};

void Promise.resolve(PROBES[name](...words)).then((result) => console.log(JSON.stringify(result)));
