// An antenna on its mesh: fills, slits, layers and feeds.
import type { Fields } from "../../basis/surface-fields";
import { largest } from "../../common/number-text";
import { norm, scale } from "../../common/vec3";
import { metalTriangles } from "../../geometry/metal";
import { isDark } from "../ink";
import { apart, arrow, circle, joinedLines, path, polyline, stroke } from "../svg-paths";
import { CHARGE_RAMP, COLORS, CURRENT_RAMP, rampStep } from "./antenna-colors";
import { drawLobes } from "./lobes";
import { bestMark, changeMarks, classed, edgeMarks, haloed, nameMarks, pixelMarks, tag } from "./marks";
import { drawRwg, rwgNames } from "./rwg-picture";
import type { Scene } from "./scene";
import type { Layer, Subject } from "./subject";
import { drawFittings, drawFloor, isOnBoard } from "./surroundings";

/** Arrows closer than this, in pixels, are thinned out. */
const ARROW_SPACING: number = 13;
/** A current below this share of the largest gets no arrow. */
const LEAST_ARROW: number = 0.03;

interface Drawing {
  readonly subject: Subject;
  readonly layers: ReadonlySet<Layer>;
  readonly scene: Scene;
  readonly metal: readonly boolean[];
  readonly fills: readonly string[];
  readonly dark: readonly boolean[];
  readonly arrows: ReadonlyMap<number, string>;
  /** The size of a typical triangle in pixels, which sets the weight of lines. */
  readonly grain: number;
}

/** Square roots keep the weak fields visible beside the peak at the feed. */
function triangleFills(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  { mesh }: Scene,
  metal: readonly boolean[],
  fields: Fields | undefined,
): string[] {
  const { problem, before } = subject;
  const vacuum = isOnBoard(subject) ? COLORS.bareBoard : COLORS.vacuum;
  const [fixedOn, fixedOff] = [problem?.settings.fixedOn, problem?.settings.fixedOff].map((e) => new Set(e));
  const [current, charge] = [fields?.magnitude, fields?.charge].map((values) => largest(values ?? []));
  return mesh.edgesOfTriangle.map((edges, t) => {
    if (!metal[t] && before && edges.some((edge) => before[edge])) return COLORS.dropped;
    if (!metal[t])
      return edges.length > 0 && edges.every((e) => fixedOff.has(e)) ? COLORS.fixedVacuum : vacuum;
    if (fields && layers.has("current"))
      return CURRENT_RAMP[rampStep(CURRENT_RAMP, Math.sqrt(fields.magnitude[t] / current))];
    if (fields && layers.has("charge")) {
      const share = Math.sign(fields.charge[t]) * Math.sqrt(Math.abs(fields.charge[t]) / charge);
      return CHARGE_RAMP[rampStep(CHARGE_RAMP, (1 + share) / 2)];
    }
    return edges.some((edge) => fixedOn.has(edge)) ? COLORS.fixedMetal : COLORS.metal;
  });
}

function currentArrows(scene: Scene, { flow }: Fields, grain: number): Map<number, string> {
  const sizes = flow.map(norm);
  const peak = largest(sizes);
  let chosen = [...sizes.keys()].filter((t) => sizes[t] > LEAST_ARROW * peak);
  if (grain < ARROW_SPACING) {
    const strongestFirst = chosen.sort((a, b) => sizes[b] - sizes[a]);
    const spacing = ARROW_SPACING / scene.pixelsPerMetre;
    const cells = new Set<string>();
    const cellOf = (t: number): string => scene.mesh.centroids[t].map((x) => Math.floor(x / spacing)).join();
    chosen = strongestFirst.filter((t) => cells.size < cells.add(cellOf(t)).size);
  }
  const longest = Math.min(34, 0.8 * Math.max(grain, ARROW_SPACING));
  return new Map(
    chosen.flatMap((t): [number, string][] => {
      const length = longest * (0.25 + 0.75 * Math.sqrt(sizes[t] / peak));
      const vector = scene.direction(scale(flow[t], length / sizes[t]));
      return Math.hypot(...vector) < 1 ? [] : [[t, arrow(scene.centroids[t], vector)]];
    }),
  );
}

function drawFills({ scene, fills, metal }: Drawing, triangles: readonly number[]): string {
  const colors = [...new Set(triangles.map((t) => fills[t]))];
  const paths = classed(triangles, (t) => colors.indexOf(fills[t])).map(([index, members]) => {
    const fill = colors[index];
    // The far side of a shell shows through its vacuum. A hairline closes the seams between colours.
    const finish = scene.isFlat || metal[members[0]] ? stroke(fill, 0.5) : { "fill-opacity": 0.55 };
    return path(scene.outline(members), { fill, ...finish }, metal[members[0]] ? "metal" : "vacuum");
  });
  const solid = triangles.filter((t) => metal[t]);
  const shades = scene.isFlat ? [] : classed(solid, (t) => Math.round(7 * (1 - scene.facing(t))));
  for (const [shade, members] of shades) {
    if (shade > 0) paths.push(path(scene.outline(members), { fill: "#000", "fill-opacity": 0.045 * shade }));
  }
  return paths.join("");
}

function drawSheet(drawing: Drawing, sheet: Scene["sheets"][number]): string {
  const { triangles, edges } = sheet;
  const { subject, layers, scene, metal, grain } = drawing;
  const { mesh } = scene;
  const metalSides = (edge: number): number => mesh.edges[edge].triangles.filter((t) => metal[t]).length;
  const isInner = (t: number, side: number[]): boolean =>
    mesh.edgesOfTriangle[t].some((e) => mesh.edges[e].vertices.every((v) => side.includes(v)));
  const rim = triangles.flatMap((t) =>
    metal[t]
      ? mesh.triangles[t]
          .map((from, i, ring) => [from, ring[(i + 1) % 3]])
          .filter((side) => !isInner(t, side))
      : [],
  );
  const parts = [drawFills(drawing, triangles)];
  if (layers.has("mesh"))
    parts.push(
      path(
        (sheet.lines ??= scene.lines(edges)),
        { ...stroke(COLORS.line, Math.min(1, grain / 28)), opacity: 0.35 },
        "mesh",
      ),
    );
  const coast = [...rim, ...edges.filter((e) => metalSides(e) === 1).map((e) => mesh.edges[e].vertices)];
  const slits = edges.filter((edge) => !subject.genes[edge] && metalSides(edge) === 2);
  const slitWidth = Math.max(1.2, Math.min(3.2, grain / 11));
  const isOnDark = (edge: number): boolean => mesh.edges[edge].triangles.every((t) => drawing.dark[t]);
  parts.push(
    path(joinedLines(scene.vertices, coast), stroke(COLORS.line, Math.min(1.1, grain / 16))),
    path(scene.lines(slits.filter(isOnDark)), { ...stroke(COLORS.halo, slitWidth + 2), opacity: 0.8 }),
    path(scene.lines(slits), stroke(COLORS.line, slitWidth), "slits"),
  );
  if (layers.has("graph")) {
    const on = edges.filter((edge) => subject.genes[edge]);
    const links = on.map((edge) => {
      const [a, b] = mesh.edges[edge].triangles;
      return polyline([scene.centroids[a], scene.anchors[edge], scene.centroids[b]]);
    });
    parts.push(path(links, stroke(COLORS.graph, Math.max(0.8, Math.min(2.4, grain / 20))), "graph"));
  }
  const weight = Math.max(1, Math.min(2, grain / 18));
  const arrowsOn = (isOn: boolean): string[] =>
    triangles.flatMap((t) => (drawing.dark[t] === isOn && drawing.arrows.get(t)) || []);
  parts.push(
    path(arrowsOn(false), stroke(COLORS.feed, weight), "arrows"),
    path(arrowsOn(true), stroke(COLORS.halo, weight), "arrows"),
    edges.includes(subject.rwg ?? -1) ? drawRwg(scene, subject.rwg!) : "",
    edgeMarks(subject, layers, scene, edges),
  );
  return parts.join("");
}

/** Drawn over everything, so that a feed shows even from behind. */
function drawFeeds({ subject, layers, scene, grain }: Drawing): string {
  const ports = subject.problem?.ports ?? [];
  const gaps = ports.flatMap(({ edges }) => scene.lines(edges));
  // A gap across a thin strip, or one seen end on, is too short to find without a ring.
  const rings = ports
    .filter(({ edges }) => edges.reduce((sum, e) => sum + apart(scene.ends(e)[0], scene.ends(e)[1]), 0) < 12)
    .map(({ edges }) => circle(scene.anchors[edges[edges.length >> 1]], 11));
  const names = ports.flatMap(({ edges }, i) => {
    if (layers.has("numbers")) return edges.map((edge) => tag(scene.anchors[edge], String(edge), false));
    return ports.length > 1 ? [tag(scene.anchors[edges[edges.length >> 1]], `V_{${i + 1}}`, false)] : [];
  });
  return (
    haloed(gaps, COLORS.feed, Math.max(4, Math.min(7, grain / 5)), "feed") +
    haloed(rings, COLORS.feed, 1.5) +
    names.join("")
  );
}

export function drawSurface(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  scene: Scene,
  fields: Fields | undefined,
): string {
  const { mesh } = scene;
  const metal = metalTriangles(mesh, subject.genes);
  const grain =
    scene.pixelsPerMetre * Math.sqrt(mesh.areas.toSorted((a, b) => a - b)[mesh.areas.length >> 1]);
  const fills = triangleFills(subject, layers, scene, metal, fields);
  const arrows = fields && layers.has("arrows") ? currentArrows(scene, fields, grain) : new Map();
  const darkFills = [...new Set(fills)].filter(isDark);
  const dark = fills.map((fill) => darkFills.includes(fill));
  const drawing: Drawing = { subject, layers, scene, metal, fills, dark, arrows, grain };
  const changes = (subject.changed ?? []).map((edge) =>
    haloed(polyline(scene.ends(edge)), subject.genes[edge] ? COLORS.add : COLORS.remove, 4),
  );
  const [behind, inFront] = subject.lobes ? drawLobes(subject.lobes, scene) : [];
  return [
    drawFloor(subject, scene),
    behind,
    ...scene.sheets.map((sheet) => drawSheet(drawing, sheet)),
    inFront,
    drawFittings(subject, scene),
    drawFeeds(drawing),
    subject.rwg === undefined ? "" : rwgNames(scene, subject.rwg),
    subject.rules
      ? pixelMarks(subject, layers, scene, metal)
      : changes.join("") + changeMarks(subject, scene),
    bestMark(subject, layers, scene),
    nameMarks(subject, scene),
  ].join("");
}
