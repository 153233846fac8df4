// The command, the pool and the kernel on other builds of Node. Needs Linux on x64, Wine and a build.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { monteCarlo } from "../../kernel";
import { onPlate } from "../support";

const LIMIT_MS = 600_000;
const cache = execFileSync("bash", [".ci/install-runtimes"], { encoding: "utf8" }).trim();
const env = {
  ...process.env,
  WINEPREFIX: join(cache, "wine"),
  WINEDEBUG: "-all",
  // Wine would offer to download these.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  LANG: "C.UTF-8",
};

function windowsNode() {
  onTestFinished(() => void spawnSync("wineserver", ["--kill"], { env }));
  // Node refuses Wine's default, Windows 7.
  execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  return ["wine", join(cache, "windows22", "node.exe")];
}

test.for([
  { runtime: "linux v22", checks: 6, start: () => [join(cache, "linux22/bin/node")] },
  { runtime: "linux v24", checks: 6, start: () => [join(cache, "linux24/bin/node")] },
  { runtime: "win32 v22", checks: 9, start: windowsNode },
])("$runtime", { timeout: 2 * LIMIT_MS }, async ({ runtime, checks, start }) => {
  const cwd = mkdtempSync(join(tmpdir(), "toposense-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const problem = onPlate(2, 4);
  const { meanImprovement } = await monteCarlo(problem, { runs: 40, seed: 1, threads: 1 });
  const { q } = problem.solve(problem.fullShape());
  writeFileSync(join(cwd, "expected.json"), JSON.stringify({ q, meanImprovement }));
  const outfile = join(cwd, "checks.js");
  await build({ entryPoints: [join(__dirname, "checks.ts")], outfile, bundle: true, platform: "node" });

  // Under Wine, Node cannot write to a pipe of Linux.
  const log = openSync(join(cwd, "log"), "w");
  const [program, ...words] = start();
  const dist = relative(cwd, resolve("dist"));
  spawnSync(program, [...words, "checks.js", dist], {
    cwd,
    env,
    stdio: ["ignore", log, log],
    timeout: LIMIT_MS,
  });
  closeSync(log);

  expect(existsSync(join(cwd, "outcomes.json")), readFileSync(join(cwd, "log"), "utf8")).toBe(true);
  const report = JSON.parse(readFileSync(join(cwd, "outcomes.json"), "utf8"));
  expect(report.runtime).toContain(runtime);
  expect(Object.entries(report.outcomes).filter(([, outcome]) => outcome !== "passed")).toEqual([]);
  expect(Object.keys(report.outcomes)).toHaveLength(checks);
});
