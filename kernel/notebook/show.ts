import { observeActivities } from "../common/activity";
import { ToposenseError } from "../common/errors";
import { observeProgress } from "../common/long-work";
import { type ShowOptions, toDisplay } from "../figures/display";
import { HOST_KEY, type Host } from "./host";
import { liveActivity, liveProgress } from "./live";
import type { MimeBundle } from "./protocol";
import { attachToTslab } from "./tslab-host";

const host: Host | undefined = (globalThis as Record<symbol, Host | undefined>)[HOST_KEY] ?? attachToTslab();

// Importing the library is all that a notebook does, so this cannot wait for a call.
if (host) {
  host.drawResultsWith(toDisplay);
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
  const draw = (): MimeBundle | undefined => toDisplay(value, options);
  const data = host ? host.drawWhole(draw) : draw();
  if (data) display(data);
  else console.log(value);
}
