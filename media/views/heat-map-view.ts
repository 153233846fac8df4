import { formatComplex, formatNumber } from "../../kernel/common/number-text";
import { haloed } from "../../kernel/figures/antenna/marks";
import { HeatGrid, type HeatMapFigure } from "../../kernel/figures/charts/heat-grid";
import { type HeatPicture, drawHeatMap, heatMapSvg } from "../../kernel/figures/kinds/heat-map-figure";
import { type Point, rectangle } from "../../kernel/figures/svg-paths";
import { Canvas } from "../canvas";
import { ARROW_KEYS, checkbox, choice, h, onKey, richText } from "../dom";
import type { View } from "../view";

function describeCell(grid: HeatGrid, [column, row]: Point): string {
  const i = row * grid.columns + column;
  const value = grid.im ? formatComplex({ re: grid.re[i], im: grid.im[i] }) : formatNumber(grid.re[i], 6);
  return `Row ${grid.heading(0, row)}, column ${grid.heading(1, column)}: ${value}`;
}

function controls(figure: HeatMapFigure, change: (changes: Partial<HeatMapFigure>) => void): HTMLElement {
  const parts: [HeatMapFigure["part"], string][] = figure.im
    ? [
        ["magnitude", "Magnitude"],
        ["real", "Real part"],
        ["imaginary", "Imaginary part"],
      ]
    : [
        ["real", "Value"],
        ["magnitude", "Magnitude"],
      ];
  return h(
    "div",
    { class: "ts-controls" },
    choice("Part", parts, figure.part, (part) => change({ part })),
    checkbox("Log scale", figure.log, (log) => change({ log })),
  );
}

export const heatMapView: View<HeatMapFigure> = {
  mount(container, figure, context) {
    let grid = new HeatGrid(figure);
    let picture: HeatPicture;
    /** A column and a row. */
    let at: Point | undefined;
    const hint = `${grid.note ?? ""} Point at a cell, or use the arrow keys, to read it.`.trim();
    const readout = h("p", { class: "ts-note", "aria-live": "polite" }, hint);

    const point = (next: Point | undefined): void => {
      at = next;
      readout.replaceChildren(richText(at ? describeCell(grid, at) : hint));
      const { origin, cell } = picture;
      canvas.mark(
        at
          ? haloed(rectangle(origin[0] + at[0] * cell[0], origin[1] + at[1] * cell[1], ...cell), "#000", 1.5)
          : "",
      );
    };
    const exists = ([column, row]: Point): boolean =>
      row >= 0 && row < grid.rows && column >= 0 && column < grid.columns;
    const change = (changes: Partial<HeatMapFigure>): void => {
      grid = new HeatGrid({ ...grid.figure, ...changes });
      canvas.draw();
    };
    container.append(controls(figure, change));
    const canvas = new Canvas(container, "ts-chart", context, {
      height: (width) => drawHeatMap(grid, width, 500).height,
      paint: (width, height) => (picture = drawHeatMap(grid, width, height)),
    });
    container.append(readout);

    const { element } = canvas;
    element.setAttribute("aria-label", hint);
    element.addEventListener("pointermove", (event) => {
      const [column, row] = canvas
        .placeOf(event)
        .map((each, i) => Math.floor((each - picture.origin[i]) / picture.cell[i]));
      point(exists([column, row]) ? [column, row] : undefined);
    });
    for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => point(undefined));
    onKey(element, ({ key }) => {
      const step = ARROW_KEYS[key];
      if (!step) return false;
      const next: Point = at ? [at[0] + step[0], at[1] + step[1]] : [0, 0];
      if (exists(next)) point(next);
      return true;
    });
    return { svg: () => heatMapSvg(grid), figure: () => grid.figure };
  },
};
