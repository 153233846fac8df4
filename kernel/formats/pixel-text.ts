import { parse } from "papaparse";
import { announce } from "../common/doubts";
import { ToposenseError, quote } from "../common/errors";
import { skippedLines, withFindings } from "../geometry/pixels";
import { decodeText, parseDecimal } from "./text";

interface Row {
  readonly line: number;
  readonly text: string;
  readonly cells: readonly string[];
}

const ADVICE: string = "Use # and . or 1 and 0 for metal and vacuum.";

/** A cell as # and ., or `undefined` if it is something else. */
function cellPixels(cell: string): string | undefined {
  if (/^[#.]*$/.test(cell)) return cell;
  if (/^[01]+$/.test(cell)) return cell.replaceAll("1", "#").replaceAll("0", ".");
  if (/^(true|false)$/i.test(cell)) return /^t/i.test(cell) ? "#" : ".";
  // Spreadsheets and NumPy write 1.00, 1,00 or 1.0e+00.
  const value = /^[01]([.,]0+)?(e[+-]?0+)?$/i.test(cell) ? parseDecimal(cell.replace(",", ".")) : NaN;
  return value === 1 ? "#" : value === 0 ? "." : undefined;
}

function splitRow(text: string, line: number): Row {
  const delimiter = [";", "\t", "|", ","].find((mark) => (text.trim() || text).includes(mark));
  const cells = delimiter ? parse<string[]>(text, { delimiter }).data[0] : text.trim().split(/\s+/);
  return { line, text, cells: cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")) };
}

/** Words, as against a row of pixels with a slip in it, which must not be dropped unnoticed. */
function isTitle({ text, cells }: Row): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const pixelCells = filled.filter((cell) => cellPixels(cell) !== undefined);
  if (filled.length > 1 && filled.every((cell) => /^\p{L}+\d+$/u.test(cell))) return true;
  const letters = text.toLowerCase().match(/\p{L}/gu) ?? [];
  const marks = text.match(/[#.01]/g) ?? [];
  const worded = new Set(letters).size > 2 && letters.length > marks.length;
  return worded && (pixelCells.length < filled.length / 2 || !/[,;\t|]|true|false/i.test(text));
}

function rowPixels({ line, cells }: Row, firstColumn: number): string {
  const end = cells.findLastIndex((cell) => cell !== "") + 1;
  const pixels = cells.slice(firstColumn, end).map((cell, column) => {
    const value = cellPixels(cell);
    if (value) return value;
    const found = cell === "" ? `nothing in cell ${firstColumn + column + 1}` : quote(cell);
    throw new ToposenseError(`Line ${line} of the pixel picture has ${found}. ${ADVICE}`);
  });
  return pixels.join("");
}

/** A row of empty cells is a spreadsheet's row of vacuum. A blank line may be that, or mere spacing. */
function withEmptyRows(lines: readonly Row[], rows: readonly Row[], picture: readonly string[]): string[] {
  const pixelsOf = new Map(rows.map((row, r) => [row, picture[r]]));
  const kept = lines.filter(
    (line) =>
      pixelsOf.has(line) || (line.cells.length > 1 && rows[0].cells.length > 1 && !line.cells.some(Boolean)),
  );
  const findings = skippedLines(kept.map(({ line }) => line));
  const empty = kept.find((line) => !pixelsOf.has(line));
  if (empty) {
    const message = `Line ${empty.line} of the pixel picture is an empty row, and is read as vacuum. If it is no row, remove it.`;
    findings.push({ message, places: [] });
  }
  announce(findings.map(({ message }) => message));
  return withFindings(
    kept.map((line) => pixelsOf.get(line) ?? ".".repeat(picture[0].length)),
    findings,
  );
}

/**
 * A pixel picture, typed or saved from a spreadsheet, as rows of `#` and `.`, top row first.
 * It takes `#` and `.` or `1` and `0`, with or without separators, and skips blank lines and a title.
 * A row of empty cells between the others is vacuum.
 */
export function parsePixels(text: string | Uint8Array): string[] {
  if (typeof text !== "string" && !ArrayBuffer.isView(text)) {
    throw new ToposenseError(`A pixel picture is text, but this is ${quote(text)}.`);
  }
  // NFKC undoes the ellipsis that word processors make of three dots.
  const content = decodeText(text).normalize("NFKC");
  if (content.includes("\0")) {
    throw new ToposenseError("The pixel picture is not text. Save a spreadsheet as CSV.");
  }
  const lines = content.split("\n").map((line, i) => splitRow(line, i + 1));
  const filled = lines.filter(
    (row) => row.cells.some((cell) => cell !== "") && !/^("?sep=|\s*```)/i.test(row.text),
  );
  const start = filled.findIndex((row) => !isTitle(row));
  if (filled.length === 0 || start < 0)
    throw new ToposenseError(`The pixel picture has no pixels. ${ADVICE}`);
  const rows = filled.slice(start);
  const margin = rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  const picture = rows.map((row) => rowPixels(row, margin));
  const uneven = picture.findIndex((row) => row.length !== picture[0].length);
  if (uneven >= 0) {
    throw new ToposenseError(
      `Line ${rows[uneven].line} of the pixel picture has ${picture[uneven].length} pixels and ` +
        `line ${rows[0].line} has ${picture[0].length}. Make all rows equally long.`,
    );
  }
  if (!picture.join("").includes(".") && rows.some((row) => row.text.trimEnd() !== rows[0].text.trimEnd())) {
    throw new ToposenseError(`The pixel picture seems to use blanks for vacuum. ${ADVICE}`);
  }
  return withEmptyRows(lines.slice(rows[0].line - 1, rows.at(-1)!.line), rows, picture);
}
