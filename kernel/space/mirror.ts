import type { ComplexVector } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { SLANT, type Vec3, distance, dot, formatPoint, norm } from "../common/vec3";
import { type Mesh, ROUNDING } from "../geometry/mesh";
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

/** Something that lies on edges and must have a mirror image of equal `value`. */
export interface Fixture {
  readonly edges: readonly number[];
  readonly value: string;
}

/** Each edge's image, and how far the mesh is from symmetric, relative to an edge's length. */
function imagesOf(mesh: Mesh, axis: Axis): { images: Image[]; error: number } {
  const i = AXES.indexOf(axis);
  const reflect = ([x, y, z]: Vec3, plane: number): Vec3 => {
    const image: [number, number, number] = [x, y, z];
    image[i] = 2 * plane - image[i];
    return image;
  };
  const plane = mesh.sphere.center[i];
  const slack = ROUNDING * (mesh.sphere.radius + norm(mesh.sphere.center));
  const corners = (edge: number): Vec3[] =>
    [...mesh.edges[edge].vertices, ...mesh.edges[edge].opposite].map((vertex) => mesh.vertices[vertex]);
  const heights = mesh.edges.map(({ midpoint }) => dot(midpoint, SLANT));
  const rising = [...heights.keys()].sort((a, b) => heights[a] - heights[b]);
  let error = 0;
  const images = mesh.edges.map(({ midpoint, length, junction }, source) => {
    const height = dot(reflect(midpoint, plane), SLANT);
    const wanted = corners(source).map((corner) => reflect(corner, plane));
    for (let at = firstAbove(rising, heights, height - slack); heights[rising[at]] <= height + slack; at++) {
      const edge = rising[at];
      const miss = Math.max(...wanted.map((a) => Math.min(...corners(edge).map((b) => distance(a, b)))));
      if (miss > Math.min(slack, 0.01 * length)) continue;
      error = Math.max(error, miss / length);
      const sign = Math.sign(dot(reflect(crossingDirection(mesh, source), 0), crossingDirection(mesh, edge)));
      return { edge, sign };
    }
    throw new ToposenseError(
      junction
        ? `The junction at ${formatPoint(midpoint)} m has no mirror image in ${axis} that a search can use: that needs one ` +
            "sheet standing on the others. Leave out the mirror."
        : `The mesh is not symmetric in ${axis}: the edge at ${formatPoint(midpoint)} m has no mirror image. ` +
            "Use a symmetric mesh or leave out the mirror.",
    );
  });
  return { images, error };
}

function firstAbove(rising: readonly number[], heights: readonly number[], height: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (heights[rising[middle]] < height) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The images with the excitation's parity folded into their signs. */
function signedImages(mesh: Mesh, axis: Axis, v: ComplexVector, loads: readonly Fixture[]): Image[] {
  const { images, error } = imagesOf(mesh, axis);
  const name = (edges: readonly number[], value: string): string =>
    `${edges.toSorted((a, b) => a - b)} ${value}`;
  const own = loads.map(({ edges, value }) => name(edges, value));
  const mirrored = loads.map(({ edges, value }) =>
    name(
      edges.map((edge) => images[edge].edge),
      value,
    ),
  );
  if (own.sort().join(";") !== mirrored.sort().join(";")) {
    throw new ToposenseError(
      `The loads are not symmetric in ${axis}. Give each an equal one at its mirror image, or leave out the mirror.`,
    );
  }
  const tolerance = (1e-9 + 10 * error) * Math.max(largestMagnitude(v.re), largestMagnitude(v.im));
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
export function orbitsOfEdges(
  mesh: Mesh | undefined,
  axes: readonly Axis[],
  v: ComplexVector,
  loads: readonly Fixture[],
): Orbit[] {
  const mirrors = axes.map((axis) => signedImages(mesh!, axis, v, loads));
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
