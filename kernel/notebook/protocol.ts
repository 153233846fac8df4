// What a kernel process and its client say to each other: one JSON value per line, on a pipe of their own.
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";

/** The pipe's file descriptor in the kernel process. */
export const CHANNEL_FD: number = 3;

/** One output in several forms, by MIME type. */
export type MimeBundle = Record<string, unknown>;

export type StreamName = "stdout" | "stderr";

/** Why a cell failed. */
export interface CellError {
  readonly name: string;
  readonly message: string;
  /** The whole report as plain text: name, message, the line of code at fault and the calls to it. */
  readonly stack: string;
  /** The place in the cell that was run, counted from 1, if it is known. */
  readonly line?: number;
  readonly column?: number;
}

export interface CellOutcome {
  /**
   * `"interrupted"` has no error if the cell still reached its end, as after a study that returned its
   * finished runs, or never began. After `"died"` the variables are gone and the next cell gets a new kernel.
   */
  readonly status: "ok" | "error" | "interrupted" | "died";
  readonly error?: CellError;
}

/** Names that can replace the code between two offsets, best first. */
export interface Completions {
  readonly start: number;
  readonly end: number;
  /** `kind` is TypeScript's: "const", "function", "method", "property", "keyword" and so on. */
  readonly items: readonly { readonly name: string; readonly kind: string }[];
}

/** What is known of the name between two offsets. */
export interface Hover {
  readonly start: number;
  readonly end: number;
  /** TypeScript. */
  readonly signature: string;
  /** Markdown. */
  readonly documentation: string;
}

export type Request =
  | { readonly type: "execute"; readonly count: number; readonly code: string }
  | { readonly type: "interrupt"; readonly count: number }
  | {
      readonly type: "complete" | "hover";
      readonly id: number;
      readonly code: string;
      readonly offset: number;
    };

export type Output =
  | { readonly type: "stream"; readonly name: StreamName; readonly text: string }
  | { readonly type: "display"; readonly data: MimeBundle; readonly id?: string }
  | { readonly type: "update"; readonly data: MimeBundle; readonly id: string }
  | { readonly type: "remove"; readonly id: string }
  | { readonly type: "result"; readonly data: MimeBundle };

export type Reply =
  | Output
  | { readonly type: "log"; readonly text: string }
  | { readonly type: "done"; readonly count: number; readonly outcome: CellOutcome }
  | { readonly type: "answer"; readonly id: number; readonly answer?: Completions | Hover };

export function plainError(name: string, message: string): CellError {
  return { name, message, stack: `${name}: ${message}` };
}

export function writeMessage(channel: Duplex, message: Request | Reply): void {
  // Some versions of readline also end a line at these two separators, which JSON leaves as they are.
  const line = JSON.stringify(message).replace(
    /[\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16)}`,
  );
  channel.write(`${line}\n`);
}

export function readMessages<T>(channel: Duplex, receive: (message: T) => void): void {
  const lines = createInterface({ input: channel });
  // A broken pipe means that the other side has ended, which both sides learn from its closing.
  lines.on("error", () => {});
  channel.on("error", () => {});
  lines.on("line", (line) => {
    let message: T;
    try {
      message = JSON.parse(line);
    } catch {
      return; // The last line of a process that died while writing it.
    }
    receive(message);
  });
}
