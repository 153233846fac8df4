// A Pareto front with the shape of every point.
import * as z from "zod";
import { counted, extent, formatNumber, rounded } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import type { Problem } from "../../problem/problem";
import { problemFromSpec, specOfProblem } from "../../problem/spec";
import { ParetoFront } from "../../search/optimum";
import { genesSchema, holdsGenes, packGenes, unpackGenes } from "../../space/packed-genes";
import { type Shown, asStored } from "../antenna/layer-source";
import {
  type Reading,
  builtReadings,
  goalReadings,
  readingsSchema,
  sentence,
  shapeBesideChart,
} from "../antenna/readings";
import {
  effortCaption,
  effortSchema,
  goalReferences,
  spansDecades,
  storedEffort,
} from "../antenna/search-progress";
import {
  MISFIT,
  boundName,
  boundSchema,
  goalOf,
  goalSchema,
  isQ,
  lookOf,
  problemFields,
  storedBound,
} from "../antenna/stored-parts";
import { type Subject, subjectOf } from "../antenna/subject";
import type { Axis, Chart, Series } from "../charts/chart";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { plainLabel } from "../labels";

/** A third criterion is shown as this many classes of equal count. */
const CLASSES: number = 3;

const schema = z
  .object({
    ...figureFields,
    kind: z.literal("pareto"),
    ...problemFields,
    bound: boundSchema.optional(),
    goals: z.array(goalSchema).min(2).max(3),
    points: z
      .array(z.object({ genes: genesSchema, values: z.array(z.number()), built: readingsSchema.optional() }))
      .min(1),
    effort: effortSchema,
  })
  .refine(
    ({ problem, goals, points }) =>
      points.every(({ genes, values }) => holdsGenes(genes, problem.size) && values.length === goals.length),
    MISFIT,
  );

export type ParetoFigure = z.infer<typeof schema>;

export const drawPareto: Drawer = (front, options): ParetoFigure | undefined => {
  if (!(front instanceof ParetoFront)) return undefined;
  const goals = front.criteria.map((each) => goalOf(each, front.problem));
  return {
    version: 1,
    kind: "pareto",
    ...lookOf(options, ["mesh"]),
    problem: specOfProblem(front.problem),
    bound: goals.some(isQ) ? storedBound(front.problem) : undefined,
    goals,
    points: front.points.map(({ shape, values, asBuilt }) => ({
      built: builtReadings(asBuilt),
      genes: packGenes(shape.genes),
      values: values.map((value) => rounded(value, 7)),
    })),
    effort: storedEffort(front.effort),
  };
};

export function pointSubject({ points }: ParetoFigure, problem: Problem, point: number): Subject {
  return subjectOf(problem, unpackGenes(points[point].genes, problem.n));
}

export function pointReadings({ goals, points, bound }: ParetoFigure, point: number): Reading[] {
  const { values, built = [] } = points[point];
  return [...goals.flatMap((goal, i) => goalReadings(goal, values[i], bound)), ...built];
}

/** The points of each series. `colored` is the criterion that is not on an axis. */
export function pointClasses({ goals, points }: ParetoFigure, colored: number): number[][] {
  const all = [...points.keys()];
  if (goals.length === 2) return [all];
  const ranked = all.map((point) => points[point].values[colored]).sort((a, b) => a - b);
  const classOf = (point: number): number =>
    Math.floor((CLASSES * ranked.indexOf(points[point].values[colored])) / ranked.length);
  const classes = Array.from({ length: CLASSES }, (_, i) => all.filter((point) => classOf(point) === i));
  return classes.filter((members) => members.length > 0);
}

export function paretoChart(figure: ParetoFigure, chosen: number, colored: number): Chart {
  const { goals, points, bound } = figure;
  const [up, across] = [0, 1, 2].filter((i) => i !== colored);
  const column = (i: number, members: number[] = [...points.keys()]): number[] =>
    members.map((point) => points[point].values[i]);
  const axis = (i: number): Axis => ({
    label: goals[i].name,
    log: spansDecades(column(i), i === up ? 8 : 200),
  });
  const range = (members: number[]): string =>
    [...new Set(extent(column(colored, members)).map((end) => formatNumber(end, 3)))].join(" to ");
  const series = pointClasses(figure, colored).map((members): Series => ({
    name: goals[colored] && `${goals[colored].name}: ${range(members)}`,
    x: column(across, members),
    y: column(up, members),
    style: "points",
    hover: members.map((point) =>
      pointReadings(figure, point)
        .map((reading) => reading.join(": "))
        .join("\n"),
    ),
  }));
  return {
    x: axis(across),
    y: axis(up),
    series: [
      ...series,
      { x: column(across, [chosen]), y: column(up, [chosen]), style: "ring", color: "foreground" },
    ],
    references:
      bound && isQ(goals[up])
        ? [{ y: bound.q, label: `bound ${boundName(bound)}`, below: true }]
        : goalReferences(goals[up]),
  };
}

export function paretoSvg(figure: ParetoFigure, chosen: number, shown: Shown, chart: Chart): string {
  const caption = `Shape ${chosen + 1} of ${figure.points.length}: ${sentence(pointReadings(figure, chosen))}`;
  return shapeBesideChart(figure, shown, chart, caption, effortCaption(figure.effort));
}

export const paretoKind: FigureKind<ParetoFigure> = {
  name: "pareto",
  schema,
  svg(figure) {
    const subject = pointSubject(figure, problemFromSpec(figure.problem), 0);
    return paretoSvg(
      figure,
      0,
      asStored(subject, figure, figure.goals[0].criterion),
      paretoChart(figure, 0, 2),
    );
  },
  text: ({ goals, points, effort }) =>
    `Pareto front of ${goals.map(({ name }) => name).join(" against ")}: ${counted(points.length, "shape")}. ` +
    effortCaption(effort),
  csv: ({ goals, points, problem }) =>
    toCsv(
      ["shape", ...goals.map(({ name }) => plainLabel(name)), "enabled_edges"],
      points.map(({ genes, values }, i) => {
        const edges = [...unpackGenes(genes, problem.size)].flatMap((gene, edge) => (gene ? [edge] : []));
        return [i + 1, ...values, edges.join(" ")];
      }),
    ),
};
