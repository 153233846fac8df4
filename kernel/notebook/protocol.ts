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
  /** The names that the cell uses and no earlier cell has declared. */
  readonly unknownNames?: readonly string[];
}

export interface CellOutcome {
  /**
   * `"interrupted"` has no error only if the cell never began. After `"died"` the variables are gone and the
   * next cell gets a new kernel.
   */
  readonly status: "ok" | "error" | "interrupted" | "died";
  readonly error?: CellError;
}

/** Names that can replace the code between two offsets, best first. */
export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly Completion[];
}

export interface Completion {
  readonly name: string;
  /** TypeScript's: "const", "function", "method", "property", "keyword" and so on. */
  readonly kind: string;
  /** For a name of the library that is not imported yet. */
  readonly insertImport?: { readonly offset: number; readonly text: string };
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

/** A signature or one of its parameters. */
export interface Labelled {
  /** TypeScript. */
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
}

/** The ways to make the call that is being written. */
export interface SignatureHelp {
  readonly signatures: readonly (Labelled & { readonly parameters: readonly Labelled[] })[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

/** What can be asked about a place in a cell. */
export interface Answers {
  readonly complete: Completions;
  readonly hover: Hover;
  readonly signature: SignatureHelp;
}

export type Request =
  | { readonly type: "move"; readonly folder: string }
  | { readonly type: "execute"; readonly count: number; readonly code: string }
  | { readonly type: "interrupt"; readonly count: number }
  | {
      readonly type: keyof Answers;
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

/** Text or a figure. */
export type LateOutput = Extract<Output, { type: "stream" | "display" }>;

export type Reply =
  | Output
  | { readonly type: "ready" }
  | { readonly type: "log"; readonly text: string }
  | { readonly type: "done"; readonly count: number; readonly outcome: CellOutcome }
  | { readonly type: "answer"; readonly id: number; readonly answer?: Answers[keyof Answers] };

export function plainError(name: string, message: string): CellError {
  return { name, message, stack: `${name}: ${message}` };
}

export function withNotes(error: CellError, notes: readonly string[]): CellError {
  const text = notes.map((note) => `\n${note}`).join("");
  return { ...error, message: error.message + text, stack: error.stack + text };
}

/** @internal */
export function writeMessage(channel: Duplex, message: Request | Reply): void {
  // Some versions of readline also end a line at these two separators, which JSON leaves as they are.
  const line = JSON.stringify(message).replace(
    /[\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16)}`,
  );
  channel.write(`${line}\n`);
}

/** @internal */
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
