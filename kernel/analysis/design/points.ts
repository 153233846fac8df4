import { type Complex, divide, magnitude } from "../../common/complex";
import { withoutDoubts } from "../../common/doubts";
import type { Problem } from "../../problem/problem";
import type { DesignPoint } from "./result";
import { IMPEDANCE } from "./wish";

/** Work that pauses after each solve, so that it can be stopped in time. */
export type Work<Result> = Generator<void, Result>;

/**
 * Searching and tuning aim at this many ohms. What etching or the model's error does to Zin grows as |Zin + 50|²,
 * and with the step-up of the loop across the feed, so a little less than 50 Ω holds better at little cost in S11.
 */
export const AIM: number = 43;

export function reflectionOf(zin: Complex, reference: number = IMPEDANCE): Complex {
  return divide({ re: zin.re - reference, im: zin.im }, { re: zin.re + reference, im: zin.im });
}

/** The problem, all metal, solved afresh at each frequency. */
export function* pointsOf(problem: Problem, frequencies: readonly number[]): Work<DesignPoint[]> {
  const points: DesignPoint[] = [];
  for (const frequency of frequencies) {
    const { zin } = withoutDoubts(() => problem.atFrequency(frequency).solve());
    points.push({ frequency, zin, reflection: reflectionOf(zin) });
    yield;
  }
  return points;
}

export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (low * (count - 1 - i) + high * i) / (count - 1));
}

/** The largest |Γ|. */
export function worstOf(points: readonly DesignPoint[]): number {
  return Math.max(...points.map(({ reflection }) => magnitude(reflection)));
}

export function decibels(reflection: number): number {
  return 20 * Math.log10(reflection);
}

export function difference(a: Complex, b: Complex, per: number = 1): Complex {
  return { re: (a.re - b.re) / per, im: (a.im - b.im) / per };
}

/** 1/(Γ − Γ∞) for the circle through a point and its neighbours, where Γ∞ is the reflection far off resonance. */
export function bendAt(points: readonly Omit<DesignPoint, "zin">[], i: number): Complex {
  const first = Math.min(Math.max(0, i - 1), points.length - 3);
  const [a, b] = points.slice(first, first + 3).filter((point) => point !== points[i]);
  const [overA, overB] = [a, b].map(({ frequency, reflection }) =>
    divide({ re: frequency - points[i].frequency, im: 0 }, difference(reflection, points[i].reflection)),
  );
  return difference(overA, overB, b.frequency - a.frequency);
}
