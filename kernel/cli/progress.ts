// A progress bar on standard error, and Ctrl+C as an AbortSignal.
import { constants } from "node:os";
import { SingleBar } from "cli-progress";
import { type ProgressObserver, observeProgress } from "../common/long-work";
import { progressLine } from "../notebook/progress-line";
import type { OutputFlags } from "./report";

export interface Watch {
  readonly signal: AbortSignal;
  /** From the first call on, a signal ends the work in good order; before it there is nothing to lose. */
  show(fraction: number, status: string): void;
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** In a log file, the time between two lines. */
const LOG_MS: number = 10_000;

/** Synchronous work as one line that a terminal rewrites, and a log gets now and then. Ctrl+C ends it at once. */
export function progressOnStderr(): ProgressObserver {
  const { stderr } = process;
  let loggedAt = -Infinity;
  const rewrite = (line: string): boolean =>
    stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  return progressLine({
    show(line: string): void {
      if (stderr.isTTY) rewrite(line);
      else if (performance.now() > loggedAt + LOG_MS) {
        loggedAt = performance.now();
        stderr.write(`${line}\n`);
      }
    },
    hide: () => stderr.isTTY && rewrite(""),
    defer: queueMicrotask,
  });
}

/** After an interrupt the exit code is the shell's for that signal, and a second one ends the process at once. */
export async function watching<Result>(
  flags: OutputFlags,
  work: (watch: Watch) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let isListening = false;
  let bar: SingleBar | undefined;
  let displaced: ProgressObserver | undefined;
  const stopListening = (): void => SIGNALS.forEach((name) => process.off(name, interrupt));
  const interrupt = (name: (typeof SIGNALS)[number]): void => {
    stopListening();
    process.exitCode = 128 + constants.signals[name];
    controller.abort();
  };
  const show = (fraction: number, status: string): void => {
    if (!isListening) SIGNALS.forEach((name) => process.on(name, interrupt));
    isListening = true;
    if (flags.quiet || fraction === 0) return;
    if (bar) return bar.update(fraction, { status });
    // The terminal has one line for progress.
    displaced = observeProgress(undefined);
    bar = new SingleBar({
      format: `${process.stderr.isTTY ? "{bar} " : ""}{percentage}%  {status}`,
      barsize: 20,
      barCompleteChar: "█",
      barIncompleteChar: "░",
      // Cuts long lines itself; the default turns wrapping off, which a killed process would leave so.
      linewrap: true,
      clearOnComplete: process.stderr.isTTY,
      noTTYOutput: true,
      notTTYSchedule: LOG_MS,
    });
    bar.start(1, fraction, { status });
  };
  try {
    return await work({ signal: controller.signal, show });
  } finally {
    stopListening();
    bar?.stop();
    if (bar) observeProgress(displaced);
  }
}
