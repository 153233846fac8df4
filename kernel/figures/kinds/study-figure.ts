import { ToposenseError } from "../../common/errors";
import { oneOrMany } from "../../common/list-guards";
import { counted, extent, formatNumber } from "../../common/number-text";
import type { HistogramOptions } from "../../study/histogram";
import { type Population, distributions } from "../../study/shared-bins";
import { Study } from "../../study/study";
import { StudyProgress, type StudySummary } from "../../study/summary";
import type { Quantity } from "../../study/tally";
import type { Drawer } from "../kind";
import { Q_OVER_BOUND, chooseLabels, distinctNames } from "../labels";
import type { Binned, HistogramFigure } from "./histogram-figure";
import type { ProgressFigure } from "./progress-figure";
import { table } from "./table-figure";

/** Each quantity's button and axis. */
const LABELS: Readonly<Record<Quantity, readonly [string, string]>> = {
  improvement: ["Improvement", "Q_{final} / Q_{init}"],
  qOverBound: [Q_OVER_BOUND, "Q_{final} / Q_{lb}^{TM}"],
  steps: ["Steps", "Steps to the local minimum"],
  kappa: ["κ", "κ"],
  qInit: ["Q_{init}", "Q_{init}"],
  qFinal: ["Q_{final}", "Q_{final}"],
  value: ["Criterion", "Final value of the criterion"],
  evaluated: ["Shapes", "Shapes evaluated in a run"],
};

/** The ways in which studies can differ, to name them by. */
const TRAITS: readonly ((study: Study) => string)[] = [
  ({ problem }) => {
    const grid = problem.settings.mesh?.grid;
    return grid ? `${grid.rows}×${grid.columns}` : `N = ${problem.n}`;
  },
  ({ problem }) => (problem.hasMesh ? `ka = ${formatNumber(problem.ka)}` : "imported"),
  ({ moves }) => ({ both: "both moves", remove: "removals only", add: "additions only" })[moves],
  ({ criterionName }) => criterionName,
  ({ flip }) => `by ${flip}`,
  ({ boundaryOnly }) => (boundaryOnly ? "boundary moves" : "all edges"),
  ({ protocol }) => `random ${protocol}`,
];

function defaultNames(studies: readonly Study[]): string[] {
  const differs = (trait: (study: Study) => string): boolean => new Set(studies.map(trait)).size > 1;
  const seed = (study: Study): string => `seed ${study.seed}`;
  const telling = TRAITS.filter(differs);
  const traits = telling.length > 0 ? telling : [differs(seed) ? seed : TRAITS[0]];
  return studies.map((study) => traits.map((trait) => trait(study)).join(", "));
}

/** In order of interest. Q says little of a study that sought something else. */
function offered(studies: readonly StudySummary[]): Quantity[] {
  const has = (quantity: Quantity): boolean => studies.some((study) => study.quantities.includes(quantity));
  const q = has("qOverBound") ? "qOverBound" : "qFinal";
  const seeksQ = studies.every(({ criterionName }) => criterionName === "Q");
  const wanted: Quantity[] = seeksQ ? ["improvement", q, "steps", "kappa"] : ["value", q, "steps", "kappa"];
  return wanted.filter(has);
}

/** Searches that get stuck leave Qs a hundred times apart, which a linear axis would squeeze into one bar. */
function suitedScale(quantity: Quantity, populations: readonly Population[]): HistogramOptions["scale"] {
  const [least, most] = extent(populations.flatMap(({ estimate }) => [estimate.min, estimate.max]));
  const isQ = ["qOverBound", "qInit", "qFinal"].includes(quantity);
  return isQ && least > 0 && most > 20 * least ? "log" : "linear";
}

function binned(
  studies: readonly StudySummary[],
  names: string[],
  quantity: Quantity,
  options: HistogramOptions,
): Binned {
  const populations = studies.flatMap((study, i): Population[] => {
    if (!study.quantities.includes(quantity)) return [];
    const estimate = study.estimate(quantity);
    return [{ name: names[i], estimate, histogram: (chosen) => study.histogram(quantity, chosen) }];
  });
  const scale = options.scale ?? (options.range ? "linear" : suitedScale(quantity, populations));
  const series = distributions(populations, { ...options, scale });
  const [name, label] = LABELS[quantity];
  const criteria = new Set(studies.map(({ criterionName }) => criterionName));
  return {
    name,
    label: quantity === "value" && criteria.size === 1 ? `Final ${studies[0].criterionName}` : label,
    log: scale === "log",
    integer: quantity === "steps",
    series,
  };
}

function notesOn(study: Study, name: string): string[] {
  const cut = `stopped after ${formatNumber(study.runs)} of ${counted(study.plannedRuns, "run")}.`;
  return study.complete ? [] : [`${name}: ${cut}`];
}

export const drawStudies: Drawer = (value, { labels, quantity, bins, range, scale }) => {
  const studies = oneOrMany(value, (each) => each instanceof Study);
  if (!studies) return undefined;
  const names = distinctNames(chooseLabels(labels, defaultNames(studies)));
  const all = offered(studies);
  if (all.length === 0) {
    return table(
      studies.map((study, i) => ({
        Study: names[i],
        "Finished runs": study.runs,
        "Planned runs": study.plannedRuns,
      })),
    );
  }
  const first = quantity ?? all[0];
  if (!studies.some((study) => study.quantities.includes(first))) {
    const known = new Set(studies.flatMap((study) => study.quantities));
    throw new ToposenseError(
      `There is no quantity "${first}" to show. Use one of: ${[...known].join(", ")}.`,
    );
  }
  if (!all.includes(first)) all.push(first);
  const figure: HistogramFigure = {
    version: 1,
    kind: "histogram",
    item: "run",
    names,
    quantities: all.map((each) =>
      binned(studies, names, each, each === first ? { bins, range, scale } : { bins }),
    ),
    selected: all.indexOf(first),
    notes: studies.flatMap((study, i) => notesOn(study, names[i])),
  };
  return figure;
};

export const drawProgress: Drawer = (value) => {
  if (!(value instanceof StudyProgress)) return undefined;
  const { runs, plannedRuns, evaluated, threads, secondsLeft } = value;
  const quantities = offered([value])
    .slice(0, 2)
    .map((quantity) => binned([value], [""], quantity, { bins: 40 }))
    .filter(({ series }) => series.length > 0);
  const figure: ProgressFigure = {
    version: 1,
    kind: "study-progress",
    runs,
    plannedRuns,
    evaluated,
    threads,
    secondsLeft,
    quantities,
  };
  return figure;
};
