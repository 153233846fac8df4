// The paper's Table I, and its studies with one kind of move. --share 0.01 does a hundredth of the runs.
import { parseArgs } from "node:util";
import { monteCarlo } from "../../dist/index";
import { printColumns, printMachine, problemOfGrid, scientific } from "./report";

const { values: flags } = parseArgs({
  options: {
    share: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    moves: { type: "string", default: "both,remove,add" },
  },
});
const PAPER_RUNS = { "4x8": 50_000, "6x12": 50_000, "8x16": 1000 };

function cellsOf(study) {
  const withError = (quantity) => {
    const { mean, standardError } = study.estimate(quantity);
    const decimals = Math.max(0, 1 - Math.floor(Math.log10(standardError)));
    return `${mean.toFixed(decimals)} ± ${standardError.toFixed(decimals)}`;
  };
  return {
    Runs: study.runs,
    "Time, s": study.searchSeconds.toFixed(1),
    "Evaluated shapes": scientific(study.evaluated),
    "Shapes per second": scientific(study.evaluated / study.searchSeconds),
    "Shapes per run": withError("evaluated"),
    "Mean Q_final/Q_init": withError("improvement"),
    "Mean κ": withError("kappa"),
    "Mean steps": withError("steps"),
    "Mean Q/Q_lb^TM": withError("qOverBound"),
    "Least Q/Q_lb^TM": (study.problem.solve(study.best.final).q / study.qLbTm).toFixed(3),
  };
}

async function main() {
  printMachine();
  for (const moves of flags.moves.split(",")) {
    const columns = [];
    // The paper has one figure for a single kind of move, and names no grid for it.
    for (const [grid, count] of Object.entries(PAPER_RUNS).slice(0, moves === "both" ? 3 : 1)) {
      const runs = Math.max(2, Math.round(count * Number(flags.share)));
      columns.push([
        grid,
        cellsOf(await monteCarlo(problemOfGrid(grid), { runs, moves, seed: Number(flags.seed) })),
      ]);
    }
    printColumns(`Moves: ${moves}`, columns);
  }
}

void main();
