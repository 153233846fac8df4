import { type KernelOptions, KernelProcess } from "./kernel-process";
import {
  type Answers,
  type CellOutcome,
  type Completions,
  type Hover,
  type LateOutput,
  type MimeBundle,
  type Output,
  type Reply,
  type SignatureHelp,
  type StreamName,
  plainError,
} from "./protocol";

export type { KernelOptions } from "./kernel-process";
export type {
  CellError,
  CellOutcome,
  Completions,
  Hover,
  LateOutput,
  MimeBundle,
  StreamName,
} from "./protocol";

/** Called in the order of the cell's output. Only `onLate` is called after its `execute` has settled. */
export interface CellHandlers {
  /** The cell's turn has come. `count` starts from 1 in each new kernel; error reports name cells by it. */
  onStart?(count: number): void;
  /** The cell waits for a kernel that is starting; false follows when it no longer does. */
  onWait?(isWaiting: boolean): void;
  /** Console text, in batches. */
  onStream?(name: StreamName, text: string): void;
  /** A new output. One that has an id is live: it may be updated, and is removed before the cell ends. */
  onDisplay?(data: MimeBundle, id?: string): void;
  onUpdate?(id: string, data: MimeBundle): void;
  onRemove?(id: string): void;
  /** The value of the last expression. */
  onResult?(data: MimeBundle): void;
  /** What a timer or a promise puts out between this cell and the next. Without it, text goes to the log. */
  onLate?(output: LateOutput): void;
}

interface Cell {
  readonly code: string;
  readonly handlers: CellHandlers;
  readonly settle: (outcome: CellOutcome) => void;
  readonly liveDisplays: Set<string>;
}

const BATCH_MS: number = 50;
const BUSY_ANSWER_MS: number = 2000;

/** Runs one notebook's cells, in order, in a process of their own that starts when it is first needed. */
export class KernelClient {
  private process?: KernelProcess;
  private isReady: boolean = false;
  private running?: Cell;
  private latest?: Cell;
  private readonly waiting: Cell[] = [];
  private readonly questions = new Map<number, (answer: unknown) => void>();
  private batch?: { readonly name: StreamName; text: string; readonly timer: NodeJS.Timeout };
  private count: number = 0;
  private asked: number = 0;
  private disposed: boolean = false;

  constructor(private options: KernelOptions = {}) {}

  /** The id of the kernel's process, while there is one. */
  get pid(): number | undefined {
    return this.process?.pid;
  }

  /** Starts the kernel ahead of the first cell, which then need not wait for the type checker to load. */
  start(): void {
    if (this.process || this.disposed) return;
    try {
      this.spawn();
    } catch (error) {
      const cause = `The kernel could not start: ${(error as Error).message}.`;
      this.options.log?.(cause);
      for (const cell of this.waiting.splice(0))
        cell.settle({ status: "died", error: plainError("KernelError", cause) });
    }
  }

  /** Runs a cell after those before it. Never rejects: a failure is in the outcome. */
  execute(code: string, handlers: CellHandlers = {}): Promise<CellOutcome> {
    if (this.disposed)
      return Promise.resolve({ status: "died", error: plainError("KernelError", "The kernel was closed.") });
    return new Promise((settle) => {
      this.waiting.push({ code, handlers, settle, liveDisplays: new Set() });
      this.runNext();
    });
  }

  /** Stops the running cell and drops those that wait. Variables are kept. */
  interrupt(): void {
    for (const cell of this.waiting.splice(0)) cell.settle({ status: "interrupted" });
    if (this.running) this.process?.send({ type: "interrupt", count: this.count });
  }

  /** Ends the kernel, whatever it is doing. The next cell gets a new one, with any options changed here. */
  restart(changes: KernelOptions = {}): Promise<void> {
    this.options = { ...this.options, ...changes };
    return this.end("The kernel was restarted.");
  }

  /** Later cells run in another folder. Variables are kept. */
  moveTo(folder: string): void {
    this.options = { ...this.options, cwd: folder };
    this.process?.send({ type: "move", folder });
  }

  /** Ends the kernel for good. Settles when its process is gone. */
  dispose(): Promise<void> {
    this.disposed = true;
    return this.end("The kernel was closed.");
  }

  /** Completions at an offset in a cell's code, knowing the cells run so far. Undefined if the kernel is busy. */
  complete(code: string, offset: number): Promise<Completions | undefined> {
    return this.ask("complete", code, offset);
  }

  /** The type and documentation of the name at an offset. Undefined if there is none or the kernel is busy. */
  hover(code: string, offset: number): Promise<Hover | undefined> {
    return this.ask("hover", code, offset);
  }

  /** The parameters of the call around an offset. Undefined if there is none or the kernel is busy. */
  signature(code: string, offset: number): Promise<SignatureHelp | undefined> {
    return this.ask("signature", code, offset);
  }

  private spawn(): void {
    const started = new KernelProcess(this.options, (reply) => {
      if (this.process === started) this.receive(reply);
    });
    this.isReady = false;
    this.process = started;
    this.count = 0;
    void started.ended.then((cause) => {
      if (this.process !== started) return;
      this.options.log?.(cause);
      this.forgetProcess(cause);
      this.runNext();
    });
  }

  private ask<T>(type: keyof Answers, code: string, offset: number): Promise<T | undefined> {
    this.start();
    if (!this.process) return Promise.resolve(undefined);
    const id = ++this.asked;
    this.process.send({ type, id, code, offset });
    return new Promise((resolve) => {
      const answer = (value?: unknown): void => {
        clearInterval(timer);
        this.questions.delete(id);
        resolve(value as T | undefined);
      };
      const timer = setInterval(() => this.running && answer(), BUSY_ANSWER_MS);
      this.questions.set(id, answer);
    });
  }

  private async end(cause: string): Promise<void> {
    const ending = this.process;
    for (const cell of this.waiting.splice(0)) cell.settle({ status: "interrupted" });
    if (!ending) return;
    this.options.log?.(cause);
    ending.kill();
    this.forgetProcess(cause);
    await ending.ended;
  }

  private forgetProcess(cause: string): void {
    this.process = undefined;
    for (const answer of this.questions.values()) answer(undefined);
    const message = `${cause} Its variables are gone; the next cell starts a new kernel.`;
    this.finish({ status: "died", error: plainError("KernelError", message) });
  }

  private runNext(): void {
    if (this.running || this.waiting.length === 0) return;
    this.start();
    if (!this.process) return;
    this.flush();
    const cell = (this.running = this.latest = this.waiting.shift()!);
    this.process.send({ type: "execute", count: ++this.count, code: cell.code });
    cell.handlers.onStart?.(this.count);
    if (!this.isReady) cell.handlers.onWait?.(true);
  }

  private finish(outcome: CellOutcome): void {
    const cell = this.running;
    if (!cell) return;
    this.flush();
    this.running = undefined;
    if (!this.isReady) cell.handlers.onWait?.(false);
    for (const id of cell.liveDisplays) cell.handlers.onRemove?.(id);
    cell.settle(outcome);
  }

  private receive(reply: Reply): void {
    if (reply.type === "answer") this.questions.get(reply.id)?.(reply.answer);
    else if (reply.type === "log") this.options.log?.(reply.text);
    else if (reply.type === "ready") {
      this.isReady = true;
      this.running?.handlers.onWait?.(false);
    } else if (reply.type === "done") {
      if (reply.count === this.count) this.finish(reply.outcome);
      this.runNext();
    } else if (reply.type === "stream") this.collect(reply.name, reply.text);
    else {
      this.flush();
      if (this.running) this.deliver(reply, this.running);
      else if (reply.type === "display" && reply.id === undefined) this.latest?.handlers.onLate?.(reply);
    }
  }

  private collect(name: StreamName, text: string): void {
    if (name !== this.batch?.name) this.flush();
    this.batch ??= { name, text: "", timer: setTimeout(() => this.flush(), BATCH_MS) };
    this.batch.text += text;
  }

  private deliver(output: Output, { handlers, liveDisplays }: Cell): void {
    switch (output.type) {
      case "display":
        if (output.id !== undefined) liveDisplays.add(output.id);
        handlers.onDisplay?.(output.data, output.id);
        break;
      case "update":
        if (liveDisplays.has(output.id)) handlers.onUpdate?.(output.id, output.data);
        break;
      case "remove":
        if (liveDisplays.delete(output.id)) handlers.onRemove?.(output.id);
        break;
      case "result":
        handlers.onResult?.(output.data);
    }
  }

  private flush(): void {
    const batch = this.batch;
    if (!batch) return;
    clearTimeout(batch.timer);
    this.batch = undefined;
    const { name, text } = batch;
    if (this.running) this.running.handlers.onStream?.(name, text);
    else if (this.latest?.handlers.onLate) this.latest.handlers.onLate({ type: "stream", name, text });
    else this.options.log?.(text);
  }
}
