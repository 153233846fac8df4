import { StringDecoder } from "node:string_decoder";
import { inspect } from "node:util";
import type { Draw, Host, Work } from "../host";
import type { MimeBundle, StreamName } from "../protocol";
import { type Send, Slot, shielded } from "./control";

/** What one cell may put out. An editor slows down long before memory runs out. */
const MOST_CHARACTERS: number = 200_000;
const MOST_FIGURES: number = 200;
/** Text that changes between stdout and stderr makes a new output each time. */
const MOST_STREAM_CHANGES: number = 200;

/** A cell's outputs and long work, as the library and the console reach them. */
export class KernelHost implements Host {
  private draw: Draw = () => undefined;
  /** The running cell's count. */
  private count?: number;
  private characters: number = 0;
  private figures: number = 0;
  private streamChanges: number = 0;
  private stream?: StreamName;
  /** Whether interrupted work has returned a result that is yet to be drawn. */
  private owesFigure: boolean = false;
  /** Whether the interrupt has gone to work that returns what it has, which may take long work of its own. */
  private isWindingUp: boolean = false;
  private readonly deferred: (() => void)[] = [];
  private readonly work = new Set<AbortController>();

  constructor(
    private readonly send: Send,
    private readonly control: Int32Array,
  ) {}

  get interrupted(): boolean {
    return Atomics.load(this.control, Slot.Interrupted) === this.count;
  }

  get cell(): number | undefined {
    return this.count;
  }

  defer(task: () => void): void {
    if (this.deferred.push(task) === 1) setImmediate(() => this.runDeferred());
  }

  throwIfInterrupted(): void {
    if (!this.interrupted || this.isWindingUp) return;
    if (this.work.size > 0) return this.noticeInterrupt();
    throw Object.assign(new Error("The cell was stopped."), { name: "Interrupted" });
  }

  beginCell(count: number): void {
    this.count = count;
    this.characters = this.figures = this.streamChanges = 0;
    this.owesFigure = this.isWindingUp = false;
  }

  endCell(): void {
    this.runDeferred();
    if (this.interrupted) {
      this.noticeInterrupt();
      // Work that was cut short never says that it has ended.
      this.work.clear();
      Atomics.store(this.control, Slot.Work, 0);
    }
    this.count = undefined;
  }

  /** Asks long work to return, if the user has interrupted the running cell. */
  noticeInterrupt(): void {
    if (!this.interrupted) return;
    this.isWindingUp ||= this.work.size > 0;
    for (const controller of this.work) controller.abort();
  }

  beginWork(): Work {
    const controller = new AbortController();
    const publish = (): number => Atomics.store(this.control, Slot.Work, this.work.size);
    if (this.interrupted) controller.abort();
    else this.work.add(controller);
    publish();
    return {
      signal: controller.signal,
      poll: () => this.noticeInterrupt(),
      end: () => {
        if (this.work.delete(controller) && controller.signal.aborted) this.owesFigure = true;
        publish();
      },
    };
  }

  drawWhole<T>(draw: () => T): T {
    if (!this.owesFigure) return draw();
    this.owesFigure = false;
    return shielded(this.control, draw);
  }

  drawResultsWith(draw: Draw): void {
    this.draw = draw;
  }

  display(data: MimeBundle, id?: string): void {
    if (id !== undefined || ++this.figures <= MOST_FIGURES) this.send({ type: "display", data, id });
    else if (this.figures === MOST_FIGURES + 1)
      this.warn(`A cell shows at most ${MOST_FIGURES} figures; the rest are left out.`);
  }

  update(id: string, data: MimeBundle): void {
    this.send({ type: "update", id, data });
  }

  remove(id: string): void {
    this.send({ type: "remove", id });
  }

  /** Shows a last expression's value. */
  result(value: unknown): void {
    if (value === undefined) return;
    const asText = (): string => {
      const text = typeof value === "string" ? value : inspect(value);
      return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
    };
    this.drawWhole(() => this.send({ type: "result", data: this.draw(value) ?? { "text/plain": asText() } }));
  }

  write(name: StreamName, text: string): void {
    const room = MOST_CHARACTERS - this.characters;
    if (room < 0 || text === "") return;
    this.characters += text.length;
    if (name !== this.stream && ++this.streamChanges > MOST_STREAM_CHANGES) this.characters = Infinity;
    this.stream = name;
    this.send({ type: "stream", name, text: text.slice(0, room) });
    if (this.characters > MOST_CHARACTERS)
      this.warn(
        "\nThis cell has printed too much; the rest of its text is left out. Write long text to a file.",
      );
  }

  captureConsole(): void {
    for (const name of ["stdout", "stderr"] as const) {
      const decoder = new StringDecoder();
      process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        this.write(name, typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
        // At once, because a loop that prints would pile up deferred calls until memory ran out.
        rest.find((argument) => typeof argument === "function")?.(null);
        return true;
      };
    }
  }

  private warn(text: string): void {
    this.send({ type: "stream", name: "stderr", text: `${text}\n` });
  }

  private runDeferred(): void {
    for (const task of this.deferred.splice(0)) task();
  }
}
