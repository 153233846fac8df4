import { lab, rgb } from "d3-color";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";

/** The colours that depend on the background. */
export interface Ink {
  readonly foreground: string;
  readonly background: string;
  /** Secondary text and axis lines. */
  readonly muted: string;
  readonly grid: string;
  /** For data, in order of use. */
  readonly series: readonly string[];
}

// After Okabe and Ito, whose hues colour-blind people tell apart; shaded to stand out from each background.
export const LIGHT_INK: Ink = {
  foreground: "#1f2328",
  background: "#ffffff",
  muted: "#59636e",
  grid: "#e1e4e8",
  series: ["#0072b2", "#d55e00", "#009e73", "#c2609b", "#b07c00", "#3a9bd5", "#444444"],
};

export const DARK_INK: Ink = {
  foreground: "#e2e4e7",
  background: "#1f1f1f",
  muted: "#a5adb7",
  grid: "#3a3d41",
  series: ["#56b4e9", "#f5893a", "#2cc79c", "#e394c0", "#f0e442", "#8f9bff", "#cccccc"],
};

export const FONT: string = "'Segoe UI', Helvetica, Arial, sans-serif";

export function seriesColor(ink: Ink, index: number): string {
  return ink.series[index % ink.series.length];
}

/** The colour at `t` from 0 to 1. */
export type Ramp = (t: number) => string;

/** Dark to bright, for magnitudes. */
export const SEQUENTIAL: Ramp = interpolateViridis;
/** Blue through white to red, for signed values. */
export const DIVERGING: Ramp = (t) => interpolateRdBu(1 - t);

/** Evenly spaced colours of a ramp, both ends included. */
export function rampSteps(ramp: Ramp, length: number): string[] {
  return Array.from({ length }, (_, i) => rgb(ramp(i / (length - 1))).formatHex());
}

/** Whether white reads better on this fill than black. */
export function isDark(fill: string): boolean {
  return lab(fill).l < 50;
}
