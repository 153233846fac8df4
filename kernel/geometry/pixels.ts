import { ToposenseError, quote } from "../common/errors";
import type { Finding } from "./finding";

/** Rows of `#` (metal) and `.` (vacuum), top row first: a list of rows, or one text with a row per line. */
export type Picture = string | readonly string[];

/** The picture as rows of equal length. */
export function pictureRows(picture: Picture): string[] {
  const lines: unknown = typeof picture === "string" ? picture.split(/\r\n|\r|\n/) : picture;
  if (!Array.isArray(lines) || lines.some((line) => typeof line !== "string")) {
    throw new ToposenseError(`A pixel picture is text made of # and ., but this is ${quote(picture)}.`);
  }
  const rows = (lines as string[]).map((line) => line.replace(/\s/g, "")).filter((line) => line !== "");
  if (rows.length === 0)
    throw new ToposenseError("The pixel picture is empty. Draw it with # and . characters.");
  rows.forEach((row, r) => {
    const stray = /[^#.]/u.exec(row);
    if (stray) {
      throw new ToposenseError(
        `Row ${r + 1} of the pixel picture has ${quote(stray[0])}. Use # for metal and . for vacuum.`,
      );
    }
    if (row.length !== rows[0].length) {
      throw new ToposenseError(
        `Row ${r + 1} of the pixel picture has ${row.length} pixels and row 1 has ${rows[0].length}. ` +
          "Make all rows equally long.",
      );
    }
  });
  return rows;
}

/** Whether each pixel, row by row, is metal. */
export function metalPixels(
  picture: Picture,
  grid: { rows: number; columns: number } | undefined,
): boolean[] {
  if (!grid)
    throw new ToposenseError(
      "A pixel picture needs a plate, and this mesh has no pixels. List edges instead.",
    );
  const rows = pictureRows(picture);
  if (rows.length !== grid.rows || rows[0].length !== grid.columns) {
    throw new ToposenseError(
      `The pixel picture is ${rows.length}x${rows[0].length} but the plate is ${grid.rows}x${grid.columns} ` +
        "(rows by columns). Make them the same size.",
    );
  }
  return Array.from(rows.join(""), (pixel) => pixel === "#");
}

/** Doubts about pictures that were read from text, which their rows no longer show. */
const doubtsOfRows: WeakMap<readonly string[], readonly Finding[]> = new WeakMap();

export function withFindings(rows: string[], findings: readonly Finding[]): string[] {
  doubtsOfRows.set(rows, findings);
  return rows;
}

/** Blank lines between the rows, which stand on these line numbers, are skipped, though they may mean vacuum. */
export function skippedLines(lines: readonly number[]): Finding[] {
  const steps = lines.slice(1).map((line, i) => line - lines[i]);
  const isDoubleSpaced = steps.length > 1 && steps.every((step) => step === steps[0]);
  const gap = steps.findIndex((step) => step > 1);
  if (gap < 0 || isDoubleSpaced) return [];
  const message =
    `Line ${lines[gap] + 1} of the pixel picture is an empty row. It was skipped, so the rows above and below it ` +
    "touch. If it is meant as vacuum, fill it with . or 0.";
  return [{ message, places: [] }];
}

/** For a picture that `pictureRows` takes. */
export function pictureFindings(picture: Picture): readonly Finding[] {
  const lines = typeof picture === "string" ? picture.split(/\r\n|\r|\n/) : picture;
  return (
    doubtsOfRows.get(lines) ?? skippedLines(lines.flatMap((line, i) => (line.trim() === "" ? [] : [i + 1])))
  );
}
