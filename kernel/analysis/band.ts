// Assembly is most of a sweep's cost, and k·R, k·Xm and k·Xe are entire functions of k. So a band is cut into
// panels, and in each the operators are interpolated from a few Chebyshev nodes.
import type { Operators } from "../model/operators";
import { Problem } from "../problem/problem";

const NODES: number = 7;
/** With these widths the interpolation's error is about 1e-10. */
const MOST_KA_SPAN: number = 0.25;
const MOST_RATIO: number = 1.5;
/** Above this size the nodes would hold over 500 MB, so each frequency is assembled and dropped in turn. */
const MOST_UNKNOWNS: number = 1500;

export type ProblemAt = (frequency: number) => Problem;

function blend(nodes: readonly Operators[], weights: readonly number[], name: "r" | "x" | "w"): Float64Array {
  const sum = new Float64Array(nodes[0][name].length);
  nodes.forEach((node, k) => {
    const [values, weight] = [node[name], weights[k]];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * values[i];
  });
  return sum;
}

function interpolated(problem: Problem, first: number, last: number): ProblemAt {
  const places = Array.from(
    { length: NODES },
    (_, i) => (first + last + (last - first) * Math.cos((Math.PI * (i + 0.5)) / NODES)) / 2,
  );
  const nodes = places.map((place) => problem.atFrequency(place).operators);
  return (frequency) => {
    const weights = places.map((place) =>
      places.reduce(
        (weight, other) => (other === place ? weight : (weight * (frequency - other)) / (place - other)),
        place / frequency,
      ),
    );
    const [r, x, w] = (["r", "x", "w"] as const).map((name) => blend(nodes, weights, name));
    return new Problem({ ...problem.settings, frequency }, { r, x, w, loss: nodes[0].loss });
  };
}

/** Maps rising frequencies, holding one panel at a time. `work` asks for two problems close to its frequency. */
export function mapBand<T>(
  problem: Problem,
  frequencies: readonly number[],
  work: (frequency: number, problemAt: ProblemAt) => T,
): T[] {
  const panels: number[][] = [];
  const span = (MOST_KA_SPAN * problem.frequency) / problem.ka;
  for (const frequency of frequencies) {
    const panel = panels.at(-1);
    if (panel && frequency <= Math.min(panel[0] + span, panel[0] * MOST_RATIO)) panel.push(frequency);
    else panels.push([frequency]);
  }
  return panels.flatMap((panel) => {
    // The margin keeps the nodes apart in a very narrow band.
    const problemAt: ProblemAt =
      2 * panel.length > NODES && problem.n <= MOST_UNKNOWNS
        ? interpolated(problem, 0.99 * panel[0], 1.01 * panel.at(-1)!)
        : (frequency) => problem.atFrequency(frequency);
    return panel.map((frequency) => work(frequency, problemAt));
  });
}
