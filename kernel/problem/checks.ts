// Whether a problem's parts fit together, and whether its mesh suits its frequency.
import { SPEED_OF_LIGHT } from "../common/constants";
import { ToposenseError } from "../common/errors";
import { formatPoint, midpoint } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Orbit } from "../space/mirror";
import type { Settings } from "./settings";

/** Below this k·(median edge), loop currents fall into the null space of Z at double precision. */
const LEAST_PHASE_PER_EDGE: number = 2e-5;
const LEAST_EDGES_PER_WAVELENGTH: number = 8;

export function describeEdge(mesh: Mesh | undefined, edge: number): string {
  return mesh ? `edge ${edge} at ${formatPoint(mesh.edges[edge].midpoint)} m` : `edge ${edge}`;
}

class SingularSystemError extends ToposenseError {}

/** Undefined if the work meets a singular shape, which a global search drops to go on. */
export function unlessSingular<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SingularSystemError) return undefined;
    throw error;
  }
}

export function singularSystem(): ToposenseError {
  return new SingularSystemError(
    "The system is singular: Z cannot be inverted on this shape's edges. " +
      "Look for overlapping triangles or repeated basis functions, or use a larger ka.",
  );
}

/** For each edge, 1 if it must be on, 0 if it must be off, and undefined if it is free. */
export function lockedGenes(settings: Settings, orbits: readonly Orbit[]): (0 | 1 | undefined)[] {
  const { mesh, size, ports, fixedOn, fixedOff } = settings;
  const fed = ports.flatMap((port) => port.edges);
  if (fed.length === 0 && !settings.planeWave) {
    throw new ToposenseError("Nothing excites this problem. Give it a feed or a planeWave.");
  }
  const shared = fed.find((edge, i) => fed.indexOf(edge) !== i);
  if (shared !== undefined)
    throw new ToposenseError(`Two feeds share ${describeEdge(mesh, shared)}. Move one of them.`);
  const locked = new Array<0 | 1 | undefined>(size).fill(undefined);
  for (const edge of [...fed, ...fixedOn]) locked[edge] = 1;
  for (const edge of fixedOff) {
    if (locked[edge] === 1) {
      const other = fed.includes(edge) ? "a feed" : "fixedMetal";
      throw new ToposenseError(
        `fixedVacuum and ${other} both hold ${describeEdge(mesh, edge)}. Keep them apart.`,
      );
    }
    locked[edge] = 0;
  }
  const lopsided = orbits.findIndex((orbit, edge) => locked[edge] !== locked[orbit.edges[0]]);
  if (lopsided >= 0) {
    throw new ToposenseError(
      `The fixed regions are not mirror symmetric at ${describeEdge(mesh, lopsided)}. Fix both sides alike.`,
    );
  }
  return locked;
}

/** Surfaces that were meshed apart look joined, but no current passes between them. */
export function seamWarnings({ mesh }: Settings): string[] {
  if (!mesh || mesh.grid) return [];
  const step = 1e-6 * mesh.sphere.radius;
  const rim = mesh.triangles.flatMap((corners, t) =>
    corners
      .filter((apex) => mesh.edgesOfTriangle[t].every((e) => mesh.edges[e].vertices.includes(apex)))
      .map((apex) => corners.filter((vertex) => vertex !== apex).map((vertex) => mesh.vertices[vertex]))
      .map(([a, b]) => midpoint(a, b)),
  );
  const seen = new Set<string>();
  const seams = rim.filter(
    (point) => seen.size === seen.add(point.map((x) => Math.round(x / step)).join()).size,
  );
  if (seams.length === 0) return [];
  return [
    `Triangles touch without sharing nodes at ${formatPoint(seams[0])} m (${seams.length} in all), so no current ` +
      "crosses there. Unless these are meant as slits, merge the coincident nodes (in Gmsh: Coherence).",
  ];
}

/** Refuses a frequency too low for the mesh and warns of one too high. */
export function meshWarnings({ mesh, frequency }: Settings): string[] {
  if (!mesh || !frequency) return [];
  const wavelength = SPEED_OF_LIGHT / frequency;
  const lengths = mesh.edges.map((edge) => edge.length).sort((a, b) => a - b);
  const phase = (2 * Math.PI * lengths[lengths.length >> 1]) / wavelength;
  if (phase < LEAST_PHASE_PER_EDGE) {
    const least = (LEAST_PHASE_PER_EDGE * mesh.sphere.radius) / lengths[lengths.length >> 1];
    throw new ToposenseError(
      `The system is singular at ${frequency.toPrecision(3)} Hz: the mesh is too small against the wavelength. ` +
        `Use ka above ${least.toPrecision(2)}, and check that the frequency is in hertz and the mesh in metres.`,
    );
  }
  const perWavelength = wavelength / lengths[lengths.length - 1];
  if (perWavelength >= LEAST_EDGES_PER_WAVELENGTH) return [];
  return [
    `The mesh is too coarse for this frequency: its longest edge is ${(1 / perWavelength).toPrecision(2)} wavelengths. ` +
      `Refine it below 1/${LEAST_EDGES_PER_WAVELENGTH} of a wavelength, or check the unit and the frequency.`,
  ];
}
