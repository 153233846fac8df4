// A basis as flat arrays, laid out for the SIMD loops (see linalg/assembly/facet.ts).
import { SIX_POINTS, placeRule } from "../../basis/quadrature";
import { type Basis, belowGround } from "../../basis/rwg";
import { SLANT, type Vec3, cross, distance, dot, norm, subtract, unit } from "../../common/vec3";

export const FACET_LENGTH: number = 62;

export interface Facets {
  readonly centroids: readonly Vec3[];
  /** From the centroid, in an order that a shifted copy of the triangle shares. */
  readonly corners: readonly (readonly Vec3[])[];
  readonly records: Float64Array;
  /** Where each triangle's half functions begin in the next three, and where the last end. */
  readonly starts: Int32Array;
  readonly functions: Int32Array;
  readonly factors: Float64Array;
  /** Which corner the half function flows from. */
  readonly origins: Int32Array;
}

const rank = (point: Vec3): number => dot(point, SLANT);

function record(centroid: Vec3, corners: readonly Vec3[], area: number): number[] {
  const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
  const values = [
    ...centroid,
    Math.max(...corners.map(norm)),
    area,
    ...corners[0],
    ...corners[1],
    ...corners[2],
  ];
  values.push(...placeRule(SIX_POINTS, corners, area), ...normal);
  corners.forEach((start, i) => {
    const end = corners[(i + 1) % 3];
    const tangent = unit(subtract(end, start));
    values.push(...tangent, ...cross(tangent, normal), distance(start, end));
  });
  return values;
}

/** With `asImage`, the mirror image in z = 0 with its sign reversed, as a ground makes it. */
export function facetsOf({ mesh, supports }: Basis, asImage: boolean = false): Facets {
  const place = asImage ? belowGround : (point: Vec3): Vec3 => point;
  const records = new Float64Array(FACET_LENGTH * supports.length);
  const [starts, origins]: number[][] = [[0], []];
  const corners = supports.map(({ triangle, halves }, i) => {
    const points = mesh.corners(triangle).sort((a, b) => rank(place(a)) - rank(place(b)));
    const local = points.map((point) => place(subtract(point, mesh.centroids[triangle])));
    records.set(record(place(mesh.centroids[triangle]), local, mesh.areas[triangle]), FACET_LENGTH * i);
    starts.push(origins.push(...halves.map(({ origin }) => points.indexOf(origin))));
    return local;
  });
  const halves = supports.flatMap((support) => support.halves);
  return {
    centroids: supports.map(({ triangle }) => place(mesh.centroids[triangle])),
    corners,
    records,
    starts: Int32Array.from(starts),
    functions: Int32Array.from(halves, ({ edge }) => edge),
    factors: Float64Array.from(halves, ({ factor }) => (asImage ? -factor : factor)),
    origins: Int32Array.from(origins),
  };
}
