import { NotebookCellOutput, NotebookCellOutputItem } from "vscode";
import type { NotebookCell, NotebookCellExecution } from "vscode";
import type { CellError, CellHandlers, LateOutput, MimeBundle, StreamName } from "../kernel/notebook/client";
import { toItems } from "./notebook-conversion";

export type Execute = (cell: NotebookCell) => NotebookCellExecution;

interface Surroundings {
  readonly execute: Execute;
  readonly log: (text: string) => void;
  readonly firstNote?: string;
}

const STARTING: string = "Starting the kernel…";

/** Puts what a running cell sends under that cell. The metadata tells VS Code how to save each output. */
export class CellOutputs implements CellHandlers {
  private outputs: NotebookCellOutput[] = [];
  private readonly live = new Map<string, NotebookCellOutput>();
  private lastStream?: { readonly name: StreamName; readonly output: NotebookCellOutput };
  private readonly began: number = Date.now();
  private ending?: { readonly success: boolean; readonly time: number };

  constructor(
    private execution: NotebookCellExecution,
    private readonly surroundings: Surroundings,
  ) {
    execution.start(this.began);
    this.watch(execution.clearOutput());
  }

  onStart(count: number): void {
    this.execution.executionOrder = count;
    const { firstNote } = this.surroundings;
    if (count === 1 && firstNote) this.onStream("stderr", `${firstNote}\n`);
  }

  onWait(isWaiting: boolean): void {
    if (isWaiting) this.onDisplay({ "text/plain": STARTING }, STARTING);
    else this.onRemove(STARTING);
  }

  onStream(name: StreamName, text: string): void {
    const item = NotebookCellOutputItem[name](text);
    if (this.lastStream?.name === name) {
      const { output } = this.lastStream;
      output.items = [...output.items, item];
      this.watch(this.execution.appendOutputItems(item, output));
    } else this.lastStream = { name, output: this.append([item], { outputType: "stream" }) };
  }

  onDisplay(data: MimeBundle, id?: string): void {
    const output = this.append(toItems(data), { outputType: "display_data" });
    if (id !== undefined) this.live.set(id, output);
  }

  onUpdate(id: string, data: MimeBundle): void {
    const output = this.live.get(id);
    if (!output) return;
    output.items = toItems(data);
    this.watch(this.execution.replaceOutputItems(output.items, output));
  }

  onRemove(id: string): void {
    this.outputs = this.outputs.filter((output) => output !== this.live.get(id));
    this.live.delete(id);
    this.watch(this.execution.replaceOutput(this.outputs));
  }

  onResult(data: MimeBundle): void {
    this.append(toItems(data), {
      outputType: "execute_result",
      executionCount: this.execution.executionOrder,
    });
  }

  onError(error: CellError): void {
    this.append([NotebookCellOutputItem.error(error)], { outputType: "error" });
  }

  end(success: boolean): void {
    this.ending = { success, time: Date.now() };
    this.execution.end(success, this.ending.time);
  }

  /** Only an execution can add an output, so a new one stands in for the cell's own, with its count and times. */
  onLate(output: LateOutput): void {
    const { cell, executionOrder } = this.execution;
    const { execute, log } = this.surroundings;
    try {
      this.execution = execute(cell);
    } catch {
      // The cell has been deleted, or waits to run again.
      return log(output.type === "stream" ? output.text : String(output.data["text/plain"]));
    }
    this.execution.executionOrder = executionOrder;
    this.execution.start(this.began);
    if (cell.outputs.length === 0) this.lastStream = undefined;
    if (output.type === "stream") this.onStream(output.name, output.text);
    else this.onDisplay(output.data);
    this.execution.end(this.ending?.success, this.ending?.time);
  }

  private append(items: NotebookCellOutputItem[], metadata: Record<string, unknown>): NotebookCellOutput {
    const output = new NotebookCellOutput(items, metadata);
    this.outputs.push(output);
    this.lastStream = undefined;
    this.watch(this.execution.appendOutput(output));
    return output;
  }

  /** VS Code applies changes in order, so none is awaited. One fails if its cell or notebook has gone. */
  private watch(change: Thenable<void>): void {
    change.then(undefined, (error) => this.surroundings.log(`An output was not shown: ${error}`));
  }
}
