import { type Ink, seriesColor } from "../ink";
import { extent } from "../numbers";

// One description serves the static SVG (chart-svg.ts) and plotly (media/chart.ts), so the two agree.

export type Range = readonly [number, number];

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** Default: the data and the reference lines, with a margin. */
  readonly range?: Range;
  /** Ticks only at whole numbers. */
  readonly integer?: boolean;
}

export interface Series {
  /** A series with a name is in the legend. Series of one name share an entry. */
  readonly name?: string;
  readonly x: readonly number[];
  /** null breaks the line. */
  readonly y: readonly (number | null)[];
  /** Default "line". "area" fills down to 0, "ring" marks points, "grid" is a faint line behind the data. */
  readonly style?: "line" | "points" | "line+points" | "area" | "ring" | "grid";
  /** An index into the palette, or the text's colour. Default: the series' position. */
  readonly color?: number | "foreground";
  readonly dashed?: boolean;
  /** A label for each point, shown on hover in place of its coordinates. */
  readonly hover?: readonly string[];
}

/** A dashed line across the chart, at `x` or at `y`. */
export interface Reference {
  readonly x?: number;
  readonly y?: number;
  readonly label?: string;
  readonly color?: number;
  /** Puts the label under a level line, as suits a lower bound. */
  readonly below?: boolean;
  /** The name of the series with which it is hidden. */
  readonly series?: string;
}

export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly references?: readonly Reference[];
  /** Small texts centred on points. */
  readonly notes?: readonly { readonly x: number; readonly y: number; readonly text: string }[];
  /** No axes and equal scales, for charts that bring their own grid. The x label is the caption. */
  readonly round?: boolean;
  /** Default: shown if a series has a name. */
  readonly legend?: boolean;
}

export function colorOf(series: Series, position: number, ink: Ink): string {
  if (series.style === "grid") return ink.muted;
  return series.color === "foreground" ? ink.foreground : seriesColor(ink, series.color ?? position);
}

export function legendEntries(chart: Chart): { series: Series; position: number }[] {
  if (chart.legend === false) return [];
  const isFirst = ({ name }: Series, position: number): boolean =>
    Boolean(name) && chart.series.findIndex((other) => other.name === name) === position;
  return chart.series.flatMap((series, position) =>
    isFirst(series, position) ? [{ series, position }] : [],
  );
}

export function axisRange(chart: Chart, side: "x" | "y"): Range {
  const { range, log } = chart[side];
  if (range) return range;
  const values = [
    ...chart.series.flatMap((series) => series[side]),
    ...(chart.references ?? []).map((line) => line[side]),
  ].filter((value): value is number => Number.isFinite(value) && (!log || value! > 0));
  if (values.length === 0) return log ? [1, 10] : [0, 1];
  const [low, high] = extent(log ? values.map(Math.log10) : values);
  const flat = high - low <= 1e-12 * Math.abs(high);
  const margin = flat ? (log ? 0.5 : 0.1 * Math.abs(high) || 1) : (side === "x" ? 0.03 : 0.07) * (high - low);
  const under = side === "y" && chart.references?.some(({ below }) => below) ? 1.8 * margin : margin;
  if (log) return [10 ** (low - under), 10 ** (high + margin)];
  const standsOnZero = side === "y" && low === 0 && chart.series.some(({ style }) => style === "area");
  return [standsOnZero ? 0 : low - under, high + margin];
}
