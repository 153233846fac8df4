import { type Cell, type TableFigure, cellText, numericColumns } from "../kernel/figures/kinds/table-figure";
import { h, richText } from "./dom";

export type TableData = Pick<TableFigure, "columns" | "rows" | "digits">;

export function tableRows(data: TableData): HTMLElement[] {
  const numeric = numericColumns(data);
  const entry = (cell: Cell, c: number): HTMLElement =>
    h("td", { class: numeric[c] && "ts-number" }, richText(cellText(cell, data.digits)));
  return data.rows.map((row) => h("tr", {}, ...row.map(entry)));
}

/** A table in a box that scrolls when it is too wide or long. */
export function tableElement(
  data: TableData,
  heading: (name: string, column: number) => Node = richText,
): HTMLElement {
  const numeric = numericColumns(data);
  const headings = data.columns.map((name, c) =>
    h("th", { scope: "col", class: numeric[c] && "ts-number" }, heading(name, c)),
  );
  const table = h(
    "table",
    { class: "ts-table" },
    h("thead", {}, h("tr", {}, ...headings)),
    h("tbody", {}, ...tableRows(data)),
  );
  return h("div", { class: "ts-scroll" }, table);
}
