import { type ComplexVector, complexZeros } from "../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { ToposenseError, quote } from "../common/errors";
import { requireDirection, requireOneOf } from "../common/guards";
import { type Vec3, cross, dot, norm, scale, subtract, unit } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { forEachSample } from "./samples";

/** A spherical unit vector, a circular polarisation (IEEE handedness), or the direction of a linear field. */
export type Polarization = "theta" | "phi" | "rhcp" | "lhcp" | Vec3;

interface ComplexDirection {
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

/** ∫ψₙ·field·exp(j·wavevector·r) dS for each n. */
function projectWave(mesh: Mesh, wavevector: Vec3, field: ComplexDirection): ComplexVector {
  const result = complexZeros(mesh.edges.length);
  forEachSample(mesh, (point, weight, functions) => {
    const phase = dot(wavevector, point);
    const [cosine, sine] = [weight * Math.cos(phase), weight * Math.sin(phase)];
    for (const { edge, value } of functions) {
      const [re, im] = [dot(value, field.re), dot(value, field.im)];
      result.re[edge] += re * cosine - im * sine;
      result.im[edge] += re * sine + im * cosine;
    }
  });
  return result;
}

/** The row F with F·I = r·exp(jkr)·ê*·E far away, in volts. */
export function farFieldRow(
  mesh: Mesh,
  k: number,
  direction: Vec3,
  polarization: Polarization,
): ComplexVector {
  const { re, im } = polarizationVector(direction, polarization);
  const factor = (-k * FREE_SPACE_IMPEDANCE) / (4 * Math.PI);
  // j·factor·ê*
  return projectWave(mesh, scale(direction, k), { re: scale(im, factor), im: scale(re, factor) });
}

/** The excitation V of a plane wave that travels along `direction`, with phase 0 at the origin. */
export function planeWaveExcitation(
  mesh: Mesh,
  k: number,
  wave: { direction: Vec3; polarization: Polarization; amplitude: number },
): ComplexVector {
  const { re, im } = polarizationVector(wave.direction, wave.polarization);
  const field = { re: scale(re, wave.amplitude), im: scale(im, wave.amplitude) };
  return projectWave(mesh, scale(wave.direction, -k), field);
}
