import { commands, FileSystemError, FileType, Uri, window, workspace } from "vscode";
import type { ExtensionContext } from "vscode";
import { defaultFolder, nameOf } from "./files";
import { asText } from "./report-errors";

const COURSE_FOLDER: string = "toposense-course";
const FIRST_LESSON: string = "01-quick-start.ipynb";

/** Copies the lessons that are missing into a course folder under `parent`, and returns the first one. */
export async function installCourse(context: ExtensionContext, parent?: Uri): Promise<Uri | undefined> {
  parent ??= await askForFolder(`Choose where the folder ${COURSE_FOLDER} goes`, "Put the course here");
  if (!parent) return undefined;
  const folder = nameOf(parent) === COURSE_FOLDER ? parent : Uri.joinPath(parent, COURSE_FOLDER);
  const kept = await copyMissing(Uri.joinPath(context.extensionUri, "course"), folder);
  void announce(folder, kept);
  return Uri.joinPath(folder, FIRST_LESSON);
}

export async function askForFolder(title: string, openLabel: string): Promise<Uri | undefined> {
  const chosen = await window.showOpenDialog({
    title,
    openLabel,
    defaultUri: defaultFolder(),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0];
}

/** Returns how many files were there already. */
async function copyMissing(from: Uri, to: Uri): Promise<number> {
  let kept = 0;
  await workspace.fs.createDirectory(to);
  for (const [name, type] of await workspace.fs.readDirectory(from)) {
    const [source, target] = [Uri.joinPath(from, name), Uri.joinPath(to, name)];
    if (type & FileType.Directory) {
      kept += await copyMissing(source, target);
      continue;
    }
    try {
      await workspace.fs.copy(source, target, { overwrite: false });
    } catch (error) {
      if (!(error instanceof FileSystemError && error.code === "FileExists")) throw error;
      kept++;
    }
  }
  return kept;
}

async function announce(folder: Uri, kept: number): Promise<void> {
  const note = kept > 0 ? " Your copies were kept; delete a lesson to get a fresh one." : "";
  const actions = workspace.getWorkspaceFolder(folder) ? [] : ["Open folder"];
  if (
    await window.showInformationMessage(asText(`The lessons are in ${folder.fsPath}.${note}`), ...actions)
  ) {
    await commands.executeCommand("vscode.openFolder", folder, {
      forceNewWindow: !!workspace.workspaceFolders,
    });
  }
}
