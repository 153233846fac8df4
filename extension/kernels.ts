import { homedir } from "node:os";
import { Disposable, TabInputNotebook, window, workspace } from "vscode";
import type { LogOutputChannel, NotebookDocument, Tab } from "vscode";
import { KernelClient } from "../kernel/notebook/client";
import { CellQueue } from "./cell-queue";
import { folderOf, nameOf } from "./files";

export interface Kernel {
  readonly client: KernelClient;
  readonly queue: CellQueue;
}

function threadSetting(): number {
  const threads = workspace.getConfiguration("toposense").get("threads");
  return Number.isInteger(threads) ? Math.max(0, threads as number) : 0;
}

function shows(notebook: NotebookDocument): (tab: Tab) => boolean {
  return ({ input }) => input instanceof TabInputNotebook && input.uri.toString() === notebook.uri.toString();
}

function contentOf(notebook: NotebookDocument): string {
  return JSON.stringify(notebook.getCells().map(({ document }) => document.getText().replaceAll("\r", "")));
}

/** Node can work only in a folder on a disk. */
function placeOf(notebook: NotebookDocument): { readonly cwd: string; readonly note?: string } {
  const folder = folderOf(notebook);
  if (folder.scheme === "file") return { cwd: folder.fsPath };
  const cwd = homedir();
  return { cwd, note: `Note: this notebook is not on a disk, so its cells read and save files in ${cwd}.` };
}

/** One kernel for each notebook, from its first use until it is closed. */
export class Kernels implements Disposable {
  private readonly kernels = new Map<NotebookDocument, Kernel>();
  private readonly listeners: Disposable = Disposable.from(
    workspace.onDidCloseNotebookDocument((notebook) => this.close(notebook)),
    // VS Code may keep a document for minutes after its last tab has gone.
    window.tabGroups.onDidChangeTabs(({ closed }) => setTimeout(() => this.closeUnseen(closed), 500)),
  );

  constructor(
    private readonly childPath: string,
    private readonly log: LogOutputChannel,
  ) {}

  /** The only way to a kernel, so that an untrusted workspace never gets one. */
  of(notebook: NotebookDocument): Kernel | undefined {
    if (!workspace.isTrusted || notebook.isClosed) return undefined;
    if (!this.kernels.has(notebook)) this.kernels.set(notebook, this.create(notebook));
    return this.kernels.get(notebook);
  }

  interrupt(notebook: NotebookDocument): void {
    const kernel = this.kernels.get(notebook);
    kernel?.queue.skipWaiting();
    kernel?.client.interrupt();
  }

  async restart(notebook: NotebookDocument): Promise<void> {
    const kernel = this.kernels.get(notebook);
    kernel?.queue.skipWaiting();
    await kernel?.client.restart({ threads: threadSetting() });
    kernel?.client.start();
  }

  close(notebook: NotebookDocument): void {
    const kernel = this.kernels.get(notebook);
    if (!kernel) return;
    this.kernels.delete(notebook);
    kernel.queue.skipWaiting();
    const saved = notebook.isUntitled ? this.savedCopyOf(notebook) : undefined;
    if (saved) this.handOver(kernel, saved);
    else void kernel.client.dispose();
  }

  dispose(): void {
    this.listeners.dispose();
    for (const notebook of this.kernels.keys()) this.close(notebook);
  }

  private create(notebook: NotebookDocument): Kernel {
    const owner = (): NotebookDocument =>
      [...this.kernels].find(([, each]) => each.client === client)?.[0] ?? notebook;
    const log = (text: string): void => this.log.info(`${nameOf(owner().uri)}: ${text.trimEnd()}`);
    const { cwd, note } = placeOf(notebook);
    const client: KernelClient = new KernelClient({
      childPath: this.childPath,
      cwd,
      threads: threadSetting(),
      log,
    });
    const queue = new CellQueue(client, log);
    queue.firstNote = note;
    return { client, queue };
  }

  /** Saving an untitled notebook opens a new document and closes the old one. Only their cells tie the two. */
  private savedCopyOf(untitled: NotebookDocument): NotebookDocument | undefined {
    return workspace.notebookDocuments.findLast(
      (each) => !each.isUntitled && !this.kernels.has(each) && contentOf(each) === contentOf(untitled),
    );
  }

  private handOver(kernel: Kernel, saved: NotebookDocument): void {
    this.kernels.set(saved, kernel);
    const { cwd, note } = placeOf(saved);
    kernel.client.moveTo(cwd);
    kernel.queue.firstNote = note;
  }

  /** Called after a pause, because a tab that moves to another group closes and opens again. */
  private closeUnseen(closed: readonly Tab[]): void {
    const open = window.tabGroups.all.flatMap((group) => group.tabs);
    for (const notebook of this.kernels.keys()) {
      if (closed.some(shows(notebook)) && !open.some(shows(notebook))) this.close(notebook);
    }
  }
}
