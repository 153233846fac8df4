import type { Reading } from "../../kernel/figures/antenna/readings";
import type { Point } from "../../kernel/figures/svg-paths";
import { h, richText } from "../dom";

/** The point that an arrow key leads to from `from`, preferring those straight ahead. */
export function nextInDirection(
  points: readonly Point[],
  from: number,
  [dx, dy]: Point,
  isAllowed: (index: number) => boolean = () => true,
): number {
  const ahead = points.flatMap(([x, y], index) => {
    const [u, v] = [x - points[from][0], y - points[from][1]];
    const [along, aside] = [u * dx + v * dy, Math.abs(u * dy - v * dx)];
    return along > 0.5 ? [{ index, cost: along + 0.6 * aside + (aside > 1.5 * along ? 2 * aside : 0) }] : [];
  });
  return ahead.sort((a, b) => a.cost - b.cost).find(({ index }) => isAllowed(index))?.index ?? from;
}

/** Large named numbers in a row. */
export class Readout {
  readonly element: HTMLElement = h("dl", { class: "ts-readout" });
  private names: string = "";

  show(readings: readonly Reading[]): void {
    const names = readings.map(([name]) => name).join();
    if (names === this.names)
      return this.element.querySelectorAll("dd").forEach((tile, i) => (tile.textContent = readings[i][1]));
    this.names = names;
    this.element.replaceChildren(
      ...readings.map(([name, value]) =>
        h(
          "div",
          { class: value.endsWith("Ω") && "ts-wide" },
          h("dt", {}, richText(name)),
          h("dd", {}, value),
        ),
      ),
    );
  }
}

/** Calls `tick` with the seconds since its last call, once a frame, until it returns false or is stopped. */
export class Ticker {
  private frame: number = 0;

  constructor(
    private readonly tick: (seconds: number) => boolean,
    private readonly onChange: (isRunning: boolean) => void,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => cancelAnimationFrame(this.frame));
  }

  get isRunning(): boolean {
    return this.frame !== 0;
  }

  start(): void {
    if (this.isRunning) return;
    let last: number | undefined;
    const next = (now: number): void => {
      // After a stall, or in a hidden tab, carry on rather than jump.
      const seconds = Math.min(0.25, (now - (last ?? now)) / 1000);
      last = now;
      this.frame = requestAnimationFrame(next);
      if (!this.tick(seconds)) this.stop();
    };
    this.frame = requestAnimationFrame(next);
    this.onChange(true);
  }

  stop(): void {
    if (!this.isRunning) return;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.onChange(false);
  }
}

export function prefersStillness(): boolean {
  return (
    matchMedia("(prefers-reduced-motion: reduce)").matches ||
    document.body.classList.contains("vscode-reduce-motion")
  );
}
