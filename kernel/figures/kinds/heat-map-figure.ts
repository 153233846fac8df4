import { rgb } from "d3-color";
import { encode } from "fast-png";
import { extent, formatNumber, rounded } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import { type Tick, ticks } from "../charts/chart";
import {
  type ColorScale,
  HeatGrid,
  type HeatMapFigure,
  colorScale,
  heatMapSchema,
  toBase64,
} from "../charts/heat-grid";
import { type Ramp, isDark, rampSteps } from "../ink";
import type { FigureKind } from "../kind";
import { labelWidth } from "../labels";
import { type Attributes, el, px } from "../markup";
import { type Drawn, sheetSvg } from "../figure-sheet";
import { type Point, group, label, moved, path, rectangle, sideLabel } from "../svg-paths";

export interface HeatPicture extends Drawn {
  /** The top left corner of the cells, and the size of one, in pixels. */
  readonly origin: Point;
  readonly cell: Point;
}

const BAR_ROOM: number = 112;
/** An odd number, so that 0 has a level of its own. */
const LEVELS: number = 65;
const FRAME: Attributes = { fill: "none", stroke: "currentColor", opacity: 0.7 };

/** Cells as a PNG, a tenth of the bytes of rectangles. `shares` are their places on the ramp, by rows. */
function raster(shares: readonly number[], columns: number, ramp: Ramp, [width, height]: Point): string {
  const rows = shares.length / columns;
  // Repeated pixels keep the cells sharp in viewers that smooth pictures.
  const [kx, ky] = [columns, rows].map((count) => (columns > 1 ? Math.ceil(180 / count) : 1));
  const size = { width: kx * columns, height: ky * rows };
  const data = new Uint8Array(size.width * size.height).map((_, i) => {
    const share = shares[Math.floor(i / size.width / ky) * columns + Math.floor((i % size.width) / kx)];
    return Math.round(Math.min(1, share) * (LEVELS - 1));
  });
  const palette = rampSteps(ramp, LEVELS).map((color) =>
    (["r", "g", "b"] as const).map((part) => rgb(color)[part]),
  );
  const href = `data:image/png;base64,${toBase64(encode({ ...size, data, channels: 1, palette }, { zlib: { level: 6 } }))}`;
  return el("image", { href, width, height, preserveAspectRatio: "none", style: "image-rendering:pixelated" })
    .xml;
}

function cells(
  { rows, columns }: HeatGrid,
  values: number[],
  { ramp, position }: ColorScale,
  [w, h]: Point,
): string {
  if (values.length > 400) return raster(values.map(position), columns, ramp, [columns * w, rows * h]);
  const each = values.map((value, i) => {
    const [x, y, fill] = [(i % columns) * w, Math.floor(i / columns) * h, ramp(position(value))];
    const number = label([x + w / 2, y + h / 2 + 4.5], formatNumber(rounded(value, 3), 3), {
      fill: isDark(fill) ? "#fff" : "#000",
    });
    return (
      el("rect", { x, y, width: w, height: h, fill, "shape-rendering": "crispEdges" }).xml +
      (w >= 56 && h >= 18 ? number : "")
    );
  });
  return each.join("");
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

function colorBar(name: string, scale: ColorScale, height: number): string {
  const shares = Array.from({ length: LEVELS }, (_, i) => 1 - i / (LEVELS - 1));
  const widest = Math.max(0, ...scale.ticks.map((tick) => labelWidth(tick.label, 13)));
  const level = ({ value }: Tick): number => px(height * (1 - scale.position(value)));
  return [
    raster(shares, 1, scale.ramp, [14, height]),
    path([rectangle(0, 0, 14, height), ...scale.ticks.map((tick) => `M14 ${level(tick)}h4`)], FRAME),
    ...scale.ticks.map((tick) => label([21, level(tick) + 4], tick.label, { "text-anchor": "start" })),
    sideLabel([Math.min(90, 42 + widest), height / 2], name),
  ].join("");
}

/** Takes at most this width and height. */
export function drawHeatMap(grid: HeatGrid, width: number, height: number): HeatPicture {
  const { rows, columns, values, figure } = grid;
  const names = (figure.rowLabels ?? [`${figure.rows}`]).map((text) => labelWidth(text, 13));
  const origin: Point = [Math.ceil(36 + Math.min(width / 4, extent(names)[1])), 12];
  const [room, tall] = [Math.max(40, width - origin[0] - BAR_ROOM), height - 60];
  // A small matrix gets cells wide enough for their numbers.
  const side = columns <= 9 && rows <= 14 ? Infinity : Math.min(room, tall);
  const cell: Point = [
    Math.min(72, Math.min(side, room) / columns),
    Math.min(36, Math.min(side, tall) / rows),
  ];
  const [w, h] = [columns * cell[0], rows * cell[1]];
  const scale = colorScale(values, figure.log);
  const bar = Math.max(h, 130);
  const parts = [
    cells(grid, values, scale, cell),
    path(rectangle(0, 0, w, h), FRAME),
    ...headings(grid, 0, cell[1]).map((tick) =>
      label([-7, tick.value * cell[1] + 4.5], tick.label, { "text-anchor": "end" }),
    ),
    ...headings(grid, 1, cell[0]).map((tick) => label([tick.value * cell[0], h + 18], tick.label)),
    label([w / 2, h + 39], "Column"),
    sideLabel([18 - origin[0], h / 2], "Row"),
    moved(colorBar(grid.label, scale, bar), [w + 16, 0]),
  ];
  const markup = moved(
    group(parts.join(""), { "font-size": 13, "text-anchor": "middle", fill: "currentColor" }),
    origin,
  );
  return { markup, width: origin[0] + w + BAR_ROOM, height: Math.max(h + 60, bar + 24), origin, cell };
}

export function heatMapSvg(grid: HeatGrid): string {
  return sheetSvg(grid.figure, [[drawHeatMap(grid, 840, 460)]], grid.note ? [grid.note] : []);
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
