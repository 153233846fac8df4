// Antenna figures as words, tables and whole SVG documents.
import { toCsv } from "../../formats/csv";
import type { Problem } from "../../problem/problem";
import type { State } from "../../search/run";
import type { Chart } from "../charts/chart";
import { chartMarkup } from "../charts/chart-svg";
import { LIGHT_INK } from "../ink";
import { Markup, el, svgDocument, svgLabel, translated, wrapLabel } from "../markup";
import { formatComplex, formatNumber } from "../numbers";
import { drawPicture } from "./picture";
import { type Goal, type Look, type StoredBound, boundName, isQ } from "./stored-parts";
import { type Subject, isFree } from "./subject";

/** A name and its value. */
export type Reading = readonly [string, string];

export interface Drawn {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export interface Column extends Drawn {
  readonly heading?: string;
  readonly caption?: string;
}

export function subjectOf(problem: Problem, genes: ArrayLike<number>): Subject {
  return { problem, genes, mesh: problem.settings.mesh };
}

export function stateReadings(
  { q, value, zin }: State,
  goal: Goal,
  bound: StoredBound | undefined,
): Reading[] {
  const readings: Reading[] = isQ(goal) ? [] : [[goal.name, formatNumber(value)]];
  readings.push(["Q", formatNumber(q)]);
  if (bound) readings.push([`Q / ${boundName(bound)}`, formatNumber(q / bound.q)]);
  if (zin) readings.push(["Z_{in}", `${formatComplex(zin, 3)} Ω`]);
  return readings;
}

export function sentence(readings: readonly Reading[]): string {
  return readings.map((reading) => reading.join(" = ")).join(", ");
}

function edgeRows(subject: Subject): Record<string, string | number>[] {
  const { mesh, problem, genes, current, slopes } = subject;
  const feeds = problem?.feedEdges ?? [];
  return Array.from(genes, (on, edge) => {
    const [x, y, z] = mesh?.edges[edge].midpoint ?? [];
    return {
      edge,
      ...(mesh && { x, y, z }),
      ...(problem && { on, role: feeds.includes(edge) ? "feed" : isFree(subject, edge) ? "free" : "fixed" }),
      ...(current && { current_re: current.re[edge], current_im: current.im[edge] }),
      ...(slopes && { tau: slopes.tau[edge] }),
    } as Record<string, string | number>;
  });
}

/** One row for each edge of each subject. */
export function edgesCsv(subjects: readonly Subject[]): string {
  const tables = subjects.map((subject, i) =>
    edgeRows(subject).map((row): typeof row => (subjects.length > 1 ? { panel: i + 1, ...row } : row)),
  );
  const names = [...new Set(tables.flatMap((table) => Object.keys(table[0])))];
  return toCsv(
    names,
    tables.flat().map((row) => names.map((name) => row[name])),
  );
}

/** Columns side by side, two to a row, with a caption under them all. */
export function sheetSvg(columns: readonly Column[], title: string | undefined, caption?: string): string {
  const width = columns[0].width + (columns[1]?.width ?? 0);
  const lines = (text: string | undefined, room: number): string[] =>
    text ? wrapLabel(text, room - 16, 13.5) : [];
  const centred = (texts: string[], x: number, y: number, weight?: number): Markup[] =>
    texts.map((text, i) =>
      svgLabel(text, { x, y: y + 16 + 20 * i, "text-anchor": "middle", "font-weight": weight }),
    );
  const content: Markup[] = [];
  let top = 0;
  for (let first = 0; first < columns.length; first += 2) {
    const row = columns.slice(first, first + 2);
    const tallest = Math.max(...row.map(({ height }) => height));
    const bottoms = row.map((column, i) => {
      const [above, below] = [column.heading, column.caption].map((text) => lines(text, column.width));
      const y = 20 * above.length + (column.caption ? 0 : Math.round((tallest - column.height) / 2));
      content.push(
        translated(
          i * row[0].width,
          top,
          centred(above, column.width / 2, 0, 600),
          translated(0, y, new Markup(column.markup)),
          centred(below, column.width / 2, y + column.height),
        ),
      );
      return y + column.height + 20 * below.length;
    });
    top += Math.max(...bottoms) + 6;
  }
  const footer = lines(caption, width);
  return svgDocument(
    { width, height: top + 20 * footer.length + 4, title },
    el("g", { color: LIGHT_INK.foreground }, content, centred(footer, width / 2, top)),
  );
}

export function shapeBesideChart(
  subject: Subject,
  look: Look,
  chart: Chart,
  title: string | undefined,
  caption: string,
): string {
  const box = { width: 420, height: 320 };
  const shape = drawPicture(subject, { ...look, width: 456, height: 280 });
  return sheetSvg([shape, { ...box, markup: chartMarkup(chart, box).xml }], title, caption);
}
