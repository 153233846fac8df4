import * as z from "zod";
import { Sweep } from "../../analysis/sweep";
import { type Complex, magnitude } from "../../common/complex";
import { toCsv } from "../../formats/csv";
import { distinctNames } from "../charts/binning";
import type { Chart, Series } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import { reflectionOf, smithChart } from "../charts/round-grids";
import { oneOrMany } from "../input-checks";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { chooseLabels, plainLabel } from "../labels";
import { extent, formatComplex, formatNumber, rounded } from "../numbers";
import { sheetSvg } from "../sheet";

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
  })
  .refine(
    ({ frequency, resistance, reactance, q, qSlope }) =>
      [resistance, reactance, q, qSlope].every(({ length }) => length === frequency.length),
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

function reflections({ resistance, reactance, impedance }: Curve): Complex[] {
  return resistance.map((re, i) => reflectionOf({ re: re / impedance, im: reactance[i] / impedance }));
}

/** A perfect match is drawn at −200 dB. */
function decibels(reflection: Complex): number {
  return 20 * Math.log10(Math.max(1e-10, magnitude(reflection)));
}

function bestMatch(each: Curve): number {
  const sizes = reflections(each).map(magnitude);
  return sizes.indexOf(extent(sizes)[0]);
}

function frequencyUnit({ curves }: SweepFigure): {
  name: string;
  hertz: number;
  format(frequency: number): string;
} {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(curves[0].frequency.at(-1)!) / 3)));
  const [name, hertz] = [["Hz", "kHz", "MHz", "GHz", "THz"][power], 1000 ** power];
  return { name, hertz, format: (frequency) => `${formatNumber(frequency / hertz, 5)} ${name}` };
}

/** Zin, the reflection, the two Qs and the Smith chart. */
export function sweepCharts(figure: SweepFigure): Chart[] {
  const { curves } = figure;
  const unit = frequencyUnit(figure);
  const x = { label: `Frequency (${unit.name})` };
  const several = curves.length > 1;
  const lines = (
    what: string,
    values: (each: Curve) => (number | null)[],
    second: boolean = false,
  ): Series[] =>
    curves.map((each, i) => ({
      name: [each.name, what].filter(Boolean).join(": "),
      x: each.frequency.map((frequency) => frequency / unit.hertz),
      y: values(each),
      style: each.frequency.length < 12 ? "line+points" : "line",
      color: second && !several ? 1 : i,
      dashed: second,
    }));
  const reference = curves.every(({ impedance }) => impedance === curves[0].impedance)
    ? `Z_{0} = ${formatNumber(curves[0].impedance)} Ω`
    : "each Z_{0}";
  const loci = curves.flatMap((each, color): Series[] => {
    const points = reflections(each);
    const hover = each.frequency.map(
      (frequency, i) =>
        `${unit.format(frequency)}\nZ_{in} = ${formatComplex({ re: each.resistance[i], im: each.reactance[i] })} Ω`,
    );
    const locus = { x: points.map(({ re }) => re), y: points.map(({ im }) => im) };
    const start = `${several ? `${each.name}: ` : ""}from ${unit.format(each.frequency[0])}`;
    return [
      { ...locus, name: several ? each.name : "Γ", color, hover },
      { name: start, style: "ring", x: [locus.x[0]], y: [locus.y[0]], color },
    ];
  });
  const qs = [
    ...lines("stored energy", ({ q }) => q),
    ...lines("slope of Z_{in}", ({ qSlope }) => qSlope, true),
  ];
  const [least, most] = extent(qs.flatMap(({ y }) => y).filter((q) => q !== null));
  const matches = lines(several ? "" : `|Γ| for ${reference}`, (each) => reflections(each).map(decibels));
  const matched = matches.some(({ y }) => y.some((level) => level! < -6));
  return [
    {
      x,
      y: { label: "Z_{in} (Ω)" },
      series: [
        ...lines("resistance", (each) => each.resistance),
        ...lines("reactance", (each) => each.reactance, true),
      ],
    },
    {
      x,
      y: { label: "Reflection (dB)" },
      series: matches,
      references: matched ? [{ y: -10, label: "−10 dB" }] : [],
    },
    { x, y: { label: "Q", log: least > 0 && most > 20 * least }, series: qs },
    smithChart(`Smith chart, in units of ${reference}`, loci),
  ];
}

export function sweepSummaries(figure: SweepFigure): string[] {
  const { format } = frequencyUnit(figure);
  return figure.curves.map((each) => {
    const i = bestMatch(each);
    const level = formatNumber(decibels(reflections(each)[i]), 3);
    const zin = formatComplex({ re: each.resistance[i], im: each.reactance[i] });
    return `${each.name ? `${each.name}: best` : "Best"} match ${level} dB at ${format(each.frequency[i])}, where Z_{in} = ${zin} Ω.`;
  });
}

export function sweepSvg(figure: SweepFigure, charts: readonly Chart[] = sweepCharts(figure)): string {
  return sheetSvg(figure, chartRows(charts), [...sweepSummaries(figure), ...figure.notes]);
}

export const sweepKind: FigureKind<SweepFigure> = {
  name: "sweep",
  schema,
  svg: sweepSvg,
  text(figure) {
    const band = extent(figure.curves.flatMap(({ frequency }) => frequency)).map(
      frequencyUnit(figure).format,
    );
    return [`Sweep from ${band.join(" to ")}.`, ...sweepSummaries(figure), ...figure.notes].join(" ");
  },
  csv: ({ curves }) =>
    toCsv(
      [
        "sweep",
        "frequency (Hz)",
        "resistance (ohm)",
        "reactance (ohm)",
        "reflection (real)",
        "reflection (imaginary)",
        "reflection (dB)",
        "q",
        "qSlope",
      ],
      curves.flatMap((each, c) =>
        reflections(each).map((gamma, i) => [
          plainLabel(each.name) || c + 1,
          ...[each.frequency, each.resistance, each.reactance].map((values) => values[i]),
          ...[gamma.re, gamma.im, decibels(gamma), each.q[i], each.qSlope[i]],
        ]),
      ),
    ),
};

function stored(value: number | undefined): number | null {
  return Number.isFinite(value) ? rounded(value!, 8) : null;
}

export const drawSweeps: Drawer = (value, { labels }) => {
  const sweeps = oneOrMany(value, (each) => each instanceof Sweep);
  if (!sweeps) return undefined;
  const names = distinctNames(
    chooseLabels(
      labels,
      sweeps.map((_, i) => (sweeps.length > 1 ? `Sweep ${i + 1}` : "")),
    ),
  );
  const curves = sweeps.map(({ impedance, points }, i) => ({
    name: names[i],
    impedance,
    frequency: points.map(({ frequency }) => rounded(frequency, 12)),
    resistance: points.map(({ zin }) => rounded(zin.re, 8)),
    reactance: points.map(({ zin }) => rounded(zin.im, 8)),
    q: points.map(({ q }) => stored(q)),
    qSlope: points.map(({ qSlope }) => stored(qSlope)),
  }));
  const figure: SweepFigure = { version: 1, kind: "sweep", curves, notes: [] };
  return figure;
};
