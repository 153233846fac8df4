import { type Vec3, cross, distance, dot, norm, scale, subtract, unit } from "../common/vec3";
import { extentOf } from "./box-tree";
import { awayFromLine } from "./edges";
import type { Mesh } from "./mesh";
import { across, leastBy, normalOf, segmentsOf } from "./proximity";
import { connectedSets } from "./topology";

/** A chain of edges that cuts through a conductor: from rim to rim, or all round it. */
export interface CrossSection {
  readonly edges: readonly number[];
  /** 1 where an edge's function crosses along `axis`, and −1 where against it. */
  readonly signs: readonly number[];
  readonly axis: Vec3;
  /** The vertices where the chain ends; none for a ring. */
  readonly ends: readonly number[];
  /** The conductor's length over its width here; 0 if it does not go on to both sides. */
  readonly slenderness: number;
}

/** The vertices that an odd number of these edges end in. */
export function endsOfChain(mesh: Mesh, edges: readonly number[]): number[] {
  const odd = new Set<number>();
  const sides = new Map(edges.map((edge) => [mesh.edges[edge].vertices.join(), mesh.edges[edge].vertices]));
  for (const vertex of [...sides.values()].flat()) if (!odd.delete(vertex)) odd.add(vertex);
  return [...odd];
}

/** Those among the edges that hang together with the first one. */
export function chainThrough(mesh: Mesh, first: number, among: readonly number[]): number[] {
  const sets = connectedSets(
    mesh.vertices.length,
    among.map((edge) => mesh.edges[edge].vertices),
  );
  const setOf = (edge: number): number => sets[mesh.edges[edge].vertices[0]];
  return among.filter((edge) => setOf(edge) === setOf(first));
}

/** The shortest cut through the conductor at an edge. It follows the mesh, so it may zigzag. */
export function crossSectionAt(mesh: Mesh, edge: number): CrossSection | undefined {
  const { midpoint: centre, vertices, opposite, triangles } = mesh.edges[edge];
  const [a, b] = vertices.map((vertex) => mesh.vertices[vertex]);
  const axes = [
    ...opposite.map((apex) => awayFromLine(a, b, mesh.vertices[apex])),
    ...triangles.flatMap((t) => segmentsOf(mesh.corners(t)).map(([from, to]) => unit(subtract(to, from)))),
  ];
  const cuts = axes.flatMap((axis) => {
    const isAhead = mesh.centroids.map((centroid) => dot(subtract(centroid, centre), axis) > 0);
    const crossed = [...mesh.edges.keys()].filter((e) => {
      const [from, into] = mesh.edges[e].triangles;
      return isAhead[from] !== isAhead[into];
    });
    const touching = crossed.filter((e) => mesh.edges[e].vertices.some((end) => vertices.includes(end)));
    const edges = touching.length > 0 ? chainThrough(mesh, touching[0], crossed) : [];
    if (edges.length === 0 || edges.some((e) => mesh.edges[e].junction)) return [];
    const signs = edges.map((e) => (isAhead[mesh.edges[e].triangles[1]] ? 1 : -1));
    return [{ axis, edges, signs, ends: endsOfChain(mesh, edges) }];
  });
  const sections = cuts.map((cut) => ({
    ...cut,
    slenderness: slendernessAt(mesh, cut.edges, cut.axis, centre),
  }));
  return leastBy(
    sections.filter(({ slenderness }) => slenderness > 0),
    ({ edges }) => edges.reduce((sum, e) => sum + mesh.edges[e].length, 0),
  );
}

/** How far a ring of edges reaches along its rod, in metres; 0 if it is flat. The rod runs along all its faces. */
export function depthOfRing(mesh: Mesh, edges: readonly number[]): number {
  const [first, ...normals] = edges.flatMap((e) =>
    mesh.edges[e].triangles.map((t) => normalOf(mesh.corners(t))),
  );
  const axis = unit(
    leastBy(
      normals.map((normal) => cross(first, normal)),
      (way) => -norm(way),
    )!,
  );
  return extentOf(
    edges.flatMap((e) => mesh.edges[e].vertices.map((v) => scale(axis, dot(mesh.vertices[v], axis)))),
  );
}

function slendernessAt(mesh: Mesh, cut: readonly number[], axis: Vec3, centre: Vec3): number {
  const width = extentOf(
    cut.flatMap((e) => mesh.edges[e].vertices.map((v) => across(mesh.vertices[v], axis))),
  );
  const isCut = new Set(cut);
  const sets = connectedSets(
    mesh.triangles.length,
    mesh.edges.filter((_, e) => !isCut.has(e)).map(({ triangles }) => triangles),
  );
  const reaches = mesh.edges[cut[0]].triangles.map((start) =>
    mesh.centroids.reduce(
      (most, point, t) => (sets[t] === sets[start] ? Math.max(most, distance(point, centre)) : most),
      0,
    ),
  );
  return Math.min(...reaches) > width ? (reaches[0] + reaches[1]) / width : 0;
}
