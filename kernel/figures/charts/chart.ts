import { scaleLinear, scaleLog } from "d3-scale";
import * as z from "zod";
import { extent, formatNumber, rounded } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import { plainLabel } from "../labels";

// A chart as data. chart-svg.ts lays it out, for the static picture and the live view alike.

const axisSchema = z
  .object({
    label: z.string(),
    log: z.boolean().optional(),
    /** Default: the data and the reference lines, with a margin. */
    range: z.tuple([z.number(), z.number()]).readonly().optional(),
    /** Ticks only at whole numbers. */
    integer: z.boolean().optional(),
  })
  .refine(({ range, log }) => !range || (range[0] < range[1] && (!log || range[0] > 0)), "impossible range");

const seriesSchema = z
  .object({
    /** A series with a name is in the legend. Series of one name share an entry. */
    name: z.string().optional(),
    x: z.array(z.number()).min(1).readonly(),
    /** null breaks the line. */
    y: z.array(z.number().nullable()).readonly(),
    /** Default "line". "area" fills down to 0, "solid" fills rings, "ring" marks points, "grid" is faint. */
    style: z.enum(["line", "points", "line+points", "area", "solid", "ring", "grid"]).optional(),
    /** An index into the palette, or a material. Default: the series' position. */
    color: z.union([z.int().min(0), z.enum(["foreground", "metal", "board", "feed", "ground"])]).optional(),
    dashed: z.boolean().optional(),
    /** A label for each point, shown on hover in place of its coordinates. */
    hover: z.array(z.string()).optional(),
  })
  .refine(({ x, y }) => x.length === y.length, "x and y differ in length");

/** A dashed line across the chart at `x` or at `y`, or a shaded band from `x` up `to` another. */
const referenceSchema = z
  .object({
    x: z.number().optional(),
    y: z.number().optional(),
    to: z.number().optional(),
    /** Makes a band a bar, the nth above `y`, as shades would mix. */
    lane: z.int().optional(),
    label: z.string().optional(),
    color: z.int().min(0).optional(),
    /** Puts the label under a level line, as suits a lower bound. */
    below: z.boolean().optional(),
    /** The name of the series with which it is hidden. */
    series: z.string().optional(),
  })
  .refine(
    ({ x, y, lane }) => lane || (x === undefined) !== (y === undefined),
    "a reference line needs x or y",
  );

export const chartSchema = z.object({
  x: axisSchema,
  y: axisSchema,
  series: z.array(seriesSchema).min(1),
  references: z.array(referenceSchema).optional(),
  /** Small texts centred on points. */
  notes: z.array(z.object({ x: z.number(), y: z.number(), text: z.string() })).optional(),
  /** Both have equal scales. "round" has no axes, as it brings its own grid; its x label is the caption. */
  form: z.enum(["drawing", "round"]).optional(),
});

export type Range = readonly [number, number];
export type Axis = z.infer<typeof axisSchema>;
export type Series = z.infer<typeof seriesSchema>;
export type Reference = z.infer<typeof referenceSchema>;
export type Chart = z.infer<typeof chartSchema>;

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** About `count` round values within the range. */
export function ticks({ log, integer }: Omit<Axis, "label">, range: Range, count: number): Tick[] {
  const decades = log ? Math.log10(range[1]) - Math.log10(range[0]) : 0;
  const inPowers = decades >= 2 && decades > 0.55 * count;
  const isRound = (value: number): boolean =>
    decades < 0.8
      ? !integer || Number.isInteger(value)
      : (inPowers ? /^1e/ : /^[125]e/).test(rounded(value).toExponential());
  return (decades < 0.8 ? scaleLinear() : scaleLog())
    .domain(range)
    .ticks(decades < 0.8 ? count : Math.ceil(1.4 * count))
    .filter(isRound)
    .map((value) => ({
      value,
      label: inPowers ? `10^{${formatNumber(Math.round(Math.log10(value)))}}` : formatNumber(value, 12),
    }));
}

/** Rings or lines as one series. */
export function pathSeries(paths: readonly (readonly (readonly number[])[])[]): Pick<Series, "x" | "y"> {
  return {
    x: paths.flatMap((points) => [...points.map(([x]) => x), points[0][0]]),
    y: paths.flatMap((points) => [...points.map(([, y]) => y), null]),
  };
}

/** One row for each point. */
export function chartCsv({ x, y, series }: Chart): string {
  return toCsv(
    ["series", x.label, y.label].map(plainLabel),
    series.flatMap((each, s) => each.x.map((at, i) => [plainLabel(each.name ?? `${s + 1}`), at, each.y[i]])),
  );
}

export function axisRange(chart: Chart, side: "x" | "y"): Range {
  const { range, log } = chart[side];
  if (range) return range;
  const values = [
    ...chart.series.flatMap((series) => series[side]),
    ...(chart.references ?? []).flatMap((line) => [line[side], side === "x" ? line.to : undefined]),
  ].filter((value): value is number => Number.isFinite(value) && (!log || value! > 0));
  if (values.length === 0) return log ? [1, 10] : [0, 1];
  const [low, high] = extent(log ? values.map(Math.log10) : values);
  const flat = high - low <= 1e-12 * Math.abs(high);
  const margin = flat ? (log ? 0.5 : 0.1 * Math.abs(high) || 1) : (side === "x" ? 0.03 : 0.07) * (high - low);
  const [under, over] = [true, false].map((isBelow) =>
    side === "y" && chart.references?.some(({ label, below = false }) => label && below === isBelow)
      ? 1.8 * margin
      : margin,
  );
  if (log) return [10 ** (low - under), 10 ** (high + over)];
  const standsOnZero = side === "y" && low === 0 && chart.series.some(({ style }) => style === "area");
  return [standsOnZero ? 0 : low - under, high + over];
}
