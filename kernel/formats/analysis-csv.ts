// Sweeps and pattern cuts as tables, the same from the command and from a figure.
import type { PatternCut } from "../analysis/pattern";
import type { SweepPoint } from "../analysis/sweep";
import { toCsv } from "./csv";

type Row = Pick<SweepPoint, "frequency" | "zin" | "reflection"> & {
  q?: number | null;
  qSlope?: number | null;
};

/** Several sweeps get a last column that names each. */
export function sweepCsv(
  sweeps: readonly { readonly name?: string; readonly points: readonly Row[] }[],
): string {
  const header = ["frequency", "zinRe", "zinIm", "reflectionRe", "reflectionIm", "q", "qSlope", "sweep"];
  const rows = sweeps.flatMap(({ name, points }) =>
    points.map(({ frequency, zin, reflection, q, qSlope }) => [
      frequency,
      zin.re,
      zin.im,
      reflection.re,
      reflection.im,
      q,
      qSlope,
      name,
    ]),
  );
  const end = sweeps.length > 1 ? undefined : -1;
  return toCsv(
    header.slice(0, end),
    rows.map((row) => row.slice(0, end)),
  );
}

export function patternCsv(cuts: readonly Omit<PatternCut, "total">[]): string {
  return toCsv(
    ["plane", "degrees", "theta", "phi", "total"],
    cuts.flatMap(({ plane, degrees, theta, phi }) =>
      degrees.map((at, i) => [plane, at, theta[i], phi[i], theta[i] + phi[i]]),
    ),
  );
}
