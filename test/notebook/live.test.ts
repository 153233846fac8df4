import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { liveActivity } from "../../kernel/notebook/live";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().restoreAllMocks());

function watch(draw = (value: unknown) => ({ value })) {
  const events: string[] = [];
  const host: any = {
    display: ({ value }) => events.push(`display ${value}`),
    update: (_, { value }) => events.push(`update ${value}`),
    remove: () => events.push("remove"),
    beginWork: () => ({ signal: new AbortController().signal, poll() {}, end: () => events.push("end") }),
  };
  return { events, activity: liveActivity(host, draw) };
}

test("short work shows nothing and takes no snapshot", () => {
  const { events, activity } = watch();
  const snapshot = vi.fn();
  activity.update(snapshot);
  activity.end();
  vi.advanceTimersByTime(5000);
  expect(events).toEqual(["end"]);
  expect(snapshot).not.toHaveBeenCalled();
});

test("of many updates, the latest is drawn a few times a second, and the display then goes", () => {
  const { events, activity } = watch();
  for (let tick = 1; tick <= 70; tick++) {
    activity.update(() => tick);
    vi.advanceTimersByTime(10);
  }
  vi.advanceTimersByTime(5000);
  activity.end();
  expect(events).toEqual(["display 30", "update 60", "update 70", "remove", "end"]);
});

test("a drawing that fails is reported once and does not end the work", () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  const { activity } = watch(() => {
    throw new Error("no ink");
  });
  for (let i = 0; i < 3; i++) {
    vi.advanceTimersByTime(1000);
    activity.update(() => i);
  }
  expect(report.mock.calls).toEqual([[expect.stringContaining("no ink")]]);
});
