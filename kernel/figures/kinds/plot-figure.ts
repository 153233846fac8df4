import * as z from "zod";
import { ToposenseError, quote } from "../../common/errors";
import { requireFinite, requireOneOf, requireOptions } from "../../common/guards";
import { isList, optionalText, requireAtMost, requireList, requireNumbers } from "../../common/list-guards";
import { extent, formatNumber } from "../../common/number-text";
import { printable } from "../../common/printing";
import { type Axis, type Reference, type Series, chartCsv, chartSchema } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import type { Figure } from "../figure";
import { type FigureKind, figureFields } from "../kind";
import { sheetSvg } from "../figure-sheet";

const schema = chartSchema.extend({ ...figureFields, kind: z.literal("plot") });

export type PlotFigure = z.infer<typeof schema>;

export const plotKind: FigureKind<PlotFigure> = {
  name: "plot",
  schema,
  svg: (figure) => sheetSvg(figure, chartRows([figure])),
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
  csv: chartCsv,
};

/** A curve, named in the legend. */
export interface PlotSeries {
  readonly name?: string;
  /** Default: 0, 1, 2, … */
  readonly x?: ArrayLike<number>;
  /** `null` or `undefined` leaves a gap. */
  readonly y: ArrayLike<number | null | undefined>;
  /** Default: the plot's `style`. */
  readonly style?: "line" | "points" | "line+points";
  readonly dashed?: boolean;
}

/** The options of `plot`. */
export interface PlotOptions {
  readonly title?: string;
  /** In any label, `_{…}` and `^{…}` give sub- and superscripts. */
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly logX?: boolean;
  readonly logY?: boolean;
  /** Default: all the data. */
  readonly xRange?: readonly [number, number];
  readonly yRange?: readonly [number, number];
  /** Default: points if x does not run one way; otherwise a line, with points if there are 30 at most. */
  readonly style?: PlotSeries["style"];
  /** Dashed lines across the plot, each at an `x` or at a `y`. */
  readonly references?: readonly { readonly x?: number; readonly y?: number; readonly label?: string }[];
}

const MAX_POINTS: number = 50_000;
const STYLES = ["line", "points", "line+points"] as const;

function suitedStyle(x: readonly number[]): (typeof STYLES)[number] {
  const oneWay = [1, -1].some((sign) => x.every((value, i) => i === 0 || sign * (value - x[i - 1]) > 0));
  return !oneWay ? "points" : x.length <= 30 ? "line+points" : "line";
}

function checkedSeries(given: PlotSeries, prefix: string, options: PlotOptions): Series {
  requireOptions("A plot's series", given, ["name", "x", "y", "style", "dashed"]);
  const y = requireList(`${prefix}y`, given.y, "numbers").map((value, i) =>
    value === null || value === undefined
      ? null
      : requireFinite(`${prefix}y[${i}] (null leaves a gap)`, value),
  );
  const x = given.x === undefined ? y.map((_, i) => i) : requireNumbers(`${prefix}x`, given.x);
  if (x.length !== y.length) {
    throw new ToposenseError(
      `${prefix}x has ${x.length} values and y has ${y.length}. Give one y for each x.`,
    );
  }
  const dashed = requireOneOf("dashed", given.dashed ?? false, [true, false]);
  const style = requireOneOf(
    "style",
    given.style ?? options.style ?? (dashed ? "line" : suitedStyle(x)),
    STYLES,
  );
  return { name: optionalText("name", given.name), x, y, style, dashed };
}

function checkedReference(line: Reference): Reference {
  requireOptions("A reference line", line, ["x", "y", "label"]);
  if (line.x !== undefined && line.y !== undefined) {
    throw new ToposenseError("A reference line lies at an x or at a y. Give two lines to mark both.");
  }
  requireFinite("A reference line's x or y", line.x ?? line.y);
  return { ...line, label: optionalText("label", line.label) };
}

function checkedAxis(side: "x" | "y", options: PlotOptions, values: (number | null | undefined)[]): Axis {
  const logName = side === "x" ? "logX" : "logY";
  const log = requireOneOf(logName, options[logName] ?? false, [true, false]);
  const given = options[`${side}Range`];
  const range = given === undefined ? undefined : requireNumbers(`${side}Range`, given);
  if (range && (range.length !== 2 || range[0] >= range[1])) {
    throw new ToposenseError(`${side}Range must be [low, high], but it is ${quote(given)}.`);
  }
  const numbers = [...values, ...(range ?? [])].filter((value) => typeof value === "number");
  const least = numbers.find((value) => value <= 0);
  if (log && least !== undefined) {
    throw new ToposenseError(
      `A log axis needs values above 0, but ${side} holds ${least}. Drop them, or ${logName}.`,
    );
  }
  const label = optionalText(`${side}Label`, options[`${side}Label`]) ?? side;
  return { label, log, range: range && [range[0], range[1]], integer: numbers.every(Number.isInteger) };
}

/**
 * A line or scatter plot of one series, of several, or of a list of numbers against their index.
 * @example plot({ x: sizes, y: seconds }, { xLabel: "N", yLabel: "Time (s)", logX: true, logY: true })
 */
export function plot(
  data: PlotSeries | readonly PlotSeries[] | ArrayLike<number>,
  options: PlotOptions = {},
): Figure {
  if (isList(options)) throw new ToposenseError("plot takes its two lists in one object: plot({ x, y }).");
  // prettier-ignore
  requireOptions("plot", options, [
    "title", "xLabel", "yLabel", "logX", "logY", "xRange", "yRange", "style", "references",
  ]);
  const several = Array.isArray(data) && typeof data[0] === "object" && data[0] !== null;
  const given = (several ? data : [isList(data) ? { y: data } : data]) as PlotSeries[];
  const points = given.reduce((sum, each) => sum + (each?.y?.length ?? 0), 0);
  requireAtMost("points", points, MAX_POINTS, "Plot a sample of them, or a histogram.");
  const series = given.map((each, i) => checkedSeries(each, several ? `series[${i}].` : "", options));
  if (series.length > 1) series.forEach((each, i) => (each.name ??= `Series ${i + 1}`));
  const lines = options.references ?? [];
  if (!Array.isArray(lines)) throw new ToposenseError("references must be a list, such as [{ y: 1 }].");
  const references = lines.map(checkedReference);
  const [x, y] = (["x", "y"] as const).map((side) =>
    checkedAxis(
      side,
      options,
      [...series, ...references].flatMap((each) => each[side]),
    ),
  );
  const title = optionalText("title", options.title);
  const figure: PlotFigure = { version: 1, kind: "plot", title, x, y, series, references };
  return printable("Figure", figure);
}
