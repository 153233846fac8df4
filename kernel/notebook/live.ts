import { randomUUID } from "node:crypto";
import type { Activity } from "../common/activity";
import type { ProgressObserver } from "../common/long-work";
import type { Draw, Host } from "./host";
import { progressLine } from "./progress-line";

/** Work that is over sooner shows nothing. */
const INTERVAL_MS: number = 300;
/** Drawing takes at most this share of the thread's time. */
const DRAWING_SHARE: number = 0.1;

/** Long work as one output that follows it and goes when it ends. */
export function liveActivity(host: Host, draw: Draw): Activity {
  const work = host.beginWork();
  const id = randomUUID();
  let due = performance.now() + INTERVAL_MS;
  let latest: () => unknown;
  let timer: NodeJS.Timeout | undefined;
  let shown = false;
  let stopped = false;

  function cancelTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function redraw(): void {
    cancelTimer();
    const began = performance.now();
    try {
      const data = draw(latest());
      if (data && shown) host.update(id, data);
      else if (data) host.display(data, id);
      shown ||= data !== undefined;
    } catch (error) {
      // A picture is not worth the work that it shows.
      stopped = true;
      console.error(`Progress cannot be drawn, but the work goes on: ${String(error)}`);
    }
    const now = performance.now();
    due = now + Math.max(INTERVAL_MS, (now - began) / DRAWING_SHARE);
  }

  return {
    signal: work.signal,
    update(snapshot: () => unknown): void {
      work.poll();
      if (stopped || work.signal.aborted) return;
      latest = snapshot;
      const wait = due - performance.now();
      if (wait <= 0) redraw();
      else timer ??= setTimeout(redraw, wait).unref();
    },
    end(): void {
      stopped = true;
      cancelTimer();
      if (shown) host.remove(id);
      shown = false;
      work.end();
    },
  };
}

/** Synchronous work as a line of text that follows it and goes when it ends. */
export function liveProgress(host: Host): ProgressObserver {
  let id: string | undefined;
  const follow = progressLine({
    show(line: string): void {
      if (id) host.update(id, { "text/plain": line });
      else host.display({ "text/plain": line }, (id = randomUUID()));
    },
    hide(): void {
      host.remove(id!);
      id = undefined;
    },
    defer: (task) => host.defer(task),
  });
  return (label, fraction) => {
    host.throwIfInterrupted();
    follow(label, fraction);
  };
}
