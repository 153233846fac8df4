import type { PlotRelayoutEvent, PlotlyHTMLElement } from "plotly.js";
import { type Chart, type Range, axisRange } from "../kernel/figures/charts/chart";
import { plainLabel } from "../kernel/figures/labels";
import { isData, plotlyLayout, plotlyTrace, pointLines } from "./chart-plotly";
import { button, h } from "./dom";
import { PLOTLY_CONFIG, loadPlotly, showHover } from "./plotly";
import { Legend } from "./series-legend";
import type { ViewContext } from "./view";

export interface ChartOptions {
  /** Of the plot, in pixels. Default: 340. */
  readonly height?: number;
  /** A legend that several charts share. Its owner draws and places it. */
  readonly legend?: Legend;
  /** A click on a point, or Enter on the point that the arrow keys reached. */
  onPick?(series: number, index: number): void;
}

export interface LiveChart {
  /** Draws another chart in the next frame. The zoom stays while the axes' labels do. */
  update(chart: Chart): void;
  /** The chart with the user's zoom and without the hidden series, for saving. */
  asShown(): Chart;
}

interface Cursor {
  series: number;
  index: number;
}

type Zoom = Partial<Record<"x" | "y", Range>>;

/** The ranges to which the user has dragged the axes. */
function zoomOf(chart: Chart, event: PlotRelayoutEvent): Zoom {
  const zoom: Zoom = {};
  for (const side of ["x", "y"] as const) {
    const [low, high] = ([0, 1] as const).map((end) => {
      const at = event[`${side}axis.range[${end}]`] ?? NaN;
      return chart[side].log ? 10 ** at : at;
    });
    if (low < high) zoom[side] = [low, high];
  }
  return zoom;
}

function chartName({ round, x, y }: Chart): string {
  return plainLabel(round ? x.label : `${y.label} against ${x.label}`);
}

function moved(chart: Chart, shown: number[], { series, index }: Cursor, key: string): Cursor | undefined {
  const turn = { ArrowUp: shown.length - 1, ArrowDown: 1 }[key] ?? 0;
  const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: 10, PageDown: -10, Home: -Infinity, End: Infinity }[
    key
  ];
  if (shown.length === 0 || (step === undefined && key !== "ArrowUp" && key !== "ArrowDown"))
    return undefined;
  const next = shown[(Math.max(0, shown.indexOf(series)) + turn) % shown.length];
  return { series: next, index: Math.max(0, Math.min(chart.series[next].x.length - 1, index + (step ?? 0))) };
}

/** Appends a plotly chart that follows the theme and its width, and that the arrow keys can read. */
export async function mountChart(
  container: HTMLElement,
  initial: Chart,
  context: ViewContext,
  { height = 340, legend: shared, onPick }: ChartOptions = {},
): Promise<LiveChart> {
  let chart = initial;
  let zoom: Zoom = {};
  const legend = shared ?? new Legend();
  const box = h("div", { class: "ts-chart", style: `height:${height}px`, tabindex: 0, role: "application" });
  const spoken = h("div", { class: "ts-unseen", "aria-live": "polite" });
  const reset = button("Reset zoom", () => {
    zoomTo({});
    box.focus();
  });
  reset.hidden = true;
  container.append(h("div", { class: "ts-chart-frame" }, !shared && legend.element, box, reset, spoken));
  const plotly = await loadPlotly();

  const isShown = (position: number): boolean => !legend.hidden.has(chart.series[position].name);
  const zoomed = (): Chart => ({
    ...chart,
    x: { ...chart.x, range: zoom.x ?? axisRange(chart, "x") },
    y: { ...chart.y, range: zoom.y ?? axisRange(chart, "y") },
    references: chart.references?.filter(({ series }) => !legend.hidden.has(series)),
  });
  const draw = (): Promise<PlotlyHTMLElement> => {
    const { theme } = context;
    box.setAttribute("aria-label", `${chartName(chart)}. Arrow keys read the points.`);
    if (!shared) legend.draw(chart, theme);
    const traces = chart.series.map((_, i) => ({ ...plotlyTrace(chart, i, theme), visible: isShown(i) }));
    return plotly.react(box, traces, plotlyLayout(zoomed(), theme, box.clientWidth, height), PLOTLY_CONFIG);
  };
  let frame = 0;
  const redraw = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (!context.signal.aborted) draw().catch(context.report);
    });
  };
  const zoomTo = (next: Zoom): void => {
    zoom = next;
    reset.hidden = !zoom.x && !zoom.y;
    redraw();
  };

  const element = await draw();
  context.onTheme(redraw);
  context.onResize(box, redraw);
  legend.listeners.push(redraw);
  if (context.signal.aborted) plotly.purge(box);
  else {
    context.signal.addEventListener("abort", () => plotly.purge(box));
    element.on("plotly_click", ({ points: [point] }) => onPick?.(point.curveNumber, point.pointIndex));
    element.on("plotly_relayout", (event) => zoomTo({ ...zoom, ...zoomOf(chart, event) }));
    element.on("plotly_doubleclick", () => zoomTo({}));
  }

  let cursor: Cursor = { series: -1, index: -1 };
  box.addEventListener("blur", () => showHover(plotly, box));
  box.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    const shown = chart.series.flatMap((series, i) => (isData(series) && isShown(i) ? [i] : []));
    const next = moved(chart, shown, cursor, event.key);
    if (next) {
      cursor = next;
      showHover(plotly, box, { curveNumber: next.series, pointNumber: next.index });
      spoken.textContent = plainLabel(pointLines(chart, chart.series[next.series], next.index).join(", "));
    } else if (event.key === "Enter" && cursor.series >= 0) onPick?.(cursor.series, cursor.index);
    else return;
    // The notebook would otherwise move to another cell.
    event.preventDefault();
    event.stopPropagation();
  });

  return {
    update(next) {
      const kept =
        chartName(next) === chartName(chart) && next.x.log === chart.x.log && next.y.log === chart.y.log;
      chart = next;
      zoomTo(kept ? zoom : {});
    },
    asShown: () => ({
      ...zoomed(),
      series: chart.series.map((series, color) => ({ color, ...series })).filter((_, i) => isShown(i)),
    }),
  };
}
