// The surface current and charge that RWG coefficients stand for.
import { type Vec3, add, norm, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { halfFunctions } from "./rwg";

export interface Coefficients {
  readonly re: ArrayLike<number>;
  readonly im: ArrayLike<number>;
}

/** One entry for each triangle, taken at its centroid. */
export interface Fields {
  /** |J|, in amperes per metre. */
  readonly magnitude: readonly number[];
  /** J at the instant when the current is strongest. */
  readonly flow: readonly Vec3[];
  /** In coulombs per square metre, a quarter period after `flow`, when the current has piled it up. */
  readonly charge: readonly number[];
}

/** Of the two opposite instants, the one at which `reference`'s coefficient has the sign `sense`. */
export function surfaceFields(
  mesh: Mesh,
  { re, im }: Coefficients,
  frequency: number,
  { reference, sense }: { reference: number; sense: number },
): Fields {
  // Σ Re(I·exp(−jθ))² is largest at θ = ½·arg ΣI².
  let [real, imaginary] = [0, 0];
  for (let edge = 0; edge < re.length; edge++) {
    real += re[edge] ** 2 - im[edge] ** 2;
    imaginary += 2 * re[edge] * im[edge];
  }
  let phase = Math.atan2(imaginary, real) / 2;
  if (sense * (re[reference] * Math.cos(phase) + im[reference] * Math.sin(phase)) < 0) phase += Math.PI;
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];

  const magnitude: number[] = [];
  const flow: Vec3[] = [];
  const charge: number[] = [];
  mesh.centroids.forEach((centroid, triangle) => {
    let now: Vec3 = [0, 0, 0];
    let quadrature: Vec3 = [0, 0, 0];
    let divergence = 0;
    for (const { edge, factor, origin } of halfFunctions(mesh, triangle)) {
      const psi = scale(subtract(centroid, origin), factor);
      const coefficient = re[edge] * cos + im[edge] * sin;
      now = add(now, scale(psi, coefficient));
      quadrature = add(quadrature, scale(psi, im[edge] * cos - re[edge] * sin));
      divergence += 2 * factor * coefficient;
    }
    magnitude.push(Math.hypot(norm(now), norm(quadrature)));
    flow.push(now);
    charge.push(-divergence / (2 * Math.PI * frequency));
  });
  return { magnitude, flow, charge };
}
