import type { Drawn, Reading } from "../../kernel/figures/antenna/readings";
import { type Attributes, Markup, el } from "../../kernel/figures/markup";
import type { Point } from "../../kernel/figures/svg-paths";
import { h, label, svgNode } from "../dom";

export const ARROW_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function drawnNode({ markup, width, height }: Drawn, attributes: Attributes = {}): SVGSVGElement {
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, "aria-hidden": "true", ...attributes };
  return svgNode(el("svg", frame, new Markup(markup)).xml);
}

/** Handles keys without Ctrl, Alt or Meta. Those that `handle` takes do not reach the notebook. */
export function onKey(element: HTMLElement, handle: (event: KeyboardEvent) => boolean): void {
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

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

  show(readings: readonly Reading[]): void {
    this.element.replaceChildren(
      ...readings.map(([name, value]) =>
        h("div", { class: value.endsWith("Ω") && "ts-wide" }, h("dt", {}, label(name)), h("dd", {}, value)),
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

/** Two columns that stack when the figure is narrow. */
export function sideBySide(): { element: HTMLElement; left: HTMLElement; right: HTMLElement } {
  const [left, right] = [h("div"), h("div")];
  return { element: h("div", { class: "ts-panels ts-beside" }, left, right), left, right };
}
