// The antenna keeps the paper's colours in every theme; only the text around it follows the theme.
// Whatever a hue tells is also told by lightness or by form.

import { interpolateBlues, interpolateInferno, interpolateReds } from "d3-scale-chromatic";
import { DIVERGING, rampSteps } from "../ink";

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
  board: "#2f7d54",
  bareBoard: "#5c9f7b",
  ground: "#8795a8",
  load: "#7a1fd1",
  junction: "#00838f",
  warning: "#d11a1a",
} as const;

/** From no current, which leaves the metal yellow, to the most. */
export const CURRENT_RAMP: readonly string[] = rampSteps((t) => interpolateInferno(0.94 - 0.67 * t), 11);
/** From the most negative charge to the most positive. */
export const CHARGE_RAMP: readonly string[] = rampSteps((t) => DIVERGING(0.04 + 0.92 * t), 11);
/** From a large gain to a large loss. Pale reds are left out: with deuteranopia they look like the metal. */
export const SENSITIVITY_RAMP: readonly string[] = [
  ...rampSteps((t) => interpolateBlues(1 - 0.55 * t), 3),
  COLORS.halo,
  ...rampSteps((t) => interpolateReds(0.58 + 0.3 * t), 2),
  "#1a0000",
];

/** The ramp's step for a share from 0 to 1. */
export function rampStep(ramp: readonly string[], share: number): number {
  return Math.max(0, Math.min(ramp.length - 1, Math.floor(share * ramp.length)));
}
