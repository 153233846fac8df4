import { scaleLinear, scaleLog } from "d3-scale";
import { COLORS } from "../antenna/antenna-colors";
import { type Ink, LIGHT_INK, seriesColor } from "../ink";
import { labelWidth } from "../labels";
import { type Key, drawLegend, swatch } from "../legend-layout";
import { Markup, el, px } from "../markup";
import { type Drawn, inRows, joined } from "../figure-sheet";
import {
  PEN,
  type Point,
  apart,
  circle,
  group,
  label,
  moved,
  path,
  rectangle,
  sideLabel,
  stroke,
} from "../svg-paths";
import { type Chart, type Reference, type Series, type Tick, axisRange, ticks } from "./chart";

/** From a value to pixels within the plot, and back. */
export interface Scale {
  (value: number): number;
  invert(pixels: number): number;
}

export interface ChartPicture extends Drawn {
  /** The top left corner of the plot. */
  readonly origin: Point;
  readonly x: Scale;
  readonly y: Scale;
}

const DASH: string = "7 5";

function colorOf({ style, color }: Series, position: number, ink: Ink): string {
  if (style === "grid") return ink.muted;
  if (color === "foreground") return "currentColor";
  return typeof color === "string" ? COLORS[color] : seriesColor(ink, color ?? position);
}

/** The unbroken stretches of a series, without the points that fall on their predecessor. */
function stretches(series: Series, x: Scale, y: Scale): Point[][] {
  const all: Point[][] = [[]];
  series.y.forEach((value, i) => {
    const point: Point = [px(x(series.x[i])), value === null ? NaN : px(y(value))];
    const last = all.at(-1)!.at(-1);
    if (!point.every(Number.isFinite)) all.push([]);
    else if (!last || apart(point, last) > 0.4) all.at(-1)!.push(point);
  });
  return all.filter((stretch) => stretch.length > 0);
}

function marks({ style = "line", dashed }: Series, lines: Point[][], color: string, floor: number): string {
  const through = (points: Point[]): string => `M${points.map((point) => point.join(" ")).join("L")}`;
  const points = lines.flat();
  if (style === "ring")
    return path(
      points.map((at) => circle(at, 6)),
      stroke(color, 2.5),
      "ring",
    );
  if (style === "grid" && !dashed) return path(lines.map(through), { stroke: color, opacity: 0.4 });
  if (style === "solid") return path(lines.map(through), { fill: color, "fill-rule": "evenodd" }, "solid");
  const filled = (line: Point[]): string => through([[line[0][0], floor], ...line, [line.at(-1)![0], floor]]);
  const pen = {
    ...stroke(color, style === "grid" ? 1.2 : 2.2),
    "stroke-dasharray": dashed && DASH,
    "stroke-linecap": "butt",
  };
  // Round caps on strokes of no length: a third of the bytes of circles.
  const dots = style.endsWith("points") ? points.map((point) => `M${point.join(" ")}h0`) : [];
  return (
    path(style === "area" ? lines.map(filled) : [], { fill: color, opacity: 0.22 }) +
    path(style === "points" ? [] : lines.map(through), pen, "line") +
    path(dots, stroke(color, points.length > 300 ? 4 : 7), "points")
  );
}

export function chartKeys({ series: all }: Chart, ink: Ink): Key[] {
  return all.flatMap((series, i) => {
    const { name, style } = series;
    if (!name || all.findIndex((other) => other.name === name) < i) return [];
    const xs = style === "points" || style === "ring" ? [0] : [-9, 9];
    const sample = xs.map((x): Point => [x, style === "area" ? -5 : 0]);
    const fill = colorOf(series, i, ink);
    const symbol = style === "solid" ? swatch(fill) : marks(series, [sample], fill, 6);
    return [{ symbol, text: name }];
  });
}

function referenceLine(line: Reference, x: Scale, y: Scale, [w, h]: Point, ink: Ink): string {
  const color = line.color === undefined ? "currentColor" : seriesColor(ink, line.color);
  const upright = line.x !== undefined;
  const at = px(upright ? x(line.x!) : y(line.y!));
  if (line.to === undefined ? !(at >= 0 && at <= (upright ? w : h)) : Number.isNaN(at + x(line.to)))
    return "";
  const onLeft = upright && at > 0.7 * w;
  const place: Point = upright ? [at + (onLeft ? -5 : 5), 15] : [6, at < 17 || line.below ? at + 16 : at - 5];
  const pen = { ...stroke(color, 1.5), "stroke-dasharray": DASH, "stroke-linecap": "butt" };
  const [top, height, opacity] = line.lane ? [y(line.y!) - 7 * line.lane, 5, 1] : [0, h, 0.15];
  const mark =
    line.to === undefined
      ? path(upright ? `M${at} 0V${h}` : `M0 ${at}H${w}`, pen, "reference")
      : path(rectangle(at, top, x(line.to) - at, height), { fill: color, opacity }, "band");
  return mark + (line.label ? label(place, line.label, { fill: color, "text-anchor": onLeft && "end" }) : "");
}

/** As many ticks as fit an axis of `length` pixels. */
function axisTicks(chart: Chart, side: "x" | "y", length: number): Tick[] {
  if (chart.form === "round") return [];
  const all = ticks(chart[side], axisRange(chart, side), Math.max(3, length / (side === "x" ? 85 : 55)));
  const pitch = side === "y" ? 18 : 8 + Math.max(0, ...all.map((tick) => labelWidth(tick.label, 14)));
  const stride = Math.ceil((all.length * pitch) / Math.max(length, pitch));
  const zero = all.findIndex(({ value }) => value === 0);
  return all.filter((_, i) => (i - Math.max(0, zero)) % stride === 0);
}

/** A chart with its axes, without its legend. */
export function drawChart(chart: Chart, width: number, height: number, ink: Ink): ChartPicture {
  const isRound = chart.form === "round";
  const [xRange, yRange] = [axisRange(chart, "x"), axisRange(chart, "y")];
  const yTicks = axisTicks(chart, "y", height - 54);
  const margin = isRound ? 2 : 37 + Math.max(14, ...yTicks.map((tick) => labelWidth(tick.label, 13)));
  let [left, top] = [margin, 8];
  let [w, h] = [px(width - left - (isRound ? 2 : 18)), px(height - (isRound ? 26 : 52))];
  if (chart.form) {
    const aspect = (xRange[1] - xRange[0]) / (yRange[1] - yRange[0]);
    const fitted = Math.min(w, h * aspect);
    [left, top] = [left + (w - fitted) / 2, top + (h - fitted / aspect) / 2];
    [w, h] = [px(fitted), px(fitted / aspect)];
  }
  const x = (chart.x.log ? scaleLog() : scaleLinear()).domain(xRange).range([0, w]);
  const y = (chart.y.log ? scaleLog() : scaleLinear()).domain(yRange).range([h, 0]);
  const xTicks = axisTicks(chart, "x", w);
  const floor = px(chart.y.log ? h : y(0));
  const plot = [
    ...chart.series.map((each, i) => marks(each, stretches(each, x, y), colorOf(each, i, ink), floor)),
    ...(chart.references ?? []).map((line) => referenceLine(line, x, y, [w, h], ink)),
  ];
  const texts = [
    ...(chart.notes ?? []).map((note) =>
      label([x(note.x), y(note.y) + 4], note.text, {
        class: "note",
        "font-size": w < 220 ? 10 : 12,
        fill: ink.muted,
      }),
    ),
    ...xTicks.map((tick) => label([x(tick.value), h + 18], tick.label, { class: "xtick" })),
    ...yTicks.map((tick) =>
      label([-7, y(tick.value) + 4], tick.label, { class: "ytick", "text-anchor": "end" }),
    ),
    label([w / 2, h + (isRound ? 13 : 38)], chart.x.label, { class: "xtitle", "font-size": 14 }),
    isRound ? "" : sideLabel([19 - margin, h / 2], chart.y.label),
  ];
  const grid = [
    ...xTicks.map((tick) => `M${px(x(tick.value))} 0V${h}`),
    ...yTicks.map((tick) => `M0 ${px(y(tick.value))}H${w}`),
  ];
  const markup =
    path(grid, { stroke: ink.grid }) +
    // An inner svg clips without an id, which would clash among the figures of one page.
    el("svg", { width: w, height: h }, new Markup(plot.join(""))).xml +
    path(isRound ? [] : `M0 0V${h}H${w}`, { stroke: ink.muted }, "axes") +
    group(texts.join(""), { fill: "currentColor", "text-anchor": "middle" });
  return { markup: moved(group(markup, PEN), [left, top]), width, height, origin: [left, top], x, y };
}

/** A chart under its legend, for a static picture. */
export function chartColumn(chart: Chart, width: number, height: number): Drawn {
  const legend = drawLegend(chartKeys(chart, LIGHT_INK), [], width);
  return joined(
    [legend, drawChart(chart, width, Math.max(200, height - legend.height), LIGHT_INK)],
    "height",
  );
}

/** Rows of charts for `sheetSvg`. With `isShared`, the first chart's legend serves all. */
export function chartRows(
  charts: readonly Chart[],
  isShared: boolean = false,
  columns: number = 2,
): Drawn[][] {
  const width = charts.length > 1 ? 900 / columns : 680;
  if (!isShared)
    return inRows(
      charts.map((chart) => chartColumn(chart, width, 340)),
      columns,
    );
  const legend = drawLegend(chartKeys(charts[0], LIGHT_INK), [], 900);
  return [
    [legend],
    ...inRows(
      charts.map((chart) => drawChart(chart, width, 320, LIGHT_INK)),
      columns,
    ),
  ];
}
