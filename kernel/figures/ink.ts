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

/** Viridis: dark to bright, for magnitudes. */
// prettier-ignore
export const SEQUENTIAL: readonly string[] = [
  "#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725",
];

/** Blue through white to red, for signed values. */
// prettier-ignore
export const DIVERGING: readonly string[] = [
  "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b",
];

/** The colour at `t` from 0 to 1 along a ramp; other values take the nearer end. */
export function rampColor(ramp: readonly string[], t: number): string {
  const position = Math.min(1, Math.max(0, t || 0)) * (ramp.length - 1);
  const i = Math.min(ramp.length - 2, Math.floor(position));
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [ramp[i], ramp[i + 1]].map((color) => parseInt(color.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position - i));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
