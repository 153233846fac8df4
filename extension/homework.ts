// The lecturer's commands: hand the course out, and grade what comes back.
import { ProgressLocation, Uri, window, workspace } from "vscode";
import type { ExtensionContext } from "vscode";
import { ToposenseError } from "../kernel/common/errors";
import { RUNS_THEIR_CODE, gradeFolder, gradesToCsv } from "../kernel/course/grade";
import { handOut } from "../kernel/course/handout";
import { readCourse } from "../kernel/course/lesson";
import { askForFolder } from "./course";
import { writeFile } from "./files";
import { asText } from "./report-errors";

const HANDOUT_FOLDER: string = "toposense-handout";

function onDisk(folder: Uri): string {
  if (folder.scheme === "file") return folder.fsPath;
  throw new ToposenseError(`${folder.toString()} is not on a disk. Choose a local folder.`);
}

export async function handOutCourse(context: ExtensionContext, parent?: Uri): Promise<void> {
  parent ??= await askForFolder(`Choose where the folder ${HANDOUT_FOLDER} goes`, "Put the handout here");
  if (!parent) return;
  const folder = onDisk(Uri.joinPath(parent, HANDOUT_FOLDER));
  handOut(readCourse(context.asAbsolutePath("course")), folder);
  void window.showInformationMessage(asText(`The lessons, without their solutions, are in ${folder}.`));
}

async function askForHomework(): Promise<Uri | undefined> {
  const folder = await askForFolder("Choose the folder of handed-in notebooks", "Grade");
  return (
    folder && (await window.showWarningMessage(RUNS_THEIR_CODE, { modal: true }, "Run their code")) && folder
  );
}

/** A name beside the notebooks that is still free: an earlier table may hold the lecturer's own changes. */
async function freeTable(folder: Uri): Promise<Uri> {
  const taken = (await workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase());
  let name = "grades.csv";
  for (let count = 2; taken.includes(name); count++) name = `grades-${count}.csv`;
  return Uri.joinPath(folder, name);
}

export async function gradeHomework(context: ExtensionContext, folder?: Uri): Promise<void> {
  if (!workspace.isTrusted) throw new ToposenseError("Grading runs code. Trust this workspace first.");
  folder ??= await askForHomework();
  if (!folder) return;
  const path = onDisk(folder);
  const grades = await window.withProgress(
    { location: ProgressLocation.Notification, title: "Grading", cancellable: true },
    (progress, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      return gradeFolder(path, readCourse(context.asAbsolutePath("course")), {
        childPath: context.asAbsolutePath("kernel/child.js"),
        signal: controller.signal,
        onNotebook: (file, done, all) =>
          progress.report({ message: asText(`${file} (${done + 1} of ${all})`), increment: 100 / all }),
      });
    },
  );
  const table = await freeTable(folder);
  await writeFile(table, Buffer.from(gradesToCsv(grades)));
  await window.showTextDocument(table);
}
