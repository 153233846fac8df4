import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOneOf, requireOptions } from "../common/guards";
import { printable } from "../common/printing";

/** How values are sorted into bins. */
export interface HistogramOptions {
  /** Default 40. Bins of a count of steps are whole numbers wide, so there may be fewer. */
  readonly bins?: number;
  /** Default: all values, but for a long upper tail that holds at most 1 % of them. */
  readonly range?: readonly [number, number];
  /** `"log"` gives bins of equal ratio, and a PDF per decade. Default `"linear"`. */
  readonly scale?: "linear" | "log";
}

/** A distribution. The PDF and CDF are those of all values, also of those outside the bins. */
export interface Histogram {
  /** One more than there are bins. A bin holds its lower edge, and the last one also its upper edge. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
  /** The probability density in each bin. */
  readonly pdf: readonly number[];
  /** The share of the values up to each bin's upper edge. */
  readonly cdf: readonly number[];
  readonly total: number;
  /** How many values lie outside the bins. */
  readonly outside: number;
  readonly scale: "linear" | "log";
}

/** What is known of the values before they are counted. */
export interface Spread {
  readonly min: number;
  readonly max: number;
  readonly sample: readonly number[];
  readonly whole: boolean;
}

/** Runs that end in one shape agree only to rounding, which is too narrow a range for bins. */
function isAbove(value: number, other: number): boolean {
  return value - other > 1e-9 * Math.abs(value);
}

function chosenRange({ min, max, sample }: Spread, { range, scale }: HistogramOptions): readonly number[] {
  if (range !== undefined) {
    if (Array.isArray(range) && range.length === 2 && range.every(Number.isFinite) && range[0] < range[1])
      return range;
    throw new ToposenseError(`range must be two finite numbers [low, high], but it is ${quote(range)}.`);
  }
  if (!isAbove(max, min)) return [min - (Math.abs(min) || 1) / 20, max + (Math.abs(max) || 1) / 20];
  const tail = Float64Array.from(sample).sort()[Math.floor(0.99 * sample.length)];
  return [min, scale !== "log" && isAbove(tail, min) && max - tail > tail - min ? tail : max];
}

function binEdges(spread: Spread, options: HistogramOptions): number[] {
  const bins = requireInteger("bins", options.bins ?? 40, 1, 10_000);
  const [low, high] = chosenRange(spread, options);
  const steps = (count: number, at: (i: number) => number): number[] =>
    Array.from({ length: count + 1 }, (_, i) => at(i));
  if (options.scale === "log") {
    if (low <= 0)
      throw new ToposenseError("A log scale needs values above 0. Give a range that starts above 0.");
    return steps(bins, (i) => (i === bins ? high : low * (high / low) ** (i / bins)));
  }
  if (!spread.whole) return steps(bins, (i) => (i === bins ? high : low + ((high - low) * i) / bins));
  // Bins that held unequally many whole numbers would show a false ripple.
  const first = Math.ceil(low);
  const span = Math.max(1, Math.floor(high) - first + 1);
  const width = Math.ceil(span / bins);
  return steps(Math.ceil(span / width), (i) => first - 0.5 + i * width);
}

function binOf(edges: readonly number[], value: number): number {
  let [low, high] = [0, edges.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value < edges[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** Counts the finite values in one pass. */
export function histogramOf(values: Iterable<number>, spread: Spread, options: HistogramOptions): Histogram {
  requireOptions("histogram", options, ["bins", "range", "scale"]);
  const scale = requireOneOf<Histogram["scale"]>("scale", options.scale ?? "linear", ["linear", "log"]);
  const edges = binEdges(spread, options);
  const counts = new Array<number>(edges.length - 1).fill(0);
  let [total, below, above] = [0, 0, 0];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    total++;
    if (value < edges[0]) below++;
    else if (value > edges[counts.length]) above++;
    else counts[binOf(edges, value)]++;
  }
  const width = (i: number): number =>
    scale === "log" ? Math.log10(edges[i + 1] / edges[i]) : edges[i + 1] - edges[i];
  let reached = below;
  const pdf = counts.map((count, i) => count && count / total / width(i));
  const cdf = counts.map((count) => (reached += count) && reached / total);
  return printable("Histogram", { edges, counts, pdf, cdf, total, outside: below + above, scale });
}
