// Whether a mesh suits its frequency.
import { SPEED_OF_LIGHT } from "../common/constants";
import { ToposenseError } from "../common/errors";
import type { Mesh } from "../geometry/mesh";
import { mediumOf } from "../media/registry";
import { type Physics, wavenumberOf } from "./model";

/** Below this k·(median edge), loop currents fall into the null space of Z at double precision. */
const LEAST_PHASE_PER_EDGE: number = 2e-5;
const LEAST_EDGES_PER_WAVELENGTH: number = 8;
/** With fewer, the functions cannot follow even the sign of the current. */
const HOPELESS_EDGES_PER_WAVELENGTH: number = 2.5;
const USUAL_KA: number = 0.5;

const short = (value: number): number => Number(value.toPrecision(2));

function likelyMeant({ grid, sphere }: Mesh, k: number): string {
  const factor = USUAL_KA / (k * sphere.radius);
  const small = `A small antenna for this frequency (ka = ${USUAL_KA})`;
  if (grid) {
    const [x, y] = grid.size.map((side) => short(side * factor));
    return `${small} has size [${x}, ${y}] in metres (--size ${x}x${y}). Give the size that you meant.`;
  }
  const across = 2 * sphere.radius;
  // The unit that brings the mesh nearest to a small antenna, of those that would resolve the wave.
  const [unit, metres] = (
    [
      ["mm", 1e-3],
      ["cm", 1e-2],
      ["µm", 1e-6],
    ] as const
  ).reduce((best, next) =>
    Math.abs(Math.log(next[1] / factor / 2)) < Math.abs(Math.log(best[1] / factor / 2)) ? next : best,
  );
  const guess =
    factor < 0.05 ? `If its numbers are in ${unit}, it is ${short(across * metres)} m across. ` : "";
  return `${small} is ${short(across * factor)} m across. ${guess}Check the unit and the frequency, or refine the mesh.`;
}

/** Refuses a frequency too low for the mesh and warns of one too high. Includes the medium's own doubts. */
export function meshWarnings({ mesh, frequency, medium: spec }: Physics): string[] {
  if (!mesh || !frequency) return [];
  const [medium, k] = [mediumOf(spec), wavenumberOf(frequency)];
  const doubts = medium.check(mesh, k);
  const lengths = mesh.edges.map((edge) => edge.length).sort((a, b) => a - b);
  const median = lengths[lengths.length >> 1];
  if (k * median < LEAST_PHASE_PER_EDGE) {
    const least = (LEAST_PHASE_PER_EDGE * mesh.sphere.radius) / median;
    throw new ToposenseError(
      `The system is singular at ${frequency.toPrecision(3)} Hz: the mesh is too small against the wavelength. ` +
        `Use ka above ${least.toPrecision(2)}, and check that the frequency is in hertz and the mesh in metres.`,
    );
  }
  const wavelength = SPEED_OF_LIGHT / frequency / medium.slowness;
  const longest = lengths[lengths.length - 1] / wavelength;
  if (longest <= 1 / LEAST_EDGES_PER_WAVELENGTH) return doubts;
  const coarse = `The mesh is too coarse for this frequency: its longest edge is ${longest.toPrecision(2)} wavelengths.`;
  const remedy =
    longest <= 1 / HOPELESS_EDGES_PER_WAVELENGTH
      ? `Refine it below 1/${LEAST_EDGES_PER_WAVELENGTH} of a wavelength, or check the unit and the frequency.`
      : `It cannot resolve the wave at all, so the figures mean nothing. It is ${short(2 * mesh.sphere.radius)} m across, ` +
        `or ${short((2 * mesh.sphere.radius) / wavelength)} wavelengths. ${likelyMeant(mesh, k)}`;
  return [`${coarse} ${remedy}`, ...doubts];
}
