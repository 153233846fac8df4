import { type Complex, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import {
  requireDirection,
  requireFinite,
  requireInteger,
  requireOptions,
  requireVec3,
} from "../common/guards";
import { type Vec3, add, distance, dot, formatPoint, norm, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { crossingDirection } from "../basis/rwg";

/**
 * Where a delta gap lies: on the inner edge whose midpoint is nearest to a point, on every inner edge along a
 * straight line (across a strip), or on an edge given by its index.
 */
export type FeedPlace = Vec3 | { readonly from: Vec3; readonly to: Vec3 } | { readonly edge: number };

export interface Feed {
  readonly at: FeedPlace;
  /** In volts. Default 1. */
  readonly voltage?: number | Complex;
  /** The way a positive voltage drives current. Default: along the positive axis nearest to across the gap. */
  readonly direction?: Vec3;
}

/** A placed feed. Its excitation is weights·voltage and its current Σ weights·I. */
export interface Port {
  readonly edges: readonly number[];
  /** The edges' lengths, negative where the RWG function opposes the feed. */
  readonly weights: readonly number[];
  readonly voltage: Complex;
}

export function requireComplex(name: string, value: number | Complex): Complex {
  if (typeof value !== "object" || value === null) return { re: requireFinite(name, value), im: 0 };
  return { re: requireFinite(`${name}.re`, value.re), im: requireFinite(`${name}.im`, value.im) };
}

export function placeFeed(mesh: Mesh, feed: Feed): Port {
  requireOptions("a feed", feed, ["at", "voltage", "direction"]);
  const voltage = requireComplex("A feed's voltage", feed.voltage ?? 1);
  if (magnitude(voltage) === 0)
    throw new ToposenseError("A feed's voltage is 0. Give it one, or leave the feed out.");
  const edges = edgesAt(mesh, feed.at);
  const across = crossingDirection(mesh, edges[0]);
  const sense = feed.direction
    ? dot(across, requireDirection("A feed's direction", feed.direction))
    : mainPart(across);
  if (Math.abs(sense) < 1e-6) {
    throw new ToposenseError(`A feed's direction must cross its gap, as ${formatPoint(across)} does.`);
  }
  const weights = edges.map(
    (e) => Math.sign(sense * dot(across, crossingDirection(mesh, e))) * mesh.edges[e].length,
  );
  return { edges, weights, voltage };
}

function mainPart(vector: Vec3): number {
  return vector.reduce((main, part) => (Math.abs(part) > Math.abs(main) + 1e-6 ? part : main));
}

/** On a plate the paper's feed: across x = 0 in the top row. Elsewhere the edge nearest to the centre. */
export function defaultFeedPlace(mesh: Mesh): FeedPlace {
  const tie = 1e-9 * mesh.sphere.radius;
  const [best] = mesh.edges
    .map(({ midpoint: [x, y] }, edge) => ({ edge, x: Math.abs(x), y }))
    .filter(({ edge }) => mesh.grid && Math.abs(crossingDirection(mesh, edge)[0]) > 1 - 1e-12)
    .sort((a, b) => (Math.abs(a.x - b.x) > tie ? a.x - b.x : b.y - a.y));
  return { edge: best?.edge ?? edgeNear(mesh, mesh.sphere.center) };
}

/** Mostly along y, and normal to no direction of a regular grid. */
const TIE_BREAKER: Vec3 = [0.2, 1, 0.05];

/** Position settles a tie, so that a file's numbering and rounding cannot move the feed. */
function edgeNear(mesh: Mesh, point: Vec3): number {
  const nearest = mesh.edges[mesh.nearestEdge(point)];
  const reach = distance(nearest.midpoint, point) + 1e-3 * nearest.length;
  const height = (edge: number): number => dot(mesh.edges[edge].midpoint, TIE_BREAKER);
  return [...mesh.edges.keys()]
    .filter((edge) => distance(mesh.edges[edge].midpoint, point) <= reach)
    .reduce((best, edge) => (height(edge) > height(best) ? edge : best));
}

function edgesAt(mesh: Mesh, place: FeedPlace): number[] {
  if (typeof place === "object" && place !== null) {
    if ("edge" in place) return [requireInteger("The feed's edge", place.edge, 0, mesh.edges.length - 1)];
    if ("from" in place) {
      return edgesAlong(
        mesh,
        requireVec3("The feed's from", place.from),
        requireVec3("The feed's to", place.to),
      );
    }
  }
  const point = requireVec3("The feed", place);
  const edge = edgeNear(mesh, point);
  const { midpoint, opposite, length } = mesh.edges[edge];
  const reach = Math.max(length, ...opposite.map((vertex) => distance(mesh.vertices[vertex], midpoint)));
  if (distance(point, midpoint) <= reach) return [edge];
  throw new ToposenseError(
    `The feed at ${formatPoint(point)} m is far from any inner edge; the nearest is at ${formatPoint(midpoint)} m. ` +
      "Give a point on the mesh, in metres.",
  );
}

/** A point counts as on the feed line within this share of an edge's length. */
const LINE_TOLERANCE: number = 0.02;

function edgesAlong(mesh: Mesh, from: Vec3, to: Vec3): number[] {
  const line = subtract(to, from);
  const along = (point: Vec3): number => dot(subtract(point, from), line) / dot(line, line);
  const offset = (point: Vec3, share: number = along(point)): Vec3 =>
    subtract(point, add(from, scale(line, share)));
  const onLine = (point: Vec3, length: number): boolean =>
    norm(offset(point, Math.min(1, Math.max(0, along(point))))) < LINE_TOLERANCE * length;
  const edges = mesh.edges.flatMap(({ vertices, length }, e) =>
    vertices.every((vertex) => onLine(mesh.vertices[vertex], length)) ? [e] : [],
  );
  const name = `the feed line from ${formatPoint(from)} to ${formatPoint(to)} m`;
  const remedy = "Draw the line along edges of the mesh, or give a single point.";
  if (edges.length === 0) throw new ToposenseError(`No inner edge lies on ${name}. ${remedy}`);

  // Where the line runs through a triangle, the metal would short the gap.
  const sides = mesh.triangles.flatMap((_, t) => mesh.corners(t).map((a, i, all) => [a, all[(i + 1) % 3]]));
  for (const [a, b] of sides) {
    const [offA, offB] = [norm(offset(a)), norm(offset(b))];
    const crossing = add(a, scale(subtract(b, a), offA / (offA + offB)));
    if (Math.min(offA, offB) > 2 * LINE_TOLERANCE * distance(a, b) && onLine(crossing, distance(a, b))) {
      throw new ToposenseError(
        `At ${formatPoint(crossing)} m, ${name} runs through a triangle, whose metal would short the gap. ${remedy}`,
      );
    }
  }
  return edges;
}
