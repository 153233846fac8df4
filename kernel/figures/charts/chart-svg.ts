import { type Ink, LIGHT_INK, seriesColor } from "../ink";
import { labelWidth } from "../labels";
import { type Content, type Markup, el, px, svgDocument, svgLabel, translated, wrapLabel } from "../markup";
import { axisTicks } from "../ticks";
import {
  type Chart,
  type Range,
  type Reference,
  type Series,
  axisRange,
  colorOf,
  legendEntries,
} from "./chart";

export interface Box {
  readonly width: number;
  readonly height: number;
  readonly ink?: Ink;
}

type Scale = (value: number) => number;
type Point = readonly [number, number];

const DASH: string = "7 5";
const LEGEND_ROW: number = 20;

function scale([low, high]: Range, log: boolean | undefined, from: number, to: number): Scale {
  const warp = log ? Math.log10 : (value: number): number => value;
  return (value) => from + ((to - from) * (warp(value) - warp(low))) / (warp(high) - warp(low));
}

/** The unbroken stretches of a series, without the points that fall on their predecessor. */
function stretches(series: Series, x: Scale, y: Scale): Point[][] {
  const all: Point[][] = [[]];
  series.y.forEach((value, i) => {
    const point: Point = [px(x(series.x[i])), value === null ? NaN : px(y(value))];
    const stretch = all.at(-1)!;
    const last = stretch.at(-1);
    if (!point.every(Number.isFinite)) all.push([]);
    else if (!last || Math.hypot(point[0] - last[0], point[1] - last[1]) > 0.4) stretch.push(point);
  });
  return all.filter((stretch) => stretch.length > 0);
}

function marks({ style = "line", dashed }: Series, lines: Point[][], color: string, floor: number): Content {
  const path = (points: Point[]): string => `M${points.map((point) => point.join(" ")).join("L")}`;
  const stroke = { fill: "none", stroke: color, "stroke-linejoin": "round" };
  const points = lines.flat();
  if (style === "ring") {
    return points.map(([cx, cy]) => el("circle", { cx, cy, r: 6, ...stroke, "stroke-width": 2.5 }));
  }
  if (style === "grid") return el("path", { d: lines.map(path).join(""), ...stroke, opacity: 0.4 });
  const filled = (line: Point[]): string => path([[line[0][0], floor], ...line, [line.at(-1)![0], floor]]);
  return [
    style === "area" && el("path", { d: lines.map(filled).join(""), fill: color, opacity: 0.22 }),
    style !== "points" &&
      el("path", {
        d: lines.map(path).join(""),
        ...stroke,
        "stroke-width": 2.2,
        "stroke-dasharray": dashed && DASH,
      }),
    // Round caps on strokes of no length: a third of the bytes of circles.
    style.endsWith("points") &&
      el("path", {
        d: points.map((point) => `M${point.join(" ")}h0`).join(""),
        stroke: color,
        "stroke-width": points.length > 300 ? 4 : 7,
        "stroke-linecap": "round",
      }),
  ];
}

function legend(chart: Chart, left: number, right: number, ink: Ink): { markup: Content; height: number } {
  let [x, height] = [Infinity, 0];
  const markup = legendEntries(chart).map(({ series, position }) => {
    const width = 42 + labelWidth(series.name!, 13);
    if (x + width > right) [x, height] = [left, height + LEGEND_ROW];
    const dot = series.style === "points" || series.style === "ring";
    const y = series.style === "area" ? -9 : -4;
    const sample = (dot ? [11] : [0, 22]).map((at): Point => [at, y]);
    x += width;
    return translated(
      x - width,
      height,
      marks(series, [sample], colorOf(series, position, ink), 1),
      svgLabel(series.name!, { x: 28, "font-size": 13 }),
    );
  });
  return { markup, height };
}

function referenceLine(line: Reference, x: Scale, y: Scale, box: Box, ink: Ink): Content {
  const color = line.color === undefined ? ink.foreground : seriesColor(ink, line.color);
  const upright = line.x !== undefined;
  const at = px(upright ? x(line.x) : y(line.y!));
  if (!(at >= 0 && at <= (upright ? box.width : box.height))) return undefined;
  const onLeft = at < 0.7 * box.width;
  const place = upright
    ? { x: at + (onLeft ? 5 : -5), y: 15, "text-anchor": onLeft ? "start" : "end" }
    : { x: 6, y: at < 22 || line.below ? at + 16 : at - 7 };
  const d = upright ? `M${at} 0V${px(box.height)}` : `M0 ${at}H${px(box.width)}`;
  return [
    el("path", { d, stroke: color, "stroke-width": 1.5, "stroke-dasharray": DASH }),
    line.label && svgLabel(line.label, { ...place, fill: color, "font-size": 13 }),
  ];
}

/** A chart with its axes and legend, filling the box from the origin. Place it with `translated`. */
export function chartMarkup(chart: Chart, { width, height, ink = LIGHT_INK }: Box): Markup {
  const [xRange, yRange] = [axisRange(chart, "x"), axisRange(chart, "y")];
  const yTicks = axisTicks(chart, "y", height - 60);
  let left = chart.round ? 8 : 38 + Math.max(14, ...yTicks.map(({ label }) => labelWidth(label, 13)));
  const key = legend(chart, left, width, ink);
  const top = key.height + 12;
  let [w, h] = [width - left - 18, height - top - (chart.round ? 28 : 50)];
  if (chart.round) {
    w = h = Math.min(w, h);
    left = (width - w) / 2;
  }
  const x = scale(xRange, chart.x.log, 0, w);
  const y = scale(yRange, chart.y.log, h, 0);
  const xTicks = axisTicks(chart, "x", w);
  const grid = [
    ...xTicks.map(({ value }) => `M${px(x(value))} 0V${px(h)}`),
    ...yTicks.map(({ value }) => `M0 ${px(y(value))}H${px(w)}`),
  ];
  const small = { "font-size": 13, "text-anchor": "middle" };
  const floor = px(chart.y.log ? h : y(0));
  const body = [
    el("path", { d: grid.join(""), stroke: ink.grid }),
    // An inner svg clips without an id, which would clash among the figures of one page.
    el(
      "svg",
      { width: w, height: h },
      chart.series.map((series, i) => marks(series, stretches(series, x, y), colorOf(series, i, ink), floor)),
      chart.references?.map((line) => referenceLine(line, x, y, { width: w, height: h }, ink)),
      chart.notes?.map((note) =>
        svgLabel(note.text, { ...small, x: x(note.x), y: y(note.y) + 4, "font-size": 12, fill: ink.muted }),
      ),
    ),
    !chart.round && el("path", { d: `M0 0V${px(h)}H${px(w)}`, fill: "none", stroke: ink.muted }),
    xTicks.map(({ value, label }) => svgLabel(label, { ...small, x: x(value), y: h + 19 })),
    yTicks.map(({ value, label }) =>
      svgLabel(label, { ...small, x: -7, y: y(value) + 4, "text-anchor": "end" }),
    ),
    svgLabel(chart.x.label, { x: w / 2, y: h + (chart.round ? 18 : 41), "text-anchor": "middle" }),
    !chart.round &&
      svgLabel(chart.y.label, {
        transform: `translate(${px(20 - left)} ${px(h / 2)}) rotate(-90)`,
        "text-anchor": "middle",
      }),
  ];
  return el("g", {}, key.markup, translated(left, top, body));
}

export interface ChartSheet extends Partial<Box> {
  readonly title?: string;
  /** Lines under the charts. */
  readonly captions?: readonly string[];
  /** Default: 2. */
  readonly columns?: number;
  /** The first chart's legend serves all. */
  readonly sharedLegend?: boolean;
}

/** A whole document of charts in a grid. `height` is that of one row. */
export function chartsSvg(charts: readonly Chart[], sheet: ChartSheet = {}): string {
  const columns = Math.max(1, Math.min(charts.length, sheet.columns ?? 2));
  const { title, ink = LIGHT_INK, width = columns > 1 ? 880 : 680, height = 360, sharedLegend } = sheet;
  const key = sharedLegend ? legend(charts[0], 16, width, ink) : { markup: undefined, height: 0 };
  const bottom = key.height + height * Math.ceil(charts.length / columns);
  const box = { width: width / columns, height, ink };
  const lines = (sheet.captions ?? []).flatMap((caption) => wrapLabel(caption, width - 32, 13));
  return svgDocument(
    { width, height: bottom + (lines.length > 0 ? 12 + 20 * lines.length : 0), title, ink },
    key.markup,
    charts.map((chart, i) =>
      translated(
        (i % columns) * box.width,
        key.height + Math.floor(i / columns) * height,
        chartMarkup(sharedLegend ? { ...chart, legend: false } : chart, box),
      ),
    ),
    lines.map((line, i) => svgLabel(line, { x: 16, y: bottom + 18 + 20 * i, "font-size": 13 })),
  );
}
