import type * as PlotlyModule from "plotly.js";
import { labelParts } from "../kernel/figures/labels";
import type { Theme } from "./theme";

export type Plotly = typeof PlotlyModule;

/** Evaluated on first use, so that a notebook without charts does not pay for it. */
export async function loadPlotly(): Promise<Plotly> {
  return (await import("plotly.js-cartesian-dist-min")).default;
}

/** plotly reads a subset of HTML in every text, links included. */
export function plotlyText(label: string): string {
  const escaped = (text: string): string =>
    text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return labelParts(label)
    .map(({ text, script }) => (script ? `<${script}>${escaped(text)}</${script}>` : escaped(text)))
    .join("");
}

export const PLOTLY_CONFIG: Partial<PlotlyModule.Config> = {
  displayModeBar: false,
  showTips: false,
  typesetMath: false,
  doubleClick: false,
  showAxisRangeEntryBoxes: false,
};

export function themedAxis(theme: Theme, label: string): Partial<PlotlyModule.LayoutAxis> {
  return {
    title: { text: plotlyText(label), font: { size: 15 }, standoff: 8 },
    automargin: true,
    showline: true,
    zeroline: false,
    ticks: "outside",
    ticklen: 4,
    tickcolor: theme.muted,
    linecolor: theme.muted,
    gridcolor: theme.grid,
  };
}

export function themedLayout(theme: Theme, width: number, height: number): Partial<PlotlyModule.Layout> {
  return {
    width: Math.max(120, width),
    height,
    margin: { l: 60, r: 14, t: 10, b: 50 },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    font: { family: theme.font, size: 14, color: theme.foreground },
    showlegend: false,
    // On a touch screen, a drag must scroll the page.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    hovermode: "closest",
    hoverlabel: {
      bgcolor: theme.background,
      bordercolor: theme.muted,
      font: { family: theme.font, size: 14, color: theme.foreground },
    },
  };
}

interface HoverPoint {
  readonly curveNumber: number;
  readonly pointNumber: number;
}

/** Shows one point's label, or none. plotly's types leave `Fx` out. */
export function showHover(plotly: Plotly, element: HTMLElement, point?: HoverPoint): void {
  const { Fx } = plotly as unknown as {
    Fx: { hover(element: HTMLElement, points: HoverPoint[]): void; unhover(element: HTMLElement): void };
  };
  if (point) Fx.hover(element, [point]);
  else if (element.classList.contains("js-plotly-plot") && "layout" in element) Fx.unhover(element);
}
