// The kernels of R, X, W and the loss for currents on top of a slab. Z is η₀/4π times j·(k·G_A·P − G_φ·D/k).
import { gaussLegendre } from "../../basis/quadrature";
import { type Complex, divide, magnitude, minus, multiply, plus, real, scaled } from "../../common/complex";
import { rememberLast } from "../../common/remember";
import type { KernelSet, SingularTerms } from "../integrals/kernel-set";
import { tabulate } from "../integrals/tabulate";
import type { Substrate } from "../substrates";
import { besselJ0 } from "./bessel";
import { type Node, detour, tail } from "./sommerfeld";
import { chargeWeight, permittivityOf, spectralRemainders, surfaceFields } from "./spectrum";

/** G_A and G_φ, or one term of them. */
type Pair = readonly [Complex, Complex];
type Term = (slab: Substrate, k: number) => Pair;

/**
 * What R is. `"far field"`: the power that leaves through both faces, so that the loss includes surface waves.
 * `"free space"`: the metal's R with no slab, and the loss is the dielectric's alone; a board adds its part to that R.
 */
export type Radiation = "far field" | "free space";

/** The relative step of the derivative in W. */
const STEP: number = 1e-4;

/** A term's part in the complex kernels of Z, of k·dZ/dk, and of what tan δ adds to Z; each for P and for D. */
function impedances(term: Term, slab: Substrate, k: number, radiation: Radiation): Complex[] {
  const z = (medium: Substrate, at: number): Complex[] => {
    const [vector, scalar] = term(medium, at);
    return [multiply({ re: 0, im: at }, vector), multiply({ re: 0, im: -1 / at }, scalar)];
  };
  const [own, above, below] = [1, 1 + STEP, 1 - STEP].map((factor) => z(slab, k * factor));
  const lossless = radiation === "free space" ? z({ ...slab, lossTangent: 0 }, k) : [real(0), real(0)];
  return [
    ...own,
    ...above.map((value, i) => scaled(minus(value, below[i]), 1 / (2 * STEP))),
    ...own.map((value, i) => minus(value, lossless[i])),
  ];
}

/** The kernels of X, W and the loss from those three. */
function realParts(z: readonly Complex[]): number[] {
  return [z[0].im, z[1].im, z[2].im, z[3].im, z[4].re, z[5].re];
}

/** A function of k that multiplies 1 in G_A and `chargeWeight` in G_φ, as free space's kernel does. */
function direct(value: (k: number) => Complex): Term {
  return (slab, k) => [value(k), multiply(value(k), chargeWeight(slab))];
}

/** exp(−jkρ)/ρ less 1/ρ and −k²ρ/2. */
function smoothWave(k: number, distance: number): Complex {
  const x = k * distance;
  const rest = x < 0.05 ? (x ** 4 / 24) * (1 - (x * x) / 30) : (x * x) / 2 - 2 * Math.sin(x / 2) ** 2;
  return { re: rest / distance, im: -Math.sin(x) / distance };
}

/** Panels in cos θ: towards the horizon a thin slab's field falls to zero abruptly. */
const HORIZON: readonly number[] = [0, 1e-5, 1e-4, 1e-3, 0.004, 0.016, 0.06, 0.25, 1];

/** R's kernels as sums over J₀(λρ) for λ < k. */
function radiationNodes(slab: Substrate, k: number, extent: number): { lambda: number; factors: number[] }[] {
  const orders = HORIZON.map((top) => 10 + Math.ceil(top * k * (extent + 2 * slab.thickness)));
  return HORIZON.slice(1).flatMap((top, i) =>
    gaussLegendre(orders[i + 1]).map(([at, weight]) => {
      const cosine = HORIZON[i] + at * (top - HORIZON[i]);
      const { te, tm } = surfaceFields(slab, k, cosine);
      const [across, along] = [te, tm].map(
        ([up, down]) => (weight * (top - HORIZON[i]) * (magnitude(up) ** 2 + magnitude(down) ** 2)) / 2,
      );
      const sineSquare = 1 - cosine * cosine;
      return {
        lambda: k * Math.sqrt(sineSquare),
        factors: [k * k * across, (cosine * cosine * along - across) / sineSquare],
      };
    }),
  );
}

/** A charge's images lie 2h, 4h, … deep. Three stand for them all: the first, the next two, and the rest. */
const IMAGE_GROUPS: readonly (readonly [number, number])[] = [
  [1, 1],
  [2, 3],
  [4, 400],
];

function imageGroup(
  slab: Substrate,
  [first, last]: readonly [number, number],
): { weight: Complex; depth: number } {
  const epsilon = permittivityOf(slab);
  const reflection = divide(minus(epsilon, real(1)), plus(epsilon, real(1)));
  let image = multiply(chargeWeight(slab), multiply(plus(real(1), reflection), reflection));
  let [weight, total, potential] = [real(0), 0, 0];
  for (let n = 1; n <= last; n++, image = multiply(image, multiply(reflection, reflection))) {
    if (n < first) continue;
    weight = plus(weight, image);
    total += magnitude(image);
    potential += magnitude(image) / n;
  }
  return { weight, depth: 2 * slab.thickness * (potential > 0 ? total / potential : first) };
}

function computeKernels(slab: Substrate, k: number, extent: number, radiation: Radiation): KernelSet {
  const parts = (term: Term): Complex[] => impedances(term, slab, k, radiation);
  const spectrum = (nodes: readonly Node[]): { lambda: Complex; values: Complex[] }[] =>
    nodes.map(({ lambda, weight }) => ({
      lambda,
      values: parts((medium, at) => spectralRemainders(medium, at, lambda)).map((value) =>
        multiply(value, weight),
      ),
    }));
  const slowest = k * Math.sqrt(magnitude(permittivityOf(slab)));
  // A table's last octave may reach twice as far as it was asked to.
  const arc = spectrum(detour(k, k + slowest, 2 * (extent + slab.thickness)));
  const rays = radiation === "far field" ? radiationNodes(slab, k, 2 * extent) : undefined;

  const kernelsAt = (distance: number, nodes: typeof arc): Float64Array => {
    const z = parts(direct((at) => smoothWave(at, distance))).map(({ re, im }) => ({ re, im }));
    for (const { lambda, values } of nodes) {
      const bessel = besselJ0(lambda.re * distance, lambda.im * distance);
      for (let i = 0; i < z.length; i++) {
        z[i].re += values[i].re * bessel.re - values[i].im * bessel.im;
        z[i].im += values[i].re * bessel.im + values[i].im * bessel.re;
      }
    }
    const sinc = Math.sin(k * distance) / (k * distance);
    const kernels = Float64Array.of(...(rays ? [0, 0] : [k * k * sinc, 1 - sinc]), ...realParts(z));
    for (const { lambda, factors } of rays ?? []) {
      const bessel = besselJ0(lambda * distance, 0).re;
      for (const i of [0, 1]) {
        kernels[i] += factors[i] * bessel;
        kernels[6 + i] -= factors[i] * bessel;
      }
    }
    return kernels;
  };
  const table = tabulate(
    (distances, least, most) => {
      const nodes = [...arc, ...spectrum(tail(k + slowest, k, least || most / 4, most))];
      return distances.map((distance) => kernelsAt(distance, nodes));
    },
    Math.min(slab.thickness, extent / 8),
    extent,
    slowest,
  );

  const [inverse, linear] = [() => real(1), (at: number) => real((-at * at) / 2)].map((factor) =>
    realParts(parts(direct(factor))),
  );
  const images = IMAGE_GROUPS.map((group) =>
    realParts(parts((medium) => [real(0), imageGroup(medium, group).weight])),
  );
  const singular = [0, 2, 4].map((i): SingularTerms => ({
    inverse: [inverse[i], inverse[i + 1]],
    linear: [linear[i], linear[i + 1]],
    images: images.map((image) => image[i + 1]),
  }));
  const depths = IMAGE_GROUPS.map((group) => imageGroup(slab, group).depth);
  return { k, table, depths, matrices: [{ inverse: [0, 0], linear: [0, 0] }, ...singular] };
}

/** For distances up to `extent`. A design solves many meshes at the same few frequencies. */
export const slabKernels: typeof computeKernels = rememberLast(24, computeKernels);
