import { type Complex, magnitude } from "../common/complex";
import { ToposenseError, quote } from "../common/errors";
import {
  requireDirection,
  requireFinite,
  requireInteger,
  requireOptions,
  requireVec3,
} from "../common/guards";
import { type Vec3, add, distance, dot, formatPoint, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { crossingDirection } from "../geometry/rwg";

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
  return { edge: best?.edge ?? mesh.nearestEdge(mesh.sphere.center) };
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
  const edge = mesh.nearestEdge(point);
  const { midpoint, opposite, length } = mesh.edges[edge];
  const reach = Math.max(length, ...opposite.map((vertex) => distance(mesh.vertices[vertex], midpoint)));
  if (distance(point, midpoint) <= reach) return [edge];
  throw new ToposenseError(
    `The feed at ${formatPoint(point)} m is far from any inner edge; the nearest is at ${formatPoint(midpoint)} m. ` +
      "Give a point on the mesh, in metres.",
  );
}

function edgesAlong(mesh: Mesh, from: Vec3, to: Vec3): number[] {
  const line = subtract(to, from);
  const offLine = (point: Vec3): number => {
    const along = Math.min(1, Math.max(0, dot(subtract(point, from), line) / dot(line, line)));
    return distance(point, add(from, scale(line, along)));
  };
  const edges = mesh.edges.flatMap(({ vertices, length }, e) =>
    vertices.every((vertex) => offLine(mesh.vertices[vertex]) < 0.02 * length) ? [e] : [],
  );
  if (edges.length > 0) return edges;
  throw new ToposenseError(
    `No inner edge lies on the feed line from ${quote(from)} to ${quote(to)} m. ` +
      "Draw the line along edges of the mesh, or give a single point.",
  );
}
