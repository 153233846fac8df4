// The commands that surround a search, timed whole. Give the path of another build's dist/cli/main.js to run the
// two in turn and get their ratio.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, printColumns, printMachine, spread, timed } from "./report";

const ROUNDS = 5;
const builds = [join(__dirname, "../../dist/cli/main.js"), ...process.argv.slice(2, 3)];
const run = (build, words) => execFileSync(process.execPath, [build, ...words, "--json", "--quiet"]);

function compare(words) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    builds.map((build) => timed(() => run(build, words)).seconds),
  );
  const [own, other] = builds.map((_, i) => rounds.map((round) => round[i]));
  return {
    "This build, s": spread(own, 2),
    ...(other && { "The other, s": spread(other, 2), Ratio: (median(other) / median(own)).toFixed(1) }),
  };
}

const folder = mkdtempSync(join(tmpdir(), "toposense-bench-"));
try {
  const found = join(folder, "found.json");
  // The other build may be the older one, and a newer build reads what an older one saves.
  run(builds.at(-1), ["search", "--grid", "8x16", "--seed", "1", "--save", found]);
  printMachine();
  printColumns("Command", [
    ["evaluate with both bounds, 13x26", compare(["evaluate", "--grid", "13x26"])],
    ["sweep, 81 points, 8x16, all metal", compare(["sweep", "--grid", "8x16"])],
    ["the same of a searched shape", compare(["sweep", "--shape", found])],
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
