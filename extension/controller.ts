import {
  commands,
  Disposable,
  NotebookCellKind,
  NotebookControllerAffinity,
  notebooks,
  window,
  workspace,
} from "vscode";
import type {
  ExtensionContext,
  NotebookCell,
  NotebookController,
  NotebookDocument,
  NotebookEditor,
} from "vscode";
import type { KernelClient } from "../kernel/notebook/client";
import { silenceBuiltInTypeScript } from "./built-in-typescript";
import { LANGUAGE, NOTEBOOK_TYPE } from "./notebook-conversion";
import type { Kernels } from "./kernels";

const codeCells = (notebook: NotebookDocument): NotebookCell[] =>
  notebook.getCells().filter((cell) => cell.kind === NotebookCellKind.Code);

const isTypeScript = (cell: NotebookCell): boolean => cell.document.languageId === LANGUAGE;

const importsLibrary = (cell: NotebookCell): boolean =>
  isTypeScript(cell) && /from\s*["']toposense["']/.test(cell.document.getText());

/** The entry "toposense" in the kernel picker of .ipynb files. */
export class Controller implements Disposable {
  private readonly controller: NotebookController = notebooks.createNotebookController(
    LANGUAGE,
    NOTEBOOK_TYPE,
    "toposense",
  );
  private readonly selected = new Set<NotebookDocument>();
  private readonly seen = new WeakSet<NotebookDocument>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly context: ExtensionContext,
    private readonly kernels: Kernels,
  ) {
    const { controller } = this;
    controller.description = "TypeScript";
    controller.supportedLanguages = [LANGUAGE];
    controller.supportsExecutionOrder = true;
    controller.executeHandler = (cells, notebook) =>
      kernels.of(notebook)?.queue.add(cells, (cell) => controller.createNotebookCellExecution(cell));
    controller.interruptHandler = (notebook) => kernels.interrupt(notebook);
    this.subscriptions = Disposable.from(
      controller,
      controller.onDidChangeSelectedNotebooks(({ notebook, selected }) =>
        this.onSelected(notebook, selected),
      ),
      workspace.onDidOpenNotebookDocument((notebook) => this.suggest(notebook)),
      workspace.onDidCloseNotebookDocument((notebook) => this.onSelected(notebook, false)),
      workspace.onDidGrantWorkspaceTrust(() => this.claimCells()),
      window.onDidChangeActiveNotebookEditor((editor) => this.selectOnce(editor)),
    );
    for (const notebook of workspace.notebookDocuments) this.suggest(notebook);
    void this.selectOnce(window.activeNotebookEditor);
  }

  /** The notebook's kernel, unless it uses another extension's or may not run code. */
  clientOf(notebook: NotebookDocument): KernelClient | undefined {
    return this.selected.has(notebook) ? this.kernels.of(notebook)?.client : undefined;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private onSelected(notebook: NotebookDocument, selected: boolean): void {
    if (!selected) {
      if (this.selected.delete(notebook)) this.claimCells();
      this.kernels.close(notebook);
      return;
    }
    this.selected.add(notebook);
    this.claimCells();
    // VS Code picks a lone kernel for any notebook, and then skips cells of other languages without a word.
    const cells = codeCells(notebook).filter((cell) => cell.document.getText().trim());
    if (cells.length > 0 && !cells.some(isTypeScript)) {
      void window.showWarningMessage(
        "The toposense kernel runs only TypeScript cells, and this notebook has none. Select another kernel, or change the cells' language.",
      );
    }
  }

  private claimCells(): void {
    if (workspace.isTrusted) void silenceBuiltInTypeScript(this.selected);
  }

  private suggest(notebook: NotebookDocument): void {
    if (notebook.notebookType === NOTEBOOK_TYPE && codeCells(notebook).some(isTypeScript)) {
      this.controller.updateNotebookAffinity(notebook, NotebookControllerAffinity.Preferred);
    }
  }

  /** Spares the picker where there are other kernels. Only the first time, so a user's later choice holds. */
  private async selectOnce(notebookEditor: NotebookEditor | undefined): Promise<void> {
    const notebook = notebookEditor?.notebook;
    if (notebook?.notebookType !== NOTEBOOK_TYPE || this.seen.has(notebook)) return;
    this.seen.add(notebook);
    const { extension, workspaceState } = this.context;
    const key = `selected ${notebook.uri}`;
    if (workspaceState.get(key) || !codeCells(notebook).some(importsLibrary)) return;
    const choice = { notebookEditor, id: this.controller.id, extension: extension.id };
    const selected = await commands.executeCommand<boolean>("notebook.selectKernel", choice);
    // Untitled notebooks reuse their names.
    if (selected && !notebook.isUntitled) await workspaceState.update(key, true);
  }
}
