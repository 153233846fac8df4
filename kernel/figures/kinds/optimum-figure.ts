// The best shape of a global search, beside the best value against time.
import * as z from "zod";
import { rounded, storedValue } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import { Optimum } from "../../search/optimum";
import { holdsGenes } from "../../space/packed-genes";
import { type Shown, asStored } from "../antenna/layer-source";
import {
  type Reading,
  builtReadings,
  readingsSchema,
  sentence,
  shapeBesideChart,
  stateReadings,
} from "../antenna/readings";
import { effortCaption, effortSchema, progressScale, storedEffort } from "../antenna/search-progress";
import {
  MISFIT,
  antennaFields,
  boundSchema,
  goalOf,
  goalSchema,
  lookOf,
  storedBound,
  storedShape,
  storedSubject,
} from "../antenna/stored-parts";
import type { Chart } from "../charts/chart";
import type { Drawer, FigureKind } from "../kind";

const schema = z
  .object({
    ...antennaFields,
    kind: z.literal("optimum"),
    bound: boundSchema.optional(),
    goal: goalSchema,
    value: z.number(),
    q: z.number().nullable(),
    history: z.object({
      descents: z.array(z.number()),
      seconds: z.array(z.number()),
      value: z.array(z.number()),
    }),
    effort: effortSchema,
    built: readingsSchema.optional(),
  })
  .refine(
    ({ problem, genes, history }) =>
      holdsGenes(genes, problem.size) &&
      Object.values(history).every((list) => list.length === history.value.length),
    MISFIT,
  );

export type OptimumFigure = z.infer<typeof schema>;

export const drawOptimum: Drawer = (optimum, options): OptimumFigure | undefined => {
  if (!(optimum instanceof Optimum)) return undefined;
  const { problem, history } = optimum;
  return {
    version: 1,
    kind: "optimum",
    ...lookOf(options, ["mesh"]),
    ...storedShape(optimum.shape),
    bound: storedBound(problem),
    goal: goalOf(optimum.criterion, problem),
    value: rounded(optimum.value, 7),
    q: storedValue(optimum.q),
    history: {
      descents: history.map(({ descents }) => descents),
      seconds: history.map(({ seconds }) => rounded(seconds, 4)),
      value: history.map(({ value }) => rounded(value, 7)),
    },
    effort: storedEffort(optimum.effort),
    built: builtReadings(optimum.asBuilt),
  };
};

export function optimumReadings({ q, value, goal, bound, built = [] }: OptimumFigure): Reading[] {
  return [...stateReadings({ q: q ?? Infinity, value, zin: undefined }, goal, bound), ...built];
}

/** A staircase: each value holds until the next improvement, and the last until now. */
export function optimumChart({ history, effort, goal, bound }: OptimumFigure): Chart {
  // The shape that the search was given is so much worse that it would flatten all later gains.
  const first = Math.max(
    0,
    history.descents.findIndex((count) => count > 0),
  );
  const starts = history.seconds.slice(first);
  const { axis, values, references } = progressScale(goal, [bound], [history.value.slice(first)]);
  const ends = [...starts.slice(1), effort.seconds];
  return {
    x: { label: "time (s)" },
    y: { ...axis, label: `best ${axis.label}` },
    series: [{ x: starts.flatMap((start, i) => [start, ends[i]]), y: values[0].flatMap((y) => [y, y]) }],
    references,
  };
}

function summary(figure: OptimumFigure): string {
  return `Best shape: ${sentence(optimumReadings(figure))}. ${effortCaption(figure.effort)}`;
}

export function optimumSvg(figure: OptimumFigure, shown: Shown, chart: Chart): string {
  return shapeBesideChart(figure, shown, chart, summary(figure));
}

export const optimumKind: FigureKind<OptimumFigure> = {
  name: "optimum",
  schema,
  svg: (figure) =>
    optimumSvg(figure, asStored(storedSubject(figure), figure, figure.goal.criterion), optimumChart(figure)),
  text: summary,
  csv: ({ history }) =>
    toCsv(
      ["descents", "seconds", "value"],
      history.value.map((value, i) => [history.descents[i], history.seconds[i], value]),
    ),
};
