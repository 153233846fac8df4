import type { Complex } from "../../common/complex";
import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requireOptions } from "../../common/guards";
import type { Figure } from "../figure";
import { isList, optionalText, requireAtMost, requireList } from "../input-checks";
import type { Cell, TableFigure } from "../kinds/table-figure";
import { formatNumber } from "../numbers";

/** A mean with its standard error, as `study.estimate` gives it, shows as "7.31 ± 0.12". */
export type TableCell =
  | string
  | number
  | boolean
  | null
  | undefined
  | Complex
  | { readonly mean: number; readonly standardError: number };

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
  return figure;
}
