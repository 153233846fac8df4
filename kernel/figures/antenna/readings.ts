import * as z from "zod";
import { formatComplex, formatNumber, rounded } from "../../common/number-text";
import { Q } from "../../criteria/criterion";
import type { AsBuilt } from "../../problem/built";
import type { State } from "../../search/run";
import type { Chart } from "../charts/chart";
import { chartColumn } from "../charts/chart-svg";
import type { Figure } from "../figure";
import { sheetSvg } from "../figure-sheet";
import type { Shown } from "./layer-source";
import { drawPicture } from "./picture";
import { type Goal, type StoredBound, boundName, goalOf, isQ } from "./stored-parts";

/** A name and its value. */
export type Reading = readonly [string, string];
export const readingsSchema = z.array(z.tuple([z.string(), z.string()]).readonly());

export function goalReadings(goal: Goal, value: number, bound?: StoredBound): Reading[] {
  const limit = bound && isQ(goal) ? { name: boundName(bound), value: bound.q } : goal.bound;
  const ratio: Reading[] = limit
    ? [[goal.bound ? "of its tuned bound" : `Q / ${limit.name}`, formatNumber(value / limit.value)]]
    : [];
  return [[goal.name, formatNumber(value)], ...ratio];
}

export function stateReadings(
  { q, value, zin }: State,
  goal: Goal,
  bound: StoredBound | undefined,
): Reading[] {
  const readings: Reading[] = isQ(goal) ? [] : goalReadings(goal, value);
  readings.push(...goalReadings(goalOf(Q), q, bound));
  if (zin) readings.push(["Z_{in}", `${formatComplex(zin, 3)} Ω`]);
  return readings;
}

export function errorText({ zinError, settled }: Pick<AsBuilt, "zinError" | "settled">): string {
  return `${Number.isFinite(zinError) ? `± ${formatNumber(rounded(zinError, 2))}` : "± ?"} Ω${settled ? "" : ", not settled"}`;
}

/** The search's own Zin, and the figures of the antenna as it will be built. */
export function builtReadings(built: AsBuilt | undefined): Reading[] | undefined {
  return (
    built && [
      ["Z_{in}", `${formatComplex(built.own.zin, 3)} Ω`],
      ["Q as built", formatNumber(built.q ?? Infinity)],
      [`Z_{in} as built (${errorText(built)})`, `${formatComplex(built.zin, 3)} Ω`],
    ]
  );
}

export function sentence(readings: readonly Reading[]): string {
  return readings.map((reading) => reading.join(" = ")).join(", ");
}

export function shapeBesideChart(
  figure: Figure,
  { subject, look }: Shown,
  chart: Chart,
  ...captions: string[]
): string {
  const shape = drawPicture(subject, { ...look, width: 456, height: 400 });
  return sheetSvg(figure, [[shape, chartColumn(chart, 420, 320)]], captions);
}
