import { homedir } from "node:os";
import { Uri, workspace } from "vscode";
import type { NotebookDocument } from "vscode";
import { writeWhole } from "../kernel/formats/node/write-whole";

/** Where files go when nothing says otherwise. */
export function defaultFolder(): Uri {
  return workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
}

/** The folder that a notebook's relative paths start from. */
export function folderOf(notebook: NotebookDocument): Uri {
  return notebook.isUntitled ? defaultFolder() : Uri.joinPath(notebook.uri, "..");
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

/** On a disk the file is written whole or not at all; other file systems keep their own promises. */
export async function writeFile(target: Uri, content: Uint8Array): Promise<void> {
  if (target.scheme === "file") writeWhole(target.fsPath, content);
  else await workspace.fs.writeFile(target, content);
}
