// Keeps a figure within the window, in type that grows with the window.
import { h } from "./dom";
import type { Fitted } from "./view";

/** In pixels. The style sheet and the pictures are drawn for this type. */
export const BASE_TYPE: number = 14;
/** In a window lower than this, in pixels, scrolling is better than shrinking. */
const LEAST_ROOM: number = 400;

const listeners: Set<() => void> = new Set();
let seen: number | undefined;
let probe: HTMLElement | undefined;

/**
 * How much of the page can be seen at once. VS Code draws outputs in a frame far taller than its window, so
 * there `innerHeight` is of no use, and only an IntersectionObserver knows what part of the frame shows.
 */
function visibleHeight(): number {
  if (innerHeight <= screen.height) return innerHeight;
  if (!probe) {
    probe = h("div", { style: "position:fixed;inset:0;visibility:hidden" });
    const threshold = Array.from({ length: 2000 }, (_, i) => i / 2000);
    const observer = new IntersectionObserver(
      (entries) => {
        seen = Math.round(entries.at(-1)!.intersectionRect.height) || seen;
        for (const listener of listeners) listener();
      },
      { threshold },
    );
    observer.observe(document.documentElement.appendChild(probe));
  }
  return seen ?? 0.7 * screen.height;
}

export class WindowFit {
  scale: number = 1;
  private readonly parts: Fitted[] = [];
  private readonly observer: ResizeObserver;
  private frame: number = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly report: (error: unknown) => void,
    signal: AbortSignal,
  ) {
    // Not within the observer's own pass, as a new layout may change the heights.
    const soon = (): void => void (this.frame ||= requestAnimationFrame(() => this.layOut()));
    this.observer = new ResizeObserver(soon);
    this.observer.observe(root);
    listeners.add(soon);
    addEventListener("resize", soon, { signal });
    signal.addEventListener("abort", () => {
      listeners.delete(soon);
      this.observer.disconnect();
      cancelAnimationFrame(this.frame);
    });
  }

  add(part: Fitted): void {
    this.parts.push(part);
    this.observer.observe(part.element);
  }

  layOut(): void {
    const { root } = this;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    // A hidden output has no width, and is laid out when it gets one.
    const width = root.clientWidth;
    if (width === 0) return;
    const isFull = root.classList.contains("ts-full");
    const room = Math.max(LEAST_ROOM, visibleHeight() - 32);
    const fitting = isFull ? Math.min(width / 940, room / 510) : Math.min(1.3, width / 1000, room / 640);
    this.scale = Math.max(1, Math.round(20 * fitting) / 20);
    root.style.fontSize = `${BASE_TYPE * this.scale}px`;
    // Where the panels stack, as on a phone, the page scrolls.
    root.style.maxHeight = width > 620 && !isFull ? `${room}px` : "";
    try {
      for (const part of this.parts) part.claim();
      for (const part of this.parts) part.fill();
    } catch (error) {
      this.report(error);
    }
  }
}
