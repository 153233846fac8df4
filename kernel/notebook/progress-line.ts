// Turns the reports of synchronous work into one line of text, for a cell or a terminal.
import type { ProgressObserver } from "../common/long-work";

export interface ProgressView {
  show(line: string): void;
  hide(): void;
  /** Calls back once the code that is running now has ended or waits. */
  defer(task: () => void): void;
}

/** Code that keeps the thread for less shows nothing. */
const QUIET_MS: number = 1000;
const REDRAW_MS: number = 250;

interface Level {
  readonly label: string;
  readonly fraction: number;
}

function lineOf(levels: readonly Level[]): string {
  return levels.map(({ label, fraction }) => `${label}: ${Math.floor(100 * fraction)} %`).join(" · ");
}

export function progressLine(view: ProgressView): ProgressObserver {
  /** The outermost work comes first. */
  const levels: Level[] = [];
  let due: number | undefined;
  let isShown = false;

  function hide(): void {
    if (isShown) view.hide();
    isShown = false;
  }

  // Work that throws or is interrupted never reports its end.
  function reset(): void {
    levels.length = 0;
    due = undefined;
    hide();
  }

  return (label, fraction) => {
    const now = performance.now();
    if (due === undefined) {
      due = now + QUIET_MS;
      view.defer(reset);
    }
    // A loop over many short pieces must not flicker.
    if (levels.length === 0) due = Math.max(due, now + REDRAW_MS);
    const depth = levels.findIndex((level) => level.label === label);
    if (depth >= 0) levels.length = depth;
    if (fraction < 1) levels.push({ label, fraction });
    if (levels.length === 0) return hide();
    if (now < due) return;
    due = now + REDRAW_MS;
    isShown = true;
    view.show(lineOf(levels));
  };
}
