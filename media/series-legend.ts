import type { Chart } from "../kernel/figures/charts/chart";
import { chartKeys } from "../kernel/figures/charts/chart-svg";
import type { Key } from "../kernel/figures/legend-layout";
import { PEN, group, moved } from "../kernel/figures/svg-paths";
import { button, h } from "./dom";
import { showDrawn } from "./svg-patch";
import type { Theme } from "./theme";

/** Buttons that hide and show series by name. */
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
    const keys = chartKeys(chart, theme);
    // Redrawing an unchanged legend would take the focus from it.
    if (JSON.stringify(keys) === this.drawn) return;
    this.drawn = JSON.stringify(keys);
    this.element.replaceChildren(...keys.map((key) => this.entry(key)));
  }

  private entry({ text, symbol }: Key): HTMLElement {
    const entry = button(text, () => {
      if (!this.hidden.delete(text)) this.hidden.add(text);
      entry.setAttribute("aria-pressed", String(!this.hidden.has(text)));
      for (const listener of this.listeners) listener();
    });
    entry.setAttribute("aria-pressed", String(!this.hidden.has(text)));
    const icon = h("span");
    showDrawn(icon, { markup: moved(group(symbol, PEN), [12, 9]), width: 24, height: 18 });
    entry.prepend(icon);
    return entry;
  }
}
