// A mesh laid out on the screen: projection and drawing order.
import { extent } from "../../common/number-text";
import { type Vec3, cross, dot, norm, scale, subtract, unit } from "../../common/vec3";
import type { Mesh } from "../../geometry/mesh";
import { triangleNormal } from "../../geometry/normal";
import { type Point, apart, between, joinedLines, region, turn } from "../svg-paths";

/** Where the viewer of a mesh that is not flat stands, in degrees. */
export interface Viewpoint {
  /** From +x towards +y. */
  readonly azimuth: number;
  /** Above the plane z = 0. */
  readonly elevation: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Where the edges are on the screen, with or without a mesh. */
export interface Placement {
  readonly box: Box;
  /** The middle of each edge. */
  readonly anchors: readonly Point[];
  /** For each edge, the radius that a mark on it may take. */
  readonly room: readonly number[];
}

/** What a picture must hold besides the mesh. */
export interface Surroundings {
  /** The outline of the ground or the board. */
  readonly floor?: readonly Vec3[];
  /** Marked places, which may lie outside the mesh. */
  readonly places?: readonly Vec3[];
  /** The sphere that a radiation pattern fills. */
  readonly ball?: Mesh["sphere"];
}

export const UNIT_VECTORS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The normal of a flat mesh, or undefined. */
function planeNormal(mesh: Mesh): Vec3 | undefined {
  const largest = mesh.areas.reduce((best, area, t) => (area > mesh.areas[best] ? t : best), 0);
  const normal = triangleNormal(mesh, largest);
  const isInPlane = (vertex: number): boolean =>
    Math.abs(dot(subtract(mesh.vertices[vertex], mesh.centroids[largest]), normal)) <=
    1e-4 * mesh.sphere.radius;
  return mesh.triangles.every((corners) => corners.every(isInPlane)) ? normal : undefined;
}

/** Looks at the feed from outside, a little off its axis so that depth shows. */
export function defaultViewpoint(mesh: Mesh, feedEdge: number | undefined): Viewpoint {
  const outward =
    feedEdge === undefined ? undefined : subtract(mesh.edges[feedEdge].midpoint, mesh.sphere.center);
  if (!outward || mesh.isGrounded || norm(outward) < 0.8 * mesh.sphere.radius)
    return { azimuth: -60, elevation: 25 };
  const [x, y, z] = unit(outward);
  const degrees = (radians: number): number => Math.round((180 * radians) / Math.PI);
  return {
    azimuth: degrees(Math.atan2(y, x)) + 25,
    elevation: Math.max(-60, Math.min(60, degrees(Math.asin(z)) + 15)),
  };
}

function screenAxes(normal: Vec3 | undefined, { azimuth, elevation }: Viewpoint): [Vec3, Vec3] {
  if (!normal) {
    const [a, e] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180);
    return [
      [-Math.sin(a), Math.cos(a), 0],
      [-Math.sin(e) * Math.cos(a), -Math.sin(e) * Math.sin(a), Math.cos(e)],
    ];
  }
  const sizes = normal.map(Math.abs);
  const [first, second] = UNIT_VECTORS.toSpliced(sizes.lastIndexOf(Math.max(...sizes)), 1);
  const right = unit(subtract(first, scale(normal, dot(first, normal))));
  const up = cross(normal, right);
  return [right, scale(up, Math.sign(dot(up, second)))];
}

/** Whether all of `other` lies outside one side of `ring`; touching counts as outside. */
function isBeside(ring: readonly Point[], other: readonly Point[]): boolean {
  const sense = Math.sign(turn(ring[0], ring[1], ring[2]));
  return ring.some((from, i) => other.every((point) => sense * turn(from, ring[(i + 1) % 3], point) < 1e-3));
}

export class Scene implements Placement {
  readonly isFlat: boolean;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly toViewer: Vec3;
  readonly pixelsPerMetre: number;
  /** The least and greatest coordinate along `right` and along `up`, in metres. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly box: Box;
  readonly vertices: readonly Point[];
  readonly centroids: readonly Point[];
  readonly anchors: readonly Point[];
  readonly room: readonly number[];
  /** Back to front. The triangles of one sheet do not overlap, so each colour is one path. */
  readonly sheets: readonly { readonly triangles: number[]; readonly edges: number[]; lines?: string[] }[];

  /** Fits the mesh into `space`, centred across and at its top. */
  constructor(
    readonly mesh: Mesh,
    space: Box,
    viewpoint: Viewpoint,
    readonly surroundings: Surroundings = {},
  ) {
    const { floor = [], places = [], ball } = surroundings;
    let normal = ball ? undefined : planeNormal(mesh);
    // A flat drawing can show a floor only in its own plane, or from the side.
    const isApart = (point: Vec3): boolean =>
      Math.abs(dot(subtract(point, mesh.centroids[0]), normal!)) > 1e-4 * mesh.sphere.radius;
    if (normal && Math.abs(normal[2]) > 1e-4 && floor.some(isApart)) normal = undefined;
    this.isFlat = normal !== undefined;
    [this.right, this.up] = screenAxes(normal, viewpoint);
    this.toViewer = cross(this.right, this.up);
    // The enclosing sphere keeps the scale steady during a rotation.
    this.ranges = [this.right, this.up].map((axis) => {
      const { center, radius } = ball ?? mesh.sphere;
      const own = normal
        ? mesh.triangles.flat().map((vertex) => dot(mesh.vertices[vertex], axis))
        : [dot(center, axis) - (mesh.isGrounded ? 0 : radius), dot(center, axis) + radius];
      return extent([...own, ...[...floor, ...places].map((point) => dot(point, axis))]);
    });
    const [across, tall] = this.ranges.map(([least, most]) => most - least);
    let width = Math.min(space.width, (space.height * across) / tall);
    // Whole-numbered corners make lines crisp and paths short.
    const step = 2 * (mesh.grid?.columns ?? 1);
    if (width > 8 * step && floor.length === 0) width -= width % step;
    this.pixelsPerMetre = width / across;
    const left = space.left + Math.round((space.width - width) / 2);
    this.box = { left, top: space.top, width, height: tall * this.pixelsPerMetre };
    this.vertices = mesh.vertices.map((vertex) => this.project(vertex));
    this.centroids = mesh.centroids.map((centroid) => this.project(centroid));
    this.anchors = mesh.edges.map(({ vertices: [a, b] }) => between(this.vertices[a], this.vertices[b]));
    this.room = mesh.edges.map(
      ({ triangles: [a, b] }) =>
        0.31 * this.pixelsPerMetre * Math.sqrt(Math.min(mesh.areas[a], mesh.areas[b])),
    );
    this.sheets = this.sortIntoSheets();
  }

  project(point: Vec3): Point {
    return [
      this.box.left + (dot(point, this.right) - this.ranges[0][0]) * this.pixelsPerMetre,
      this.box.top + (this.ranges[1][1] - dot(point, this.up)) * this.pixelsPerMetre,
    ];
  }

  /** A vector's part in the screen, not scaled. */
  direction(vector: Vec3): Point {
    return [dot(vector, this.right), -dot(vector, this.up)];
  }

  corners(triangle: number): Point[] {
    return this.mesh.triangles[triangle].map((vertex) => this.vertices[vertex]);
  }

  ends(edge: number): Point[] {
    return this.mesh.edges[edge].vertices.map((vertex) => this.vertices[vertex]);
  }

  /** These edges as paths. */
  lines(edges: readonly number[]): string[] {
    return joinedLines(
      this.vertices,
      edges.map((edge) => this.mesh.edges[edge].vertices),
    );
  }

  /** The outline of these triangles as a path. */
  outline(triangles: readonly number[]): string {
    return region(
      this.vertices,
      triangles.map((t) => this.mesh.triangles[t]),
    );
  }

  /** 1 for a triangle that faces the viewer, 0 for one seen from the side. */
  facing(triangle: number): number {
    return Math.abs(dot(triangleNormal(this.mesh, triangle), this.toViewer));
  }

  private sortIntoSheets(): Scene["sheets"] {
    const { mesh } = this;
    const levels = mesh.triangles.map(() => 0);
    if (!this.isFlat) {
      const depths = mesh.centroids.map((centroid) => dot(centroid, this.toViewer));
      const order = [...levels.keys()].sort((a, b) => depths[a] - depths[b]);
      const rings = levels.map((_, t) => this.corners(t));
      const reach = rings.map((ring, t) =>
        Math.max(...ring.map((corner) => apart(corner, this.centroids[t]))),
      );
      order.forEach((near, i) => {
        const [x, y] = this.centroids[near];
        for (let j = 0; j < i; j++) {
          const far = order[j];
          if (levels[far] < levels[near]) continue;
          const [dx, dy] = [this.centroids[far][0] - x, this.centroids[far][1] - y];
          if (dx * dx + dy * dy > (reach[near] + reach[far]) ** 2) continue;
          if (!isBeside(rings[near], rings[far]) && !isBeside(rings[far], rings[near]))
            levels[near] = levels[far] + 1;
        }
      });
    }
    const sheets: { triangles: number[]; edges: number[] }[] = [];
    levels.forEach((level, t) => (sheets[level] ??= { triangles: [], edges: [] }).triangles.push(t));
    mesh.edges.forEach(({ triangles: [a, b] }, edge) =>
      sheets[Math.max(levels[a], levels[b])].edges.push(edge),
    );
    return sheets;
  }
}
