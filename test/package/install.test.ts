import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as library from "../../kernel/index";
import { run } from "./run";

const root = mkdtempSync(join(tmpdir(), "toposense-"));
afterAll(() => rmSync(root, { recursive: true }));

async function tarball() {
  await run(".", "npm", ["pack", "--pack-destination", root]);
  return join(
    root,
    readdirSync(root).find((name) => name.endsWith(".tgz"))!,
  );
}

/** A repository of the working tree, so that the test sees what is not committed yet. */
async function gitUrl() {
  const repository = join(root, "repository");
  const files = await run(".", "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(repository, file));
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(repository, "git", ["init", "--quiet"]);
  await run(repository, "git", ["add", "--all"]);
  await run(repository, "git", [...settings.flatMap((setting) => ["-c", setting]), "commit", "-qm", "Test"]);
  return `git+${pathToFileURL(repository)}`;
}

const PROBLEM = "createProblem({ mesh: plate({ rows: 2, columns: 4 }), ka: 0.5 })";
const problem = library.createProblem({ mesh: library.plate({ rows: 2, columns: 4 }), ka: 0.5 });

describe.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (name, source) => {
  const project = join(root, `můj projekt, ${name}`);
  const command = (...flags: string[]) => run(project, "npm", ["exec", "--no", "--", "toposense", ...flags]);
  const script = async (file: string, text: string) => {
    writeFileSync(join(project, file), text);
    return JSON.parse(await run(project, process.execPath, [file]));
  };

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true }');
    await run(project, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", await source()]);
  }, 900_000);

  test("the command evaluates a plate", async () => {
    const { n, q } = JSON.parse(await command("evaluate", "--grid", "2x4", "--json"));
    expect(n).toBe(problem.n);
    expect(q).toBeCloseTo(problem.solve(problem.fullShape()).q, 8);
  });

  test("the command runs the first lesson and writes its page", async () => {
    await command("run", "node_modules/toposense/notebooks/01-quick-start.ipynb", "--html", "lesson.html");
    expect(readFileSync(join(project, "lesson.html"), "utf8")).toContain("data:image/svg+xml;base64,");
  });

  test.runIf(source === tarball)("the manual is in it", () => {
    expect(readFileSync(join(project, "node_modules/toposense/dist/manual/index.html"), "utf8")).toContain(
      "toposense",
    );
  });

  test("require gives the library", async () => {
    const q = await script(
      "search.cjs",
      `const { plate, createProblem, greedySearch } = require("toposense");
       const problem = ${PROBLEM};
       console.log(greedySearch(problem, problem.randomShape({ seed: 7 })).qFinal);`,
    );
    expect(q).toBe(library.greedySearch(problem, problem.randomShape({ seed: 7 })).qFinal);
  });

  test("import gives every export by name", async () => {
    const names = Object.keys(library).sort();
    const kinds = await script(
      "names.mjs",
      `import { ${names} } from "toposense"; console.log(JSON.stringify([${names}].map((value) => typeof value)));`,
    );
    expect(kinds).toEqual(names.map((name) => typeof library[name]));
  });

  test("the worker pool gives what one thread gives", async () => {
    const mean = await script(
      "study.mjs",
      `import { plate, createProblem, monteCarlo } from "toposense";
       console.log((await monteCarlo(${PROBLEM}, { runs: 200, seed: 1, threads: 2 })).meanImprovement);`,
    );
    const flags = ["--grid", "2x4", "--runs", "200", "--seed", "1", "--threads", "1", "--json"];
    expect(mean).toBe(JSON.parse(await command("monte-carlo", ...flags)).meanImprovement);
  });

  test("the types check in both module systems, and catch a mistake", async () => {
    const text = `import { plate, createProblem, greedySearch, type Run } from "toposense";
      const problem = ${PROBLEM};
      export const run: Run = greedySearch(problem, problem.randomShape({ seed: 7 }));
      // @ts-expect-error
      plate({ rows: "four", columns: 8 });`;
    const files = ["types.cts", "types.mts"];
    for (const file of files) writeFileSync(join(project, file), text);
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
    const tsc = resolve("node_modules", "typescript", "bin", "tsc");
    expect(await run(project, process.execPath, [tsc, ...flags, ...files])).toBe("");
  });
});
