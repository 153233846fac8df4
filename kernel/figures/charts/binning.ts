import type { Histogram, HistogramOptions } from "../../study/histogram";
import type { Estimate } from "../../study/tally";
import { extent } from "../numbers";
import type { Distribution } from "./distribution";

/** Values that can be counted into bins. */
export interface Population {
  readonly name: string;
  readonly estimate: Estimate;
  histogram(options: HistogramOptions): Histogram;
}

/** Few values in many bins show only noise. */
function suitedBins(count: number): number {
  return Math.max(8, Math.min(60, Math.round(Math.sqrt(count))));
}

function toDistribution({ name, estimate }: Population, histogram: Histogram): Distribution {
  const { edges, counts, cdf, total } = histogram;
  const { mean, standardError, min, max } = estimate;
  return {
    name,
    edges: [...edges],
    counts: [...counts],
    below: Math.round(cdf[0] * total) - counts[0],
    total,
    mean,
    standardError: Number.isFinite(standardError) ? standardError : null,
    min,
    max,
  };
}

/** All in the same bins: only then can their heights be compared. */
export function distributions(populations: readonly Population[], options: HistogramOptions): Distribution[] {
  const bins = options.bins ?? suitedBins(extent(populations.map(({ estimate }) => estimate.count))[0]);
  const count = (range: HistogramOptions["range"]): Histogram[] =>
    populations.map((each) => each.histogram({ ...options, bins, range }));
  const own = count(options.range);
  const shared = options.range || own.length === 1 ? own : count(extent(own.flatMap(({ edges }) => edges)));
  return populations.map((each, i) => toDistribution(each, shared[i])).filter(({ total }) => total > 0);
}

/** Legends and colours go by name, so each series needs its own. */
export function distinctNames(names: readonly string[]): string[] {
  const repeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, i) => (repeated(name) ? `${name} (${i + 1})`.trim() : name));
}
