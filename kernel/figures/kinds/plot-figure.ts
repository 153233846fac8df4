import * as z from "zod";
import { toCsv } from "../../formats/csv";
import { chartsSvg } from "../charts/chart-svg";
import { type FigureKind, figureFields } from "../kind";
import { plainLabel } from "../labels";
import { extent, formatNumber } from "../numbers";

const axis = z
  .object({
    label: z.string(),
    log: z.boolean().optional(),
    range: z.tuple([z.number(), z.number()]).optional(),
    integer: z.boolean().optional(),
  })
  .refine(({ range, log }) => !range || (range[0] < range[1] && (!log || range[0] > 0)), "impossible range");

const series = z
  .object({
    name: z.string().optional(),
    x: z.array(z.number()).min(1),
    y: z.array(z.number().nullable()),
    style: z.enum(["line", "points", "line+points"]),
    dashed: z.boolean().optional(),
  })
  .refine(({ x, y }) => x.length === y.length, "x and y differ in length");

const reference = z
  .object({ x: z.number().optional(), y: z.number().optional(), label: z.string().optional() })
  .refine(({ x, y }) => (x === undefined) !== (y === undefined), "a reference line needs x or y");

const schema = z.object({
  ...figureFields,
  kind: z.literal("plot"),
  x: axis,
  y: axis,
  series: z.array(series).min(1),
  references: z.array(reference),
});

export type PlotFigure = z.infer<typeof schema>;

export const plotKind: FigureKind<PlotFigure> = {
  name: "plot",
  schema,
  svg: (figure) => chartsSvg([figure], { title: figure.title }),
  text({ x, y, series }) {
    const values = series.flatMap((each) => each.y).filter((value) => value !== null);
    const span =
      values.length > 0
        ? `, from ${extent(values)
            .map((end) => formatNumber(end))
            .join(" to ")}`
        : "";
    return `Plot of ${y.label} against ${x.label}: ${values.length} points in ${series.length} series${span}`;
  },
  csv: ({ x, y, series }) =>
    toCsv(
      ["series", plainLabel(x.label), plainLabel(y.label)],
      series.flatMap((each, s) =>
        each.x.map((at, i) => [plainLabel(each.name ?? `${s + 1}`), at, each.y[i]]),
      ),
    ),
};
