import * as z from "zod";
import type { Complex } from "../../common/complex";
import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requireOptions } from "../../common/guards";
import { isList, optionalText, requireAtMost, requireList } from "../../common/list-guards";
import { counted, formatComplex, formatEstimate, formatNumber } from "../../common/number-text";
import { printable } from "../../common/printing";
import { type CsvCell, toCsv } from "../../formats/csv";
import type { Figure } from "../figure";
import { LIGHT_INK } from "../ink";
import { type FigureKind, figureFields } from "../kind";
import { labelWidth, plainLabel } from "../labels";
import { px } from "../markup";
import { sheetSvg } from "../figure-sheet";
import { label, path, stroke } from "../svg-paths";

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

export function numericColumns({ columns, rows }: Pick<TableFigure, "columns" | "rows">): boolean[] {
  return columns.map((_, c) => rows.some((row) => row[c] !== null && typeof row[c] !== "string"));
}

function svg(figure: TableFigure): string {
  const { columns, rows, digits } = figure;
  const shown = rows.slice(0, MAX_PICTURED_ROWS).map((row) => row.map((value) => cellText(value, digits)));
  const lines = [columns, ...shown];
  const widths = columns.map(
    (_, c) => 28 + Math.max(...lines.map((line, r) => labelWidth(line[c], r ? 14 : 15.5))),
  );
  const starts = widths.map((_, c) => widths.slice(0, c).reduce((sum, width) => sum + width, 0));
  const inner = starts.at(-1)! + widths.at(-1)!;
  const numeric = numericColumns(figure);
  const rules = [0, 1, lines.length].map((row) => `M12 ${8 + row * ROW}h${px(inner)}`);
  const entry = (text: string, r: number, c: number): string =>
    label([starts[c] + (numeric[c] ? widths[c] + 2 : 22), ROW * (r + 1)], text, {
      "text-anchor": numeric[c] && "end",
      "font-weight": r === 0 && 600,
    });
  const markup =
    path(rules, stroke(LIGHT_INK.muted, 1)) +
    lines.flatMap((line, r) => line.map((text, c) => entry(text, r, c))).join("");
  const rest = rows.length - shown.length;
  const picture = { markup, width: inner + 24, height: 16 + ROW * lines.length };
  return sheetSvg(figure, [[picture]], rest > 0 ? [`… and ${counted(rest, "more row")}`] : []);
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

/** A mean with its standard error, as `study.estimate` gives it, shows as "7.31 ± 0.12". */
export type TableCell =
  | string
  | number
  | boolean
  | null
  | undefined
  | Complex
  | { readonly mean: number; readonly standardError: number };

/** The options of `table`. */
export interface TableOptions {
  readonly title?: string;
  /** For rows that are objects, the keys to show, in order. For rows that are lists, the headings. */
  readonly columns?: readonly string[];
  /** Significant digits shown; the CSV keeps all. Default 4. */
  readonly digits?: number;
}

const MAX_CELLS: number = 20_000;

function toCell(value: unknown, place: string): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === "number") return Number.isFinite(value) ? value : formatNumber(value);
  if (["string", "boolean", "bigint"].includes(typeof value)) return String(value);
  const { re, im, mean, standardError } = value as Record<string, number>;
  if (Number.isFinite(re) && Number.isFinite(im)) return { re, im };
  if (Number.isFinite(mean) && standardError >= 0) {
    return { mean, standardError: Number.isFinite(standardError) ? standardError : null };
  }
  throw new ToposenseError(
    `${place} holds ${quote(value)}. Give text, a number, a complex number or an estimate, or leave it out of columns.`,
  );
}

/**
 * A table whose rows are objects, with their keys as headings, or lists.
 * @example table([{ Grid: "4×8", Steps: study.estimate("steps"), "Z_{in} (Ω)": solution.zin }])
 */
export function table(rows: readonly (object | readonly TableCell[])[], options: TableOptions = {}): Figure {
  requireOptions("table", options, ["title", "columns", "digits"]);
  const given = requireList("rows", rows, "objects or lists");
  const ofLists = isList(given[0]);
  given.forEach((row, r) => {
    if (typeof row === "object" && row !== null && isList(row) === ofLists) return;
    throw new ToposenseError(`rows[${r}] is ${quote(row)}. Make every row an object, or every row a list.`);
  });
  const records = given as Record<string, unknown>[];
  const keys = [...new Set(records.flatMap((row) => Object.keys(row)))];
  const headings = options.columns ?? (ofLists ? keys.map((_, c) => `${c + 1}`) : keys);
  const columns = requireList("columns", headings, "headings").map(String);
  requireAtMost("cells", columns.length * records.length, MAX_CELLS, "Show a slice of the rows.");
  const missing = ofLists ? undefined : columns.find((name) => !records.some((row) => name in row));
  if (missing !== undefined) {
    throw new ToposenseError(
      `No row has the key ${quote(missing)}. Choose columns among: ${keys.join(", ")}.`,
    );
  }
  const cells = records.map((row, r) => {
    if (isList(row) && row.length !== columns.length) {
      throw new ToposenseError(
        `rows[${r}] has ${row.length} entries for ${columns.length} columns. Give null for a gap.`,
      );
    }
    return columns.map((name, c) => toCell(row[ofLists ? c : name], `Column ${quote(name)} of rows[${r}]`));
  });
  const digits = requireInteger("digits", options.digits ?? 4, 1, 17);
  const title = optionalText("title", options.title);
  const figure: TableFigure = { version: 1, kind: "table", title, columns, rows: cells, digits };
  return printable("Figure", figure);
}
