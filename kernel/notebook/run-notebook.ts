import { ToposenseError } from "../common/errors";
import { type CellHandlers, type CellOutcome, KernelClient, type KernelOptions } from "./client";
import { type Notebook, type NotebookCell, type NotebookOutput, joinText } from "./ipynb";
import type { MimeBundle, StreamName } from "./protocol";

export interface RunOptions extends KernelOptions {
  /** Interrupts the running cell and ends the run. */
  readonly signal?: AbortSignal;
  /** A code cell begins: its position among all cells, from 0, and their number. */
  readonly onCell?: (index: number, cells: number) => void;
  readonly onStream?: (name: StreamName, text: string) => void;
  /** A figure or a last expression's value. Each has a `text/plain` form. */
  readonly onDisplay?: (data: MimeBundle) => void;
  /** Each state of a live display, then undefined when it goes. */
  readonly onProgress?: (data: MimeBundle | undefined) => void;
}

/** A cell failed or was interrupted. */
export class NotebookError extends ToposenseError {
  constructor(
    message: string,
    /** The notebook with its outputs up to and including that cell's. */
    readonly notebook: Notebook,
  ) {
    super(message);
  }
}

function requireTypeScript(notebook: Notebook): void {
  const { kernelspec, language_info } = (notebook.metadata ?? {}) as Record<string, Record<string, unknown>>;
  const language = kernelspec?.language ?? language_info?.name;
  if (typeof language === "string" && !/^(type|java)script$/i.test(language)) {
    throw new ToposenseError(
      `This is a ${language} notebook, and only TypeScript can be run here. Run it with its own kernel.`,
    );
  }
}

function recordInto(cell: NotebookCell, outputs: NotebookOutput[], options: RunOptions): CellHandlers {
  const handlers: CellHandlers = {
    onStart: (count) => (cell.execution_count = count),
    onStream(name, text) {
      const last = outputs.at(-1);
      if (last?.output_type === "stream" && last.name === name) last.text += text;
      else outputs.push({ output_type: "stream", name, text });
      options.onStream?.(name, text);
    },
    onDisplay(data, id) {
      if (id !== undefined) return options.onProgress?.(data);
      outputs.push({ output_type: "display_data", data, metadata: {} });
      options.onDisplay?.(data);
    },
    onUpdate: (_, data) => options.onProgress?.(data),
    onRemove: () => options.onProgress?.(undefined),
    onResult(data) {
      const execution_count = cell.execution_count ?? null;
      outputs.push({ output_type: "execute_result", data, metadata: {}, execution_count });
      options.onDisplay?.(data);
    },
    onLate: (late) =>
      late.type === "stream" ? handlers.onStream!(late.name, late.text) : handlers.onDisplay!(late.data),
  };
  return handlers;
}

async function runCell(client: KernelClient, cell: NotebookCell, options: RunOptions): Promise<CellOutcome> {
  if (options.signal?.aborted) return { status: "interrupted" };
  const outputs = (cell.outputs ??= []);
  const outcome = await client.execute(joinText(cell.source), recordInto(cell, outputs, options));
  if (outcome.error) {
    const { name, message, stack } = outcome.error;
    outputs.push({ output_type: "error", ename: name, evalue: message, traceback: stack.split("\n") });
  }
  return outcome;
}

/** Runs every code cell in a new kernel and returns a copy with fresh outputs. Stops at the first failure. */
export async function runNotebook(notebook: Notebook, options: RunOptions = {}): Promise<Notebook> {
  requireTypeScript(notebook);
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell,
  );
  const result: Notebook = { ...notebook, cells };
  const client = new KernelClient(options);
  const interrupt = (): void => client.interrupt();
  options.signal?.addEventListener("abort", interrupt);
  try {
    for (const [index, cell] of cells.entries()) {
      if (cell.cell_type !== "code" || joinText(cell.source).trim() === "") continue;
      options.onCell?.(index, cells.length);
      const { status, error } = await runCell(client, cell, options);
      if (status === "ok") continue;
      const which = `Cell ${index + 1} of ${cells.length}`;
      const count = cell.execution_count;
      const message =
        status === "interrupted"
          ? `${which} was interrupted.`
          : `${which}, run as [${count}], failed. ${error?.stack}`;
      throw new NotebookError(message, result);
    }
    return result;
  } finally {
    options.signal?.removeEventListener("abort", interrupt);
    await client.dispose();
  }
}
