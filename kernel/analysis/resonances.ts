// Resonances and matched bands from samples of Zin. Near one resonance Zin is a ratio of two linear functions of
// frequency, so that curve is laid between the samples. It finds even a band that is narrower than their step.
import { type Complex, divide, magnitude, minus, multiply, plus, scaled } from "../common/complex";

/** A frequency at which the input reactance is zero. */
export interface Resonance {
  /** In hertz. */
  readonly frequency: number;
  /** In ohms. */
  readonly resistance: number;
  /** The reactance rises through a series resonance, and falls through a parallel one. */
  readonly kind: "series" | "parallel";
  /** How far `frequency` may be off because it lies between two points, in hertz. */
  readonly error: number;
}

/** Frequencies, in hertz, between which |Γ| is −10 dB or less. */
export interface MatchedBand {
  readonly from: number;
  readonly to: number;
  /** `to` − `from`. */
  readonly bandwidth: number;
  /** The bandwidth over the band's centre. */
  readonly fraction: number;
  /** True if the points begin or end inside the band, so that it is wider than stated. */
  readonly open: boolean;
  /** How far `bandwidth` may be off because the band's ends lie between points. */
  readonly error: number;
}

export interface BandSummary {
  readonly resonances: readonly Resonance[];
  readonly bands: readonly MatchedBand[];
  /** Of the widest band, in hertz; 0 if there is none. */
  readonly bandwidth: number;
}

interface Sample {
  readonly frequency: number;
  readonly zin: Complex;
}

/** The real part of a function that is linear in Z₁ = n₁/d₁ and in the conjugate of Z₂ = n₂/d₂, times d₁·d₂*. */
type Form = (n1: Complex, d1: Complex, n2: Complex, d2: Complex) => number;

interface Crossing {
  readonly frequency: number;
  readonly zin: Complex;
  readonly rises: boolean;
  readonly error: number;
}

const ONE: Complex = { re: 1, im: 0 };
/** |Γ|² at −10 dB. */
const MATCHED: number = 0.1;
/** Two fits of the curve that differ by more are not trusted: the points are too far apart, or noisy. */
const MOST_DISAGREEMENT: number = 0.5;

const inner = (a: Complex, b: Complex): number => a.re * b.re + a.im * b.im;

const reactance: Form = (n1, _d1, _n2, d2) => n1.im * d2.re - n1.re * d2.im;

/** Below 0 where Zin is matched. */
function mismatch(impedance: number): Form {
  const wave = (n: Complex, d: Complex, sign: number): Complex => plus(n, scaled(d, sign * impedance));
  return (n1, d1, n2, d2) =>
    inner(wave(n1, d1, -1), wave(n2, d2, -1)) - MATCHED * inner(wave(n1, d1, 1), wave(n2, d2, 1));
}

/** Between two samples Z = (z₀·(1 − t) + κ·z₁·t) / (1 − t + κ·t). This is the κ for which it meets a third. */
function bendThrough(start: Sample, end: Sample, third: Sample): Complex {
  const t = (third.frequency - start.frequency) / (end.frequency - start.frequency);
  return scaled(divide(minus(start.zin, third.zin), minus(third.zin, end.zin)), (1 - t) / t);
}

/** The values of t at which the form changes sign: the roots of a quadratic in t/(1 − t). */
function rootsOf(form: Form, start: Sample, end: Sample, bend: Complex): number[] {
  const top = multiply(bend, end.zin);
  const a = form(start.zin, ONE, start.zin, ONE);
  const b = form(start.zin, ONE, top, bend) + form(top, bend, start.zin, ONE);
  const c = form(end.zin, ONE, end.zin, ONE) * inner(bend, bend);
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  const roots = [q / (q + c), a / (a + q)].filter((t) => t >= 0 && t <= 1).sort((s, t) => s - t);
  if (a < 0 !== c < 0) return [roots[0] ?? 0.5];
  return roots.length === 2 && a * c !== 0 ? roots : [];
}

function crossingsOf(form: Form, samples: readonly Sample[], impedance: number): Crossing[] {
  return samples.slice(1).flatMap((end, i) => {
    const start = samples[i];
    const step = end.frequency - start.frequency;
    const z0: Complex = { re: impedance, im: 0 };
    const straight = divide(plus(start.zin, z0), plus(end.zin, z0));
    // At an end of the list the second fit takes the next point but one.
    const thirds = [i - 1, i + 2, i - 2, i + 3].flatMap((k) => samples[k] ?? []).slice(0, 2);
    const [one, other = straight] = thirds.map((third) => bendThrough(start, end, third));
    const isTrusted = one && magnitude(minus(one, other)) < MOST_DISAGREEMENT * magnitude(one);
    const bend = isTrusted ? scaled(plus(one, thirds.length > 1 ? other : one), 0.5) : straight;
    const roots = rootsOf(form, start, end, bend);
    const rivals = isTrusted ? [one, other].map((each) => rootsOf(form, start, end, each)) : [[]];
    const startsBelow = form(start.zin, ONE, start.zin, ONE) < 0;
    return roots.map((t, k) => {
      const [first, second] = [scaled(ONE, 1 - t), scaled(bend, t)];
      const spread = rivals.map((rival) => (rival.length === roots.length ? 2 * Math.abs(rival[k] - t) : 1));
      return {
        frequency: start.frequency + t * step,
        zin: divide(plus(multiply(first, start.zin), multiply(second, end.zin)), plus(first, second)),
        rises: startsBelow === (k === 0),
        error: Math.min(1, Math.max(...spread)) * step,
      };
    });
  });
}

/** The resonances and the −10 dB bands of Zin at rising frequencies, against a real reference impedance. */
export function summarizeBand(samples: readonly Sample[], impedance: number): BandSummary {
  const resonances = crossingsOf(reactance, samples, impedance).map(
    ({ frequency, zin, rises, error }): Resonance => ({
      frequency,
      resistance: zin.re,
      kind: rises ? "series" : "parallel",
      error,
    }),
  );
  const form = mismatch(impedance);
  const ifMatched = (sample: Sample | undefined): { frequency: number; error?: number }[] =>
    sample && form(sample.zin, ONE, sample.zin, ONE) < 0 ? [{ frequency: sample.frequency }] : [];
  const ends = [
    ...ifMatched(samples[0]),
    ...crossingsOf(form, samples, impedance),
    ...ifMatched(samples.at(-1)),
  ];
  const bands = ends.flatMap((low, i): MatchedBand[] => {
    if (i % 2 === 1) return [];
    const high = ends[i + 1];
    const [from, to] = [low.frequency, high.frequency];
    const open = low.error === undefined || high.error === undefined;
    const error = (low.error ?? 0) + (high.error ?? 0);
    return [{ from, to, bandwidth: to - from, fraction: (2 * (to - from)) / (to + from), open, error }];
  });
  return { resonances, bands, bandwidth: Math.max(0, ...bands.map((band) => band.bandwidth)) };
}

/** A resonance that may be off by this share of its frequency, or a band by that of its width, is in doubt. */
const [ROUGH_RESONANCE, ROUGH_BAND] = [0.01, 0.1];

export function samplingWarnings({ resonances, bands }: BandSummary): string[] {
  const rough = [
    ...resonances
      .filter(({ frequency, error }) => error > ROUGH_RESONANCE * frequency)
      .map(({ frequency }) => frequency),
    ...bands
      .filter(({ bandwidth, error }) => error > ROUGH_BAND * bandwidth)
      .map(({ from, to }) => (from + to) / 2),
  ];
  if (rough.length === 0) return [];
  return [
    `The points are too far apart to place the resonance or the −10 dB band near ${Number((rough[0] / 1e6).toPrecision(4))} MHz ` +
      "well, though each point is right. Use more points, or sweep a narrower band.",
  ];
}
