// The antenna keeps the paper's colours in every theme; only the text around it follows the theme.
// Whatever a hue tells is also told by lightness or by form.

export const COLORS = {
  metal: "#ffd83d",
  vacuum: "#969ba4",
  fixedMetal: "#c79a1c",
  fixedVacuum: "#5f646d",
  dropped: "#e9d5ee",
  rwgSource: "#fcdcc9",
  rwgSink: "#d3e6f0",
  line: "#24262b",
  halo: "#ffffff",
  feed: "#000000",
  graph: "#d11a1a",
  add: "#0a62d0",
  remove: "#c4187c",
} as const;

/** From no current, which leaves the metal yellow, to the most. */
export const CURRENT_RAMP: readonly string[] = [
  "#ffe97a",
  "#ffd83d",
  "#fdbb2d",
  "#f99d24",
  "#f2802a",
  "#e66435",
  "#d44c45",
  "#bc3a57",
  "#9f2c64",
  "#80216c",
  "#5f166c",
];

/** From the most negative charge to the most positive. */
export const CHARGE_RAMP: readonly string[] = [
  "#134b87",
  "#2a71b2",
  "#529dc8",
  "#96c7df",
  "#d3e6f0",
  "#fbf8f2",
  "#fcdcc9",
  "#f5a987",
  "#da6a55",
  "#b82531",
  "#7f0a24",
];

/** From a large gain to a large loss. */
export const SENSITIVITY_RAMP: readonly string[] = [
  "#08306b",
  "#1f72d0",
  "#94cdf5",
  "#ffffff",
  "#fbc4ab",
  "#ea6d4d",
  "#a8121f",
];

/** The fills on which white reads better than black. */
export const DARK_FILLS: ReadonlySet<string> = new Set([
  ...CURRENT_RAMP.slice(-5),
  ...CHARGE_RAMP.slice(0, 2),
  ...CHARGE_RAMP.slice(-2),
  ...SENSITIVITY_RAMP.slice(0, 2),
  ...SENSITIVITY_RAMP.slice(-1),
]);

/** The ramp's step for a share from 0 to 1. */
export function rampStep(ramp: readonly string[], share: number): number {
  return Math.max(0, Math.min(ramp.length - 1, Math.floor(share * ramp.length)));
}
