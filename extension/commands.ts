import { commands, Disposable, Uri, window, workspace } from "vscode";
import type { ExtensionContext, LogOutputChannel, NotebookDocument } from "vscode";
import { ToposenseError } from "../kernel/common/errors";
import { installCourse } from "./course";
import { exportHtml } from "./export-html";
import { gradeHomework, handOutCourse } from "./homework";
import { newNotebook, NOTEBOOK_TYPE } from "./notebook-conversion";
import type { Kernels } from "./kernels";
import { Manual } from "./manual";
import { reportingErrors } from "./report-errors";

/** What a command is given: a place by a script, a notebook by its toolbar, nothing by the palette. */
type Argument = Uri | { readonly notebookEditor?: { readonly notebookUri?: Uri } } | undefined;

const placeIn = (argument: Argument): Uri | undefined => (argument instanceof Uri ? argument : undefined);

function notebookIn(argument: Argument): NotebookDocument {
  const named = argument instanceof Uri ? undefined : argument?.notebookEditor?.notebookUri?.toString();
  const notebook =
    workspace.notebookDocuments.find(({ uri }) => uri.toString() === named) ??
    window.activeNotebookEditor?.notebook;
  if (notebook?.notebookType === NOTEBOOK_TYPE) return notebook;
  throw new ToposenseError("No notebook is active. Open an .ipynb file and try again.");
}

export function registerCommands(
  context: ExtensionContext,
  kernels: Kernels,
  log: LogOutputChannel,
): Disposable {
  const manual = new Manual(Uri.joinPath(context.extensionUri, "manual"));
  const actions: Record<string, (argument: Argument) => unknown> = {
    async newNotebook() {
      await window.showNotebookDocument(await workspace.openNotebookDocument(NOTEBOOK_TYPE, newNotebook()));
    },
    async openCourse(argument) {
      const lesson = await installCourse(context, placeIn(argument));
      if (lesson) await commands.executeCommand("vscode.openWith", lesson, NOTEBOOK_TYPE, { preview: false });
    },
    handOutCourse: (argument) => handOutCourse(context, placeIn(argument)),
    gradeHomework: (argument) => gradeHomework(context, placeIn(argument)),
    async restartKernel(argument) {
      await kernels.restart(notebookIn(argument));
      window.setStatusBarMessage("toposense: the kernel was restarted", 4000);
    },
    exportHtml: (argument) => exportHtml(context, notebookIn(argument), placeIn(argument)),
    openManual: () => manual.open(),
    showLog: () => log.show(),
  };
  return Disposable.from(
    manual,
    ...Object.entries(actions).map(([name, action]) =>
      commands.registerCommand(`toposense.${name}`, (argument) =>
        reportingErrors(log, () => action(argument)),
      ),
    ),
  );
}
