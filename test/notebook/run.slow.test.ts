import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { type Notebook, parseNotebook, readNotebook, serializeNotebook } from "../../kernel/notebook/ipynb";
import { NotebookError, runNotebook } from "../../kernel/notebook/run-notebook";

const stale = [{ output_type: "stream", name: "stdout", text: "stale" }];
const notebookOf = (...sources: string[]) =>
  ({
    nbformat: 4,
    nbformat_minor: 4,
    metadata: { mine: 1 },
    cells: [
      { cell_type: "markdown", metadata: {}, source: "# Title" },
      ...sources.map((text) => ({ cell_type: "code", source: text.split(/(?<=\n)/), outputs: stale })),
    ],
  }) as Notebook;

test("a notebook comes back with fresh outputs in nbformat", async () => {
  const notebook = notebookOf(
    `import { plot, show } from "toposense";\nconsole.log("a"); await new Promise((done) => setTimeout(done, 80));
    console.log("b"); show(plot({ x: [1, 2], y: [3, 4] }));`,
    " ",
    "6 * 7",
  );
  const before = serializeNotebook(notebook);
  const result = parseNotebook(serializeNotebook(await runNotebook(notebook)));
  expect(serializeNotebook(notebook)).toBe(before);
  expect(result).toMatchObject({
    metadata: { mine: 1 },
    cells: [
      notebook.cells[0],
      {
        execution_count: 1,
        outputs: [
          { output_type: "stream", name: "stdout", text: "a\nb\n" },
          { output_type: "display_data", data: { "image/svg+xml": expect.stringContaining("<svg") } },
        ],
      },
      { execution_count: null, outputs: [] },
      { outputs: [{ output_type: "execute_result", execution_count: 2, data: { "text/plain": "42" } }] },
    ],
  });
});

test("a failing cell ends the run, which still gives the outputs so far", async () => {
  const error = await runNotebook(notebookOf("1", "\nthrow new Error('no')", "3")).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(NotebookError);
  expect(error.message).toMatch(/^Cell 3 of 4.*failed. Error: no\n.*line 2/);
  const kinds = error.notebook.cells.map((cell) => cell.outputs?.map((output) => output.output_type));
  expect(kinds).toEqual([undefined, ["execute_result"], ["error"], []]);
});

test("a signal interrupts the run", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onStream: () => controller.abort() };
  await expect(runNotebook(notebookOf("console.log(1); while (true);"), options)).rejects.toThrow(
    /interrupted/,
  );
});

test("another language is refused by name", async () => {
  const notebook = { ...notebookOf("print(1)"), metadata: { kernelspec: { language: "python" } } };
  await expect(runNotebook(notebook)).rejects.toThrow(/python notebook/);
});

test.each([
  ['{"cells": [', /not JSON/],
  ["null", /top level/],
  ['{"nbformat": 3}', /format 3.*nbconvert/],
  ['{"nbformat": 4, "cells": [{"cell_type": "code", "source": 1}]}', /cells\.0\.source/],
])("%s is refused", (text, message) => expect(() => parseNotebook(text)).toThrow(message));

test("a byte-order mark is allowed, and a missing file is named", () => {
  expect(parseNotebook('\uFEFF{"nbformat": 4, "cells": []}').cells).toEqual([]);
  expect(() => readNotebook("absent.ipynb")).toThrow(/absent\.ipynb/);
});

test("outside a notebook, show prints the figure's line of text", () => {
  const script = `const { plot, show } = require("./dist"); show(plot({ x: [1, 2], y: [3, 4] }, { title: "Mine" }))`;
  expect(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" })).toMatch(
    /^[^\n<]*Mine[^\n<]*\n$/,
  );
});
