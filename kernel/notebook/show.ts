import { observeActivities } from "../common/activity";
import { ToposenseError } from "../common/errors";
import { observeProgress } from "../common/long-work";
import { FIGURE_MIME, type ShowOptions, toDisplay } from "../figures/display";
import type { Figure } from "../figures/figure";
import { HOST_KEY, type Host } from "./host";
import { liveActivity, liveProgress } from "./live";
import type { MimeBundle } from "./protocol";
import { attachToTslab } from "./tslab-host";
import { markAsTold, tellWarningsIn } from "./warnings";

const host: Host | undefined = (globalThis as Record<symbol, Host | undefined>)[HOST_KEY] ?? attachToTslab();

/** For a figure that stays under the cell, with its warnings. */
function drawToKeep(value: unknown, options?: ShowOptions): MimeBundle | undefined {
  const data = toDisplay(value, options);
  markAsTold((data?.[FIGURE_MIME] as Figure | undefined)?.warnings ?? []);
  return data;
}

// Importing the library is all that a notebook does, so this cannot wait for a call.
if (host) {
  host.drawResultsWith(drawToKeep);
  tellWarningsIn(host);
  observeActivities(() => liveActivity(host, toDisplay));
  observeProgress(liveProgress(host));
}

/** Puts an output below the cell, or outside a notebook prints its text. */
export function display(data: MimeBundle): void {
  if (host) host.display(data);
  else console.log(data["text/plain"]);
}

/**
 * Draws a shape, a run, a study or another result below the cell. Outside a notebook it prints one line
 * about it. A value that has no figure is printed as by `console.log`.
 */
export function show(value: unknown, options?: ShowOptions): void {
  if (value instanceof Promise)
    throw new ToposenseError("show got a promise, not its result. Write show(await …).");
  const draw = (): void => {
    const data = drawToKeep(value, options);
    if (data) display(data);
    else console.log(value);
  };
  if (host) host.drawWhole(draw);
  else draw();
}
