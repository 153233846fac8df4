// Between VS Code's notebook objects and Jupyter's format.
import { randomUUID } from "node:crypto";
import { NotebookCellData, NotebookCellKind, NotebookCellOutputItem, NotebookData } from "vscode";
import type { NotebookCell, NotebookCellOutput, NotebookDocument } from "vscode";
import type { MimeBundle } from "../kernel/notebook/client";
import type * as nbformat from "../kernel/notebook/ipynb";

export const NOTEBOOK_TYPE: string = "jupyter-notebook";
export const LANGUAGE: string = "typescript";

const FIRST_CELL: string = `import { plate, createProblem, greedySearch, show } from "toposense";

const problem = createProblem({ mesh: plate({ rows: 4, columns: 8 }), ka: 0.5 });
const run = greedySearch(problem, problem.randomShape({ seed: 28 }));
show(run);`;

const isJson = (mime: string): boolean => /[/+]json$/.test(mime);
const isBinary = (mime: string): boolean => mime.startsWith("image/") && mime !== "image/svg+xml";
const textOf = ({ data }: NotebookCellOutputItem): string => new TextDecoder().decode(data);

/** It names tslab's kernel, so that it also runs in Jupyter. */
export function newNotebook(): NotebookData {
  const cell = new NotebookCellData(NotebookCellKind.Code, FIRST_CELL, LANGUAGE);
  cell.metadata = { id: randomUUID().slice(0, 8), metadata: {} };
  const notebook = new NotebookData([cell]);
  notebook.metadata = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: "tslab", display_name: "TypeScript", language: LANGUAGE },
      language_info: { name: LANGUAGE, file_extension: ".ts", mimetype: "text/typescript" },
    },
  };
  return notebook;
}

export function toItems(bundle: MimeBundle): NotebookCellOutputItem[] {
  return Object.entries(bundle).map(([mime, value]) => {
    if (isJson(mime)) return NotebookCellOutputItem.text(JSON.stringify(value), mime);
    return new NotebookCellOutputItem(Buffer.from(String(value), isBinary(mime) ? "base64" : "utf8"), mime);
  });
}

function storedValue(item: NotebookCellOutputItem): unknown {
  if (isBinary(item.mime)) return Buffer.from(item.data).toString("base64");
  try {
    return isJson(item.mime) ? JSON.parse(textOf(item)) : textOf(item);
  } catch {
    // Left as text, damaged data gets its message on the page and spoils nothing else.
    return textOf(item);
  }
}

function storedOutput({ items }: NotebookCellOutput): nbformat.NotebookOutput {
  const builtIn = /^application\/vnd\.code\.notebook\.(stdout|stderr|error)$/.exec(items[0]?.mime ?? "")?.[1];
  if (builtIn === "stdout" || builtIn === "stderr") {
    return { output_type: "stream", name: builtIn, text: items.map(textOf).join("") };
  }
  if (builtIn === "error") {
    const { name = "Error", message = "", stack = "" } = JSON.parse(textOf(items[0]));
    return { output_type: "error", ename: name, evalue: message, traceback: stack ? stack.split("\n") : [] };
  }
  const data = Object.fromEntries(items.map((item) => [item.mime, storedValue(item)]));
  return { output_type: "display_data", data, metadata: {} };
}

function storedCell({ kind, document, metadata, outputs }: NotebookCell): object {
  const source = document.getText();
  if (kind === NotebookCellKind.Markup)
    return { cell_type: "markdown", source, attachments: metadata.attachments };
  if (document.languageId === "raw") return { cell_type: "raw", source };
  return { cell_type: "code", source, outputs: outputs.map(storedOutput) };
}

/** What a page needs of the notebook as it stands. VS Code's own serialiser is open only to saving. */
export function toIpynb(notebook: NotebookDocument): object {
  return { nbformat: 4, cells: notebook.getCells().map(storedCell) };
}
