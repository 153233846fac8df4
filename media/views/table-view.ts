import { magnitude } from "../../kernel/common/complex";
import { type Cell, type TableFigure, tableKind } from "../../kernel/figures/kinds/table-figure";
import { button } from "../dom";
import { tableElement, tableRows } from "../table-element";
import type { View } from "../view";

const ORDERS = ["none", "ascending", "descending"] as const;

function sortKey(cell: Cell): number | string | null {
  if (typeof cell !== "object" || cell === null) return cell;
  return "re" in cell ? magnitude(cell) : cell.mean;
}

/** Numbers, then texts, then gaps, whichever way each group runs. */
function compare(first: Cell, second: Cell, sign: number): number {
  const [a, b] = [first, second].map(sortKey);
  if (typeof a === "number" && typeof b === "number") return sign * (a - b);
  if (typeof a === "string" && typeof b === "string")
    return sign * a.localeCompare(b, "en", { numeric: true });
  const groups = ["number", "string", "object"];
  return groups.indexOf(typeof a) - groups.indexOf(typeof b);
}

export const tableView: View<TableFigure> = {
  reserve: 0,
  mount(container, figure) {
    let shown = figure;
    let [sorted, order] = [-1, 0];
    const sort = (column: number): void => {
      [sorted, order] = [column, column === sorted ? (order + 1) % ORDERS.length : 1];
      const rows = figure.rows.toSorted((a, b) => compare(a[column], b[column], order === 1 ? 1 : -1));
      shown = order === 0 ? figure : { ...figure, rows };
      element.querySelectorAll("th").forEach((th, c) => (th.ariaSort = ORDERS[c === column ? order : 0]));
      element.querySelector("tbody")!.replaceChildren(...tableRows(shown));
    };
    const element = tableElement(figure, (name, column) => button(name, () => sort(column)));
    container.append(element);
    return { svg: () => tableKind.svg(shown), csv: () => tableKind.csv(shown) };
  },
};
