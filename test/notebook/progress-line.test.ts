import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { progressLine } from "../../kernel/notebook/progress-line";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function watch() {
  const events: string[] = [];
  const deferred: (() => void)[] = [];
  const follow = progressLine({
    show: (line) => events.push(line),
    hide: () => events.push("hide"),
    defer: (task) => deferred.push(task),
  });
  const after = (ms: number, label: string, fraction: number) => (
    vi.advanceTimersByTime(ms),
    follow(label, fraction)
  );
  return { events, after, endTurn: () => deferred.splice(0).forEach((task) => task()) };
}

test("work under a second shows nothing, and neither does a long loop of short pieces", () => {
  const { events, after } = watch();
  for (const fraction of [0, 0.5, 1]) after(400, "Slow", fraction);
  for (let i = 0; i < 100; i++) for (const fraction of [0, 0.5, 1]) after(50, "Quick", fraction);
  expect(events).toEqual([]);
});

test("longer work is shown with the work inside it, a few times a second, until it ends", () => {
  const { events, after } = watch();
  after(0, "Sweep", 0);
  after(1100, "Assembly", 0.5);
  after(10, "Assembly", 1);
  after(300, "Sweep", 0.999);
  after(10, "Sweep", 1);
  expect(events).toEqual(["Sweep: 0 % · Assembly: 50 %", "Sweep: 99 %", "hide"]);
});

test("work that never reports its end is forgotten", () => {
  const { events, after, endTurn } = watch();
  after(0, "Failing", 0);
  after(1100, "Failing", 0.5);
  endTurn();
  after(0, "Next", 0);
  after(1100, "Next", 0.1);
  expect(events).toEqual(["Failing: 50 %", "hide", "Next: 10 %"]);
});
