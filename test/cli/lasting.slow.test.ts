// The built command as a real process, which is killed, interrupted, doubled and starved of disk.
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { storedRecords } from "../study/support";
import { MAIN, json, outcomeOf, scratchPaths, start } from "./support";

const path = scratchPaths();
const STUDY = "monte-carlo --grid 2x4 --seed 9 --json";
const RECORD_BYTES = 80;
const posix = process.platform !== "win32";

function storedRuns(folder: string) {
  const size = fs.statSync(join(folder, "runs.bin"), { throwIfNoEntry: false })?.size ?? 16;
  return Math.floor((size - 16) / RECORD_BYTES);
}

/** A study that would go on for days, once it has stored more runs than it found. */
async function underWay(folder: string) {
  const before = storedRuns(folder);
  const running = start(`${STUDY} --runs 1e10 --threads 2 --out`, folder);
  onTestFinished(() => void running.child.kill("SIGKILL"));
  await vi.waitUntil(() => storedRuns(folder) > before + 20, { timeout: 100_000, interval: 10 });
  return running;
}

async function expectResumes(folder: string) {
  const found = storedRuns(folder);
  const line = `${STUDY} --runs ${found + 30} --threads 1 --out`;
  const { stdout, stderr } = await start(line, folder).outcome;
  expect(stderr).toContain(`Found ${found} of ${found + 30} runs`);
  const unbroken = await json(line, `${folder} unbroken`);
  expect({ ...JSON.parse(stdout), searchSeconds: 0 }).toEqual({ ...unbroken, searchSeconds: 0 });
  expect(storedRecords(folder) === storedRecords(`${folder} unbroken`)).toBe(true);
  expect(fs.readdirSync(folder).sort()).toEqual(["runs.bin", "study.json"]);
}

it("resumes after two kills, and refuses a second process meanwhile", async () => {
  const folder = path("killed");
  for (const isRivalled of [false, true]) {
    const { child, outcome } = await underWay(folder);
    if (isRivalled) {
      const rival = await start(`${STUDY} --runs 1e10 --out`, folder).outcome;
      expect(rival).toEqual({
        code: 1,
        stdout: "",
        stderr: expect.stringContaining(`in use by process ${child.pid}`),
      });
    }
    child.kill("SIGKILL");
    await outcome;
  }
  await expectResumes(folder);
});

it.runIf(posix)("prints the finished runs when it is interrupted", async () => {
  const { child, outcome } = await underWay(path("interrupted"));
  child.kill("SIGINT");
  const { code, stdout } = await outcome;
  expect(code).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject({ complete: false, runs: storedRuns(path("interrupted")) });
});

it.runIf(posix)("says so when it can write no more, and resumes after its torn record", async () => {
  const folder = path("full");
  const words = [
    process.execPath,
    MAIN,
    ...`${STUDY} --runs 1e10 --threads 1 --quiet --out`.split(" "),
    folder,
  ];
  const { code, stderr } = await outcomeOf(spawn("sh", ["-c", 'ulimit -f 10 && exec "$@"', "sh", ...words]));
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot write .*runs.bin.*runs so far are stored.*\n$/),
  ]);
  expect((fs.statSync(join(folder, "runs.bin")).size - 16) % RECORD_BYTES).not.toBe(0);
  await expectResumes(folder);
});
