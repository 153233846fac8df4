import { type Axis, type Chart, type Range, axisRange } from "./charts/chart";
import { labelWidth } from "./labels";
import { formatNumber, roundStep, rounded } from "./numbers";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

function multiples([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.min(100, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length }, (_, i) => rounded((first + i) * step, 14));
}

/** About `count` round values within the range. */
export function ticks(axis: Omit<Axis, "label">, [low, high]: Range, count: number): Tick[] {
  const labelled = (value: number): Tick => ({ value, label: formatNumber(value, 12) });
  const decades = Math.log10(high) - Math.log10(low);
  if (!axis.log || decades < 0.8) {
    return multiples([low, high], Math.max(axis.integer ? 1 : 0, roundStep((high - low) / count))).map(
      labelled,
    );
  }
  if (3 * decades <= 1.6 * count || decades < 2) {
    return multiples([Math.floor(Math.log10(low)), Math.log10(high)], 1)
      .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value >= low && value <= high)
      .map(labelled);
  }
  return multiples([Math.log10(low), Math.log10(high)], Math.ceil(decades / (1.4 * count))).map((power) => ({
    value: 10 ** power,
    label: `10^{${formatNumber(power)}}`,
  }));
}

/** As many ticks as fit an axis of `length` pixels. */
export function axisTicks(chart: Chart, side: "x" | "y", length: number): Tick[] {
  if (chart.round) return [];
  const all = ticks(chart[side], axisRange(chart, side), Math.max(3, length / (side === "x" ? 85 : 55)));
  const pitch = side === "y" ? 18 : 8 + Math.max(0, ...all.map(({ label }) => labelWidth(label, 14)));
  const stride = Math.ceil((all.length * pitch) / Math.max(length, pitch));
  return all.filter((_, i) => i % stride === 0);
}
