import { NotebookCellKind } from "vscode";
import type { NotebookCell, NotebookCellExecution } from "vscode";
import type { KernelClient } from "../kernel/notebook/client";
import { withNotes } from "../kernel/notebook/protocol";
import { CellOutputs, type Execute } from "./cell-outputs";

/** A keyword at the start of a line, and the name or the names in brackets that follow it. */
const DECLARATION: RegExp =
  /^(?:const|let|var|class|import|(?:async )?function)\s+([{[][^}\]]*|[\p{L}\p{N}_$]+)/gmu;

function declares({ kind, document }: NotebookCell, name: string): boolean {
  const declared = [...document.getText().matchAll(DECLARATION)].flatMap(([, names]) =>
    names.split(/[\s,:{}[\]]+/),
  );
  return kind === NotebookCellKind.Code && declared.includes(name);
}

/** The kernel knows only the cells that it has run, so the others are searched here. */
function skippedAbove(cell: NotebookCell, unknownNames: readonly string[]): string[] {
  const above = cell.notebook.getCells().slice(0, cell.index);
  const names = unknownNames.filter((name) => above.some((each) => declares(each, name)));
  if (names.length === 0) return [];
  return [
    `A cell above declares ${names.join(", ")}, but has not run in this kernel. Run the cells above first.`,
  ];
}

/** Runs a notebook's cells in order. As in Jupyter, a cell that fails cancels those that wait. */
export class CellQueue {
  /** Shown under the first cell that each kernel runs. */
  firstNote?: string;
  private readonly waiting: { readonly execution: NotebookCellExecution; readonly execute: Execute }[] = [];
  private drained?: Promise<void>;

  constructor(
    private readonly client: KernelClient,
    private readonly log: (text: string) => void,
  ) {}

  /** Settles when no cell is left. */
  add(cells: readonly NotebookCell[], execute: Execute): Promise<void> {
    this.waiting.push(...cells.map((cell) => ({ execution: execute(cell), execute })));
    return (this.drained ??= this.drain().finally(() => (this.drained = undefined)));
  }

  skipWaiting(): void {
    for (const { execution } of this.waiting.splice(0)) execution.end(undefined);
  }

  private async drain(): Promise<void> {
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      const deleted = next.execution.cell.index < 0;
      if (deleted) next.execution.end(undefined);
      else await this.run(next.execution, next.execute);
    }
  }

  private async run(execution: NotebookCellExecution, execute: Execute): Promise<void> {
    const { cell } = execution;
    const outputs = new CellOutputs(execution, { execute, log: this.log, firstNote: this.firstNote });
    const { status, error } = await this.client.execute(cell.document.getText(), outputs);
    if (error) outputs.onError(withNotes(error, skippedAbove(cell, error.unknownNames ?? [])));
    // An interrupt or a restart has cancelled the waiting cells already; any now here were started since.
    if (error && status !== "interrupted") this.skipWaiting();
    outputs.end(status === "ok");
  }
}
