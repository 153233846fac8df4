// Runs, stored as their starts and moves.
import * as z from "zod";
import { requireInteger, requireOneOf } from "../../common/guards";
import { oneOrMany } from "../../common/list-guards";
import { counted, formatNumber, storedValue } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import type { Problem } from "../../problem/problem";
import { problemFromSpec, problemSchema, specOfProblem } from "../../problem/spec";
import { Run, type State } from "../../search/run";
import { genesSchema, holdsGenes, packGenes, unpackGenes } from "../../space/packed-genes";
import { type Shown, asStored } from "../antenna/layer-source";
import { type Reading, sentence, shapeBesideChart, stateReadings } from "../antenna/readings";
import { progressScale } from "../antenna/search-progress";
import {
  MISFIT,
  type StoredBound,
  boundName,
  boundSchema,
  edgeSchema,
  goalOf,
  goalSchema,
  isQ,
  lookFields,
  lookOf,
  rulesSchema,
  storedBound,
  valuesSchema,
} from "../antenna/stored-parts";
import { type Subject, subjectOf } from "../antenna/subject";
import type { Chart, Series } from "../charts/chart";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { chooseLabels, plainLabel } from "../labels";

/** Each list of values begins with the start's. */
const runSchema = z.object({
  label: z.string(),
  /** An index into the figure's problems. */
  problem: edgeSchema,
  goal: goalSchema,
  start: genesSchema,
  /** For each step its edge, or for a move of pixels all its edges. */
  edges: z.array(z.union([edgeSchema, z.array(edgeSchema).min(1)])),
  rules: rulesSchema,
  q: valuesSchema,
  /** Absent where the criterion is Q. */
  value: valuesSchema.optional(),
  zin: z.object({ re: valuesSchema, im: valuesSchema }).optional(),
  converged: z.boolean(),
  evaluated: z.number(),
});

const schema = z
  .object({
    ...figureFields,
    kind: z.literal("run"),
    ...lookFields,
    autoplay: z.boolean(),
    /** The step shown first. Default: the last. */
    step: edgeSchema.optional(),
    problems: z.array(z.object({ spec: problemSchema, bound: boundSchema.optional() })),
    runs: z.array(runSchema).min(1),
  })
  .refine(
    ({ problems, runs }) =>
      runs.every(({ problem, start, edges, q, value, zin }) => {
        const size = problems[problem]?.spec.size;
        const lists = [q, value, zin?.re, zin?.im];
        return (
          holdsGenes(start, size) &&
          edges.flat().every((edge) => edge < size) &&
          lists.every((list) => !list || list.length === edges.length + 1)
        );
      }),
    MISFIT,
  );

export type RunFigure = z.infer<typeof schema>;
type StoredRun = z.infer<typeof runSchema>;

function storedRun(run: Run, label: string, problem: number): StoredRun {
  const states = [run.initial, ...run.steps];
  const list = (pick: (state: State) => number): (number | null)[] =>
    states.map((state) => storedValue(pick(state)));
  const goal = goalOf(run.criterion, run.problem);
  return {
    label,
    problem,
    goal,
    start: packGenes(run.start.genes),
    edges: run.steps.map(({ edge, edges }) => edges?.slice() ?? edge),
    rules: run.flip === "pixels" ? run.rules : undefined,
    q: list(({ q }) => q),
    value: isQ(goal) ? undefined : list(({ value }) => value),
    zin: run.initial.zin && { re: list(({ zin }) => zin!.re), im: list(({ zin }) => zin!.im) },
    converged: run.converged,
    evaluated: run.evaluated,
  };
}

export const drawRun: Drawer = (value, options): RunFigure | undefined => {
  const runs = oneOrMany(value, (each) => each instanceof Run);
  if (!runs) return undefined;
  const problems = [...new Set(runs.map((run) => run.problem))];
  const labels = chooseLabels(
    options.labels,
    runs.map((_, i) => `run ${i + 1}`),
  );
  const { step } = options;
  return {
    version: 1,
    kind: "run",
    ...lookOf(options, ["mesh"]),
    autoplay: requireOneOf("autoplay", options.autoplay ?? false, [true, false]),
    step: step === undefined ? undefined : requireInteger("step", step, 0, runs[0].steps.length),
    problems: problems.map((problem) => ({ spec: specOfProblem(problem), bound: storedBound(problem) })),
    runs: runs.map((run, i) => storedRun(run, labels[i], problems.indexOf(run.problem))),
  };
};

/** A stored run, step by step. */
export class Replay {
  readonly length: number;

  constructor(
    readonly stored: StoredRun,
    readonly problem: Problem,
    readonly bound: StoredBound | undefined,
  ) {
    this.length = stored.edges.length;
  }

  subject(step: number): Subject {
    const genes = unpackGenes(this.stored.start, this.problem.n);
    let changed: readonly number[] = [];
    for (const edge of this.stored.edges.slice(0, step)) {
      changed = Array.isArray(edge) ? edge : this.problem.orbits[edge].edges;
      for (const partner of changed) genes[partner] ^= 1;
    }
    return { ...subjectOf(this.problem, genes), changed, rules: this.stored.rules };
  }

  state(step: number): State {
    const { q, value = q, zin } = this.stored;
    return {
      q: q[step] ?? Infinity,
      value: value[step] ?? Infinity,
      zin: zin && { re: zin.re[step] ?? Infinity, im: zin.im[step] ?? Infinity },
    };
  }

  kappa(step: number): number {
    const [start, now] = [0, step].map((at) => this.subject(at).genes);
    const { freeEdges } = this.problem;
    return freeEdges.filter((edge) => start[edge] !== now[edge]).length / Math.max(1, freeEdges.length);
  }

  move(step: number): "add" | "remove" | undefined {
    if (step === 0) return undefined;
    const { genes, changed } = this.subject(step);
    return genes[changed![0]] ? "add" : "remove";
  }

  readings(step: number): Reading[] {
    return [
      ...stateReadings(this.state(step), this.stored.goal, this.bound),
      ["κ", this.kappa(step).toFixed(3)],
    ];
  }

  headline(step: number): string {
    const what = this.stored.rules ? "metal" : `edge ${this.stored.edges[step - 1]}`;
    const move = step === 0 ? "the start" : `${this.move(step)} ${what}`;
    const end = step === this.length && this.stored.converged ? ", then no move gains" : "";
    return `Step ${step} of ${this.length}: ${move}${end}`;
  }
}

export function replaysOf({ problems, runs }: RunFigure): Replay[] {
  const built = problems.map(({ spec }) => problemFromSpec(spec));
  return runs.map((run) => new Replay(run, built[run.problem], problems[run.problem].bound));
}

/** Runs of different criteria have only Q in common. */
export function runChart(replays: readonly Replay[], chosen: number, step: number): Chart {
  const [{ goal }] = replays.map(({ stored }) => stored);
  const isShared = replays.every(({ stored }) => stored.goal.name === goal.name);
  const raw = replays.map(({ stored }) => (isShared && stored.value) || stored.q);
  const isOneBound = replays.every(({ stored }) => stored.goal.bound?.value === goal.bound?.value);
  const scale = progressScale(
    isShared ? { ...goal, bound: isOneBound ? goal.bound : undefined } : undefined,
    replays.map(({ bound }) => bound),
    raw,
  );
  const series = replays.map(({ stored }, i): Series => ({
    name: replays.length > 1 ? stored.label : undefined,
    x: [...stored.q.keys()],
    y: scale.values[i],
    style: stored.edges.length < 30 ? "line+points" : "line",
    dashed: i >= 7,
  }));
  return {
    x: { label: "step", integer: true },
    y: scale.axis,
    series: [...series, { x: [step], y: [scale.values[chosen][step]], style: "ring", color: "foreground" }],
    references: scale.references,
  };
}

export function runSvg(figure: RunFigure, replay: Replay, step: number, shown: Shown, chart: Chart): string {
  const name = figure.runs.length > 1 ? `${replay.stored.label}. ` : "";
  const caption = `${name}${replay.headline(step)}. ${sentence(replay.readings(step))}`;
  return shapeBesideChart(figure, shown, chart, caption);
}

function runSummary({ problems }: RunFigure, { problem, goal, edges, q, value = q }: StoredRun): string {
  const bound = isQ(goal) ? problems[problem].bound : undefined;
  const ends = (divisor: number): string =>
    [value[0], value.at(-1)].map((each) => formatNumber((each ?? Infinity) / divisor)).join(" → ");
  const relative = bound ? ` (Q / ${boundName(bound)} ${ends(bound.q)})` : "";
  return `${goal.name} ${ends(1)}${relative} in ${counted(edges.length, "step")}`;
}

export const runKind: FigureKind<RunFigure> = {
  name: "run",
  schema,
  svg(figure) {
    const replays = replaysOf(figure);
    const [replay] = replays;
    const step = Math.min(figure.step ?? Infinity, replay.length);
    const shown = asStored(replay.subject(step), figure, replay.stored.goal.criterion);
    return runSvg(figure, replay, step, shown, runChart(replays, 0, step));
  },
  text(figure) {
    const { runs } = figure;
    if (runs.length === 1) return `Run: ${runSummary(figure, runs[0])}`;
    return runs.map((run) => `${run.label}: ${runSummary(figure, run)}`).join("; ");
  },
  csv: (figure) =>
    toCsv(
      ["run", "step", "move", "edge", "value", "q", "q_over_bound", "zin_re", "zin_im", "kappa"],
      replaysOf(figure).flatMap((replay) =>
        replay.stored.q.map((_, step) => {
          const { label, edges } = replay.stored;
          const { q, value, zin } = replay.state(step);
          const numbers = [
            value,
            q,
            replay.bound && q / replay.bound.q,
            zin?.re,
            zin?.im,
            replay.kappa(step),
          ];
          return [plainLabel(label), step, replay.move(step), [edges[step - 1]].flat().join(" "), ...numbers];
        }),
      ),
    ),
};
