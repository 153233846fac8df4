import { type Chart, type Series, colorOf, legendEntries } from "../kernel/figures/charts/chart";
import { el } from "../kernel/figures/markup";
import { button, h, svgNode } from "./dom";
import type { Theme } from "./theme";

function swatch({ style = "line", dashed }: Series, color: string): SVGSVGElement {
  const stroke = { stroke: color, "stroke-width": 2.5 };
  const mark =
    style === "area"
      ? el("rect", { x: 2, y: 2, width: 20, height: 10, fill: color, "fill-opacity": 0.22, ...stroke })
      : [
          style.startsWith("line") &&
            el("path", { d: "M0 7H24", ...stroke, "stroke-dasharray": dashed && "6 3" }),
          style.endsWith("points") && el("circle", { cx: 12, cy: 7, r: 4, fill: color }),
          style === "ring" && el("circle", { cx: 12, cy: 7, r: 5, fill: "none", ...stroke }),
        ];
  const frame = { xmlns: "http://www.w3.org/2000/svg", width: 24, height: 14, "aria-hidden": "true" };
  return svgNode(el("svg", frame, mark).xml);
}

/** Buttons that hide and show series by name. plotly's own legend neither wraps nor takes the keyboard. */
export class Legend {
  readonly element: HTMLElement = h("div", {
    class: "ts-legend",
    role: "group",
    "aria-label": "Series shown",
  });
  readonly hidden: Set<string | undefined> = new Set();
  readonly listeners: (() => void)[] = [];
  private drawn: string = "";

  draw(chart: Chart, theme: Theme): void {
    const entries = legendEntries(chart).map(({ series, position }) => {
      return { name: series.name!, icon: swatch(series, colorOf(series, position, theme)) };
    });
    // Redrawing an unchanged legend would take the focus from it.
    const key = entries.map(({ name, icon }) => name + icon.innerHTML).join();
    if (key === this.drawn) return;
    this.drawn = key;
    this.element.replaceChildren(...entries.map(({ name, icon }) => this.entry(name, icon)));
  }

  private entry(name: string, icon: SVGSVGElement): HTMLElement {
    const entry = button(name, () => {
      if (!this.hidden.delete(name)) this.hidden.add(name);
      entry.setAttribute("aria-pressed", String(!this.hidden.has(name)));
      for (const listener of this.listeners) listener();
    });
    entry.setAttribute("aria-pressed", String(!this.hidden.has(name)));
    entry.prepend(icon);
    return entry;
  }
}
