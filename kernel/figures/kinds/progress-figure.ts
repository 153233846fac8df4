import * as z from "zod";
import { counted, formatDuration, formatEstimate, formatNumber } from "../../common/number-text";
import type { Chart } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import { type FigureKind, figureFields } from "../kind";
import { sheetSvg } from "../figure-sheet";
import { barSeries, binnedAxis, binnedCsv, binnedSchema } from "./histogram-figure";

const schema = z.object({
  ...figureFields,
  kind: z.literal("study-progress"),
  runs: z.int().min(0),
  plannedRuns: z.int().min(0),
  evaluated: z.number(),
  threads: z.int(),
  secondsLeft: z.number().min(0).optional(),
  quantities: z.array(binnedSchema),
});

export type ProgressFigure = z.infer<typeof schema>;

export function progressCharts({ quantities, runs }: ProgressFigure): Chart[] {
  return quantities.map((binned, color) => {
    const [each] = binned.series;
    const label = each.total < 0.9 * runs ? `Runs, of the first ${formatNumber(each.total)}` : "Runs";
    return {
      x: binnedAxis(binned),
      y: { label, integer: true },
      series: [
        {
          ...barSeries(each, each.counts),
          color,
          name: `mean ${formatEstimate(each.mean, each.standardError)}`,
        },
      ],
    };
  });
}

export function progressWords(figure: ProgressFigure): { done: string; left: string; effort: string } {
  const { runs, plannedRuns, secondsLeft, evaluated, threads } = figure;
  return {
    done: `${formatNumber(runs)} of ${counted(plannedRuns, "run")}`,
    left:
      secondsLeft === undefined
        ? "estimating the time"
        : `about ${formatDuration(Math.ceil(secondsLeft) || 1)} left`,
    effort: `${counted(evaluated, "shape")} evaluated on ${counted(threads, "thread")}`,
  };
}

function text(figure: ProgressFigure): string {
  return `Monte Carlo: ${Object.values(progressWords(figure)).join(", ")}`;
}

export const progressKind: FigureKind<ProgressFigure> = {
  name: "study-progress",
  schema,
  svg: (figure) => sheetSvg(figure, chartRows(progressCharts(figure)), [text(figure)]),
  text,
  csv: ({ quantities }) => binnedCsv(quantities),
};
