import type { Histogram } from "../../study/histogram";
import type { Estimate } from "../../study/tally";
import type { Distribution } from "../distribution";

/** Few values in many bins show only noise. */
export function suitedBins(count: number): number {
  return Math.max(8, Math.min(60, Math.round(Math.sqrt(count))));
}

export function toDistribution(name: string, histogram: Histogram, estimate: Estimate): Distribution {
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

/** Legends and colours go by name, so each series needs its own. */
export function distinctNames(names: readonly string[]): string[] {
  const repeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, i) => (repeated(name) ? `${name} (${i + 1})`.trim() : name));
}
