import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { run } from "./run";

const page = resolve("out", "quick-start.html");
const mocks = mkdtempSync(join(tmpdir(), "toposense-"));
const calls = join(mocks, "calls.jsonl");

/** Runs what `npm start` runs, with nothing on the PATH but `folders`. */
function start(...folders: string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== "PATH");
  const env = { ...Object.fromEntries(inherited), PATH: folders.join(delimiter) };
  return run(".", process.execPath, ["--import", "tsx", "scripts/start.ts"], env);
}

function mockCode() {
  const script = join(mocks, "record.js");
  const record = `require("fs").appendFileSync(${JSON.stringify(calls)}, JSON.stringify(process.argv.slice(2)) + "\\n");`;
  writeFileSync(script, record);
  writeFileSync(join(mocks, "code"), `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`, {
    mode: 0o755,
  });
  writeFileSync(join(mocks, "code.cmd"), `@"${process.execPath}" "${script}" %*\r\n`);
}

// The build needs npm, which the tests take off the PATH.
beforeAll(() => run(".", "npm", ["run", "build", "--", "--manual"]));
beforeEach(() => rmSync(page, { force: true }));
afterAll(() => rmSync(mocks, { recursive: true }));

test("without VS Code, npm start prints the result and writes a page that needs no other file", async () => {
  const printed = await start();
  expect(printed).toMatch(/Q\b.*\d/);
  expect(printed).toContain(page);
  expect(printed).toContain("not on the PATH");

  const markup = readFileSync(page, "utf8").replace(/(<script[^>]*>)[^]*?<\/script>/g, "$1");
  expect(markup).toContain("<script");
  expect(markup).not.toMatch(/<(script|link|img)[^>]* (src|href)="(?!data:)/);
});

test("with `code` on the PATH, npm start opens the notebook with the extension loaded", async () => {
  mockCode();
  await start(mocks);
  expect(existsSync(page)).toBe(true);

  const opened = JSON.parse(readFileSync(calls, "utf8").trim().split("\n").at(-1)!);
  const extension = resolve("out", "extension");
  expect(opened).toContain(`--extensionDevelopmentPath=${extension}`);
  expect(opened).toContain(resolve("notebooks", "01-quick-start.ipynb"));
  const { main } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
  expect(existsSync(join(extension, main))).toBe(true);
});
