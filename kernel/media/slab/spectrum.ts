// How a slab answers one plane wave, whose wavenumber along the slab is λ. docs/method.md has the formulas.
import {
  type Complex,
  divide,
  exponential,
  minus,
  multiply,
  plus,
  real,
  scaled,
  squareRoot,
} from "../../common/complex";
import type { Substrate } from "../substrates";

const ONE: Complex = real(1);

export function permittivityOf({ permittivity, lossTangent }: Substrate): Complex {
  return { re: permittivity, im: -permittivity * lossTangent };
}

/** The weight of free space's kernel in that of the charges, very close to a charge: 2/(1 + εr). */
export function chargeWeight(slab: Substrate): Complex {
  return divide(real(2), plus(ONE, permittivityOf(slab)));
}

/** The slab as a transmission line, for the transverse electric and the transverse magnetic wave. */
interface Lines {
  /** The admittances of air and slab, in any common scale. */
  readonly te: readonly [Complex, Complex];
  readonly tm: readonly [Complex, Complex];
  /** exp(−u₁h) */
  readonly passage: Complex;
}

/** u₀ = √(λ² − k²). */
function linesAt(slab: Substrate, k: number, u0: Complex): Lines {
  const epsilon = permittivityOf(slab);
  const u1 = squareRoot(minus(multiply(u0, u0), scaled(minus(epsilon, ONE), k * k)));
  return {
    te: [u0, u1],
    tm: [divide(ONE, u0), divide(epsilon, u1)],
    passage: exponential(scaled(u1, -slab.thickness)),
  };
}

/** The field at the top face for a unit wave from above, and for one from below that has crossed the slab. */
function transmitted([air, slab]: readonly [Complex, Complex], passage: Complex): [Complex, Complex] {
  const reflection = divide(minus(air, slab), plus(air, slab));
  const echo = multiply(reflection, multiply(passage, passage));
  const entering = divide(plus(ONE, reflection), minus(ONE, multiply(reflection, echo)));
  return [
    multiply(entering, minus(ONE, echo)),
    multiply(entering, multiply(passage, minus(ONE, reflection))),
  ];
}

/** The same for both polarisations, of a wave whose direction has this |cos θ|. */
export function surfaceFields(
  slab: Substrate,
  k: number,
  cosine: number,
): Record<"te" | "tm", [Complex, Complex]> {
  const { te, tm, passage } = linesAt(slab, k, { re: 0, im: k * cosine });
  return { te: transmitted(te, passage), tm: transmitted(tm, passage) };
}

/** λ·g̃_A and λ·g̃_φ, less the parts that are free space's kernel times 1 and times `chargeWeight`. */
export function spectralRemainders(slab: Substrate, k: number, lambda: Complex): [Complex, Complex] {
  const square = multiply(lambda, lambda);
  const u0 = squareRoot(minus(square, real(k * k)));
  const { te, tm, passage } = linesAt(slab, k, u0);
  // By reciprocity 2/(y₀ + D) is the field of a wave from above, over y₀.
  const vector = divide(transmitted(te, passage)[0], u0);
  const scalar = divide(plus(multiply(transmitted(tm, passage)[0], u0), scaled(vector, k * k)), square);
  return [
    multiply(lambda, minus(vector, divide(ONE, u0))),
    multiply(lambda, minus(scalar, divide(chargeWeight(slab), u0))),
  ];
}
