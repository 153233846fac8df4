// Which keys and colour bars the picture of an antenna needs.
import type { Fields } from "../../basis/surface-fields";
import { formatNumber, largest, rounded } from "../../common/number-text";
import { metalTriangles } from "../../geometry/metal";
import { type ColorBar, type Key, swatch } from "../legend-layout";
import { arrow, circle, path, stroke, wedge } from "../svg-paths";
import { CHARGE_RAMP, COLORS, CURRENT_RAMP, SENSITIVITY_RAMP } from "./antenna-colors";
import { coefficientSizes } from "./gene-grid";
import { bestRing, changeBadge, haloed } from "./marks";
import type { Layer, Subject } from "./subject";
import { isOnBoard, surroundingKeys } from "./surroundings";

function materialKeys(subject: Subject, isPainted: boolean, isSteady: boolean): Key[] {
  const { mesh, problem, genes } = subject;
  if (!problem) return [];
  const { fixedOn, fixedOff } = problem.settings;
  const metal = mesh && metalTriangles(mesh, genes);
  const hasSlit = mesh?.edges.some(({ triangles: [a, b] }, edge) => !genes[edge] && metal![a] && metal![b]);
  const hasVacuum = metal ? metal.includes(false) : Array.from(genes).includes(0);
  const feed = mesh ? path("M0-5v10", stroke(COLORS.feed, 5)) : haloed("M-7-6h14v12h-14z", COLORS.feed, 2.5);
  const vacuum: [string, string] = isOnBoard(subject)
    ? [swatch(COLORS.bareBoard), "no copper"]
    : [swatch(COLORS.vacuum), mesh ? "vacuum" : "edge off"];
  const keys: [unknown, string, string][] = [
    [!isPainted, swatch(COLORS.metal), mesh ? "metal" : "edge on"],
    [isSteady || hasVacuum, ...vacuum],
    [
      mesh && ((isSteady && !subject.rules) || hasSlit),
      swatch(COLORS.metal, path("M-6 6L6-6", stroke(COLORS.line, 2.5))),
      "slit",
    ],
    [problem.ports.length, swatch(COLORS.metal, feed), problem.ports.length > 1 ? "feeds" : "feed"],
    [fixedOn.length && !isPainted, swatch(COLORS.fixedMetal), "fixed metal"],
    [fixedOff.length, swatch(COLORS.fixedVacuum), "fixed vacuum"],
  ];
  return keys.flatMap(([isShown, symbol, text]) => (isShown ? [{ symbol, text }] : []));
}

/** `isSteady` lists keys that the present shape does not need, so that an animation keeps its height. */
export function legendKeys(subject: Subject, layers: ReadonlySet<Layer>, isSteady: boolean): Key[] {
  const keys = materialKeys(subject, layers.has("current") || layers.has("charge"), isSteady);
  const key = (symbol: string, text: string): unknown => keys.push({ symbol, text });
  const mark = (up: boolean, fill: string): string =>
    path(wedge([0, 0], 6, up), { fill, ...stroke("currentColor", 1) });
  if (!subject.problem)
    key(swatch(COLORS.metal, path("M-9-8L9 8M9-8L-9 8", stroke(COLORS.line, 0.6))), "triangles");
  if (layers.has("graph"))
    key(swatch(COLORS.metal, path("M-7 4L0-3L7 4", stroke(COLORS.graph, 2))), "connectivity graph");
  if (layers.has("arrows"))
    key(path(arrow([0, 0], [16, 0]), stroke("currentColor", 1.5)), "current at its peak");
  if (layers.has("sensitivity")) {
    key(mark(true, "none"), "addition");
    key(mark(false, "none"), "removal");
    if (isSteady || subject.slopes?.bestEdge !== undefined) key(bestRing([0, 0], 6.5), "best move");
  }
  if (layers.has("sets")) {
    key(mark(false, COLORS.remove), "B_{−}, can be removed");
    key(mark(true, COLORS.add), "B_{+}, can be added");
  }
  if (subject.named) {
    key(path(circle([0, 0], 7), { fill: COLORS.line, ...stroke("currentColor", 1) }), "gene = 1");
    key(path(circle([0, 0], 7), { fill: COLORS.halo, ...stroke(COLORS.line, 1) }), "gene = 0");
  }
  if (subject.before) key(swatch(COLORS.dropped), "dropped");
  if (subject.changed) {
    key(changeBadge([0, 0], 8, true), "added");
    key(changeBadge([0, 0], 8, false), "removed");
  }
  if (subject.rwg !== undefined)
    key(
      swatch(COLORS.rwgSource, path(arrow([0, 0], [12, 0]), stroke(COLORS.line, 1.4))),
      `RWG function of edge ${subject.rwg}`,
    );
  return [...keys, ...surroundingKeys(subject)];
}

export function legendBars(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  fields: Fields | undefined,
): ColorBar[] {
  const bars: ColorBar[] = subject.lobes ? [subject.lobes.bar] : [];
  const ticks = (values: readonly number[], shares: readonly number[]): ColorBar["ticks"] =>
    shares.map((share, i) => [
      i / (shares.length - 1),
      formatNumber(rounded(share * (subject.relative ? 1 : largest(values)), 2)),
    ]);
  const unit = (name: string): string => (subject.relative ? "relative" : name);
  if (layers.has("current")) {
    const title = fields ? `Current |J| (${unit("A/m")})` : "Current coefficient |I|";
    const sizes = fields?.magnitude ?? coefficientSizes(subject)!;
    bars.push({ title, ramp: CURRENT_RAMP, ticks: ticks(sizes, [0, 0.25, 1]) });
  }
  if (layers.has("charge") && fields) {
    const picocoulombs = fields.charge.map((charge) => 1e12 * charge);
    bars.push({
      title: `Charge (${unit("pC/m²")})`,
      ramp: CHARGE_RAMP,
      ticks: ticks(picocoulombs, [-1, 0, 1]),
    });
  }
  if (layers.has("sensitivity") && subject.slopes) {
    const steps = ["10", "1", "0.01", "0.01", "1", "10"].map((text, i) => [(i + 1) / 7, text] as const);
    bars.push({
      title: `Change τ of ${subject.slopes.name} (%)`,
      ramp: SENSITIVITY_RAMP,
      ticks: [[0, "better"], ...steps, [1, "worse"]],
    });
  }
  return bars;
}
