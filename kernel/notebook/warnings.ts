// A cell is told each warning once: by a figure or a printout that holds it, or else on standard error.
import { observeDoubts } from "../common/doubts";
import type { Host } from "./host";

/** A loop over sizes can make a new warning in each turn. */
const MOST_WARNINGS: number = 20;

let host: Host | undefined;
let cell: unknown;
const told = new Set<string>();
const shown = new Set<string>();
const waiting = new Set<string>();

function followCell(): void {
  if (host?.cell === cell) return;
  cell = host?.cell;
  told.clear();
  shown.clear();
}

function tell(): void {
  for (const warning of waiting) {
    told.add(warning);
    if (told.size <= MOST_WARNINGS) console.error(`Warning: ${warning}`);
    else if (told.size === MOST_WARNINGS + 1)
      console.error("This cell has more warnings. Each result lists its own in .warnings.");
  }
  waiting.clear();
}

/** For warnings that the cell is about to show in another way. */
export function markAsTold(warnings: readonly string[]): void {
  if (!host) return;
  followCell();
  for (const warning of warnings) {
    waiting.delete(warning);
    shown.add(warning);
  }
}

export function tellWarningsIn(notebook: Host): void {
  host = notebook;
  observeDoubts((warning) => {
    followCell();
    if (told.has(warning) || shown.has(warning)) return;
    // Put off, since the code that made the result may be about to draw it.
    if (waiting.size === 0) notebook.defer(tell);
    waiting.add(warning);
  });
}
