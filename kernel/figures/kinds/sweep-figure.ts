// Sweeps, designs and measurements over frequency, laid over each other.
import * as z from "zod";
import { Design } from "../../analysis/design/result";
import { summarizeBand } from "../../analysis/resonances";
import { Sweep, type SweepPoint } from "../../analysis/sweep";
import { type Complex, magnitude, scaled } from "../../common/complex";
import { ToposenseError } from "../../common/errors";
import { oneOrMany } from "../../common/list-guards";
import {
  extent,
  formatComplex,
  formatNumber,
  rounded,
  storedValue,
  withPrefix,
} from "../../common/number-text";
import { sweepCsv } from "../../formats/analysis-csv";
import { Measurement } from "../../formats/measurement";
import { spansDecades } from "../antenna/search-progress";
import type { Axis, Chart, Reference, Series } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import { reflectionOf, smithChart } from "../charts/round-grids";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { chooseLabels, distinctNames, plainLabel } from "../labels";
import { sheetSvg } from "../figure-sheet";

const curve = z
  .object({
    name: z.string(),
    /** Z₀, in ohms. */
    impedance: z.number().positive(),
    /** In hertz. */
    frequency: z.array(z.number().positive()).min(1),
    resistance: z.array(z.number()),
    reactance: z.array(z.number()),
    q: z.array(z.number().nullable()),
    qSlope: z.array(z.number().nullable()),
    /** Of several ports: the first column and the diagonal of S, in decibels, by their names. */
    scattering: z.record(z.string(), z.array(z.number())).optional(),
  })
  .refine(
    ({ frequency, resistance, reactance, q, qSlope, scattering = {} }) =>
      [resistance, reactance, q, qSlope, ...Object.values(scattering)].every(
        ({ length }) => length === frequency.length,
      ),
    "the lists differ in length",
  );

const schema = z.object({
  ...figureFields,
  kind: z.literal("sweep"),
  curves: z.array(curve).min(1),
  notes: z.array(z.string()),
});

export type SweepFigure = z.infer<typeof schema>;
type Curve = z.infer<typeof curve>;

export const MATCH_LINE: Reference = { y: -10, label: "−10 dB" };
/** Noise can give a measurement hundreds of resonances. */
const MAX_LISTED: number = 4;

/** A perfect match gives −200 dB. */
export function decibels(reflection: Complex): number {
  return 20 * Math.log10(Math.max(1e-10, magnitude(reflection)));
}

function pointsOf(each: Curve): SweepPoint[] {
  return each.frequency.map((frequency, i) => {
    const zin = { re: each.resistance[i], im: each.reactance[i] };
    const reflection = reflectionOf(scaled(zin, 1 / each.impedance));
    return {
      frequency,
      zin,
      reflection,
      q: each.q[i] ?? undefined,
      qSlope: each.qSlope[i] ?? undefined,
    };
  });
}

const hertz = (frequency: number): string => withPrefix(frequency, "Hz", 5);

export function frequencyAxis(highest: number): [Axis, unit: number] {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(highest) / 3)));
  return [{ label: `Frequency (${["", "k", "M", "G", "T"][power]}Hz)` }, 1000 ** power];
}

/** Zin, the reflection, the two Qs if there are any, the Smith chart, and the S matrix of several ports. */
export function sweepCharts({ curves }: SweepFigure): Chart[] {
  const [x, unit] = frequencyAxis(curves[0].frequency.at(-1)!);
  const several = curves.length > 1;
  const points = curves.map(pointsOf);
  const line = (i: number, what: string, y: Series["y"], color: number = i): Series => ({
    name: [curves[i].name, what].filter(Boolean).join(": "),
    x: curves[i].frequency.map((frequency) => frequency / unit),
    y,
    style: y.length < 12 ? "line+points" : "line",
    color,
  });
  const pairs = (...names: [string, "resistance" | "reactance" | "q" | "qSlope"][]): Series[] =>
    names
      .flatMap(([what, key], k) =>
        curves.map((each, i) => ({ ...line(i, what, each[key], several ? i : k), dashed: k > 0 })),
      )
      .filter(({ y }) => y.some((value) => value !== null));
  const z0 = curves.every(({ impedance }) => impedance === curves[0].impedance)
    ? `Z_{0} = ${formatNumber(curves[0].impedance)} Ω`
    : "each Z_{0}";
  const loci = points.flatMap((all, color): Series[] => {
    const [x, y] = [all.map(({ reflection }) => reflection.re), all.map(({ reflection }) => reflection.im)];
    const hover = all.map(({ frequency, zin }) => `${hertz(frequency)}\nZ_{in} = ${formatComplex(zin)} Ω`);
    const name = several ? curves[color].name : `Γ from ${hertz(all[0].frequency)}, at the ring`;
    return [
      { name, x, y, color, hover },
      { name, style: "ring", x: [x[0]], y: [y[0]], color },
    ];
  });
  const matches = points.map((all, i) =>
    line(
      i,
      several ? "" : `|Γ| for ${z0}`,
      all.map(({ reflection }) => decibels(reflection)),
    ),
  );
  const bands = points.flatMap((all, color) =>
    summarizeBand(all, curves[color].impedance).bands.map(({ from, to }) => ({
      x: from / unit,
      to: to / unit,
      ...(several && { y: -10, lane: color + 1 }),
      color,
      series: matches[color].name,
    })),
  );
  const [deepest] = extent(matches.flatMap(({ y }) => y as number[]));
  const qs = pairs(["stored energy", "q"], ["slope of Z_{in}", "qSlope"]);
  const couplings = curves.flatMap(({ scattering = {} }, i) =>
    Object.entries(scattering).map(([name, y]) => line(i, name, y)),
  );
  const charts: Chart[] = [
    {
      x,
      y: { label: "Z_{in} (Ω)" },
      series: pairs(["resistance", "resistance"], ["reactance", "reactance"]),
    },
    {
      x,
      y: { label: "Reflection (dB)", range: deepest < -45 ? [-45, 2] : undefined },
      series: matches,
      references: deepest < -6 ? [MATCH_LINE, ...bands] : bands,
    },
    {
      x,
      y: {
        label: "Q",
        log: spansDecades(
          qs.flatMap(({ y }) => y),
          20,
        ),
      },
      series: qs,
    },
    smithChart(`Smith chart for ${z0}; dashed: −10 dB`, loci),
    { x, y: { label: "|S| (dB)" }, series: couplings.map((each, color) => ({ ...each, color })) },
  ];
  return charts.filter(({ series }) => series.length > 0);
}

function listed(what: string, texts: readonly string[]): string {
  if (texts.length === 0) return `No ${what}.`;
  const rest = texts.length > MAX_LISTED ? ` and ${texts.length - MAX_LISTED} more` : "";
  return `${what[0].toUpperCase()}${what.slice(1)}${texts.length > 1 ? "s" : ""}: ${texts.slice(0, MAX_LISTED).join(", ")}${rest}.`;
}

export function sweepSummaries({ curves, notes }: SweepFigure): string[] {
  const summaries = curves.map((each) => {
    const points = pointsOf(each);
    const { frequency, zin, reflection } = points.reduce((a, b) =>
      magnitude(b.reflection) < magnitude(a.reflection) ? b : a,
    );
    const { resonances, bands } = summarizeBand(points, each.impedance);
    return [
      `${each.name ? `${each.name}: best` : "Best"} match ${formatNumber(decibels(reflection), 3)} dB at ${hertz(frequency)}, where Z_{in} = ${formatComplex(zin)} Ω.`,
      listed(
        "resonance",
        resonances.map(
          (one) => `${hertz(one.frequency)} (${one.kind}, ${formatNumber(one.resistance, 3)} Ω)`,
        ),
      ),
      listed(
        "−10 dB band",
        bands.map(
          (one) =>
            `${hertz(one.from)} to ${hertz(one.to)} (${one.open ? "at least " : ""}${formatNumber(100 * one.fraction, 3)} %)`,
        ),
      ),
    ].join(" ");
  });
  return [...summaries, ...notes];
}

export function sweepSvg(figure: SweepFigure, charts: readonly Chart[] = sweepCharts(figure)): string {
  return sheetSvg(figure, chartRows(charts), sweepSummaries(figure));
}

export const sweepKind: FigureKind<SweepFigure> = {
  name: "sweep",
  schema,
  svg: sweepSvg,
  text(figure) {
    const band = extent(figure.curves.flatMap(({ frequency }) => frequency)).map(hertz);
    return [`Sweep from ${band.join(" to ")}.`, ...sweepSummaries(figure)].join(" ");
  },
  csv: ({ curves }) =>
    sweepCsv(curves.map((each) => ({ name: plainLabel(each.name), points: pointsOf(each) }))),
};

type Swept = Sweep | Design | Measurement;
type AnyPoint = Pick<SweepPoint, "frequency" | "zin"> & Partial<SweepPoint>;

function storedCurve(name: string, impedance: number, all: readonly AnyPoint[]): Curve {
  // A measurement may begin at 0 Hz, or hold an ideal open circuit.
  const points = all.filter(({ frequency, zin }) => frequency > 0 && Number.isFinite(zin.re + zin.im));
  if (points.length === 0)
    throw new ToposenseError(
      `${name} has no point with a finite Zin above 0 Hz, so there is nothing to draw.`,
    );
  const ports = points[0].sMatrix?.length ?? 1;
  const entries = Array.from({ length: ports }, (_, i) => [
    [i, 0],
    [i, i],
  ]).flat();
  const scattering = entries.map(([i, j]) => [
    `S_{${i + 1}${j + 1}}`,
    points.map(({ sMatrix }) => sMatrix && rounded(decibels(sMatrix[i][j]))),
  ]);
  return {
    name,
    impedance,
    frequency: points.map(({ frequency }) => rounded(frequency, 12)),
    resistance: points.map(({ zin }) => rounded(zin.re, 8)),
    reactance: points.map(({ zin }) => rounded(zin.im, 8)),
    q: points.map(({ q }) => storedValue(q ?? NaN, 8)),
    qSlope: points.map(({ qSlope }) => storedValue(qSlope ?? NaN, 8)),
    scattering: ports > 1 ? Object.fromEntries(scattering) : undefined,
  };
}

export const drawSweeps: Drawer = (value, { labels }): SweepFigure | undefined => {
  const all = oneOrMany(value, (each): each is Swept =>
    [Sweep, Design, Measurement].some((type) => each instanceof type),
  );
  if (!all) return undefined;
  const predictions = all.filter((each) => !(each instanceof Measurement));
  const nameOf = (each: Swept, i: number): string => {
    if (each instanceof Measurement) return each.name;
    return predictions.length > 1 ? `Sweep ${i + 1}` : all.length > 1 ? "Predicted" : "";
  };
  const names = distinctNames(chooseLabels(labels, all.map(nameOf)));
  // A measurement is referred to the prediction's Z₀, or their reflections could not be compared.
  const curves = all.map((each, i) =>
    storedCurve(names[i], ((each instanceof Measurement && predictions[0]) || each).impedance, each.points),
  );
  return { version: 1, kind: "sweep", curves, notes: [] };
};
