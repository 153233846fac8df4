import { scaleLinear } from "d3-scale";
import * as z from "zod";
import { RadiationPattern } from "../../analysis/pattern";
import { sampledSphere } from "../../analysis/pattern-sphere";
import type { Complex } from "../../common/complex";
import { requireOneOf } from "../../common/guards";
import { formatNumber, roundedAll } from "../../common/number-text";
import { patternCsv } from "../../formats/analysis-csv";
import { genesSchema, holdsGenes } from "../../space/packed-genes";
import { type Lobes, lobesOf, sphereSchema } from "../antenna/lobes";
import { drawPicture } from "../antenna/picture";
import {
  type Look,
  MISFIT,
  lookOf,
  problemFields,
  storedShape,
  storedSubject,
} from "../antenna/stored-parts";
import type { Subject } from "../antenna/subject";
import type { Chart, Series } from "../charts/chart";
import { chartRows } from "../charts/chart-svg";
import { polarChart } from "../charts/round-grids";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { sheetSvg } from "../figure-sheet";

/** Directivities are ratios. */
const cut = z
  .object({
    plane: z.enum(["xy", "xz", "yz"]),
    degrees: z.array(z.number()).min(2),
    theta: z.array(z.number().min(0)),
    phi: z.array(z.number().min(0)),
  })
  .refine(
    ({ degrees, theta, phi }) => theta.length === degrees.length && phi.length === degrees.length,
    "the lists differ in length",
  );

const schema = z.object({
  ...figureFields,
  kind: z.literal("pattern"),
  cuts: z.array(cut).min(1),
  peak: z.number().positive(),
  direction: z.tuple([z.number(), z.number(), z.number()]),
  efficiency: z.number(),
  /** The far field's power over ½·IᴴRI. */
  powerRatio: z.number(),
  decibels: z.boolean(),
  /** For the picture in space. */
  antenna: z
    .object({ ...problemFields, genes: genesSchema, sphere: sphereSchema })
    .refine(({ problem, genes }) => problem.mesh && holdsGenes(genes, problem.size), MISFIT)
    .optional(),
});

export type PatternFigure = z.infer<typeof schema>;
type Cut = z.infer<typeof cut>;

const GROUND: Series = { style: "solid", color: "ground", x: [-1, 1, 1, -1], y: [0, 0, -0.06, -0.06] };
const RINGS: number = 4;
const DECIBELS_PER_RING: number = 10;

function dBi(directivity: number): number {
  return 10 * Math.log10(directivity);
}

/** The rings' labels, and where a directivity lies between the centre and the rim. */
function radialScale(peak: number, decibels: boolean): { rings: string[] } & Pick<Lobes, "radius"> {
  if (!decibels) {
    const radius = scaleLinear().domain([0, peak]).nice(3);
    return {
      rings: radius
        .ticks(3)
        .slice(1)
        .map((ring) => formatNumber(ring)),
      radius,
    };
  }
  const rim = 5 * Math.ceil(dBi(peak) / 5);
  return {
    rings: Array.from({ length: RINGS }, (_, i) => formatNumber(rim - DECIBELS_PER_RING * (RINGS - 1 - i))),
    radius: (d) => Math.max(0, 1 + (dBi(d) - rim) / (RINGS * DECIBELS_PER_RING)),
  };
}

export function patternSubject({ antenna, decibels }: PatternFigure): Subject | undefined {
  return antenna && { ...storedSubject(antenna), lobes: lobesOf(antenna.sphere, decibels) };
}

function cutChart(figure: PatternFigure, { plane, degrees, theta, phi }: Cut): Chart {
  const { rings, radius } = radialScale(figure.peak, figure.decibels);
  const angle = plane === "xy" ? "φ" : "θ";
  // The plane's first axis points right and its second up; φ starts from x, and θ from z.
  const towards = (degree: number): Complex => {
    const [cosine, sine] = [Math.cos((degree * Math.PI) / 180), Math.sin((degree * Math.PI) / 180)];
    return plane === "xy" ? { re: cosine, im: sine } : { re: sine, im: cosine };
  };
  const axes = plane === "xy" ? ["+x", "+y", "−x", "−y"] : ["+z", `+${plane[0]}`, "−z", `−${plane[0]}`];
  const angleLabel = (degree: number): string => axes[degree / 90] ?? `${degree}°`;
  const lobe = (name: string, values: readonly number[], look: Partial<Series>): Series => ({
    name,
    x: values.map((d, i) => radius(d) * towards(degrees[i]).re),
    y: values.map((d, i) => radius(d) * towards(degrees[i]).im),
    hover: values.map(
      (d, i) =>
        `${angle} = ${formatNumber(degrees[i])}°\nD = ${formatNumber(d, 3)} (${formatNumber(dBi(d), 3)} dBi)`,
    ),
    ...look,
  });
  return polarChart(`${plane} plane (${figure.decibels ? "dBi" : "ratio"})`, { rings, towards, angleLabel }, [
    ...(figure.antenna?.problem.medium?.kind === "ground" && plane !== "xy" ? [GROUND] : []),
    lobe(
      "Total directivity",
      theta.map((d, i) => d + phi[i]),
      { color: "foreground" },
    ),
    lobe("θ polarisation", theta, { color: 0, dashed: true }),
    lobe("φ polarisation", phi, { color: 1, dashed: true }),
  ]);
}

export function patternCharts(figure: PatternFigure): Chart[] {
  return figure.cuts.map((each) => cutChart(figure, each));
}

export function patternSummary({ peak, direction, efficiency, powerRatio }: PatternFigure): string {
  const towards = direction.map((part) => formatNumber(Number(part.toFixed(2)) || 0)).join(", ");
  return (
    `Peak directivity ${formatNumber(peak, 3)} (${formatNumber(dBi(peak), 3)} dBi) towards (${towards}), ` +
    `efficiency ${formatNumber(100 * efficiency, 3)} %. The far field carries ${formatNumber(100 * powerRatio)} % of ½ I^{H}RI.`
  );
}

export function patternSvg(
  figure: PatternFigure,
  charts: readonly Chart[] = patternCharts(figure),
  look: Look | undefined = figure.antenna,
): string {
  const subject = patternSubject(figure);
  const space = subject ? [drawPicture(subject, { ...look!, width: 640, height: 520 })] : [];
  return sheetSvg(figure, [space, ...chartRows(charts, true, 3)], [patternSummary(figure)]);
}

export const drawPattern: Drawer = (value, options): PatternFigure | undefined => {
  if (!(value instanceof RadiationPattern)) return undefined;
  return {
    version: 1,
    kind: "pattern",
    cuts: value.cuts.map(({ plane, degrees, theta, phi }) => ({
      plane,
      degrees: roundedAll(degrees),
      theta: roundedAll(theta),
      phi: roundedAll(phi),
    })),
    peak: value.peak.directivity,
    direction: [...value.peak.direction],
    efficiency: value.efficiency,
    powerRatio: value.integratedPower / value.radiatedPower,
    decibels: requireOneOf("scale", options.scale ?? "log", ["linear", "log"]) === "log",
    antenna: { ...lookOf(options, []), ...storedShape(value.shape), sphere: sampledSphere(value) },
  };
};

export const patternKind: FigureKind<PatternFigure> = {
  name: "pattern",
  schema,
  svg: patternSvg,
  text: (figure) => `Radiation pattern. ${patternSummary(figure)}`,
  csv: ({ cuts }) => patternCsv(cuts),
};
