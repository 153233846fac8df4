// What is drawn at the middle of an edge, on a mesh or on a grid of genes.
import { metalTriangles } from "../../geometry/metal";
import type { Slopes } from "../../search/shape-follower";
import { isDark } from "../ink";
import { type Point, between, circle, group, label, path, stroke, wedge } from "../svg-paths";
import { COLORS, SENSITIVITY_RAMP } from "./antenna-colors";
import type { Placement, Scene } from "./scene";
import { type Layer, type Subject, isFree } from "./subject";

/** The changes, as shares of the criterion's value, at which the colour steps. */
const SENSITIVITY_STEPS: readonly number[] = [1e-4, 1e-2, 1e-1];

/** Items by their class, in the classes' order. */
export function classed(items: readonly number[], classOf: (item: number) => number): [number, number[]][] {
  const classes = new Map<number, number[]>();
  for (const item of items) {
    const key = classOf(item);
    if (!classes.get(key)?.push(item)) classes.set(key, [item]);
  }
  return [...classes].sort(([a], [b]) => a - b);
}

/** From −3, a large gain, to 3, a large loss. */
function strength({ tau, value, sign }: Slopes, edge: number): number {
  const steps = SENSITIVITY_STEPS.filter((share) => Math.abs(tau[edge]) > share * Math.abs(value)).length;
  return sign * tau[edge] < 0 ? -steps : steps;
}

type Spots = Pick<Placement, "anchors" | "room">;

function markRadius({ room }: Spots, edge: number): number {
  return Math.min(11, room[edge]);
}

function sensitivityMarks(
  genes: ArrayLike<number>,
  slopes: Slopes,
  place: Spots,
  free: readonly number[],
): string {
  const paths = classed(free, (edge) => strength(slopes, edge)).map(([level, edges]) => {
    // Gains are what a search follows, so they are the largest.
    const size = level < 0 ? 0.8 - 0.1 * level : 0.45 + 0.05 * level;
    const wedges = edges.map((e) => wedge(place.anchors[e], size * markRadius(place, e), !genes[e]));
    const fill = SENSITIVITY_RAMP[level + 3];
    return path(wedges, { fill, ...(isDark(fill) && stroke(COLORS.halo, 1)) });
  });
  return group(paths.join(""), { class: "sensitivity", ...stroke(COLORS.line, 0.6) });
}

function setMarks({ genes }: Subject, place: Placement, free: readonly number[]): string {
  const paths = classed(free, (edge) => genes[edge]).map(([on, edges]) =>
    path(
      edges.map((edge) => wedge(place.anchors[edge], 0.85 * markRadius(place, edge), !on)),
      { fill: on ? COLORS.remove : COLORS.add, ...stroke(COLORS.halo, 0.8) },
      on ? "removable" : "addable",
    ),
  );
  return paths.join("");
}

function numberMarks(place: Placement, edges: readonly number[], beside: boolean): string {
  const size = Math.max(6, Math.min(15, Math.round(1.2 * place.room[edges[0]])));
  const numbers = edges.map((edge) => {
    const [x, y] = place.anchors[edge];
    return label([x, y + 0.35 * size - (beside ? markRadius(place, edge) + 0.6 * size : 0)], String(edge));
  });
  return group(numbers.join(""), {
    class: "numbers",
    "font-size": size,
    "font-weight": 600,
    "text-anchor": "middle",
    "paint-order": "stroke",
    fill: COLORS.line,
    ...stroke(COLORS.halo, size / 4),
  });
}

export function edgeMarks(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  place: Placement,
  edges: readonly number[],
): string {
  const free = edges.filter((edge) => isFree(subject, edge));
  let marks = "";
  if (layers.has("sensitivity") && subject.slopes && !subject.rules)
    marks = sensitivityMarks(subject.genes, subject.slopes, place, free);
  else if (layers.has("sets")) marks = setMarks(subject, place, free);
  if (!layers.has("numbers")) return marks;
  const feeds = subject.problem?.feedEdges ?? [];
  return (
    marks +
    numberMarks(
      place,
      edges.filter((edge) => !feeds.includes(edge)),
      marks !== "",
    )
  );
}

/** A line with a white halo, which reads on any fill. */
export function haloed(d: string | readonly string[], color: string, width: number, part?: string): string {
  return (
    path(d, stroke(COLORS.halo, width + Math.min(3, 0.8 * width + 0.4))) + path(d, stroke(color, width), part)
  );
}

export function bestRing(at: Point, radius: number): string {
  return haloed(circle(at, radius), COLORS.feed, 2.2, "best");
}

export function bestMark({ slopes }: Subject, layers: ReadonlySet<Layer>, place: Placement): string {
  if (!layers.has("sensitivity") || slopes?.bestEdge === undefined) return "";
  return bestRing(place.anchors[slopes.bestEdge], 1.35 * markRadius(place, slopes.bestEdge) + 4);
}

export function changeBadge(at: Point, radius: number, added: boolean): string {
  const fill = added ? COLORS.add : COLORS.remove;
  return (
    path(circle(at, radius), { fill, ...stroke(COLORS.halo, 1.5) }, added ? "added" : "removed") +
    path(wedge([at[0], at[1] + (added ? -0.1 : 0.1) * radius], 0.5 * radius, added), { fill: COLORS.halo })
  );
}

export function changeMarks({ changed = [], genes }: Subject, place: Placement): string {
  return changed
    .map((edge) => changeBadge(place.anchors[edge], Math.max(7, markRadius(place, edge)), genes[edge] === 1))
    .join("");
}

/** A short text in a disc. */
export function tag([x, y]: Point, text: string, isFilled: boolean): string {
  const [fill, ink] = isFilled ? [COLORS.line, COLORS.halo] : [COLORS.halo, COLORS.line];
  return (
    path(circle([x, y], text.length > 1 ? 12 : 10), { fill, ...stroke(ink, 1.2) }) +
    label([x, y + 4.5], text, { fill: ink, "text-anchor": "middle", "font-weight": 700 })
  );
}

/** Dark where the edge is on, white where it is off. */
export function nameMarks({ named = [], genes }: Subject, place: Placement): string {
  return named.map((edge, i) => tag(place.anchors[edge], String(i + 1), genes[edge] === 1)).join("");
}

/** For moves of whole pixels: their sensitivities, and what the last move changed. */
export function pixelMarks(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  scene: Scene,
  metal: readonly boolean[],
): string {
  const { mesh } = scene;
  const pixels = classed([...metal.keys()], (t) => mesh.grid?.pixelOfTriangle[t] ?? t).map(
    ([, members]) => members,
  );
  const anchors = pixels.map((members) =>
    members.map((t) => scene.centroids[t]).reduce((mean, next, i) => between(mean, next, 1 / (i + 1))),
  );
  const room = pixels.map(
    ([t, ...rest]) => 0.4 * scene.pixelsPerMetre * Math.sqrt((1 + rest.length) * mesh.areas[t]),
  );
  const genes = pixels.map(([t]) => Number(metal[t]));
  const before = metalTriangles(
    mesh,
    Array.from(subject.genes, (gene, e) => gene ^ Number(subject.changed?.includes(e))),
  );
  const marks = pixels.map((members, i) =>
    before[members[0]] === metal[members[0]]
      ? ""
      : changeBadge(anchors[i], Math.max(7, Math.min(11, room[i])), genes[i] === 1),
  );
  const slopes = layers.has("sensitivity") ? subject.slopes : undefined;
  if (!slopes?.pixels) return marks.join("");
  const tau = pixels.map(([t]) => slopes.pixels!.tau[t]);
  const best = pixels.findIndex((members) => members.includes(slopes.pixels!.best?.triangle ?? -1));
  const free = [...tau.keys()].filter((i) => tau[i] !== 0);
  return (
    sensitivityMarks(genes, { ...slopes, tau }, { anchors, room }, free) +
    marks.join("") +
    (best < 0 ? "" : bestRing(anchors[best], 17))
  );
}
