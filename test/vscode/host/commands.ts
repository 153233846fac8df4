import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { commands, extensions, notebooks, Position, window } from "vscode";
import type { Hover, MarkdownString } from "vscode";
import { until } from "../support";
import { close, ended, execute, inWorkspace, open, printed, textOf } from "./notebooks";

const installed = (...names: string[]) =>
  [extensions.getExtension("toposense.toposense")!.extensionPath, ...names].join("/");

describe("the command", () => {
  it("New notebook opens one that runs, as do the snippets, and Export as HTML writes it unsaved", async () => {
    await commands.executeCommand("toposense.newNotebook");
    const { notebook } = await until(() => window.activeNotebookEditor);
    assert.equal(notebook.metadata.metadata.kernelspec.name, "tslab");
    await commands.executeCommand("notebook.execute");
    assert.ok(textOf(await ended(notebook.cellAt(0)), /figure/), textOf(notebook.cellAt(0)));

    const snippets = JSON.parse(readFileSync(installed("snippets.json"), "utf8"));
    for (const { body } of Object.values<{ body: string[] }>(snippets)) {
      const cell = await execute(notebook, body.join("\n").replace(/\$\{\d+:([^}]*)\}/g, "$1"));
      assert.equal(cell.executionSummary?.success, true, textOf(cell));
    }

    await execute(notebook, 'console.log("<b>" + 6 * 7 + "</b>")');
    await commands.executeCommand("toposense.exportHtml", inWorkspace("výstup.html"));
    const page = readFileSync(inWorkspace("výstup.html").fsPath, "utf8");
    assert.ok(page.includes("&lt;b&gt;42&lt;/b&gt;"));
    assert.ok(page.includes("data:image/svg+xml;base64,"));
    await close(notebook);
  });

  it("Open course copies the lessons that are missing, and never overwrites one", async () => {
    const lesson = (name: string) => inWorkspace("toposense-course", name).fsPath;
    const openCourse = async () => {
      await commands.executeCommand("toposense.openCourse", inWorkspace());
      const { notebook } = await until(() => window.activeNotebookEditor);
      assert.equal(notebook.uri.fsPath, lesson("01-quick-start.ipynb"));
      await close(notebook);
    };
    await openCourse();
    assert.deepEqual(readdirSync(lesson(".")), readdirSync(installed("course")));

    const original = readFileSync(lesson("01-quick-start.ipynb"), "utf8");
    writeFileSync(lesson("01-quick-start.ipynb"), `${original}\n\n`);
    await openCourse();
    assert.equal(readFileSync(lesson("01-quick-start.ipynb"), "utf8"), `${original}\n\n`);

    rmSync(lesson("01-quick-start.ipynb"));
    await openCourse();
    assert.equal(readFileSync(lesson("01-quick-start.ipynb"), "utf8"), original);
  });

  it("Hand out course leaves the solutions out, and Grade marks what comes back", async () => {
    const handout = (name: string) => inWorkspace("toposense-handout", name).fsPath;
    await commands.executeCommand("toposense.handOutCourse", inWorkspace());
    assert.deepEqual(readdirSync(handout(".")), readdirSync(installed("course")));
    const lesson = readFileSync(handout("01-quick-start.ipynb"), "utf8");
    assert.ok(lesson.includes("mySeed = 28") && !lesson.includes("<summary>"));

    writeFileSync(handout("01-quick-start.ipynb"), lesson.replace("mySeed = 28", "mySeed = 3"));
    await commands.executeCommand("toposense.gradeHomework", inWorkspace("toposense-handout"));
    assert.match(
      readFileSync(handout("grades.csv"), "utf8"),
      /lucky-start,right,1,.*\n.*halve-q,unanswered,0,/,
    );
    await commands.executeCommand("workbench.action.closeActiveEditor");
    rmSync(handout("."), { recursive: true });
  });
});

describe("beside another extension's kernel", () => {
  it("a notebook that imports the library runs without the picker", async () => {
    const other = notebooks.createNotebookController("other", "jupyter-notebook", "Another kernel");
    const notebook = await open("two kernels.ipynb", 'import { plate } from "toposense";');
    // Once selected, the kernel answers before any cell has run.
    const { uri } = notebook.cellAt(0).document;
    await until(async () => {
      const hovers = await commands.executeCommand<Hover[]>(
        "vscode.executeHoverProvider",
        uri,
        new Position(0, 10),
      );
      return hovers.some(({ contents }) =>
        contents.some((part) => (part as MarkdownString).value.includes("PlateOptions")),
      );
    });
    assert.equal(await printed(notebook, "6 * 7"), "42");
    await close(notebook);
    other.dispose();
  });
});
