import { unparse } from "papaparse";

/** `undefined` and `null` give an empty cell. */
export type CsvCell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run. Papa Parse's own pattern misses text with a line break in it. */
const FORMULA: RegExp = /^(\s*[=+\-@]|[\t\r])/;

/** Rows as CSV lines, each with its line end, so that a long table can be written piece by piece. */
export function csvLines(rows: readonly (readonly CsvCell[])[]): string {
  if (rows.length === 0) return "";
  return `${unparse(rows as CsvCell[][], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

/** A table as CSV. Text that looks like a formula gets a leading apostrophe; numbers keep every digit. */
export function toCsv(header: readonly string[], rows: readonly (readonly CsvCell[])[]): string {
  return csvLines([header, ...rows]);
}
