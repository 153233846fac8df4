import { requireOptions } from "../../common/guards";
import { type HistogramOptions, histogramOf } from "../../study/histogram";
import type { Estimate } from "../../study/tally";
import { type Population, distinctNames, distributions } from "../charts/binning";
import type { Figure } from "../figure";
import { optionalText, requireNumbers } from "../input-checks";
import type { HistogramFigure } from "../kinds/histogram-figure";
import { extent } from "../numbers";

export interface HistogramSeries {
  /** Its entry in the legend. */
  readonly name: string;
  readonly values: ArrayLike<number>;
}

export interface HistogramFigureOptions extends HistogramOptions {
  readonly title?: string;
  /** What the values are. */
  readonly xLabel?: string;
}

function estimateOf(values: readonly number[]): Estimate {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const [min, max] = extent(values);
  return { count, mean, standardError: Math.sqrt(squares / (count - 1) / count), min, max };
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
  return figure;
}
