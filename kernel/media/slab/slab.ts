// Flat copper on top of a dielectric slab without end, with air on both sides.
import type { Basis } from "../../basis/rwg";
import { type Complex, exponential, multiply } from "../../common/complex";
import { ToposenseError } from "../../common/errors";
import { type Vec3, add, dot, formatPoint, scale, unit } from "../../common/vec3";
import { type Mesh, ROUNDING } from "../../geometry/mesh";
import { type Allocate, assemble } from "../integrals/assembly";
import type { Medium, Reaction } from "../medium";
import type { ComplexDirection } from "../polarization";
import type { Substrate } from "../substrates";
import { type Radiation, slabKernels } from "./slab-kernels";
import { surfaceFields } from "./spectrum";

/** In wavelengths in the dielectric. Beyond these the tables would take long, and no printed antenna needs more. */
const MOST_THICKNESS: number = 3;
const MOST_EXTENT: number = 60;

export function checkPrinted({ permittivity, thickness }: Substrate, mesh: Mesh, k: number): void {
  const [, , height] = mesh.centroids[0];
  const stray = mesh.triangles
    .flatMap((_, triangle) => mesh.corners(triangle))
    .find((corner) => Math.abs(corner[2] - height) > 10 * ROUNDING * mesh.sphere.radius);
  if (stray) {
    throw new ToposenseError(
      `Copper on a substrate must be flat and lie in one plane z = constant, but ${formatPoint(mesh.centroids[0])} m and ` +
        `${formatPoint(stray)} m are at different heights. Lay the mesh flat, or leave out the substrate.`,
    );
  }
  const wavelength = (2 * Math.PI) / (k * Math.sqrt(permittivity));
  for (const [name, size, most] of [
    ["The substrate's thickness", thickness, MOST_THICKNESS],
    ["The copper's size", 2 * mesh.sphere.radius, MOST_EXTENT],
  ] as const) {
    if (size <= most * wavelength) continue;
    throw new ToposenseError(
      `${name}, ${Number(size.toPrecision(3))} m, is ${(size / wavelength).toPrecision(3)} wavelengths in the dielectric, and at ` +
        `most ${most} are allowed. Give lengths in metres, such as 0.0016 for 1.6 mm, and the frequency in hertz.`,
    );
  }
}

export function slabReaction(
  slab: Substrate,
  basis: Basis,
  k: number,
  radiation: Radiation,
  allocate?: Allocate,
): Reaction {
  const { permittivity, lossTangent, thickness } = slab;
  // Rounded up, so that meshes of about the same size share a table.
  const extent = 2 ** Math.ceil(Math.log2(2.001 * basis.mesh.sphere.radius));
  const [r, x, w, loss] = assemble(
    basis,
    slabKernels({ permittivity, lossTangent, thickness }, k, extent, radiation),
    allocate,
  );
  return { r, x, w, loss };
}

/** A wave along the copper sees the mean of air and dielectric at most. */
export function slownessOf({ permittivity }: Substrate): number {
  return Math.sqrt((permittivity + 1) / 2);
}

/** The part of a field along a real unit vector, times a factor. */
function partAlong(field: ComplexDirection, axis: Vec3, factor: Complex): ComplexDirection {
  const { re, im } = multiply({ re: dot(field.re, axis), im: dot(field.im, axis) }, factor);
  return { re: scale(axis, re), im: scale(axis, im) };
}

export function slabMedium(slab: Substrate): Medium {
  return {
    name: "a substrate",
    isHalfSpace: false,
    isLossless: false,
    slowness: slownessOf(slab),
    check(mesh, k) {
      checkPrinted(slab, mesh, k);
      return [];
    },
    reaction: (basis, k, allocate) => slabReaction(slab, basis, k, "far field", allocate),
    waves(k, direction, field) {
      const [x, y, z] = direction;
      const { te, tm } = surfaceFields(slab, k, Math.max(1e-9, Math.abs(z)));
      // A wave from below meets the lower face first, which is this much earlier than it would reach the copper.
      const lead = exponential({ re: 0, im: -k * Math.min(0, z) * slab.thickness });
      const [across, along] = [te, tm].map(([above, below]) => (z >= 0 ? above : multiply(below, lead)));
      const radial: Vec3 = Math.hypot(x, y) > 1e-12 ? unit([x, y, 0]) : [1, 0, 0];
      const [a, b] = [partAlong(field, [-radial[1], radial[0], 0], across), partAlong(field, radial, along)];
      return [{ wavevector: scale(direction, k), field: { re: add(a.re, b.re), im: add(a.im, b.im) } }];
    },
  };
}
