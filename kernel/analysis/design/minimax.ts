// The step that makes the largest of a few reflections as small as it can be.
import { type Complex, divide, multiply } from "../../common/complex";

/** weight·(value + d/(1 − bend·d)), with d = Σ slopes[k]·step[k]. As d grows it runs along a circle, as Γ does. */
export interface Response {
  readonly weight: number;
  readonly value: Complex;
  readonly slopes: readonly Complex[];
  readonly bend: Complex;
}

export interface Limits {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Sets of steps, with no member in common, whose sum is limited. */
  readonly sums: readonly { readonly members: readonly number[]; readonly most: number }[];
}

/** The sum of |f|^POWER is smooth, and nearly ruled by the largest. */
const POWER: number = 24;
/** Of two steps that gain alike, the shorter is the more likely to hold. */
const DAMPING: number = 0.002;
const ITERATIONS: number = 400;

/** The nearest step within the limits. */
function projected(step: readonly number[], { lower, upper, sums }: Limits): number[] {
  const clamped = (k: number, less: number): number => Math.min(upper[k], Math.max(lower[k], step[k] - less));
  const result = step.map((_, k) => clamped(k, 0));
  for (const { members, most } of sums) {
    let [low, high] = [0, Math.max(0, ...members.map((k) => step[k] - lower[k]))];
    for (let halving = 0; halving < 40; halving++) {
      const middle = (low + high) / 2;
      if (members.reduce((sum, k) => sum + clamped(k, middle), 0) > most) low = middle;
      else high = middle;
    }
    for (const k of members) result[k] = clamped(k, high);
  }
  return result;
}

/** The size of a response after a step, and its gradient. */
function sizeAfter({ weight, value, slopes, bend }: Response, step: readonly number[]): [number, number[]] {
  const sum = (part: "re" | "im"): number =>
    slopes.reduce((total, slope, k) => total + slope[part] * step[k], 0);
  const linear = { re: sum("re"), im: sum("im") };
  const bent = multiply(bend, linear);
  const divisor = { re: 1 - bent.re, im: -bent.im };
  const change = divide(linear, divisor);
  const [re, im] = [value.re + change.re, value.im + change.im];
  const size = Math.hypot(re, im);
  const pull = divide({ re: (weight * re) / size, im: (-weight * im) / size }, multiply(divisor, divisor));
  return [weight * size, slopes.map((slope) => multiply(pull, slope).re)];
}

/** By projected gradient descent. Steps should be scaled to be of the order of 1. */
export function minimaxStep(responses: readonly Response[], limits: Limits): number[] {
  const judged = (step: number[]): { step: number[]; cost: number; gradient: number[] } => {
    const sizes = responses.map((response) => sizeAfter(response, step));
    const norm = sizes.reduce((sum, [size]) => sum + size ** POWER, 0) ** (1 / POWER);
    const gradient = step.map((part, k) =>
      sizes.reduce(
        (sum, [size, slopes]) => sum + (size / norm) ** (POWER - 1) * slopes[k],
        2 * DAMPING * part,
      ),
    );
    return { step, cost: norm + DAMPING * step.reduce((sum, part) => sum + part * part, 0), gradient };
  };
  let best = judged(limits.lower.map(() => 0));
  for (let iteration = 0, rate = 1; iteration < ITERATIONS && rate > 1e-9; iteration++) {
    const trial = judged(
      projected(
        best.step.map((part, k) => part - rate * best.gradient[k]),
        limits,
      ),
    );
    rate *= trial.cost < best.cost ? 1.5 : 0.4;
    if (trial.cost < best.cost) best = trial;
  }
  return best.step;
}
