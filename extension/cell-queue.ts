import type { NotebookCellExecution } from "vscode";
import type { KernelClient } from "../kernel/notebook/client";
import { CellOutputs } from "./cell-outputs";

/** Runs a notebook's cells in order. As in Jupyter, a cell that fails cancels those that wait. */
export class CellQueue {
  private readonly waiting: NotebookCellExecution[] = [];
  private drained?: Promise<void>;

  constructor(
    private readonly client: KernelClient,
    private readonly log: (text: string) => void,
  ) {}

  /** Settles when no cell is left. */
  add(executions: readonly NotebookCellExecution[]): Promise<void> {
    this.waiting.push(...executions);
    return (this.drained ??= this.drain().finally(() => (this.drained = undefined)));
  }

  skipWaiting(): void {
    for (const execution of this.waiting.splice(0)) execution.end(undefined);
  }

  private async drain(): Promise<void> {
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      const deleted = next.cell.index < 0;
      if (deleted) next.end(undefined);
      else await this.run(next);
    }
  }

  private async run(execution: NotebookCellExecution): Promise<void> {
    execution.start(Date.now());
    const outputs = new CellOutputs(execution, this.log);
    const { status, error } = await this.client.execute(execution.cell.document.getText(), outputs);
    if (error) outputs.onError(error);
    // An interrupt or a restart has cancelled the waiting cells already; any now here were started since.
    if (error && status !== "interrupted") this.skipWaiting();
    execution.end(!error, Date.now());
  }
}
