// Integrals ∫f(λ)·J₀(λρ) dλ from 0 to ∞, for an f with its poles and branch points just under the real axis.
import { gaussLegendre } from "../../basis/quadrature";
import { type Complex, magnitude, minus, multiply, plus, real, scaled } from "../../common/complex";

export interface Node {
  readonly lambda: Complex;
  readonly weight: Complex;
}

const RULE: readonly [number, number][] = gaussLegendre(16);
/** The most radians of J₀ in one panel, for about nine digits. */
const PANEL_PHASE: number = 16;
/** The taper's width times ρ. What it cuts off is about exp(−TAPER²/4) of the integrand. */
const TAPER: number = 9;
/** This many widths lie on each side of the taper's middle. */
const TAPER_REACH: number = 4.3;

function panel(from: Complex, to: Complex): Node[] {
  const step = minus(to, from);
  return RULE.map(([at, weight]) => ({ lambda: plus(from, scaled(step, at)), weight: scaled(step, weight) }));
}

/** From 0 to `end` above the poles, but so low that J₀ does not grow much up to the distance `extent`. */
export function detour(k: number, end: number, extent: number): Node[] {
  const height = Math.min(k / 2, 2 / extent);
  const corners = [real(0), { re: height, im: height }, { re: end - height, im: height }, real(end)];
  return corners.slice(1).flatMap((to, i) => {
    const step = minus(to, corners[i]);
    const count = Math.ceil(magnitude(step) / (3.1 * height));
    const at = (j: number): Complex => plus(corners[i], scaled(step, j / count));
    return Array.from({ length: count }, (_, j) => panel(at(j), at(j + 1))).flat();
  });
}

/** ½·erfc(x) for |x| ≤ TAPER_REACH, from its series with no cancelling terms. */
function taper(x: number): number {
  let [term, sum] = [x, x];
  for (let n = 1; Math.abs(term) > 1e-15 * Math.abs(sum); n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return 0.5 - (sum * Math.exp(-x * x)) / Math.sqrt(Math.PI);
}

/**
 * The real axis from `start` on, for distances from `least` to `most`. There J₀ swings while f hardly changes, so a
 * smooth taper ends the integral after a few swings. `clearance` is how far `start` lies from the last pole.
 */
export function tail(start: number, clearance: number, least: number, most: number): Node[] {
  const width = TAPER / least;
  const middle = start + TAPER_REACH * width;
  const nodes: Node[] = [];
  for (let from = start, end = middle + TAPER_REACH * width; from < end;) {
    const to = Math.min(end, from + Math.min(PANEL_PHASE / most, 4 * (from - start + clearance)));
    for (const { lambda, weight } of panel(real(from), real(to)))
      nodes.push({ lambda, weight: multiply(weight, real(taper((lambda.re - middle) / width))) });
    from = to;
  }
  return nodes;
}
