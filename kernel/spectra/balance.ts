// The bounds' problem on a few currents that make both operators diagonal: A = 1 and B = diag(θ).
import type { ComplexVector } from "../common/complex";
import { type Eigenpair, symmetricEigenpairs } from "../linalg/eigen";
import { addScaled, combination, dotProduct, scaled, symmetricProducts } from "../linalg/vectors";

/** Rows F whose |F·I|² a current is to make large. If they are complex, the imaginary parts follow the real. */
export interface Output {
  readonly rows: readonly Float64Array[];
  readonly isComplex: boolean;
}

/** A current with its IᴴAI and IᴴBI. */
interface Tangent {
  readonly current: ComplexVector;
  readonly a: number;
  readonly b: number;
}

export interface Balance {
  readonly t: number;
  /** The greatest least eigenvalue, which `current` attains with |F·I|² = 1. */
  readonly value: number;
  readonly current: ComplexVector;
}

/** Relative width of the bracket around the maximum at which the search stops. */
const GAP: number = 2e-9;
const NARROW: number = 10;
const MAX_STEPS: number = 60;
/** A slope this small beside the other end's marks a point close to a smooth maximum. */
const NEARLY_FLAT: number = 0.1;

/** The weights of the rows that give Im(Fᴴy), from those that give Re(Fᴴy). */
function turned(weights: Float64Array): Float64Array {
  const half = weights.length / 2;
  return weights.map((_, i) => (i < half ? weights[i + half] : -weights[i - half]));
}

/** The eigenpairs of F·M⁻¹·Fᴴ, from the same product of the real rows. */
export function strongestOutputs(form: Float64Array, isComplex: boolean): Eigenpair[] {
  if (!isComplex) return symmetricEigenpairs(form);
  const size = Math.sqrt(form.length);
  const other = (i: number): number => (i + size / 2) % size;
  return symmetricEigenpairs(
    form.map((value, k) => {
      const [i, j] = [Math.floor(k / size), k % size];
      return value + (i < size / 2 === j < size / 2 ? 1 : -1) * form[other(i) * size + other(j)];
    }),
  );
}

/** The concave function t ↦ the least eigenvalue of (1 + t·θ, FᴴF). */
export class DiagonalPencil {
  /** `theta` falls. */
  constructor(
    private readonly theta: Float64Array,
    private readonly output: Output,
  ) {}

  /** (1 + t·θ)⁻¹·x. */
  divided(x: Float64Array, t: number): Float64Array {
    const result = x.slice();
    for (let i = 0; i < x.length; i++) result[i] /= 1 + t * this.theta[i];
    return result;
  }

  /** F·(1 + t·θ)⁻¹·Fᵀ of the real rows. */
  formAt(t: number): Float64Array {
    const { rows } = this.output;
    return symmetricProducts(
      rows.map((row) => this.divided(row, t)),
      rows,
    );
  }

  outputsAt(t: number): Eigenpair[] {
    return strongestOutputs(this.formAt(t), this.output.isComplex);
  }

  /** A cheaper pencil with only the outputs that are strongest at t. It is exact there, and never lower elsewhere. */
  narrowedAt(t: number): DiagonalPencil {
    const { rows, isComplex } = this.output;
    if (isComplex || rows.length <= NARROW) return this;
    const strongest = this.outputsAt(t).slice(0, NARROW);
    return new DiagonalPencil(this.theta, {
      rows: strongest.map(({ vector }) => combination(rows, vector)),
      isComplex,
    });
  }

  /** The t nearest to the given one that stays clear of where the matrix turns singular. */
  inside(t: number): number {
    const least = Math.min(1 + t * this.theta[0], 1 + t * this.theta.at(-1)!);
    return least > 1e-9 ? t : (0.999 * t) / (1 - least);
  }

  /** The maximum for t in [least, most]. The tangents on both of its sides bracket it from above. */
  maximum(least: number, most: number): Balance {
    const { theta } = this;
    const last = theta.length - 1;
    const [lowEdge, highEdge] = [-1 / Math.max(theta[0], 0), 1 / Math.max(-theta[last], 0)];
    let [low, high] = [Math.max(least, lowEdge), Math.min(most, highEdge)];
    let [t, best] = [0, { t: 0, value: 0 }];
    let rising: Tangent | undefined;
    let falling: Tangent | undefined;
    for (let step = 0; step < MAX_STEPS; step++) {
      const tangent = this.tangentAt(t);
      if (height(tangent, t) > best.value) best = { t, value: height(tangent, t) };
      if (tangent.b > 0) [low, rising] = [t, tangent];
      else [high, falling] = [t, tangent];

      let peak = rising ? high : low;
      if (rising && falling) peak = (falling.a - rising.a) / (rising.b - falling.b);
      peak = Math.min(high, Math.max(low, peak));
      const ceiling = Math.min(...[rising, falling].map((each) => (each ? height(each, peak) : Infinity)));
      if (ceiling - best.value <= GAP * best.value) break;
      // Where a smooth maximum lies near one end, the tangents' crossing would only halve the bracket.
      const share = rising && falling ? rising.b / (rising.b - falling.b) : 0.5;
      if (step % 2 === 0 && Math.min(share, 1 - share) < NEARLY_FLAT) peak = low + share * (high - low);
      const margin = 0.01 * (high - low);
      t = Math.min(high - margin, Math.max(low + margin, peak));
    }
    // If the function rises up to where the matrix turns singular, a current that gives no output tunes the other.
    if (!falling && highEdge < most) falling = this.unitCurrent(last);
    if (!rising && lowEdge > least) rising = this.unitCurrent(0);
    const current = rising && falling ? this.resonant(rising, falling) : (rising ?? falling)!.current;
    return { ...best, current };
  }

  private form(x: Float64Array, y: Float64Array): number {
    return this.theta.reduce((sum, theta, i) => sum + theta * x[i] * y[i], 0);
  }

  private tangentAt(t: number): Tangent {
    const { rows, isComplex } = this.output;
    const [{ value, vector }] = this.outputsAt(t);
    const part = (weights: Float64Array): Float64Array =>
      scaled(this.divided(combination(rows, weights), t), 1 / value);
    const [re, im] = [part(vector), isComplex ? part(turned(vector)) : new Float64Array(this.theta.length)];
    return {
      current: { re, im },
      a: dotProduct(re, re) + dotProduct(im, im),
      b: this.form(re, re) + this.form(im, im),
    };
  }

  private unitCurrent(index: number): Tangent {
    const [re, im] = [this.theta.map((_, i) => Number(i === index)), new Float64Array(this.theta.length)];
    return { current: { re, im }, a: 1, b: this.theta[index] };
  }

  /** The two currents weighted to IᴴBI = 0, at a phase for which they share no cross term. */
  private resonant(rising: Tangent, falling: Tangent): ComplexVector {
    const [x, y] = [rising.current, falling.current];
    const crossRe = this.form(x.re, y.re) + this.form(x.im, y.im);
    const crossIm = this.form(x.re, y.im) - this.form(x.im, y.re);
    const phase = Math.PI / 2 - Math.atan2(crossIm, crossRe);
    const span = rising.b - falling.b;
    const [first, second] = [Math.sqrt(-falling.b / span), Math.sqrt(rising.b / span)];
    const [cosine, sine] = [second * Math.cos(phase), second * Math.sin(phase)];
    return {
      re: addScaled(combination([y.re, y.im], [cosine, -sine]), x.re, first),
      im: addScaled(combination([y.re, y.im], [sine, cosine]), x.im, first),
    };
  }
}

function height({ a, b }: Tangent, t: number): number {
  return a + t * b;
}
