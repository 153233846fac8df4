import * as z from "zod";
import { type CsvCell, toCsv } from "../../formats/csv";
import { LIGHT_INK } from "../ink";
import { type FigureKind, figureFields } from "../kind";
import { labelWidth, plainLabel } from "../labels";
import { type Content, el, px, svgDocument, svgLabel } from "../markup";
import { counted, formatComplex, formatEstimate, formatNumber } from "../numbers";

const cell = z.union([
  z.string(),
  z.number(),
  z.null(),
  z.object({ re: z.number(), im: z.number() }),
  z.object({ mean: z.number(), standardError: z.number().nullable() }),
]);

const schema = z
  .object({
    ...figureFields,
    kind: z.literal("table"),
    columns: z.array(z.string()).min(1),
    rows: z.array(z.array(cell)),
    digits: z.int().min(1).max(17),
  })
  .refine(({ columns, rows }) => rows.every((row) => row.length === columns.length), "rows differ in length");

export type TableFigure = z.infer<typeof schema>;
export type Cell = z.infer<typeof cell>;

const ROW: number = 27;
const MAX_PICTURED_ROWS: number = 60;

export function cellText(value: Cell, digits: number): string {
  if (value === null || typeof value === "string") return value ?? "";
  if (typeof value === "number") return formatNumber(value, digits);
  return "re" in value ? formatComplex(value, digits) : formatEstimate(value.mean, value.standardError);
}

/** Columns that hold numbers are set to the right. */
export function numericColumns({ columns, rows }: Pick<TableFigure, "columns" | "rows">): boolean[] {
  return columns.map((_, c) => rows.some((row) => row[c] !== null && typeof row[c] !== "string"));
}

function svg(figure: TableFigure): string {
  const { title, columns, rows, digits } = figure;
  const shown = rows.slice(0, MAX_PICTURED_ROWS).map((row) => row.map((value) => cellText(value, digits)));
  const lines = [columns, ...shown];
  const widths = columns.map(
    (_, c) => 28 + Math.max(...lines.map((line, r) => labelWidth(line[c], r ? 14 : 15.5))),
  );
  const starts = widths.map((_, c) => widths.slice(0, c).reduce((sum, width) => sum + width, 0));
  const inner = starts.at(-1)! + widths.at(-1)!;
  const width = Math.ceil(Math.max(inner + 24, title || shown.length < rows.length ? 380 : 0));
  const left = (width - inner) / 2;
  const numeric = numericColumns(figure);
  const rule = (row: number, thickness: number): Content =>
    el("path", {
      d: `M${px(left)} ${8 + row * ROW}h${px(inner)}`,
      stroke: LIGHT_INK.muted,
      "stroke-width": thickness,
    });
  const entry = (text: string, r: number, c: number): Content =>
    svgLabel(text, {
      x: left + starts[c] + (numeric[c] ? widths[c] - 10 : 10),
      y: ROW * (r + 1),
      "text-anchor": numeric[c] && "end",
      "font-weight": r === 0 && 600,
    });
  const rest = rows.length - shown.length;
  return svgDocument(
    { width, height: 16 + ROW * (lines.length + (rest > 0 ? 1 : 0)), title },
    [rule(0, 1.5), rule(1, 1), rule(lines.length, 1.5)],
    lines.map((line, r) => line.map((text, c) => entry(text, r, c))),
    rest > 0 && svgLabel(`… and ${counted(rest, "more row")}`, { x: left + 10, y: ROW * (lines.length + 1) }),
  );
}

/** A complex number or an estimate takes two columns, so that spreadsheets read numbers. */
function csv({ columns, rows }: TableFigure): string {
  const suffixes = columns.map((_, c) => {
    const pair = rows.map((row) => row[c]).find((value) => typeof value === "object" && value !== null);
    return !pair ? [""] : "re" in pair ? [" (real)", " (imaginary)"] : ["", " (standard error)"];
  });
  const parts = (value: Cell, c: number): CsvCell[] => {
    if (typeof value === "object" && value)
      return "re" in value ? [value.re, value.im] : [value.mean, value.standardError];
    return [value, null].slice(0, suffixes[c].length);
  };
  const header = columns.flatMap((name, c) => suffixes[c].map((suffix) => plainLabel(name) + suffix));
  return toCsv(
    header,
    rows.map((row) => row.flatMap(parts)),
  );
}

export const tableKind: FigureKind<TableFigure> = {
  name: "table",
  schema,
  svg,
  text({ columns, rows, digits }) {
    const first = rows.slice(0, 6).map((row) => row.map((value) => cellText(value, digits)).join(" | "));
    const body = [columns.join(" | "), ...first, ...(rows.length > first.length ? ["…"] : [])];
    return `Table of ${counted(rows.length, "row")}: ${body.join("; ")}`;
  },
  csv,
};
