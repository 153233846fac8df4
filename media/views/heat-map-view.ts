import { HeatGrid, type HeatMapFigure } from "../../kernel/figures/charts/heat-grid";
import { heatLayout, heatMapSvg } from "../../kernel/figures/kinds/heat-map-figure";
import { checkbox, choice, h, label, svgNode } from "../dom";
import type { View } from "../view";

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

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
    let at: [number, number] | undefined;
    const hint = `${grid.note ?? ""} Point at a cell, or use the arrow keys, to read it.`.trim();
    const readout = h("p", { class: "ts-note", "aria-live": "polite" }, hint);
    const cursor = h("div", { class: "ts-cell-cursor", hidden: true });
    const box = h("div", { class: "ts-chart", tabindex: 0, role: "application", "aria-label": hint });

    const point = (cell: typeof at): void => {
      at = cell;
      cursor.hidden = !cell;
      readout.replaceChildren(label(cell ? grid.describe(...cell) : hint));
      if (!cell) return;
      const { left, top, cellWidth: width, cellHeight: height } = heatLayout(grid, box.clientWidth);
      cursor.style.cssText = `left:${left + cell[1] * width}px;top:${top + cell[0] * height}px;width:${width}px;height:${height}px`;
    };
    const draw = (): void => {
      const ink = { ...context.theme, background: "none" };
      box.replaceChildren(svgNode(heatMapSvg(grid, { width: box.clientWidth, ink })), cursor);
      point(at);
    };
    const exists = ([row, column]: [number, number]): boolean =>
      row >= 0 && row < grid.rows && column >= 0 && column < grid.columns;

    box.addEventListener("pointermove", ({ clientX, clientY }) => {
      const { left, top, cellWidth, cellHeight } = heatLayout(grid, box.clientWidth);
      const { x, y } = box.getBoundingClientRect();
      const cell: [number, number] = [
        Math.floor((clientY - y - top) / cellHeight),
        Math.floor((clientX - x - left) / cellWidth),
      ];
      point(exists(cell) ? cell : undefined);
    });
    for (const type of ["pointerleave", "blur"]) box.addEventListener(type, () => point(undefined));
    box.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      const next: [number, number] = at ? [at[0] + step[0], at[1] + step[1]] : [0, 0];
      if (exists(next)) point(next);
    });

    const change = (changes: Partial<HeatMapFigure>): void => {
      grid = new HeatGrid({ ...grid.figure, ...changes });
      draw();
    };
    container.append(controls(figure, change), box, readout);
    draw();
    context.onTheme(draw);
    context.onResize(box, draw);
    return { svg: () => heatMapSvg(grid) };
  },
};
