import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { commands, ConfigurationTarget, FileType, Position, Uri, window, workspace } from "vscode";
import type { CompletionList, Hover, MarkdownString, NotebookDocument, SignatureHelp } from "vscode";
import { FIGURE, isRunning, notebookFile, PROBLEM, until } from "../support";
import { addCell, close, ended, execute, interrupt, inWorkspace } from "./notebooks";
import { open, printed, start, textOf } from "./notebooks";

describe("a notebook", () => {
  let notebook: NotebookDocument;
  const restart = () => commands.executeCommand("toposense.restartKernel");

  before(async () => {
    notebook = await open("žluťoučký kůň.ipynb");
    const cell = await execute(notebook, `${PROBLEM}\nconst kept = 42;`);
    assert.equal(cell.executionSummary?.success, true, textOf(cell));
  });

  it("carries imports and variables on, awaits, and shows the last expression", async () => {
    assert.equal(textOf(await execute(notebook, "await Promise.resolve(kept + problem.n)")).trim(), "222");
  });

  it("reads and imports files beside it", async () => {
    writeFileSync(inWorkspace("můj modul.js").fsPath, "exports.twice = (x) => 2 * x;");
    const cell = await execute(notebook, 'require("./můj modul.js").twice(kept)');
    assert.equal(textOf(cell).trim(), "84");
  });

  it("keeps text and figures in order, and saves them as nbformat", async () => {
    const cell = await execute(
      notebook,
      `console.log("one"); console.log("two"); console.error("three");
       show(problem.fullShape()); console.log("four"); greedySearch(problem, problem.randomShape({ seed: 7 }))`,
    );
    await notebook.save();
    const saved = JSON.parse(readFileSync(notebook.uri.fsPath, "utf8")).cells[cell.index];
    assert.equal(saved.execution_count, cell.executionSummary?.executionOrder);
    const mimes = [FIGURE, "image/svg+xml", "text/plain"];
    assert.deepEqual(
      saved.outputs.map((output) => output.text?.join("") ?? Object.keys(output.data).sort()),
      ["one\ntwo\n", "three\n", mimes, "four\n", mimes],
    );
    const figure = saved.outputs[2];
    assert.deepEqual(Object.keys(figure).sort(), ["data", "metadata", "output_type"]);
    assert.equal(figure.data[FIGURE].version, 1);
    assert.match(figure.data["image/svg+xml"].join(""), /^<svg/);
  });

  it("shows type errors and run-time errors as errors, with their line", async () => {
    for (const [code, message] of [
      ['\n\nconst wrong: number = "text";', /not assignable/],
      ["\n\ncreateProblem({ mesh: problem.mesh, ka: -1 });", /ka must be/],
    ] as const) {
      const cell = await execute(notebook, code);
      assert.equal(cell.executionSummary?.success, false);
      assert.match(textOf(cell, /notebook\.error/), message);
      assert.match(textOf(cell, /notebook\.error/), /line 3|:3\b/i);
    }
  });

  it("skips the cells queued behind one that fails", async () => {
    const failing = await addCell(notebook, 'throw new Error("first")');
    await addCell(notebook, 'require("fs").writeFileSync("skipped.txt", "")');
    const ranges = [{ start: failing.index, end: notebook.cellCount }];
    await commands.executeCommand("notebook.cell.execute", { ranges, document: notebook.uri });
    await ended(failing);
    assert.equal(await printed(notebook, "kept"), "42");
    assert.equal(existsSync(inWorkspace("skipped.txt").fsPath), false);
  });

  it("completes and explains names from earlier cells, with the library's docs", async () => {
    const { document } = await addCell(notebook, "greedySearch;\nproblem.random");
    const ask = <T>(provider: string, line: number, column: number) =>
      commands.executeCommand<T>(
        `vscode.execute${provider}Provider`,
        document.uri,
        new Position(line, column),
      );

    const { items } = await ask<CompletionList>("CompletionItem", 1, 14);
    assert.ok(items.some(({ label }) => label === "randomShape"));

    const parts = (await ask<Hover[]>("Hover", 0, 3)).flatMap(({ contents }) => contents as MarkdownString[]);
    const text = parts.map(({ value }) => value).join("|");
    assert.match(text, /greedySearch\(problem: Problem[^`]*```\s*\w+ \w+/);
  });

  it("has VS Code's own TypeScript service keep out of its cells, but not out of other files", async () => {
    const ask = <T>(provider: string, uri: Uri, line: number, column: number) =>
      commands.executeCommand<T>(`vscode.execute${provider}Provider`, uri, new Position(line, column));
    const names = async (uri: Uri) =>
      (await ask<CompletionList>("CompletionItem", uri, 0, 4)).items.map(({ label }) => label);
    writeFileSync(inWorkspace("page.ts").fsPath, "HTML");
    const page = await workspace.openTextDocument(inWorkspace("page.ts"));
    await until(async () => (await names(page.uri)).includes("HTMLElement"));

    const { uri } = (await addCell(notebook, "HTML;\nkept;\ngreedySearch(problem, )")).document;
    assert.ok(!(await names(uri)).includes("HTMLElement"));
    const hovers = (await ask<Hover[]>("Hover", uri, 1, 2)).flatMap(
      ({ contents }) => contents as MarkdownString[],
    );
    assert.deepEqual(
      hovers.map(({ value }) => value.trim()),
      ["```typescript\nconst kept: 42\n```"],
    );
    const help = await ask<SignatureHelp>("SignatureHelp", uri, 2, 22);
    assert.match(help.signatures[0].label, /^greedySearch\(problem: Problem/);
    assert.equal(help.activeParameter, 1);
  });

  it("says that a name belongs to a cell above that has not run", async () => {
    await addCell(notebook, "const { skipped } = { skipped: 1 };");
    assert.match(
      textOf(await execute(notebook, "skipped + absent")),
      /A cell above declares skipped, but has not run/,
    );
  });

  it("shows late output under its cell, which keeps its count and its tick", async () => {
    const cell = await execute(
      notebook,
      `console.log("early"); const poll = setInterval(() => {
         if (require("fs").existsSync("go")) { clearInterval(poll); console.log("late"); show(problem.fullShape()); } }, 5);`,
    );
    const summary = JSON.stringify(cell.executionSummary);
    writeFileSync(inWorkspace("go").fsPath, "");
    await until(() => textOf(cell, /figure/) && JSON.stringify(cell.executionSummary) === summary);
    assert.equal(textOf(cell, /stdout/), "early\nlate\n");
  });

  it("interrupts a busy loop, also after an await, and keeps the variables", async () => {
    for (const before of ["", "await 0;"]) {
      const cell = await start(notebook, `${before} console.log("busy"); while (true) {}`);
      await until(() => textOf(cell).includes("busy"));
      await interrupt(cell);
      assert.equal(cell.executionSummary?.success, false);
      assert.equal(await printed(notebook, "kept"), "42");
    }
  });

  it("updates a Monte Carlo study on threads in place, and keeps its runs when interrupted", async () => {
    const cell = await start(
      notebook,
      "const study = await monteCarlo(problem, { runs: 1e6, seed: 1, threads: 2 });",
    );
    const versions = new Set<string>();
    await until(() => {
      assert.equal(cell.executionSummary?.timing, undefined, textOf(cell));
      const figure = textOf(cell, /figure/);
      return /"runs":\s*[1-9]/.test(figure) && versions.add(figure).size > 1;
    });
    assert.equal(cell.outputs.length, 1);
    await interrupt(cell);
    assert.equal(cell.executionSummary?.success, false);
    const next = await execute(notebook, "console.log(study.runs)");
    assert.match(textOf(next, /stderr/), /study may be incomplete/);
    const runs = Number(textOf(next, /stdout/));
    assert.ok(runs > 0 && runs < 1e6, `${runs} runs`);
  });

  it("stays small under a flood of console output", async () => {
    const cell = await execute(notebook, 'for (let i = 0; i < 1e6; i++) console.log("line", i);');
    assert.equal(cell.executionSummary?.success, true);
    assert.ok(textOf(cell).startsWith("line 0\nline 1\n"));
    assert.ok(textOf(cell).length < 2e6, `${textOf(cell).length} characters`);
  });

  it("shares nothing with another notebook, which leaves no process when it closes while busy", async () => {
    const other = await open("other.ipynb");
    assert.equal(await printed(other, '"kept" in globalThis'), "false");
    assert.match(textOf(await execute(other, "kept")), /Cannot find name 'kept'/);
    const pid = Number(await printed(other, "process.pid"));
    assert.ok(isRunning(pid));
    const busy = await start(other, 'console.log("busy"); while (true) {}');
    await until(() => textOf(busy).includes("busy"));
    await close(other);
    await until(() => !isRunning(pid));
    assert.equal(await printed(notebook, "kept"), "42");
  });

  it("restarts while busy, without its variables and with the new thread setting", async () => {
    const pid = Number(await printed(notebook, "process.pid"));
    const busy = await start(notebook, 'console.log("busy"); while (true) {}');
    await until(() => textOf(busy).includes("busy"));
    await workspace.getConfiguration("toposense").update("threads", 3, ConfigurationTarget.Workspace);
    await restart();
    await ended(busy);
    await until(() => !isRunning(pid));
    const cell = await execute(notebook, "kept");
    assert.match(textOf(cell), /Cannot find name 'kept'/);
    assert.equal(cell.executionSummary?.executionOrder, 1);
    assert.equal(await printed(notebook, "process.env.TOPOSENSE_THREADS"), "3");
  });

  it("says when the kernel ended, and gives the next cell a new one", async () => {
    const cell = await execute(notebook, "process.exit(3)");
    assert.equal(cell.executionSummary?.success, false);
    assert.match(textOf(cell, /notebook\.error/), /kernel/i);
    const shown: string[] = [];
    const listener = workspace.onDidChangeNotebookDocument(({ cellChanges }) =>
      shown.push(...cellChanges.map((change) => textOf(change.cell))),
    );
    assert.equal(await printed(notebook, "1 + 1"), "2");
    listener.dispose();
    assert.ok(shown.includes("Starting the kernel…"));
  });

  after(() => close(notebook));
});

describe("a notebook on a virtual file system", () => {
  it("says where its cells save files", async () => {
    const content = Buffer.from(notebookFile(PROBLEM));
    const files = {
      onDidChangeFile: () => ({ dispose() {} }),
      watch: () => ({ dispose() {} }),
      stat: () => ({ type: FileType.File, ctime: 0, mtime: 0, size: content.length }),
      readFile: () => content,
      ...Object.fromEntries(
        ["readDirectory", "createDirectory", "writeFile", "delete", "rename"].map((name) => [name, () => []]),
      ),
    };
    const provider = workspace.registerFileSystemProvider("virtual", files as any);
    const notebook = await workspace.openNotebookDocument(Uri.parse("virtual:/remote.ipynb"));
    await window.showNotebookDocument(notebook);
    const cell = await execute(notebook, "console.log(process.cwd())");
    const folder = textOf(cell, /stdout/).trim();
    assert.ok(
      textOf(cell, /stderr/).includes(`not on a disk, so its cells read and save files in ${folder}.`),
      textOf(cell),
    );
    await close(notebook);
    provider.dispose();
  });
});
