import { type ComplexVector, complexZeros } from "../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { type Vec3, dot, scale } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { type ComplexDirection, type Polarization, polarizationVector } from "../media/polarization";
import { forEachSample } from "../basis/samples";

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
