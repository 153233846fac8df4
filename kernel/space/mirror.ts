import type { ComplexVector } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { type Vec3, distance, dot, formatPoint } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { crossingDirection } from "../basis/rwg";
import { largestMagnitude } from "../linalg/dense";

/** The mirror plane is normal to this axis and passes through the centre of the mesh's enclosing sphere. */
export type Axis = "x" | "y" | "z";
export const AXES: readonly Axis[] = ["x", "y", "z"];

/** Edges that are switched together, and the signs with which they share one current. */
export interface Orbit {
  readonly edges: readonly number[];
  /** All 0 where the symmetry forbids any current. */
  readonly signs: readonly number[];
}

interface Image {
  readonly edge: number;
  readonly sign: number;
}

function imagesOf(mesh: Mesh, axis: Axis): Image[] {
  const i = AXES.indexOf(axis);
  const reflect = ([x, y, z]: Vec3, plane: number): Vec3 => {
    const image: [number, number, number] = [x, y, z];
    image[i] = 2 * plane - image[i];
    return image;
  };
  const plane = mesh.sphere.center[i];
  const corners = (edge: number): Vec3[] =>
    [...mesh.edges[edge].vertices, ...mesh.edges[edge].opposite].map((vertex) => mesh.vertices[vertex]);
  return mesh.edges.map(({ midpoint, length }, source) => {
    const edge = mesh.nearestEdge(reflect(midpoint, plane));
    const matches = (point: Vec3): boolean =>
      corners(edge).some((corner) => distance(corner, reflect(point, plane)) < 1e-9 * length);
    if (!corners(source).every(matches)) {
      throw new ToposenseError(
        `The mesh is not symmetric in ${axis}: the edge at ${formatPoint(midpoint)} m has no mirror image. ` +
          "Use a symmetric mesh or leave out the mirror.",
      );
    }
    return {
      edge,
      sign: Math.sign(dot(reflect(crossingDirection(mesh, source), 0), crossingDirection(mesh, edge))),
    };
  });
}

/** The images with the excitation's parity folded into their signs. */
function signedImages(mesh: Mesh, axis: Axis, v: ComplexVector): Image[] {
  const images = imagesOf(mesh, axis);
  const tolerance = 1e-9 * Math.max(largestMagnitude(v.re), largestMagnitude(v.im));
  const parity = [1, -1].find((candidate) =>
    images.every(({ edge, sign }, source) =>
      [v.re, v.im].every((part) => Math.abs(part[edge] - candidate * sign * part[source]) <= tolerance),
    ),
  );
  if (parity) return images.map(({ edge, sign }) => ({ edge, sign: sign * parity }));
  throw new ToposenseError(
    `The excitation is not symmetric in ${axis}. Put the feed on the mirror plane, or add its mirror image to feeds.`,
  );
}

/** Each edge's orbit; an orbit's first edge lies on the positive side of every plane. */
export function orbitsOfEdges(mesh: Mesh | undefined, axes: readonly Axis[], v: ComplexVector): Orbit[] {
  const mirrors = axes.map((axis) => signedImages(mesh!, axis, v));
  const rank = (edge: number): number =>
    axes.reduce((sum, axis) => sum + mesh!.edges[edge].midpoint[AXES.indexOf(axis)], 0);
  const orbits: Orbit[] = [];
  for (let seed = 0; seed < v.re.length; seed++) {
    if (orbits[seed]) continue;
    let members: Image[] = [{ edge: seed, sign: 1 }];
    for (const images of mirrors) {
      members = members.flatMap((m) => [
        m,
        { edge: images[m.edge].edge, sign: m.sign * images[m.edge].sign },
      ]);
    }
    const edges = [...new Set(members.map(({ edge }) => edge))].sort((a, b) => rank(b) - rank(a));
    const signs = edges.map((edge) =>
      Math.sign(members.reduce((sum, m) => sum + (m.edge === edge ? m.sign : 0), 0)),
    );
    const orbit = { edges, signs };
    for (const edge of edges) orbits[edge] = orbit;
  }
  return orbits;
}
