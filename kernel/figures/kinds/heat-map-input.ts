import { Matrix } from "ml-matrix";
import { ToposenseError } from "../../common/errors";
import { requireFinite, requireInteger, requireOneOf, requireOptions } from "../../common/guards";
import { optionalText, requireList } from "../../common/list-guards";
import { printable } from "../../common/printing";
import type { ComplexMatrix } from "../../linalg/complex-matrix";
import { type HeatMapFigure, PARTS, packFloats } from "../charts/heat-grid";
import type { Figure } from "../figure";
import type { ShowOptions } from "../show-options";

/** The options of `heatMap`. */
export interface HeatMapOptions {
  readonly title?: string;
  /** For the colour bar, such as "Z (Ω)". */
  readonly name?: string;
  /** Shown first. Default: the magnitude of a complex matrix, the signed entries of a real one. */
  readonly part?: "magnitude" | "real" | "imaginary";
  /** Default: log if half the entries are below a fiftieth of the largest. */
  readonly scale?: "linear" | "log";
  /** Default: the indices, from 0. */
  readonly rowLabels?: ArrayLike<string | number>;
  readonly columnLabels?: ArrayLike<string | number>;
  /** The most cells along a side, up to 500. A larger matrix shows each block's largest entry. Default 100. */
  readonly cells?: number;
}

type Entries = Pick<Matrix, "rows" | "columns" | "get">;

function isComplexMatrix(value: unknown): value is ComplexMatrix {
  const { re, im } = Object(value) as ComplexMatrix;
  return Matrix.isMatrix(re) && Matrix.isMatrix(im);
}

function entriesOf(matrix: unknown): Entries {
  if (Matrix.isMatrix(matrix)) return matrix as Matrix;
  const rows = requireList("A matrix that is no Matrix", matrix, "rows").map((row, r) =>
    requireList(`Row ${r} of the matrix`, row, "numbers"),
  );
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0) {
    throw new ToposenseError(
      `Row ${ragged} of the matrix has ${rows[ragged].length} entries and row 0 has ${rows[0].length}. Make them equal.`,
    );
  }
  return { rows: rows.length, columns: rows[0].length, get: (r, c) => rows[r][c] as number };
}

/** Each block's entry of largest magnitude: a mean would cancel the alternating signs of an operator. */
function pooled(
  re: Entries,
  im: Entries | undefined,
  block: readonly number[],
): Record<"re" | "im" | "size", number[]> {
  const across = Math.ceil(re.columns / block[1]);
  const zeros = (): number[] => new Array<number>(Math.ceil(re.rows / block[0]) * across).fill(0);
  const cells = { re: zeros(), im: zeros(), size: zeros() };
  for (let r = 0; r < re.rows; r++) {
    for (let c = 0; c < re.columns; c++) {
      const [a, b] = [re.get(r, c), im ? im.get(r, c) : 0];
      if (!Number.isFinite(a) || !Number.isFinite(b)) {
        requireFinite(`The entry in row ${r}, column ${c}`, Number.isFinite(a) ? b : a);
      }
      const i = Math.floor(r / block[0]) * across + Math.floor(c / block[1]);
      const size = Math.hypot(a, b);
      if (size > cells.size[i]) [cells.re[i], cells.im[i], cells.size[i]] = [a, b, size];
    }
  }
  return cells;
}

function checkedLabels(name: string, labels: unknown, count: number): string[] | undefined {
  if (labels === undefined) return undefined;
  const list = requireList(name, labels, "texts or numbers").map(String);
  if (list.length === count) return list;
  throw new ToposenseError(`${name} has ${list.length} entries, and the matrix needs ${count}.`);
}

/**
 * A real or complex matrix as colours; a small one also shows its numbers.
 * @example heatMap(problem.impedanceMatrix(), { name: "Z" })
 */
export function heatMap(
  matrix: Matrix | ComplexMatrix | readonly ArrayLike<number>[],
  options: HeatMapOptions = {},
): Figure {
  requireOptions("heatMap", options, [
    "title",
    "name",
    "part",
    "scale",
    "rowLabels",
    "columnLabels",
    "cells",
  ]);
  const [re, im] = isComplexMatrix(matrix) ? [matrix.re, matrix.im] : [entriesOf(matrix), undefined];
  const { rows, columns } = re;
  if (rows * columns === 0)
    throw new ToposenseError("The matrix is empty. Give it a row and a column at least.");
  if (im && (im.rows !== rows || im.columns !== columns)) {
    throw new ToposenseError(`re is ${rows}×${columns} and im is ${im.rows}×${im.columns}. Make them equal.`);
  }
  const most = requireInteger("cells", options.cells ?? 100, 1, 500);
  const block: [number, number] = [Math.ceil(rows / most), Math.ceil(columns / most)];
  const cells = pooled(re, im, block);
  const sizes = Float64Array.from(cells.size.filter((size) => size > 0)).sort();
  const largest = sizes.at(-1) ?? 1;
  const suited = sizes[sizes.length >> 1] < largest / 50 ? "log" : "linear";
  // A power of two loses no digit, and keeps any double within the range of 32 bits.
  const unit = 2 ** Math.floor(Math.log2(largest));
  const pack = (values: number[]): string => packFloats(values.map((value) => value / unit));
  const figure: HeatMapFigure = {
    version: 1,
    kind: "heat-map",
    title: optionalText("title", options.title),
    name: optionalText("name", options.name) ?? "entry",
    rows,
    columns,
    block,
    re: pack(cells.re),
    im: im && pack(cells.im),
    unit,
    rowLabels: checkedLabels("rowLabels", options.rowLabels, rows),
    columnLabels: checkedLabels("columnLabels", options.columnLabels, columns),
    part: requireOneOf("part", options.part ?? (im ? "magnitude" : "real"), im ? PARTS : PARTS.slice(0, 2)),
    log: requireOneOf("scale", options.scale ?? suited, ["linear", "log"]) === "log",
  };
  return printable("Figure", figure);
}

/** @internal A matrix that is empty or holds a NaN is left to be printed, which is how one finds the fault. */
export function drawMatrix(value: unknown, { scale }: ShowOptions): Figure | undefined {
  const parts = isComplexMatrix(value)
    ? [value.re, value.im]
    : Matrix.isMatrix(value)
      ? [value as Matrix]
      : [];
  const drawable = parts.length > 0 && parts.every((part) => !part.isEmpty() && Number.isFinite(part.sum()));
  return drawable ? heatMap(value as Matrix, { scale }) : undefined;
}
