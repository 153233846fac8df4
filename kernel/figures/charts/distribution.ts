import * as z from "zod";
import { formatNumber } from "../numbers";
import type { Axis, Series } from "./chart";

const distribution = z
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

/** One quantity, binned for each of several series. */
export const binnedSchema = z
  .object({
    label: z.string(),
    /** The label in short, for its button. */
    name: z.string(),
    log: z.boolean(),
    integer: z.boolean(),
    series: z.array(distribution).min(1),
  })
  .refine(
    ({ log, series }) => !log || series.every(({ edges }) => edges[0] > 0),
    "log bins must lie above 0",
  );

export type Binned = z.infer<typeof binnedSchema>;
export type Distribution = z.infer<typeof distribution>;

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

export function binnedAxis({ label, log, integer }: Binned): Axis {
  return { label, log, integer };
}

/** The outline of bars of these heights. */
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
