import * as z from "zod";
import { requireOptions } from "../../common/guards";
import { optionalText, requireNumbers } from "../../common/list-guards";
import { counted, formatEstimate, formatNumber } from "../../common/number-text";
import { printable } from "../../common/printing";
import { toCsv } from "../../formats/csv";
import { type HistogramOptions, histogramOf } from "../../study/histogram";
import {
  type Distribution,
  type Population,
  cumulative,
  densities,
  distributionSchema,
  distributions,
  estimateOf,
} from "../../study/shared-bins";
import { type Axis, type Chart, type Series, axisRange } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import type { Figure } from "../figure";
import { type FigureKind, figureFields } from "../kind";
import { distinctNames, plainLabel } from "../labels";
import { sheetSvg } from "../figure-sheet";

/** One quantity, binned for each of several series. */
export const binnedSchema = z
  .object({
    label: z.string(),
    /** The label in short, for its button. */
    name: z.string(),
    log: z.boolean(),
    integer: z.boolean(),
    series: z.array(distributionSchema).min(1),
  })
  .refine(
    ({ log, series }) => !log || series.every(({ edges }) => edges[0] > 0),
    "log bins must lie above 0",
  );

export type Binned = z.infer<typeof binnedSchema>;

export function binnedAxis({ label, log, integer }: Binned): Axis {
  return { label, log, integer };
}

export function barSeries({ edges, counts }: Distribution, heights: readonly number[]): Series {
  const corners = heights.flatMap((height, i) => {
    const hover = `${formatNumber(edges[i])} to ${formatNumber(edges[i + 1])}\nCount: ${formatNumber(counts[i])}`;
    return [edges[i], edges[i + 1]].map((x) => ({ x, y: height, hover }));
  });
  const outline = [{ ...corners[0], y: 0 }, ...corners, { ...corners.at(-1)!, y: 0 }];
  return {
    style: "area",
    x: outline.map(({ x }) => x),
    y: outline.map(({ y }) => y),
    hover: outline.map(({ hover }) => hover),
  };
}

const schema = z
  .object({
    ...figureFields,
    kind: z.literal("histogram"),
    /** What one counted value is. */
    item: z.enum(["run", "value"]),
    /** Every series, in the order of the colours; a quantity may lack some. */
    names: z.array(z.string()).min(1),
    quantities: z.array(binnedSchema).min(1),
    selected: z.int().min(0),
    notes: z.array(z.string()),
  })
  .refine(({ quantities, selected }) => selected < quantities.length, "no such quantity");

export type HistogramFigure = z.infer<typeof schema>;

export function histogramCharts({ quantities, selected, names }: HistogramFigure): [Chart, Chart] {
  const binned = quantities[selected];
  const look = ({ name }: Distribution): { name?: string; color: number } => ({
    name: name || undefined,
    color: Math.max(0, names.indexOf(name)),
  });
  const pdf: Chart = {
    x: binnedAxis(binned),
    y: { label: binned.log ? "PDF (per decade)" : "PDF" },
    series: binned.series.map((each) => ({ ...barSeries(each, densities(each, binned.log)), ...look(each) })),
  };
  const x = { ...pdf.x, range: axisRange(pdf, "x") };
  const references = binned.series
    .filter(({ mean }) => mean > x.range[0] && mean < x.range[1])
    .map((each) => {
      const { name: series, color } = look(each);
      return { x: each.mean, series, color };
    });
  const cdf: Chart = {
    x,
    y: { label: "CDF", range: [0, 1.03] },
    series: binned.series.map((each) => ({ x: each.edges, y: cumulative(each), ...look(each) })),
  };
  return [{ ...pdf, x, references }, cdf];
}

/** What the bins leave out must be said, or the picture would hide a tail. */
export function histogramNotes({ quantities, selected, item, names, notes }: HistogramFigure): string[] {
  const outside = quantities[selected].series.flatMap(({ name, counts, total }) => {
    const left = total - counts.reduce((sum, count) => sum + count, 0);
    return left > 0 ? [name ? `${counted(left, item)} of ${name}` : counted(left, item)] : [];
  });
  return [
    ...notes,
    ...(outside.length > 0 ? [`Outside the bins, but in the statistics: ${outside.join("; ")}.`] : []),
    names.length > 1 ? "Dashed lines mark the means." : "The dashed line marks the mean.",
  ];
}

function summaries({ series }: Binned, item: string): string[] {
  return series.map(
    ({ name, total, mean, standardError, min, max }) =>
      `${name && `${name}: `}mean ${formatEstimate(mean, standardError)} over ${counted(total, item)}, ` +
      `from ${formatNumber(min)} to ${formatNumber(max)}`,
  );
}

export function histogramSvg(
  figure: HistogramFigure,
  charts: readonly Chart[] = histogramCharts(figure),
): string {
  const captions = [...summaries(figure.quantities[figure.selected], figure.item), ...histogramNotes(figure)];
  return sheetSvg(figure, chartRows(charts, true), captions);
}

export function binnedCsv(quantities: readonly Binned[]): string {
  const rows = quantities.flatMap(({ label, log, series }) =>
    series.flatMap((each) => {
      const [pdf, cdf] = [densities(each, log), cumulative(each)];
      const { name, edges, counts } = each;
      return counts.map((count, i) => [
        plainLabel(label),
        plainLabel(name),
        edges[i],
        edges[i + 1],
        count,
        pdf[i],
        cdf[i + 1],
      ]);
    }),
  );
  return toCsv(["quantity", "series", "from", "to", "count", "pdf", "cdf"], rows);
}

export const histogramKind: FigureKind<HistogramFigure> = {
  name: "histogram",
  schema,
  svg: histogramSvg,
  text({ quantities, selected, item, notes }) {
    const binned = quantities[selected];
    return [`Histogram of ${binned.label}; ${summaries(binned, item).join("; ")}.`, ...notes].join(" ");
  },
  csv: ({ quantities }) => binnedCsv(quantities),
};

/** A list of numbers, named in the legend. */
export interface HistogramSeries {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

/** The options of `histogram`. */
export interface HistogramFigureOptions extends HistogramOptions {
  readonly title?: string;
  /** What the values are. */
  readonly xLabel?: string;
}

/**
 * The PDF and CDF of a list of numbers, or of several lists overlaid. Only the bins are stored.
 * @example histogram(study.values("qFinal"), { xLabel: "Q", scale: "log" })
 */
export function histogram(
  data: ArrayLike<number> | readonly HistogramSeries[],
  options: HistogramFigureOptions = {},
): Figure {
  requireOptions("histogram", options, ["title", "xLabel", "bins", "range", "scale"]);
  const { title, xLabel, ...binning } = options;
  const several = Array.isArray(data) && typeof data[0] === "object" && data[0] !== null;
  const given = (several ? data : [{ name: "", values: data }]) as HistogramSeries[];
  for (const each of given) requireOptions("A histogram's series", each, ["name", "values"]);
  const names = distinctNames(given.map(({ name }, i) => optionalText("name", name) ?? `Series ${i + 1}`));
  const lists = given.map(({ values }, i) =>
    requireNumbers(several ? `series[${i}].values` : "values", values),
  );
  const log = options.scale === "log";
  const whole = !log && lists.every((values) => values.every(Number.isSafeInteger));
  const populations = lists.map((values, i): Population => {
    const estimate = estimateOf(values);
    const spread = { ...estimate, sample: values, whole };
    return { name: names[i], estimate, histogram: (chosen) => histogramOf(values, spread, chosen) };
  });
  const series = distributions(populations, binning);
  const label = optionalText("xLabel", xLabel) ?? "Value";
  const figure: HistogramFigure = {
    version: 1,
    kind: "histogram",
    title: optionalText("title", title),
    item: "value",
    names,
    quantities: [{ label, name: label, log, integer: whole, series }],
    selected: 0,
    notes: [],
  };
  return printable("Figure", figure);
}
