// Several populations counted in the same bins, with their PDFs and CDFs.
import * as z from "zod";
import { extent } from "../common/number-text";
import type { Histogram, HistogramOptions } from "./histogram";
import type { Estimate } from "./tally";

export const distributionSchema = z
  .object({
    name: z.string(),
    edges: z.array(z.number()).min(2),
    counts: z.array(z.int().min(0)),
    /** How many values lie under the first edge. */
    below: z.int().min(0),
    /** How many were counted, in the bins or not. */
    total: z.int().min(1),
    mean: z.number(),
    standardError: z.number().nullable(),
    min: z.number(),
    max: z.number(),
  })
  .refine(({ edges, counts }) => edges.length === counts.length + 1, "edges and counts do not match")
  .refine(({ edges }) => edges.every((edge, i) => i === 0 || edge > edges[i - 1]), "edges must rise");

export type Distribution = z.infer<typeof distributionSchema>;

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

/** On a log axis, per decade, so that areas still show probabilities. */
export function densities({ edges, counts, total }: Distribution, log: boolean): number[] {
  return counts.map(
    (count, i) => count / total / (log ? Math.log10(edges[i + 1] / edges[i]) : edges[i + 1] - edges[i]),
  );
}

/** The share of the values up to each edge. */
export function cumulative({ counts, below, total }: Distribution): number[] {
  let reached = below;
  return [0, ...counts].map((count) => (reached += count) / total);
}

export function estimateOf(values: readonly number[]): Estimate {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const [min, max] = extent(values);
  return { count, mean, standardError: Math.sqrt(squares / (count - 1) / count), min, max };
}
