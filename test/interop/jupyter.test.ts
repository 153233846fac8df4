// Notebooks under the tslab Jupyter kernel. Needs Jupyter's nbconvert and IPython, and a build.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProblem, plate } from "../../kernel";
import { FIGURE_MIME } from "../../kernel/figures/display";
import { type Notebook, joinText, readNotebook, serializeNotebook } from "../../kernel/notebook/ipynb";
import manifest from "../../package.json";
import { PYTHON } from "./programs";

const LESSON_MS = 900_000;
const home = mkdtempSync(join(tmpdir(), "toposense-jupyter-"));
const project = join(home, "project");
const env = {
  ...process.env,
  PATH: [resolve("node_modules/.bin"), process.env.PATH].join(delimiter),
  JUPYTER_PATH: join(home, "share", "jupyter"),
  JUPYTER_CONFIG_DIR: join(home, "config"),
  JUPYTER_RUNTIME_DIR: join(home, "runtime"),
  IPYTHONDIR: join(home, "ipython"),
};
const start = (program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd: project, env });
// scripts/refresh-notebooks.ts runs them all. These two have figures, studies and exercises.
const lessons = ["01-quick-start.ipynb", "05-monte-carlo.ipynb"];

beforeAll(async () => {
  // The package as `npm install` lays it out: a copy, with its dependencies beside it.
  const modules = join(project, "node_modules");
  for (const path of ["package.json", "dist"])
    cpSync(path, join(modules, "toposense", path), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(modules, name), "junction");
  }
  cpSync("notebooks", project, { recursive: true });
  await start(
    process.execPath,
    resolve("node_modules/tslab/bin/tslab"),
    "install",
    "--python",
    PYTHON,
    "--prefix",
    home,
  );
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** tslab prints a cell's error and reports none, so nbconvert's own message would not name the cause. */
async function execute(name: string) {
  const options = ["--to=notebook", "--execute", "--allow-errors", "--output=executed.out.ipynb"];
  await start(PYTHON, "-m", "jupyter", "nbconvert", ...options, name);
  const executed = readNotebook(join(project, "executed.out.ipynb"));
  const outputs = executed.cells.flatMap((cell) => cell.outputs ?? []);
  expect(outputs.flatMap((out: any) => (out.name === "stderr" ? [joinText(out.text)] : []))).toEqual([]);
  return executed;
}

/** For each code cell, the kinds of its figures. */
function figureKinds(notebook: Notebook) {
  return notebook.cells
    .filter((cell) => cell.cell_type === "code")
    .map((cell) =>
      (cell.outputs as any[])
        .filter((output) => output.data?.[FIGURE_MIME])
        .map(({ data }) => {
          expect(joinText(data["image/svg+xml"])).toContain("<svg");
          expect(joinText(data["text/plain"])).not.toBe("");
          return data[FIGURE_MIME].kind;
        }),
    );
}

const OPENING = `import { createProblem, criteria, greedySearch, monteCarlo, plate, plot, show } from "toposense";
import { Matrix } from "ml-matrix";
const mesh = plate({ rows: 2, columns: 4 });
plot({ x: [1, 2], y: [3, 4] })`;

test("figures, last expressions, worker threads and live progress work under tslab", async () => {
  const sources = [
    OPENING,
    "const problem = createProblem({ mesh, ka: 0.5 }); show(problem.randomShape({ seed: 1 })); greedySearch(problem)",
    `problem.matrix("R") instanceof Matrix`,
    // It goes on until a live display is certain to have been drawn.
    `const stop = new AbortController();
    const criterion = criteria.custom({ quadratic: { r: "R", m: "Xm" }, h: ({ r, m }) => m / r });
    const onProgress = ({ runs }) => void (runs > 0 && setTimeout(() => stop.abort(), 1000));
    show(await monteCarlo(problem, { runs: 5e6, threads: 1, criterion, signal: stop.signal, onProgress }));`,
  ];
  const notebook: Notebook = {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: { kernelspec: { name: "tslab", display_name: "TypeScript", language: "typescript" } },
    cells: sources.map((source) => ({
      cell_type: "code",
      source,
      metadata: {},
      execution_count: null,
      outputs: [],
    })),
  };
  writeFileSync(join(project, "own.ipynb"), serializeNotebook(notebook));
  const executed = await execute("own.ipynb");
  expect(figureKinds(executed).map((kinds) => kinds.length)).toEqual([1, 2, 0, 1]);
  const [first, , value, study] = executed.cells.map((cell) => cell.outputs as any[]);
  expect(first).toHaveLength(1);
  expect(value.map((output) => joinText(output.text))).toEqual(["true\n"]);
  // The live display, emptied, and then the study.
  expect(study.map(({ data }) => joinText(data["text/plain"]) === "")).toEqual([true, false]);
});

/** Runs the cells that it is given, prints their text and status, and interrupts one that prints "some". */
const RUN_CELLS = `
import sys
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="tslab", startup_timeout=100)
def watch(message):
    if message["msg_type"] == "stream":
        if message["content"]["text"] == "some\\n": manager.interrupt_kernel()
        else: print(message["content"]["text"], end="")
try:
    for code in sys.argv[1:]: print(client.execute_interactive(code, output_hook=watch, timeout=100)["content"]["status"])
finally:
    manager.shutdown_kernel(now=True)
`;

test("a cell that only prints a number gets each warning once", async () => {
  const number =
    "{ const huge = createProblem({ mesh, frequency: 2.4e9 }); void huge.solve(huge.fullShape()).zin; }";
  const twice = `${number}; await 0; ${number}`;
  const { stdout } = await start(PYTHON, "-c", RUN_CELLS, OPENING, twice, number);
  const { warnings } = createProblem({ mesh: plate({ rows: 2, columns: 4 }), frequency: 2.4e9 });
  const told = warnings.map((warning) => `Warning: ${warning}\n`).join("");
  expect(warnings).not.toEqual([]);
  expect(stdout).toBe(`ok\n${told}ok\n${told}ok\n`);
});

test("Jupyter's interrupt makes a study return its finished runs", async () => {
  const { stdout } = await start(
    PYTHON,
    "-c",
    RUN_CELLS,
    OPENING,
    `let told = false;
    const study = await monteCarlo(createProblem({ mesh, ka: 0.5 }), { runs: 5e6, threads: 1,
      onProgress({ runs }) { if (runs > 0 && !told) { told = true; console.log("some"); } } });`,
    "[study.complete, study.runs > 0].join()",
    // With no study under way, the interrupt is tslab's again.
    `await 0; console.log("some"); await new Promise(() => {});`,
  );
  expect(stdout).toMatch(/^ok\nok\nfalse,true\nok\n[^]*Interrupted[^]*error\n$/);
});

test.for(lessons)(
  "%s runs unchanged and draws the figures it was saved with",
  { timeout: LESSON_MS },
  async (name) => {
    const saved = figureKinds(readNotebook(join("notebooks", name)));
    const drawn = figureKinds(await execute(name));
    expect(drawn.flat()).not.toEqual([]);
    if (saved.flat().length > 0) expect(drawn).toEqual(saved);
  },
);
