// The share of the machine's measured SIMD peak that the real tableau's hot loops reach. WebAssembly has two
// lanes and no fused multiply-add, so that peak is well below what native code can have.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Walker } from "../../dist/search/walker";
import { median, printColumns, printMachine, problemOfGrid, timed } from "./report";

const ROUNDS = 25;

function compiledSpin(): (rounds: number, one: number) => number {
  const folder = mkdtempSync(join(tmpdir(), "toposense-bench-"));
  try {
    const compiler = require.resolve("assemblyscript/package.json").replace("package.json", "bin/asc.js");
    const [source, binary] = [join(__dirname, "assembly/peak.ts"), join(folder, "peak.wasm")];
    execFileSync(process.execPath, [
      compiler,
      source,
      "-o",
      binary,
      "--enable",
      "simd",
      "-O3",
      "--disableWarning",
      "112",
    ]);
    return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(binary))).exports.spin as any;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const spin = compiledSpin();
/** The best of some short tries, in 10⁹ operations a second. A shared machine drifts, so each round has its own. */
const peakNow = () =>
  Math.max(...Array.from({ length: 20 }, () => (40 * 2e5) / timed(() => spin(2e5, 1)).seconds / 1e9));

function measure(grid) {
  const problem = problemOfGrid(grid);
  const walker = new Walker(problem);
  const { sweeper } = walker.neighborhood.tableaus[0];
  const { size, system } = sweeper;
  const rounds = Array.from({ length: ROUNDS }, (_, index) => {
    const { genes } = problem.randomShape({ index });
    walker.reset(genes);
    const walk = timed(() => walker.descend()).seconds;
    const { loops, termCount } = sweeper.room.enter();
    const [terms, steps] = [termCount[0], walker.steps];
    const column = timed(() => loops.readComplexColumns(0)).seconds;
    const flush = timed(() => sweeper.flush()).seconds;
    // Step k reads a column through k terms at 6 operations an entry, and the border takes 18 for each of its own.
    const border = 18 * size * system.modes + 20 * system.modes ** 2;
    const rows = size - system.modes;
    return {
      peak: peakNow(),
      flush: (3 * size * (size + 4) * terms) / flush / 1e9,
      column: (6 * rows * terms + (2 / 3) * border) / column / 1e9,
      walk: (steps * (3 * rows * steps + border)) / walk / 1e9,
    };
  });
  const cell = (name) => {
    const rate = median(rounds.map((round) => round[name]));
    return `${rate.toFixed(1)} (${(100 * median(rounds.map((round) => round[name] / round.peak))).toFixed(0)} %)`;
  };
  return {
    Peak: median(rounds.map(({ peak }) => peak)).toFixed(1),
    Modes: system.modes,
    "The flush, which also makes a start": cell("flush"),
    "Reading a column after a descent": cell("column"),
    "A whole descent, with the choice of each step": cell("walk"),
  };
}

printMachine();
printColumns(
  "1e9 operations a second",
  ["4x8", "6x12", "8x16"].map((grid) => [grid, measure(grid)]),
);
