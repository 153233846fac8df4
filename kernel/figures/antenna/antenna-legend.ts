// Keys and colour bars, flowed into the width there is.
import type { Fields } from "../../basis/surface-fields";
import { metalTriangles } from "../../geometry/metal";
import { labelWidth } from "../labels";
import { formatNumber, rounded } from "../numbers";
import { arrow, circle, group, label, path, polyline, stroke, tenth, wedge } from "../svg-paths";
import { CHARGE_RAMP, COLORS, CURRENT_RAMP, SENSITIVITY_RAMP } from "./antenna-colors";
import { coefficientSizes } from "./gene-grid";
import { bestRing, changeBadge, haloed } from "./marks";
import { type Layer, type Subject, largest } from "./subject";

export interface Key {
  /** Drawn about the origin, within 9 pixels. */
  readonly symbol: string;
  readonly text: string;
}

export interface ColorBar {
  readonly title: string;
  readonly ramp: readonly string[];
  /** Each with its place along the bar, from 0 to 1. */
  readonly ticks: readonly (readonly [number, string])[];
}

const ROW_HEIGHT: number = 23;
const BAR_WIDTH: number = 280;
const BAR_HEIGHT: number = 54;

/** Closer than `labelWidth`, whose slack would space the keys unevenly. */
function textWidth(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return labelWidth(text, 13) + 4 * count(/[mw]/g) - 3.4 * count(/[fijlrt ,]/g);
}

function swatch(fill: string, content: string = ""): string {
  return path("M-9-8h18v16h-18z", { fill, ...stroke("currentColor", 0.5) }) + content;
}

function materialKeys({ mesh, problem, genes }: Subject, isPainted: boolean, isSteady: boolean): Key[] {
  if (!problem) return [];
  const { fixedOn, fixedOff } = problem.settings;
  const metal = mesh && metalTriangles(mesh, genes);
  const hasSlit = mesh?.edges.some(({ triangles: [a, b] }, edge) => !genes[edge] && metal![a] && metal![b]);
  const hasVacuum = metal ? metal.includes(false) : Array.from(genes).includes(0);
  const feed = mesh ? path("M0-5v10", stroke(COLORS.feed, 5)) : haloed("M-7-6h14v12h-14z", COLORS.feed, 2.5);
  const keys: [unknown, string, string][] = [
    [!isPainted, swatch(COLORS.metal), mesh ? "metal" : "edge on"],
    [isSteady || hasVacuum, swatch(COLORS.vacuum), mesh ? "vacuum" : "edge off"],
    [
      mesh && (isSteady || hasSlit),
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
  return keys;
}

export function legendBars(
  subject: Subject,
  layers: ReadonlySet<Layer>,
  fields: Fields | undefined,
): ColorBar[] {
  const bars: ColorBar[] = [];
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

function drawBar({ title, ramp, ticks }: ColorBar, width: number): string {
  const step = width / ramp.length;
  const cells = ramp.map((fill, i) =>
    path(`M${tenth(i * step)} 8h${tenth(step + 0.3)}v12H${tenth(i * step)}z`, { fill }),
  );
  const names = ticks.map(([share, text]) => {
    const isWord = ramp === SENSITIVITY_RAMP && share % 1 === 0;
    const anchor = share === 0 ? "start" : share === 1 ? "end" : "middle";
    const place = share * width + (isWord ? 8 * (2 * share - 1) : 0);
    return label([place, 34], text, { "text-anchor": anchor, "font-size": 12 });
  });
  const frame = path(
    polyline([
      [0, 8],
      [width, 8],
      [width, 20],
      [0, 20],
      [0, 8],
    ]),
    stroke("currentColor", 0.5),
  );
  return cells.join("") + frame + group(label([0, 2], title) + names.join(""), { fill: "currentColor" });
}

/** Centred rows from `top` downwards. */
export function drawLegend(
  keys: readonly Key[],
  bars: readonly ColorBar[],
  width: number,
  top: number,
): { markup: string; bottom: number } {
  let [markup, y] = ["", top];
  const flow = (items: readonly { markup: string; width: number }[], gap: number, height: number): void => {
    const rows: (typeof items)[number][][] = [];
    const span = (row: typeof items): number => row.reduce((sum, item) => sum + item.width + gap, -gap);
    for (const item of items) {
      if (rows.length > 0 && span([...rows.at(-1)!, item]) <= width - 8) rows.at(-1)!.push(item);
      else rows.push([item]);
    }
    for (const row of rows) {
      let x = (width - span(row)) / 2;
      for (const item of row) {
        markup += group(item.markup, { transform: `translate(${Math.round(x)} ${Math.round(y + 12)})` });
        x += item.width + gap;
      }
      y += height;
    }
  };
  const keyItems = keys.map(({ symbol, text }) => ({
    markup: group(symbol, { transform: "translate(9)" }) + label([24, 4.5], text, { fill: "currentColor" }),
    width: 24 + textWidth(text) + 6,
  }));
  flow(keyItems, 10, ROW_HEIGHT);
  if (bars.length > 0) y += 4;
  const barWidth = Math.min(
    bars.length > 1 && width > 540 ? (width - 64) / 2 : BAR_WIDTH,
    BAR_WIDTH,
    width - 24,
  );
  flow(
    bars.map((bar) => ({ markup: drawBar(bar, barWidth), width: barWidth })),
    36,
    BAR_HEIGHT,
  );
  return { markup: group(markup, { class: "legend" }), bottom: y };
}
