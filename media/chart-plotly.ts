import type { Annotations, Data, Layout, LayoutAxis, Shape } from "plotly.js";
import { type Chart, type Series, axisRange, colorOf } from "../kernel/figures/charts/chart";
import { seriesColor } from "../kernel/figures/ink";
import { formatNumber } from "../kernel/figures/numbers";
import { axisTicks } from "../kernel/figures/ticks";
import { plotlyText, themedAxis, themedLayout } from "./plotly";
import type { Theme } from "./theme";

/** What hover and the keyboard say about a point, as lines of labels. */
export function pointLines(chart: Chart, series: Series, index: number): string[] {
  const coordinates = series.hover?.[index].split("\n") ?? [
    `${chart.x.label}: ${formatNumber(series.x[index], 6)}`,
    `${chart.y.label}: ${formatNumber(series.y[index] ?? NaN, 6)}`,
  ];
  return series.name ? [series.name, ...coordinates] : coordinates;
}

export function isData({ style }: Series): boolean {
  return style !== "grid" && style !== "ring";
}

export function plotlyTrace(chart: Chart, position: number, theme: Theme): Data {
  const series = chart.series[position];
  const { style = "line" } = series;
  const color = colorOf(series, position, theme);
  const dots = style === "points" || style === "ring";
  const hover = (i: number): string => pointLines(chart, series, i).map(plotlyText).join("<br>");
  return {
    type: "scatter",
    x: [...series.x],
    y: [...series.y],
    mode: dots ? "markers" : style === "line+points" ? "lines+markers" : "lines",
    line: { color, width: style === "grid" ? 1 : 2.5, dash: series.dashed ? "dash" : "solid" },
    marker:
      style === "ring"
        ? { symbol: "circle-open", color, size: 14, line: { width: 2.5 } }
        : { color, size: series.x.length > 300 ? 4 : 8 },
    opacity: style === "grid" ? (theme.highContrast ? 0.6 : 0.4) : 1,
    ...(style === "area" && { fill: "tozeroy", fillcolor: `${color}38` }),
    hoveron: "points",
    hoverinfo: isData(series) ? "text" : "skip",
    hovertext: isData(series) ? series.x.map((_, i) => hover(i)) : undefined,
  };
}

/** The ticks are ours, as in the static picture: plotly crowds a log axis, and splits whole numbers. */
function plotlyAxis(chart: Chart, side: "x" | "y", theme: Theme, length: number): Partial<LayoutAxis> {
  const { label, log } = chart[side];
  const ends = axisRange(chart, side);
  const axis: Partial<LayoutAxis> = {
    ...themedAxis(theme, label),
    type: log ? "log" : "linear",
    range: ends.map((end) => (log ? Math.log10(end) : end)),
  };
  if (!chart.round) {
    const marks = axisTicks(chart, side, length);
    return {
      ...axis,
      tickvals: marks.map(({ value }) => value),
      ticktext: marks.map((tick) => plotlyText(tick.label)),
    };
  }
  const bare = {
    showgrid: false,
    showline: false,
    showticklabels: false,
    ticks: "",
    constrain: "domain",
  } as const;
  return {
    ...axis,
    ...bare,
    ...(side === "y" && { title: { text: "" }, scaleanchor: "x" }),
  };
}

export function plotlyLayout(chart: Chart, theme: Theme, width: number, height: number): Partial<Layout> {
  const shapes: Partial<Shape>[] = [];
  const annotations = (chart.notes ?? []).map(({ x, y, text }): Partial<Annotations> => {
    return { x, y, text: plotlyText(text), showarrow: false, font: { size: 12, color: theme.muted } };
  });
  for (const { x, y, label, below, color: index } of chart.references ?? []) {
    const color = index === undefined ? theme.foreground : seriesColor(theme, index);
    const line = { color, width: 1.5, dash: "dash" } as const;
    const note = { text: plotlyText(label ?? ""), showarrow: false, borderpad: 4, font: { size: 14, color } };
    if (x === undefined) shapes.push({ type: "line", xref: "paper", x0: 0, x1: 1, y0: y, y1: y, line });
    else shapes.push({ type: "line", yref: "paper", y0: 0, y1: 1, x0: x, x1: x, line });
    if (!label) continue;
    // Annotations, unlike shapes, are placed by the logarithm on a log axis.
    const side = x === undefined ? "y" : "x";
    const [at, low, high] = [x ?? y!, ...axisRange(chart, side)].map((v) =>
      chart[side].log ? Math.log10(v) : v,
    );
    const share = (at - low) / (high - low);
    annotations.push(
      side === "y"
        ? {
            ...note,
            xref: "paper",
            x: 0.01,
            xanchor: "left",
            y: at,
            yanchor: below || share > 0.9 ? "top" : "bottom",
          }
        : { ...note, yref: "paper", y: 1, yanchor: "top", x: at, xanchor: share > 0.7 ? "right" : "left" },
    );
  }
  return {
    ...themedLayout(theme, width, height),
    ...(chart.round && { margin: { l: 4, r: 4, t: 4, b: 30 } }),
    xaxis: plotlyAxis(chart, "x", theme, width - 80),
    yaxis: plotlyAxis(chart, "y", theme, height - 60),
    shapes,
    annotations,
  };
}
