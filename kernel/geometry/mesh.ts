import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOptions, requireVec3 } from "../common/guards";
import { type Vec3, add, cross, distance, formatPoint, norm, scale, subtract } from "../common/vec3";
import { type Edge, type Triangle, crossableEdges } from "./edges";
import { auditGeometry } from "./audit";
import type { Finding } from "./finding";
import { type Sphere, enclosingSphere } from "./enclosing-sphere";

export type { Edge, Triangle };

/** How the triangles of a plate form pixels. */
export interface PixelGrid {
  readonly rows: number;
  readonly columns: number;
  /** Metres along x and y. */
  readonly size: readonly [number, number];
  readonly trianglesPerPixel: 2 | 4;
  /** For each triangle, `row * columns + column`, with row 0 at the top (largest y). */
  readonly pixelOfTriangle: readonly number[];
}

/** What {@link createMesh} makes a mesh from. */
export interface MeshOptions {
  /** In metres. */
  readonly vertices: readonly Vec3[];
  /** In any orientation. Triangles are joined where they share two vertex indices. */
  readonly triangles: readonly Triangle[];
  /** Named sets of triangle indices, usable as fixed regions. */
  readonly groups?: Readonly<Record<string, readonly number[]>>;
}

/** What the maker of a mesh knows beyond its triangles. */
export interface MeshOrigin {
  readonly grid?: PixelGrid;
  /** What was left out or repaired. */
  readonly notes?: readonly Finding[];
  /** Whether triangles that touch without sharing nodes are meant to. */
  readonly hasSlits?: boolean;
  /** The line that such an antenna is usually fed across. */
  readonly feed?: { readonly from: Vec3; readonly to: Vec3 };
}

/** Points this close, relative to the mesh's size, may differ only by the few digits that a file holds. */
export const ROUNDING: number = 1e-5;

/** A triangle mesh with one RWG function on each inner edge. */
export class Mesh {
  readonly vertices: readonly Vec3[];
  readonly triangles: readonly Triangle[];
  /** Named sets of triangles, such as the physical groups of a file. */
  readonly groups: Readonly<Record<string, readonly number[]>>;
  /** Present for plates only. */
  readonly grid: PixelGrid | undefined;
  /** The inner edges; an edge's place here is its index in shapes, currents and operators. */
  readonly edges: readonly Edge[];
  /** For each triangle, its inner edges: up to three, or more at a junction. */
  readonly edgesOfTriangle: readonly (readonly number[])[];
  /** Of each triangle, in square metres. */
  readonly areas: readonly number[];
  readonly centroids: readonly Vec3[];
  /** The smallest sphere around the mesh; its radius is the a of ka. On a ground it also holds the image. */
  readonly sphere: Sphere;
  /** True for the mesh of a problem with a ground, whose `edges` include those that touch the plane z = 0. */
  readonly isGrounded: boolean;
  /** @internal */
  readonly origin: MeshOrigin;
  #findings: readonly Finding[] | undefined;

  /** @internal */
  constructor(
    { vertices, triangles, groups = {} }: MeshOptions,
    origin: MeshOrigin = {},
    isGrounded: boolean = false,
  ) {
    if (!Array.isArray(vertices) || !Array.isArray(triangles) || triangles.length === 0) {
      throw new ToposenseError("The mesh is empty. Give it a list of vertices and at least two triangles.");
    }
    this.vertices = vertices.map((vertex, i) => requireVec3(`Vertex ${i}`, vertex));
    this.triangles = triangles.map((triangle, i) => checkedTriangle(triangle, i, vertices.length));
    this.groups = checkedGroups(groups, triangles.length);
    this.origin = origin;
    this.grid = origin.grid;
    this.centroids = this.triangles.map((_, t) => scale(this.corners(t).reduce(add), 1 / 3));
    this.areas = this.triangles.map((_, t) => checkedArea(this.corners(t), t, this.centroids[t]));
    refuseRepeats(this.triangles, this.centroids);
    this.isGrounded = isGrounded;
    const used = [...new Set(this.triangles.flat())].map((v) => this.vertices[v]);
    this.sphere = enclosingSphere(
      isGrounded ? [...used, ...used.map(([x, y, z]): Vec3 => [x, y, -z])] : used,
    );
    const touchesGround = (point: Vec3): boolean =>
      isGrounded && Math.abs(point[2]) <= ROUNDING * this.sphere.radius;
    this.edges = crossableEdges(this.vertices, this.triangles, touchesGround);
    const edgesOfTriangle: number[][] = this.triangles.map(() => []);
    this.edges.forEach((edge, e) => new Set(edge.triangles).forEach((t) => edgesOfTriangle[t].push(e)));
    this.edgesOfTriangle = edgesOfTriangle;
  }

  /** What was repaired or left out on reading, and where surfaces touch, cross or overlap without being joined. */
  get findings(): readonly Finding[] {
    const { notes = [], hasSlits, grid } = this.origin;
    // The pixels of a plate fit by construction.
    return (this.#findings ??= grid ? notes : [...notes, ...auditGeometry(this, hasSlits)]);
  }

  /** @internal The same triangles, standing on the plane z = 0 or free of it. */
  withGround(isGrounded: boolean): Mesh {
    return isGrounded === this.isGrounded ? this : new Mesh(this, this.origin, isGrounded);
  }

  /** The three corner points of a triangle. */
  corners(triangle: number): [Vec3, Vec3, Vec3] {
    const [a, b, c] = this.triangles[triangle];
    return [this.vertices[a], this.vertices[b], this.vertices[c]];
  }

  /** The inner edge whose midpoint is nearest to a point; the lowest index wins a tie. */
  nearestEdge(point: Vec3): number {
    requireVec3("The point", point);
    const tie = 1e-12 * this.sphere.radius;
    let nearest = 0;
    let least = Infinity;
    this.edges.forEach((edge, e) => {
      const away = distance(edge.midpoint, point);
      if (away < least - tie) [nearest, least] = [e, away];
    });
    return nearest;
  }
}

/** A mesh from vertices and triangles, flat or not. */
export function createMesh(options: MeshOptions): Mesh {
  requireOptions("createMesh", options, ["vertices", "triangles", "groups"]);
  return new Mesh(options);
}

function checkedTriangle(triangle: Triangle, index: number, vertexCount: number): Triangle {
  if (!Array.isArray(triangle) || triangle.length !== 3) {
    throw new ToposenseError(`Triangle ${index} must be three vertex indices, but it is ${quote(triangle)}.`);
  }
  for (const vertex of triangle)
    requireInteger(`A vertex index of triangle ${index}`, vertex, 0, vertexCount - 1);
  return [triangle[0], triangle[1], triangle[2]];
}

function checkedGroups(groups: Mesh["groups"], triangleCount: number): Mesh["groups"] {
  return Object.fromEntries(
    Object.entries(groups).map(([name, members]) => [
      name,
      Array.from(members, (t) =>
        requireInteger(`A triangle of group ${quote(name)}`, t, 0, triangleCount - 1),
      ),
    ]),
  );
}

function checkedArea([a, b, c]: readonly Vec3[], index: number, centroid: Vec3): number {
  const area = norm(cross(subtract(b, a), subtract(c, a))) / 2;
  const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
  if (Number.isFinite(area) && area > 1e-9 * longest ** 2) return area;
  throw new ToposenseError(
    `Triangle ${index} at ${formatPoint(centroid)} m has zero area. Remove it or mesh that place again.`,
  );
}

function refuseRepeats(triangles: readonly Triangle[], centroids: readonly Vec3[]): void {
  const seen = new Map<string, number>();
  triangles.forEach((triangle, t) => {
    const key = [...triangle].sort((a, b) => a - b).join();
    if (seen.has(key)) {
      throw new ToposenseError(
        `Triangle ${t} at ${formatPoint(centroids[t])} m repeats triangle ${seen.get(key)}. Remove one of them.`,
      );
    }
    seen.set(key, t);
  });
}
