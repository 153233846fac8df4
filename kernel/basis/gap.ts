// A feed or a load lies across a gap, which the basis sees as a vector of weights.
import { ToposenseError } from "../common/errors";
import { requireDirection, requireInteger, requireVec3 } from "../common/guards";
import { type Vec3, add, distance, dot, formatPoint, norm, scale, subtract } from "../common/vec3";
import { awayFromLine, standingSheet } from "../geometry/edges";
import type { Mesh } from "../geometry/mesh";
import { crossingDirection } from "./rwg";

/**
 * Where the gap of a feed or a load lies.
 *
 * - A point chooses the inner edge whose midpoint is nearest.
 * - `{ from, to }` chooses every inner edge along that straight line, as across a strip.
 * - `{ edge }` chooses an edge by its index.
 *
 * At a junction or on the ground, the gap lies at the foot of the sheet that stands there. If several do, give
 * `into`: the direction in which the chosen sheet leaves.
 */
export type FeedPlace =
  | Vec3
  | { readonly from: Vec3; readonly to: Vec3; readonly into?: Vec3 }
  | { readonly edge: number; readonly into?: Vec3 };

/** The current across a gap is Σ weights·I, and a voltage across it excites weights·voltage. */
export interface Gap {
  readonly edges: readonly number[];
  /** The edges' lengths, negative where the RWG function opposes the gap's direction. */
  readonly weights: readonly number[];
}

/** What lies across the gap, for messages. */
type Owner = "feed" | "load";

/** The functions that cross one side of a triangle, with their signs along `across`. */
interface Crossing {
  readonly across: Vec3;
  readonly parts: readonly { readonly edge: number; readonly sign: number }[];
}

/** The default direction is along the positive axis nearest to across the gap. */
export function placeGap(mesh: Mesh, owner: Owner, place: FeedPlace, direction?: Vec3): Gap {
  const found = edgesAt(mesh, owner, place);
  const into =
    "into" in place && place.into ? requireDirection(`The ${owner}'s into`, place.into) : undefined;
  const sideOf = (edge: number): string => mesh.edges[edge].vertices.join();
  // A line drawn past a sheet's foot must not also cut the sheet that it stands on.
  const feet = found.filter((edge) => mesh.edges[edge].junction || mesh.edges[edge].grounded);
  const crossings =
    feet.length > 0
      ? [...new Set(feet.map(sideOf))].map((side) =>
          footCrossing(
            mesh,
            owner,
            into,
            [...mesh.edges.keys()].filter((edge) => sideOf(edge) === side),
          ),
        )
      : found.map((edge) => ({ across: crossingDirection(mesh, edge), parts: [{ edge, sign: 1 }] }));

  const first = crossings[0].across;
  const sense = direction
    ? dot(first, requireDirection(`A ${owner}'s direction`, direction))
    : mainPart(first);
  if (Math.abs(sense) < 1e-6) {
    throw new ToposenseError(`A ${owner}'s direction must cross its gap, as ${formatPoint(first)} does.`);
  }
  return {
    edges: crossings.flatMap(({ parts }) => parts.map(({ edge }) => edge)),
    weights: crossings.flatMap(({ across, parts }) =>
      parts.map(({ edge, sign }) => sign * Math.sign(sense * dot(first, across)) * mesh.edges[edge].length),
    ),
  };
}

/** `edges` are all the functions of one side, which is a junction or lies on the ground. */
function footCrossing(mesh: Mesh, owner: Owner, into: Vec3 | undefined, edges: readonly number[]): Crossing {
  const { vertices, midpoint, grounded } = mesh.edges[edges[0]];
  const [a, b] = vertices.map((vertex) => mesh.vertices[vertex]);
  const apexes = [...new Set(edges.flatMap((edge) => mesh.edges[edge].opposite))];
  const directions = apexes.map((apex) => awayFromLine(a, b, mesh.vertices[apex]));
  let chosen: number[] = [];
  if (into) {
    const best = Math.max(...directions.map((each) => dot(each, into)));
    chosen = [...apexes.keys()].filter((i) => dot(directions[i], into) > best - 1e-6);
  } else if (!grounded) chosen = [standingSheet(directions) ?? []].flat();
  else if (apexes.length === 1) chosen = [0];

  const isChosen = (apex: number): number => Number(chosen.includes(apexes.indexOf(apex)));
  const parts = edges
    .map((edge) => {
      const [from, to] = mesh.edges[edge].opposite.map(isChosen);
      return { edge, sign: grounded ? to : to - from };
    })
    .filter(({ sign }) => sign !== 0);
  if (parts.length > 0) return { across: directions[chosen[0]], parts };
  const ways = directions.map((each) => `(${each.map((x) => Math.round(100 * x) / 100).join(", ")})`);
  throw new ToposenseError(
    `${apexes.length} sheets meet at the ${owner} at ${formatPoint(midpoint)} m, and it is not plain at whose foot the ` +
      `gap lies. Give the direction in which that sheet leaves, one of ${ways.join(", ")}: as { from, to, into }, ` +
      "or in the command as a third point, FROM:TO:INTO.",
  );
}

function mainPart(vector: Vec3): number {
  return vector.reduce((main, part) => (Math.abs(part) > Math.abs(main) + 1e-6 ? part : main));
}

/** Mostly along y, and normal to no direction of a regular grid. */
const TIE_BREAKER: Vec3 = [0.2, 1, 0.05];

/** Position settles a tie, so that a file's numbering and rounding cannot move the feed. */
export function edgeNear(mesh: Mesh, point: Vec3, among: readonly number[] = [...mesh.edges.keys()]): number {
  const away = (edge: number): number => distance(mesh.edges[edge].midpoint, point);
  const tie = 1e-12 * mesh.sphere.radius;
  const nearest = among.reduce((best, edge) => (away(edge) < away(best) - tie ? edge : best));
  const reach = away(nearest) + 1e-3 * mesh.edges[nearest].length;
  const height = (edge: number): number => dot(mesh.edges[edge].midpoint, TIE_BREAKER);
  return among
    .filter((edge) => away(edge) <= reach)
    .reduce((best, edge) => (height(edge) > height(best) ? edge : best));
}

function edgesAt(mesh: Mesh, owner: Owner, place: FeedPlace): number[] {
  if (typeof place === "object" && place !== null) {
    if ("edge" in place) return [requireInteger(`The ${owner}'s edge`, place.edge, 0, mesh.edges.length - 1)];
    if ("from" in place) {
      const from = requireVec3(`The ${owner}'s from`, place.from);
      return edgesAlong(mesh, owner, from, requireVec3(`The ${owner}'s to`, place.to));
    }
  }
  const point = requireVec3(`The ${owner}`, place);
  const edge = edgeNear(mesh, point);
  const { midpoint, opposite, length } = mesh.edges[edge];
  const reach = Math.max(length, ...opposite.map((vertex) => distance(mesh.vertices[vertex], midpoint)));
  if (distance(point, midpoint) <= reach) return [edge];
  throw new ToposenseError(
    `The ${owner} at ${formatPoint(point)} m is far from any inner edge; the nearest is at ${formatPoint(midpoint)} m. ` +
      "Give a point on the mesh, in metres.",
  );
}

/** A point counts as on the line within this share of an edge's length. */
const LINE_TOLERANCE: number = 0.02;

function edgesAlong(mesh: Mesh, owner: Owner, from: Vec3, to: Vec3): number[] {
  const line = subtract(to, from);
  const along = (point: Vec3): number => dot(subtract(point, from), line) / dot(line, line);
  const offset = (point: Vec3, share: number = along(point)): Vec3 =>
    subtract(point, add(from, scale(line, share)));
  const onLine = (point: Vec3, length: number): boolean =>
    norm(offset(point, Math.min(1, Math.max(0, along(point))))) < LINE_TOLERANCE * length;
  const edges = mesh.edges.flatMap(({ vertices, length }, e) =>
    vertices.every((vertex) => onLine(mesh.vertices[vertex], length)) ? [e] : [],
  );
  const name = `the ${owner} line from ${formatPoint(from)} to ${formatPoint(to)} m`;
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
