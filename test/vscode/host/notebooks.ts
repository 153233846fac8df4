import { writeFileSync } from "node:fs";
import {
  commands,
  NotebookCellData,
  NotebookCellKind,
  NotebookEdit,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type { NotebookCell, NotebookDocument } from "vscode";
import { notebookFile, until } from "../support";

export const inWorkspace = (...names: string[]) => Uri.joinPath(workspace.workspaceFolders![0].uri, ...names);

/** Writes a notebook and opens it. No kernel is picked. */
export async function open(name: string, ...cells: string[]): Promise<NotebookDocument> {
  writeFileSync(inWorkspace(name).fsPath, notebookFile(...cells));
  const notebook = await workspace.openNotebookDocument(inWorkspace(name));
  await window.showNotebookDocument(notebook, { preview: false });
  return notebook;
}

export async function close(notebook: NotebookDocument) {
  await window.showNotebookDocument(notebook);
  await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
}

export async function addCell(notebook: NotebookDocument, code: string): Promise<NotebookCell> {
  const edit = new WorkspaceEdit();
  const cell = new NotebookCellData(NotebookCellKind.Code, code, "typescript");
  edit.set(notebook.uri, [NotebookEdit.insertCells(notebook.cellCount, [cell])]);
  await workspace.applyEdit(edit);
  return notebook.cellAt(notebook.cellCount - 1);
}

const target = ({ index, notebook }: NotebookCell) => ({
  ranges: [{ start: index, end: index + 1 }],
  document: notebook.uri,
});

/** Adds a cell and starts it. */
export async function start(notebook: NotebookDocument, code: string): Promise<NotebookCell> {
  const cell = await addCell(notebook, code);
  void commands.executeCommand("notebook.cell.execute", target(cell));
  return cell;
}

export async function ended(cell: NotebookCell): Promise<NotebookCell> {
  await until(() => cell.executionSummary?.timing);
  return cell;
}

export const execute = async (notebook: NotebookDocument, code: string) => ended(await start(notebook, code));

export async function interrupt(cell: NotebookCell) {
  await commands.executeCommand("notebook.cell.cancelExecution", target(cell));
  await ended(cell);
}

/** What the cell's outputs hold under MIME types that match `mime`. */
export function textOf(cell: NotebookCell, mime = /text\/plain|stdout|stderr|error/): string {
  const items = cell.outputs.flatMap((output) => output.items).filter((item) => mime.test(item.mime));
  return items.map((item) => Buffer.from(item.data).toString()).join("");
}

export const printed = async (notebook: NotebookDocument, expression: string) =>
  textOf(await execute(notebook, `console.log(String(${expression}))`)).trim();
