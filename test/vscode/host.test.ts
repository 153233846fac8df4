import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { useEditor } from "./editors/launch";
import type { Outcome } from "./host";

const stage = useEditor();

test("the suite in host/ passes inside VS Code's extension host", { timeout: 900_000 }, async () => {
  const outfile = resolve("out", "test-vscode", "host.js");
  const entryPoints = [join(__dirname, "host", "index.ts")];
  await build({ entryPoints, outfile, bundle: true, platform: "node", external: ["vscode", "mocha"] });

  const report = join(stage.profile.root, "outcomes.json");
  stage.profile.environment.TOPOSENSE_OUTCOMES = report;
  await stage.editor.runSuite(stage.extension, outfile);

  const outcomes: Outcome[] = JSON.parse(readFileSync(report, "utf8"));
  console.log(outcomes.map(({ title, error }) => `${error ? "×" : "✓"} ${title}`).join("\n"));
  expect(outcomes.filter(({ error }) => error)).toEqual([]);
  expect(outcomes.length).toBeGreaterThan(0);
});
