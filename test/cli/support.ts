import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { runCommand } from "../../kernel/cli/program";

export const MAIN = resolve(__dirname, "../../dist/cli/main.js");

/** Names in a folder that is removed after the test file. */
export function scratchPaths() {
  const folder = mkdtempSync(join(tmpdir(), "toposense é "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names: string[]) => join(folder, ...names);
}

/** The first part is split at spaces; the others, such as paths, are taken as they are. */
const wordsOf = (line: string, rest: string[]) => [...line.split(" "), ...rest];

/** Runs the command in this process, which is quicker than starting one. */
export async function command(line: string, ...rest: string[]) {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => ((printed[name] += text), true)),
  );
  try {
    await runCommand(wordsOf(line, rest));
    return { ...printed, code: process.exitCode ?? 0 };
  } finally {
    process.exitCode = undefined;
    spies.forEach((spy) => spy.mockRestore());
  }
}

export async function json(line: string, ...rest: string[]) {
  const { stdout, stderr, code } = await command(line, ...rest, "--json");
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

export function outcomeOf(child: ChildProcess) {
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name]!.setEncoding("utf8").on("data", (text) => (printed[name] += text));
  return new Promise<typeof printed & { code: number | null }>((done) =>
    child.on("close", (code) => done({ ...printed, code })),
  );
}

/** Starts the built command as a process of its own. */
export function start(line: string, ...rest: string[]) {
  const child = spawn(process.execPath, [MAIN, ...wordsOf(line, rest)]);
  return { child, outcome: outcomeOf(child) };
}
