import { Sweep } from "../../analysis/sweep";
import { distinctNames } from "../charts/binning";
import { oneOrMany } from "../input-checks";
import type { Drawer } from "../kind";
import type { SweepFigure } from "../kinds/sweep-figure";
import { chooseLabels } from "../labels";
import { rounded } from "../numbers";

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
  const notes = [...new Set(sweeps.flatMap(({ warnings }) => warnings))];
  const figure: SweepFigure = { version: 1, kind: "sweep", curves, notes };
  return figure;
};
