import { plainLabel } from "../kernel/figures/labels";
import type { Drawn } from "../kernel/figures/figure-sheet";
import { PEN, type Point, group } from "../kernel/figures/svg-paths";
import { h, richText } from "./dom";
import { showDrawn } from "./svg-patch";
import type { Fitted, ViewContext } from "./view";

export interface Painter {
  /** The height that suits this width. The window may allow less, and the full screen gives more. */
  height(width: number): number;
  /** A picture that is larger is scaled down. */
  paint(width: number, height: number): Drawn;
}

/** A picture that fills the room it is given, with marks and a tip over it. All places are the picture's. */
export class Canvas implements Fitted {
  readonly element: HTMLElement;
  private readonly picture: HTMLElement = h("div");
  private readonly overlay: HTMLElement = h("div", { class: "ts-overlay" });
  private readonly tip: HTMLElement = h("div", { class: "ts-tip", hidden: true });
  private readonly spoken: HTMLElement = h("div", { class: "ts-unseen", "aria-live": "polite" });
  private readonly sheet: HTMLElement = h("div", { class: "ts-sheet" }, this.picture, this.overlay, this.tip);
  private drawn: Drawn | undefined;
  private claimed: string = "";
  private room: string = "";
  private size: Point | undefined;
  private zoom: number = 1;

  constructor(
    parent: HTMLElement,
    className: string,
    private readonly context: ViewContext,
    private readonly painter: Painter,
  ) {
    const role = { class: `ts-canvas ${className}`, tabindex: 0, role: "application" };
    this.element = parent.appendChild(h("div", role, this.sheet, this.spoken));
    context.fit(this);
  }

  claim(): void {
    const [width, { scale }] = [this.element.clientWidth, this.context];
    const asked = `${width} ${scale}`;
    if (asked === this.claimed) return;
    this.claimed = asked;
    this.element.style.height = `${Math.ceil(scale * this.painter.height(Math.max(160, width / scale)))}px`;
  }

  fill(): void {
    const [{ clientWidth, clientHeight }, { scale }] = [this.element, this.context];
    const room = `${clientWidth} ${clientHeight} ${scale}`;
    if (room === this.room) return;
    this.room = room;
    this.size = [
      Math.max(160, Math.floor(clientWidth / scale)),
      Math.max(100, Math.floor(clientHeight / scale)),
    ];
    this.draw();
  }

  /** For a change after which the picture needs another height. */
  refit(): void {
    if (!this.size) return;
    this.claimed = this.room = "";
    this.context.layOut();
  }

  draw(): void {
    if (!this.size) return;
    const [width, height] = this.size;
    const drawn = (this.drawn = this.painter.paint(width, height));
    this.zoom = this.context.scale * Math.min(1, width / drawn.width, height / drawn.height);
    showDrawn(this.picture, drawn, this.zoom);
  }

  placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.sheet.getBoundingClientRect();
    return [(clientX - left) / this.zoom, (clientY - top) / this.zoom];
  }

  /** Draws over the picture, in place of the last marks. */
  mark(markup: string): void {
    const marks = markup && this.drawn ? { ...this.drawn, markup: group(markup, PEN) } : undefined;
    showDrawn(this.overlay, marks, this.zoom);
  }

  /** Shows lines `gap` under a place, or over a low one. It measures nothing, which would cost a layout. */
  tell(lines: readonly string[], [x, y]: Point = [0, 0], gap: number = 12): void {
    const { tip, drawn, zoom } = this;
    tip.hidden = lines.length === 0;
    tip.replaceChildren(...lines.map((line) => h("div", {}, richText(line))));
    if (tip.hidden || !drawn) return;
    const isOver = y > drawn.height / 2;
    // Anchored at the same share of its width as the place is of the picture's, it stays within the picture.
    const across = Math.max(0, Math.min(1, x / drawn.width));
    const down = `${zoom * (isOver ? y - gap : y + gap)}px - ${isOver ? 100 : 0}%`;
    tip.style.translate = `calc(${zoom * across * drawn.width}px - ${100 * across}%) max(0px, ${down})`;
  }

  /** Gives lines to a screen reader. */
  say(lines: readonly string[]): void {
    this.spoken.textContent = plainLabel(lines.join(", "));
  }
}
