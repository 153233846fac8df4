import { plainLabel } from "../kernel/figures/labels";
import { Markup, el } from "../kernel/figures/markup";
import type { Drawn } from "../kernel/figures/figure-sheet";
import { PEN, type Point, group } from "../kernel/figures/svg-paths";
import { h, richText } from "./dom";
import type { Fitted, ViewContext } from "./view";

export interface Painter {
  /** The height that suits this width. The window may allow less, and the full screen gives more. */
  height(width: number): number;
  /** A picture that is larger is scaled down. */
  paint(width: number, height: number): Drawn;
}

/** Replaces only the children that differ. Laying out the text of axes and legends anew would slow a click. */
function adoptChildren(parent: Element, fresh: Element): void {
  const [old, next] = [[...parent.children], [...fresh.children]];
  const trim = (end: 0 | -1): void => {
    while (old.length > 0 && next.length > 0 && old.at(end)!.isEqualNode(next.at(end)!))
      for (const list of [old, next]) list.splice(end, 1);
  };
  trim(0);
  trim(-1);
  if (old.length !== next.length) {
    if (old.length === 0) return parent.replaceChildren(...fresh.children);
    old[0].before(...next);
    return old.forEach((each) => each.remove());
  }
  old.forEach((each, i) => {
    const isSameGroup = each.matches("g, svg") && each.cloneNode().isEqualNode(next[i].cloneNode());
    if (isSameGroup) adoptChildren(each, next[i]);
    else if (!each.isEqualNode(next[i])) each.replaceWith(next[i]);
  });
}

/** Shows markup from the escaping builder of markup.ts, in which users' words are only ever text. */
export function showDrawn(parent: HTMLElement, { markup, width, height }: Drawn, scale: number = 1): void {
  const size = { width: scale * width, height: scale * height, viewBox: `0 0 ${width} ${height}` };
  const fresh = h("div");
  fresh.innerHTML = el("svg", { ...size, "aria-hidden": "true" }, new Markup(markup)).xml;
  adoptChildren(parent, fresh);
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
    if (markup && this.drawn)
      showDrawn(this.overlay, { ...this.drawn, markup: group(markup, PEN) }, this.zoom);
    else this.overlay.replaceChildren();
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
