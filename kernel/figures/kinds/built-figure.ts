// An antenna as it will be built: its copper beside what the check or `design` found.
import * as z from "zod";
import { Design } from "../../analysis/design/result";
import { counted, formatDuration, formatNumber, rounded } from "../../common/number-text";
import type { MediumSpec } from "../../media/registry";
import { AsBuilt } from "../../problem/built";
import { type Reading, builtReadings, errorText, readingsSchema, sentence } from "../antenna/readings";
import { type Chart, type Series, chartCsv, chartSchema, pathSeries } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { sheetSvg } from "../figure-sheet";
import type { Point } from "../svg-paths";
import { MATCH_LINE, decibels, frequencyAxis } from "./sweep-figure";

const schema = z.object({
  ...figureFields,
  kind: z.literal("built"),
  /** The drawing, and the chart whose points the CSV holds. */
  charts: z.tuple([chartSchema, chartSchema]),
  readings: readingsSchema,
  caption: z.string(),
  /** The share of the work that is done, while it runs. */
  fraction: z.number().optional(),
});

export type BuiltFigure = z.infer<typeof schema>;
type Parts = Omit<BuiltFigure, "version" | "kind">;
type Rings = readonly (readonly Point[])[];

/** In millimetres. */
function drawing(copper: Rings, feeds: Rings, board?: MediumSpec): Chart {
  const shape = (rings: Rings): Pick<Series, "x" | "y"> =>
    pathSeries(rings.map((ring) => ring.map((at) => at.map((each) => rounded(each)))));
  const series: Series[] = [
    { name: "copper", style: "solid", color: "metal", ...shape(copper) },
    { style: "grid", ...shape(copper.map((ring) => [...ring, ring[0]])) },
    { name: "feed", color: "foreground", ...shape(feeds) },
  ];
  if (board?.kind === "board") {
    const rim = [0, 1, 3, 2].map((i): Point => [
      1000 * (i & 1 ? board.max : board.min)[0],
      1000 * (i & 2 ? board.max : board.min)[1],
    ]);
    series.unshift({ name: "board", style: "solid", color: "board", ...shape([rim]) });
  }
  return {
    form: "drawing",
    x: { label: "x (mm)" },
    y: { label: "y (mm)" },
    series: series.filter(({ x }) => x.length > 0),
  };
}

function checkFigure(built: AsBuilt): Parts {
  const { outline, steps, own, shape } = built;
  const parts = (["re", "im"] as const).map((part, color) => ({
    part,
    color,
    name: color ? "reactance" : "resistance",
  }));
  const refinement: Chart = {
    x: { label: "unknowns in the mesh", log: true },
    y: { label: "Z_{in} (Ω)" },
    series: parts.map(({ part, ...look }) => ({
      ...look,
      x: steps.map(({ n }) => n),
      y: steps.map(({ zin }) => zin[part]),
      style: "line+points",
    })),
    references: parts.map(({ part, color, name }) => ({ y: own.zin[part], color, series: name })),
  };
  return {
    charts: [drawing(outline.loops, outline.feedLines, shape.problem.medium), refinement],
    readings: [["Q", formatNumber(own.q ?? Infinity)], ...builtReadings(built)!],
    caption: "Points: as built, on ever finer meshes. Dashed: on the shape's own mesh.",
  };
}

function designFigure(design: Design): Parts {
  const { band, points, effort, outline, worstDbWithMargin, efficiency, met } = design;
  const [x, unit] = frequencyAxis(band[1]);
  const y = points.map(({ reflection }) => decibels(reflection));
  const match: Chart = {
    x,
    y: { label: "S_{11} as built (dB)", range: [Math.min(-12, ...y) - 3, 1] },
    series: [{ x: points.map(({ frequency }) => frequency / unit), y, style: "line+points" }],
    references: [MATCH_LINE, { x: band[0] / unit, to: band[1] / unit, label: "wanted band", color: 2 }],
  };
  const level = (db: number): string => `${formatNumber(+db.toFixed(1))} dB`;
  const isRunning = effort.status === "running";
  const readings: Reading[] = [
    ["band", isRunning ? "…" : met ? "met" : "not met"],
    ["worst S_{11}", level(design.worstDb)],
  ];
  if (worstDbWithMargin !== undefined) readings.push(["with tolerances", level(worstDbWithMargin)]);
  if (efficiency !== undefined) readings.push(["efficiency", `${formatNumber(100 * efficiency, 3)} %`]);
  readings.push(["mesh error of Z_{in}", errorText(design)]);
  const state = isRunning ? `Now ${effort.stage}` : effort.status === "finished" ? "Finished" : "Interrupted";
  return {
    charts: [drawing(outline.loops, outline.feedLines, design.shape.problem.medium), match],
    readings,
    caption: `${state}, after ${counted(effort.rounds, "round")} in ${formatDuration(effort.seconds)}.`,
    fraction: isRunning ? effort.fraction : undefined,
  };
}

export const drawBuilt: Drawer = (value): BuiltFigure | undefined => {
  if (!(value instanceof AsBuilt || value instanceof Design)) return undefined;
  return {
    version: 1,
    kind: "built",
    ...(value instanceof Design ? designFigure(value) : checkFigure(value)),
  };
};

function text({ readings, caption }: BuiltFigure): string {
  return `${sentence(readings)}. ${caption}`;
}

export function builtSvg(figure: BuiltFigure, charts: readonly Chart[] = figure.charts): string {
  return sheetSvg(figure, chartRows(charts), [text(figure)]);
}

export const builtKind: FigureKind<BuiltFigure> = {
  name: "built",
  schema,
  svg: builtSvg,
  text,
  csv: ({ charts }) => chartCsv(charts[1]),
};
