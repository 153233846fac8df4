import type { MimeBundle } from "./protocol";

/** A value's figure, or undefined if it has none. */
export type Draw = (value: unknown) => MimeBundle | undefined;

/** Long work that the user may interrupt. */
export interface Work {
  readonly signal: AbortSignal;
  /** Looks for an interrupt now, for work that does not give the event loop a turn. */
  poll(): void;
  end(): void;
}

/** What the library needs of a notebook kernel. */
export interface Host {
  /** Anything that differs from one cell to the next. */
  readonly cell: unknown;
  /** Calls back once the code that is running now has ended or waits, and before its cell ends. */
  defer(task: () => void): void;
  /** Ends synchronous work that has nothing to return, if the user has interrupted it. */
  throwIfInterrupted(): void;
  /** With an id, the output can be updated and removed. */
  display(data: MimeBundle, id?: string): void;
  update(id: string, data: MimeBundle): void;
  remove(id: string): void;
  beginWork(): Work;
  /** Draws. An interrupt does not cut short the picture of the work that it has just ended. */
  drawWhole<T>(draw: () => T): T;
  /** Tells the kernel how to draw a cell's last expression. */
  drawResultsWith(draw: Draw): void;
}

/** Where on the global object our kernel leaves its Host: kernel and library are bundled apart. */
export const HOST_KEY: symbol = Symbol.for("toposense.host.1");
