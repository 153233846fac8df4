import { NotebookCellOutput, NotebookCellOutputItem } from "vscode";
import type { NotebookCellExecution } from "vscode";
import type { CellError, CellHandlers, MimeBundle, StreamName } from "../kernel/notebook/client";
import { toItems } from "./ipynb";

/** Puts what a running cell sends under that cell. The metadata tells VS Code how to save each output. */
export class CellOutputs implements CellHandlers {
  private outputs: NotebookCellOutput[] = [];
  private readonly live = new Map<string, NotebookCellOutput>();
  private lastStream?: { readonly name: StreamName; readonly output: NotebookCellOutput };

  constructor(
    private readonly execution: NotebookCellExecution,
    private readonly log: (text: string) => void,
  ) {
    this.watch(execution.clearOutput());
  }

  onStart(count: number): void {
    this.execution.executionOrder = count;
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

  private append(items: NotebookCellOutputItem[], metadata: Record<string, unknown>): NotebookCellOutput {
    const output = new NotebookCellOutput(items, metadata);
    this.outputs.push(output);
    this.lastStream = undefined;
    this.watch(this.execution.appendOutput(output));
    return output;
  }

  /** VS Code applies changes in order, so none is awaited. One fails if its cell or notebook has gone. */
  private watch(change: Thenable<void>): void {
    change.then(undefined, (error) => this.log(`An output was not shown: ${error}`));
  }
}
