import { ToposenseError, quote } from "../common/errors";
import { requireDirection, requireOneOf } from "../common/guards";
import { type Vec3, cross, dot, norm, scale, subtract, unit } from "../common/vec3";

/** The field along θ or φ, right- or left-hand circular as the IEEE defines it, or along a direction of your own. */
export type Polarization = "theta" | "phi" | "rhcp" | "lhcp" | Vec3;

export interface ComplexDirection {
  readonly re: Vec3;
  readonly im: Vec3;
}

/** The unit field vector of a wave that travels along the unit vector `direction`. */
export function polarizationVector(direction: Vec3, polarization: Polarization): ComplexDirection {
  const zero: Vec3 = [0, 0, 0];
  if (typeof polarization !== "string") {
    const given = requireDirection("polarization", polarization);
    const transverse = subtract(given, scale(direction, dot(given, direction)));
    if (norm(transverse) > 1e-9) return { re: unit(transverse), im: zero };
    throw new ToposenseError(
      `The polarization ${quote(polarization)} lies along the direction. Give one across it.`,
    );
  }
  requireOneOf("polarization", polarization, ["theta", "phi", "rhcp", "lhcp"]);
  // On the z axis φ is taken as 0.
  const phi: Vec3 =
    Math.hypot(direction[0], direction[1]) > 1e-12 ? unit(cross([0, 0, 1], direction)) : [0, 1, 0];
  const theta = cross(phi, direction);
  if (polarization === "theta" || polarization === "phi")
    return { re: polarization === "phi" ? phi : theta, im: zero };
  return {
    re: scale(theta, Math.SQRT1_2),
    im: scale(phi, polarization === "rhcp" ? -Math.SQRT1_2 : Math.SQRT1_2),
  };
}
