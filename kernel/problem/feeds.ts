import { type FeedPlace, edgeNear, placeGap } from "../basis/gap";
import { crossingDirection } from "../basis/rwg";
import { type Complex, magnitude } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { requireFinite, requireOptions } from "../common/guards";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Port } from "../model/ports";

export type { FeedPlace, Port };

/** A voltage source across a gap. */
export interface Feed {
  readonly at: FeedPlace;
  /** In volts. Default 1. */
  readonly voltage?: number | Complex;
  /** The way a positive voltage drives current. Default: along the positive axis nearest to across the gap. */
  readonly direction?: Vec3;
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
  return { ...placeGap(mesh, "feed", feed.at, feed.direction), voltage };
}

/**
 * On a plate the paper's feed: across x = 0 in the top row. Elsewhere the edge nearest to the centre, and
 * among those on the ground if there are any.
 */
export function defaultFeedPlace(mesh: Mesh): FeedPlace {
  if (mesh.origin.feed) return mesh.origin.feed;
  const tie = 1e-9 * mesh.sphere.radius;
  const [best] = mesh.edges
    .map(({ midpoint: [x, y] }, edge) => ({ edge, x: Math.abs(x), y }))
    .filter(({ edge }) => mesh.grid && Math.abs(crossingDirection(mesh, edge)[0]) > 1 - 1e-12)
    .sort((a, b) => (Math.abs(a.x - b.x) > tie ? a.x - b.x : b.y - a.y));
  const feet = [...mesh.edges.keys()].filter((edge) => mesh.edges[edge].grounded);
  return { edge: best?.edge ?? edgeNear(mesh, mesh.sphere.center, feet.length > 0 ? feet : undefined) };
}
