// Whether a feed or load ends up where it was meant: on the metal, across all of it, and open to the outside.
import { type Gap, placeGap } from "../basis/gap";
import { crossingDirection } from "../basis/rwg";
import { quote } from "../common/errors";
import { type Vec3, distance, dot, midpoint, subtract, unit } from "../common/vec3";
import { extentOf } from "../geometry/box-tree";
import { chainThrough, crossSectionAt, depthOfRing, endsOfChain } from "../geometry/cross-section";
import { isEnclosed, isWithinWalls, liesOnThinSolid } from "../geometry/enclosure";
import { type Finding, describePlace, findingAt } from "../geometry/finding";
import type { Mesh } from "../geometry/mesh";
import { bridgeGap } from "../geometry/port-gap";
import { leastBy, nearestOnTriangle } from "../geometry/proximity";
import { partsOf, sidesOf } from "../geometry/topology";
import type { FeedPlace } from "./feeds";

type Owner = "feed" | "load";

/** A conductor this many times as long as it is wide is a rod or a strip, which a gap is meant to cut through. */
const [SLENDER_ROD, SLENDER_STRIP]: readonly number[] = [4, 8];
/** A foot up to this share of the mesh's radius is that of a strip. */
const NARROW_FOOT: number = 0.25;
/** Enough for the parts of an antenna; each costs a pass over the mesh. */
const MAX_PROBES: number = 16;
/** What finite-element models call the parts that are not metal. */
const NO_METAL: RegExp =
  /(?<![a-z])(air(box)?|vacuum|radiation|pml|absorbing|dielectric|substrate|fr-?4)(?![a-z])/i;

/** The point that a place names, or the middle of its line. None for an edge, or for a place that is not valid. */
function pointOf(place: FeedPlace | undefined): Vec3 | undefined {
  const isPoint = (value: unknown): value is Vec3 =>
    Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
  if (isPoint(place)) return place;
  const { from, to } = (place ?? {}) as { from?: unknown; to?: unknown };
  return isPoint(from) && isPoint(to) ? midpoint(from, to) : undefined;
}

/** Lays metal across the gaps that feeds and loads lie in, and keeps the mesh as it grows. */
export class Bridges {
  readonly findings: Finding[] = [];

  constructor(public mesh: Mesh) {}

  /** The feed or load to use: moved to the middle of a new bridge, or the very one given. */
  cross<T extends { readonly at: FeedPlace }>(owner: Owner, given: T): T {
    const point = pointOf(given?.at);
    const bridge = point && !this.mesh.grid ? bridgeGap(this.mesh, point) : undefined;
    if (!bridge) return given;
    this.mesh = bridge.mesh;
    const describe = (where: string): string =>
      `The ${owner} ${where} lies in a gap of ${Number(bridge.width.toPrecision(3))} m, not on the metal. ` +
      `The gap was bridged with metal, and the ${owner} lies across the middle of the bridge.`;
    this.findings.push(...findingAt([midpoint(...bridge.line)], describe));
    return { ...given, at: { from: bridge.line[0], to: bridge.line[1] } };
  }
}

/** All of a narrow sheet's foot, where the gap has only a part of it. */
function wholeFoot(mesh: Mesh, { edges, weights }: Gap, owner: Owner): Gap | undefined {
  const feet = [...mesh.edges.keys()].filter((e) => mesh.edges[e].junction || mesh.edges[e].grounded);
  const chain = chainThrough(mesh, edges[0], feet);
  const sides = new Map(chain.map((edge) => [mesh.edges[edge].vertices.join(), edge]));
  const points = chain.flatMap((edge) => mesh.edges[edge].vertices.map((vertex) => mesh.vertices[vertex]));
  if (sides.size === 1 || extentOf(points) > NARROW_FOOT * mesh.sphere.radius) return undefined;
  const gaps = [...sides.values()].map((edge) => placeGap(mesh, owner, { edge }));
  const whole = { edges: gaps.flatMap((gap) => gap.edges), weights: gaps.flatMap((gap) => gap.weights) };
  const sense = Math.sign(weights[0] * whole.weights[whole.edges.indexOf(edges[0])]);
  return { edges: whole.edges, weights: whole.weights.map((weight) => sense * weight) };
}

/** A point in a gap or off the surface has gone to the nearest edge, which may be another antenna altogether. */
function offTheMetal(mesh: Mesh, owner: Owner, point: Vec3, edge: number, isDefault: boolean): Finding[] {
  const { midpoint: landing, length, triangles, grounded } = mesh.edges[edge];
  const [moved, tolerance] = [distance(landing, point), 1e-4 * length];
  if (moved <= tolerance) return [];
  const nearest = mesh.triangles.map((_, t) => nearestOnTriangle(mesh.corners(t), point));
  const metal = leastBy(nearest, (place) => distance(place, point))!;
  const off = distance(metal, point);
  // A point within a rod or a plate has metal all around it, and is in no gap.
  if (off > tolerance && isWithinWalls(mesh, point, triangles[0])) return [];
  const reach = isDefault ? Math.min(3 * off, 0.05 * mesh.sphere.radius) : Math.max(3 * off, length);
  const isOpposite = (place: Vec3): boolean =>
    distance(place, point) <= reach && dot(unit(subtract(place, point)), unit(subtract(metal, point))) < -0.7;
  const parts = partsOf(mesh);
  const isOtherPart = (place: Vec3, t: number): boolean =>
    parts[t] !== parts[triangles[0]] && distance(place, point) < moved / 2;
  const isAboveGround =
    mesh.isGrounded && !grounded && point[2] < metal[2] - tolerance && point[2] <= 3 * off;
  const inGap =
    (off > tolerance && nearest.some(isOpposite)) ||
    (!isDefault && (isAboveGround || nearest.some(isOtherPart)));
  if (!inGap && (isDefault || off <= length / 2)) return [];
  return findingAt(
    [point],
    (where) =>
      `The ${owner} ${where} lies ${inGap ? "in a gap, not on the metal" : "off the metal"}, and was moved to the edge at ` +
      `${describePlace(landing)}. A ${owner} cuts through unbroken metal: ` +
      (inGap
        ? "join the two sides with a strip, and put it on that."
        : "give a point on the mesh, in metres."),
  );
}

/**
 * The gap as it should be, with what there is to say of it. `asked` is the user's place, if there was one.
 * An edge given by its index is never changed.
 */
export function auditGap<T extends Gap>(
  mesh: Mesh,
  owner: Owner,
  gap: T,
  asked?: FeedPlace,
): { gap: T; findings: Finding[] } {
  const [edge] = gap.edges;
  const { midpoint: centre, junction, grounded, triangles } = mesh.edges[edge];
  const isPoint = asked === undefined || Array.isArray(asked);
  const point = asked === undefined ? mesh.sphere.center : pointOf(asked);
  const say = (describe: (where: string) => string): Finding[] => findingAt([centre], describe);
  const strayed = (): Finding[] =>
    isPoint ? offTheMetal(mesh, owner, point!, edge, asked === undefined) : [];
  if (mesh.grid) return { gap, findings: asked === undefined ? [] : strayed() };

  if (junction || grounded) {
    const whole = isPoint ? wholeFoot(mesh, gap, owner) : undefined;
    if (!whole) return { gap, findings: strayed() };
    const describe = (where: string): string =>
      `The ${owner} ${where} was widened to the whole foot of the sheet, since the rest of the foot would short it.`;
    return { gap: { ...gap, ...whole }, findings: say(describe) };
  }

  const rim = new Set(
    [...sidesOf(mesh.triangles).values()].flatMap((side) => (side.triangles.length > 1 ? [] : side.ends)),
  );
  if (endsOfChain(mesh, gap.edges).every((end) => rim.has(end))) return { gap, findings: strayed() };
  const section = crossSectionAt(mesh, edge);
  const isRod = section !== undefined && section.ends.length === 0 && section.slenderness >= SLENDER_ROD;
  if (isRod && point && (isPoint || gap.edges.every((e) => section.edges.includes(e)))) {
    // The ring keeps the sense of the gap, or takes that of a feed along the rod if the gap ran lengthwise.
    const along = gap.weights[0] * dot(crossingDirection(mesh, edge), section.axis);
    const main = leastBy(section.axis, (part) => -Math.abs(part))!;
    const sense = Math.sign(section.edges.includes(edge) ? along : main) || 1;
    const depth = depthOfRing(mesh, section.edges);
    const weights = section.edges.map((e, i) => sense * section.signs[i] * mesh.edges[e].length);
    const describe = (where: string): string =>
      `The ${owner} ${where} lies on a closed solid or tube, whose other faces would short it. ` +
      `It now goes all round, across ${weights.length} edges. ` +
      (depth > 0.02 * mesh.sphere.radius
        ? `They zigzag over ${depth.toPrecision(3)} m, which shifts the reactance: mesh a ring of edges there.`
        : "To use one edge alone, give it as { edge }.");
    return { gap: { ...gap, edges: section.edges, weights }, findings: [...say(describe), ...strayed()] };
  }
  if (isRod || triangles.some((t) => liesOnThinSolid(mesh, t))) {
    const describe = (where: string): string =>
      `The ${owner} ${where} lies on a closed solid, whose other faces short it. Model thin metal as a single sheet, ` +
      `or join the ${owner}'s two sides by a strip and put it on that.`;
    return { gap, findings: [...say(describe), ...strayed()] };
  }
  const isStrip = section !== undefined && section.ends.length === 2 && section.slenderness >= SLENDER_STRIP;
  if (!isPoint || !isStrip || mesh.origin.hasSlits) return { gap, findings: strayed() };
  const [from, to] = section.ends.map((end) => describePlace(mesh.vertices[end]));
  const describe = (where: string): string =>
    `The ${owner} ${where} cuts only a part of the strip, and the metal beside it shorts it. Unless a search is to ` +
    `remove that metal, give it as a line across the strip, such as from ${from} to ${to}. Edges must run along that line.`;
  return { gap, findings: [...say(describe), ...strayed()] };
}

function namedAsNoMetal(mesh: Mesh, metal: ReadonlySet<number>): Finding[] {
  const groups = Object.entries(mesh.groups).filter(
    ([name, members]) =>
      NO_METAL.test(name) && members.length < mesh.triangles.length && members.some((t) => metal.has(t)),
  );
  return findingAt(
    groups.map(([, [first]]) => mesh.centroids[first]),
    (where) =>
      `The group ${quote(groups[0][0])} ${where} is solved as metal, whatever its name says. ` +
      "If it is none, choose the other groups with --group (in readMesh: groups). If it is, rename it.",
  );
}

/** Closed surfaces around the feeds or, under a plane wave alone, around a part of the mesh. */
export function auditEnclosure(mesh: Mesh, feeds: readonly Gap[], fixedOff: readonly number[]): Finding[] {
  if (mesh.grid) return [];
  const off = new Set(fixedOff);
  const metal = [...mesh.triangles.keys()].filter((t) =>
    mesh.edgesOfTriangle[t].some((edge) => !off.has(edge)),
  );
  const parts = partsOf(mesh);
  const probes =
    feeds.length > 0
      ? feeds
          .map(({ edges }) => mesh.edges[edges[0]])
          .map(({ triangles, midpoint: place }) => ({ t: triangles[0], place }))
      : [...new Map(metal.map((t) => [parts[t], { t, place: mesh.centroids[t] }])).values()];
  const names = Object.keys(mesh.groups).slice(0, 12);
  const enclosed = findingAt(
    probes.slice(0, MAX_PROBES).flatMap(({ t, place }) => (isEnclosed(mesh, t, metal) ? [place] : [])),
    (where) =>
      `A closed or nearly closed surface encloses ${feeds.length > 0 ? "the feed" : "the metal"} ${where}. ` +
      "It is solved as metal, and shields the antenna. If it is an air box or the boundary of a dielectric, leave it out" +
      (names.length > 1
        ? `: choose among the groups ${names.map(quote).join(", ")} with --group (in readMesh: groups).`
        : "."),
  );
  return enclosed.length > 0 ? enclosed : namedAsNoMetal(mesh, new Set(metal));
}
