// The rules that a shape must obey to be etched, and the checker that reports on any shape.
import { requireNonNegative, requireOneOf, requireOptions } from "../common/guards";
import { type Vec3, formatPoint } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { type Hazard, SLACK, type Wall, cornerHazards, narrowHazards, piecesOf, wallsOf } from "./hazards";
import type { Playfield } from "./moves";
import { Pixelation } from "./pixelation";

/** What a shape must obey besides the two rules that always hold: no slits, and no contact at a corner alone. */
export interface Rules {
  /** The least width of copper, in metres. Default 0. */
  readonly minWidth?: number;
  /** The least width of a gap between copper, in metres. Default 0. */
  readonly minGap?: number;
  /** Every piece of metal must reach a feed, a load, fixed metal or the ground. Default false. */
  readonly noIslands?: boolean;
}

/** A rule that a shape breaks, and where. */
export interface Breach {
  readonly rule: "slit" | "corner" | "width" | "gap" | "island";
  readonly message: string;
  /** In metres. */
  readonly places: readonly Vec3[];
}

export function requireRules(rules: Rules = {}): Required<Rules> {
  requireOptions("rules", rules, ["minWidth", "minGap", "noIslands"]);
  return {
    minWidth: requireNonNegative("minWidth", rules.minWidth ?? 0),
    minGap: requireNonNegative("minGap", rules.minGap ?? 0),
    noIslands: requireOneOf("noIslands", rules.noIslands ?? false, [true, false]),
  };
}

export function hazardsOf(
  pixelation: Pixelation,
  walls: readonly Wall[],
  rules: Required<Rules>,
  corners: readonly Hazard[] = cornerHazards(pixelation),
): Hazard[] {
  return [
    ...corners,
    ...narrowHazards(pixelation, walls, "width", rules.minWidth),
    ...narrowHazards(pixelation, walls, "gap", rules.minGap),
  ];
}

/** Whether an edge, when it is on, keeps its piece of metal from being an island. */
export function isAnchor({ mesh, locked }: Playfield, edge: number): boolean {
  const [first, second] = mesh.edges[edge].triangles;
  return locked[edge] === 1 || first === second;
}

/** The pieces that hold no anchor. Where none does, as under a plane wave, the largest is the antenna. */
export function islandsAmong(pieces: readonly number[][], isAnchored: ArrayLike<number>): number[][] {
  const loose = pieces.filter((piece) => !piece.some((pixel) => isAnchored[pixel]));
  return loose.length < pieces.length ? loose : loose.sort((a, b) => b.length - a.length).slice(1);
}

export function describeBreach(
  rule: Breach["rule"],
  places: readonly Vec3[],
  rules: Required<Rules>,
): string {
  const fault = {
    slit: "A slit of no width runs through the metal",
    corner: "Metal touches at a corner alone",
    width: `Copper is narrower than ${rules.minWidth} m`,
    gap: `A gap is narrower than ${rules.minGap} m`,
    island: "An island of metal is joined to nothing",
  }[rule];
  return `${fault} at ${formatPoint(places[0])} m${places.length > 1 ? ` (${places.length} places in all)` : ""}.`;
}

interface Survey {
  readonly triangles: Pixelation;
  readonly walls: readonly Wall[];
  readonly corners: readonly Hazard[];
}

/** The playground checks a shape on the same mesh at every click. */
const surveys: WeakMap<Mesh, Survey> = new WeakMap();

function surveyOf(mesh: Mesh): Survey {
  if (!surveys.has(mesh)) {
    const triangles = new Pixelation(mesh, 1);
    surveys.set(mesh, { triangles, walls: wallsOf(triangles), corners: cornerHazards(triangles) });
  }
  return surveys.get(mesh)!;
}

/** Looks at triangles, not pixels, so that it can judge a shape that was found edge by edge. */
export function breachesOf(field: Playfield, genes: ArrayLike<number>, rules: Required<Rules>): Breach[] {
  const { mesh } = field;
  const { triangles, walls, corners } = surveyOf(mesh);
  const metal = triangles.metalOf(genes);
  const outline = walls.filter(({ inside, outside }) => metal[inside] && !metal[outside]);
  const found: { rule: Breach["rule"]; place: Vec3 }[] = [
    ...mesh.edges
      .filter((edge, index) => !genes[index] && edge.triangles.every((triangle) => metal[triangle]))
      .map(({ midpoint }) => ({ rule: "slit" as const, place: midpoint })),
    ...hazardsOf(triangles, outline, rules, corners).filter((hazard) => hazard.isBroken(metal)),
  ];
  if (rules.noIslands) {
    const edgesOn = triangles.edges.map((edges) => edges.filter((edge) => genes[edge]));
    const joined = edgesOn.map((edges) => edges.flatMap((edge) => triangles.sides[edge]));
    const isAnchored = edgesOn.map((edges) => Number(edges.some((edge) => isAnchor(field, edge))));
    for (const [first] of islandsAmong(piecesOf(joined, metal), isAnchored))
      found.push({ rule: "island", place: mesh.centroids[first] });
  }
  return [...new Set(found.map(({ rule }) => rule))].map((rule) => {
    const own = found.filter((each) => each.rule === rule);
    const places = [...new Map(own.map(({ place }) => [formatPoint(place), place])).values()];
    return { rule, message: describeBreach(rule, places, rules), places };
  });
}

/** After a search by pixels, only the fixed parts can still break a rule or be harmed by one. */
export function ruleWarnings(field: Playfield, genes: ArrayLike<number>, rules: Required<Rules>): string[] {
  const { mesh, ports } = field;
  const breaches = breachesOf(field, genes, rules).map(
    ({ message }) => `${message} The search cannot change that: mend the region or its fixed parts.`,
  );
  const narrowFeeds = ports
    .filter(
      ({ edges }) =>
        edges.reduce((sum, edge) => sum + mesh.edges[edge].length, 0) < rules.minWidth * (1 - SLACK),
    )
    .map(
      ({ edges }) =>
        `The feed at ${formatPoint(mesh.edges[edges[0]].midpoint)} m is narrower than the least width of copper, ` +
        `${rules.minWidth} m, so copper runs past its gap and shorts it. Give the feed as a line of that width.`,
    );
  return [...breaches, ...narrowFeeds];
}
