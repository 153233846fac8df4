import { type Complex, divide } from "../../common/complex";
import { formatNumber } from "../../common/number-text";
import { type Chart, type Series, pathSeries } from "./chart";

type Note = NonNullable<Chart["notes"]>[number];

function trace(count: number, at: (t: number) => Complex): Complex[] {
  return Array.from({ length: count + 1 }, (_, i) => at(i / count));
}

function ring(centre: number, radius: number): Complex[] {
  return trace(60, (t) => ({
    re: centre + radius * Math.cos(2 * Math.PI * t),
    im: radius * Math.sin(2 * Math.PI * t),
  }));
}

function gridOf(curves: Complex[][]): Series {
  return { style: "grid", ...pathSeries(curves.map((curve) => curve.map(({ re, im }) => [re, im]))) };
}

/** A chart within the unit circle, over a grid of these curves. */
function roundChart(caption: string, curves: Complex[][], notes: Note[], series: readonly Series[]): Chart {
  const range = [-1.28, 1.28] as const;
  return {
    form: "round",
    x: { label: caption, range },
    y: { label: "", range },
    series: [gridOf(curves), ...series],
    notes,
  };
}

/** Γ of an impedance in units of Z₀. */
export function reflectionOf({ re, im }: Complex): Complex {
  return divide({ re: re - 1, im }, { re: re + 1, im });
}

export function smithChart(caption: string, series: readonly Series[]): Chart {
  const resistances = [0.2, 0.5, 1, 2, 5];
  const reactances = resistances.flatMap((x) => [x, -x]);
  const curves = [
    [
      { re: -1, im: 0 },
      { re: 1, im: 0 },
    ],
    ...[0, ...resistances].map((r) => ring(r / (1 + r), 1 / (1 + r))),
    // This choice of resistances spaces the points about evenly along each arc.
    ...reactances.map((im) =>
      trace(24, (t) => reflectionOf({ re: Math.hypot(1, im) * Math.tan((Math.PI / 2) * t), im })),
    ),
  ];
  const notes = [
    ...resistances.map((re) => ({ x: reflectionOf({ re, im: 0 }).re, y: 0.07, text: `${re}` })),
    ...reactances.map((im) => {
      const rim = reflectionOf({ re: 0, im });
      return {
        x: 1.16 * rim.re,
        y: 1.1 * rim.im,
        text: `${im < 0 ? "−" : ""}j${formatNumber(Math.abs(im))}`,
      };
    }),
  ];
  return roundChart(caption, curves, notes, [
    ...series,
    { ...gridOf([ring(0, Math.sqrt(0.1))]), dashed: true },
  ]);
}

interface PolarGrid {
  /** Of rings at equal distances, the last on the rim. */
  readonly rings: readonly string[];
  /** The point on the rim at an angle in degrees. */
  towards(degrees: number): Complex;
  angleLabel(degrees: number): string;
}

export function polarChart(
  caption: string,
  { rings, towards, angleLabel }: PolarGrid,
  series: readonly Series[],
): Chart {
  const angles = Array.from({ length: 12 }, (_, i) => 30 * i);
  const radius = (i: number): number => (i + 1) / rings.length;
  const curves = [
    ...rings.map((_, i) => ring(0, radius(i))),
    ...angles.map((angle) => [{ re: 0, im: 0 }, towards(angle)]),
  ];
  const notes = [
    ...angles.map((angle) => ({
      x: 1.17 * towards(angle).re,
      y: 1.12 * towards(angle).im,
      text: angleLabel(angle),
    })),
    ...rings.map((text, i) => ({ x: 0.26 * (radius(i) + 0.07), y: 0.97 * (radius(i) + 0.07), text })),
  ];
  return roundChart(caption, curves, notes, series);
}
