import { toCsv } from "../../formats/csv";
import {
  type ColorScale,
  HeatGrid,
  type HeatMapFigure,
  colorScale,
  heatMapSchema,
} from "../charts/heat-grid";
import { type Ink, LIGHT_INK, SEQUENTIAL, rampColor } from "../ink";
import type { FigureKind } from "../kind";
import { labelWidth } from "../labels";
import { type Content, el, px, svgDocument, svgLabel, translated } from "../markup";
import { extent, formatNumber, rounded } from "../numbers";
import { indexedPng } from "../png";
import { type Tick, ticks } from "../ticks";

/** Where the cells lie, in pixels. */
export interface HeatLayout {
  readonly left: number;
  readonly top: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
}

const SIDE: number = 400;
const BAR_ROOM: number = 112;
/** An odd number, so that 0 has a level of its own. */
const LEVELS: number = 65;
const SMALL = { "font-size": 13, "text-anchor": "middle" } as const;

export function heatLayout(grid: HeatGrid, width: number): HeatLayout {
  const headings = grid.figure.rowLabels ?? [`${grid.figure.rows}`];
  const left = Math.ceil(36 + Math.min(width / 4, extent(headings.map((text) => labelWidth(text, 13)))[1]));
  const room = Math.max(40, width - left - BAR_ROOM);
  // A small matrix gets cells wide enough for their numbers.
  if (grid.columns <= 9 && grid.rows <= 14) {
    return { left, top: 12, cellWidth: Math.min(72, room / grid.columns), cellHeight: 36 };
  }
  const side = Math.min(SIDE, room);
  return {
    left,
    top: 12,
    cellWidth: Math.min(72, side / grid.columns),
    cellHeight: Math.min(36, side / grid.rows),
  };
}

function cells(
  grid: HeatGrid,
  values: number[],
  scale: ColorScale,
  { cellWidth, cellHeight }: HeatLayout,
): Content {
  const { rows, columns } = grid;
  if (values.length > 400) {
    const palette = Array.from({ length: LEVELS }, (_, i) => rampColor(scale.ramp, i / (LEVELS - 1)));
    const levels = values.map((value) => Math.round(Math.min(1, scale.position(value)) * (LEVELS - 1)));
    // Repeated pixels keep the cells sharp in viewers that smooth pictures.
    const [kx, ky] = [columns, rows].map((count) => Math.ceil(180 / count));
    const at = (x: number, y: number): number => levels[Math.floor(y / ky) * columns + Math.floor(x / kx)];
    return el("image", {
      href: indexedPng(kx * columns, ky * rows, palette, at),
      width: columns * cellWidth,
      height: rows * cellHeight,
      preserveAspectRatio: "none",
      style: "image-rendering:pixelated",
    });
  }
  return values.map((value, i) => {
    const [x, y, t] = [
      (i % columns) * cellWidth,
      Math.floor(i / columns) * cellHeight,
      scale.position(value),
    ];
    const onDark = scale.ramp === SEQUENTIAL ? t < 0.5 : Math.abs(t - 0.5) > 0.4;
    const place = {
      ...SMALL,
      x: x + cellWidth / 2,
      y: y + cellHeight / 2 + 4.5,
      fill: onDark ? "#fff" : "#000",
    };
    return [
      el("rect", {
        x,
        y,
        width: cellWidth,
        height: cellHeight,
        fill: rampColor(scale.ramp, t),
        "shape-rendering": "crispEdges",
      }),
      cellWidth >= 56 && cellHeight >= 18 && svgLabel(formatNumber(rounded(value, 3), 3), place),
    ];
  });
}

/** Ticks at positions counted in cells. */
function headings(grid: HeatGrid, side: 0 | 1, pitch: number): Tick[] {
  const { rows, columns, block, rowLabels, columnLabels } = grid.figure;
  const [count, labels] = side === 0 ? [rows, rowLabels] : [columns, columnLabels];
  const widest = extent((labels ?? [`${count}`]).map((text) => labelWidth(text, 13)))[1];
  const fitting = ((count / block[side]) * pitch) / (side === 0 ? 20 : widest + 10);
  const indices =
    fitting >= count || count === 1
      ? Array.from({ length: count }, (_, i) => i)
      : ticks({ integer: true }, [0, count - 1], Math.max(1, Math.min(6, fitting / 1.5))).map(
          ({ value }) => value,
        );
  return indices.map((i) => ({ value: (i + 0.5) / block[side], label: labels?.[i] ?? `${i}` }));
}

function colorBar(label: string, scale: ColorScale, height: number, ink: Ink): Content {
  const palette = Array.from({ length: LEVELS }, (_, i) => rampColor(scale.ramp, 1 - i / (LEVELS - 1)));
  const widest = Math.max(0, ...scale.ticks.map((tick) => labelWidth(tick.label, 13)));
  return [
    el("image", {
      href: indexedPng(1, LEVELS, palette, (_, y) => y),
      width: 14,
      height,
      preserveAspectRatio: "none",
    }),
    el("rect", { width: 14, height, fill: "none", stroke: ink.muted }),
    scale.ticks.map(({ value, label }) => {
      const y = px(height * (1 - scale.position(value)));
      return [
        el("path", { d: `M14 ${y}h4`, stroke: ink.muted }),
        svgLabel(label, { x: 21, y: y + 4, "font-size": 13 }),
      ];
    }),
    svgLabel(label, {
      transform: `translate(${px(Math.min(90, 42 + widest))} ${px(height / 2)}) rotate(-90)`,
      "text-anchor": "middle",
    }),
  ];
}

/** `live` leaves the title and the note to the page. */
export function heatMapSvg(grid: HeatGrid, live?: { readonly width: number; readonly ink: Ink }): string {
  const layout = heatLayout(grid, live?.width ?? 840);
  const { left, top, cellWidth, cellHeight } = layout;
  const [w, h] = [grid.columns * cellWidth, grid.rows * cellHeight];
  const ink = live?.ink ?? LIGHT_INK;
  const { values } = grid;
  const scale = colorScale(values, grid.figure.log);
  const barHeight = Math.max(h, 130);
  const note = !live && grid.note;
  const height = Math.ceil(top + Math.max(h + 48, barHeight + 12) + (note ? 22 : 0));
  const width = Math.ceil(Math.max(left + w + BAR_ROOM, live ? 0 : 340));
  return svgDocument(
    { width, height, title: live ? undefined : grid.figure.title, ink },
    translated(
      left,
      top,
      cells(grid, values, scale, layout),
      el("rect", { width: w, height: h, fill: "none", stroke: ink.muted }),
      headings(grid, 0, cellHeight).map(({ value, label }) =>
        svgLabel(label, { ...SMALL, x: -7, y: value * cellHeight + 4.5, "text-anchor": "end" }),
      ),
      headings(grid, 1, cellWidth).map(({ value, label }) =>
        svgLabel(label, { ...SMALL, x: value * cellWidth, y: h + 18 }),
      ),
      svgLabel("Column", { x: w / 2, y: h + 39, "text-anchor": "middle" }),
      svgLabel("Row", {
        transform: `translate(${18 - left} ${px(h / 2)}) rotate(-90)`,
        "text-anchor": "middle",
      }),
      translated(w + 16, 0, colorBar(grid.label, scale, barHeight, ink)),
    ),
    note && svgLabel(note, { x: 12, y: height - 8, "font-size": 13, fill: ink.muted }),
  );
}

export const heatMapKind: FigureKind<HeatMapFigure> = {
  name: "heat-map",
  schema: heatMapSchema,
  svg: (figure) => heatMapSvg(new HeatGrid(figure)),
  text(figure) {
    const grid = new HeatGrid(figure);
    const largest = formatNumber(extent(grid.values.map(Math.abs))[1]);
    return `Heat map of a ${figure.rows}×${figure.columns} matrix: ${grid.label}, up to ${largest} in size`;
  },
  csv(figure) {
    const grid = new HeatGrid(figure);
    const names = grid.im ? ["real", "imaginary"] : ["value"];
    const rows = grid.re.map((re, i) => [
      grid.heading(0, Math.floor(i / grid.columns)),
      grid.heading(1, i % grid.columns),
      ...(grid.im ? [re, grid.im[i]] : [re]),
    ]);
    return toCsv(
      ["row", "column", ...names.map((name) => (grid.note ? `${name} (largest entry)` : name))],
      rows,
    );
  },
};
