// A lossless problem as real symmetric matrices: with R = SᵀS, X is bordered by the sources and by S.
// They are made row by row as they are asked for, so that a large problem needs no copy of its operators.
import type { Channel } from "../criteria/forms";
import { roundUp } from "../linalg/wasm";
import type { Orbit } from "../space/mirror";
import { OrbitSums } from "./orbit-sums";
import { radiatingModes } from "./radiating-modes";

/**
 * The rows are the unknowns; then two for each source, which is the excitation or a linear form; then, from
 * `firstModeOf` on, the modes.
 */
export interface RealSystem {
  readonly unknowns: number;
  readonly sources: number;
  /** A multiple of 4. */
  readonly modes: number;
  /** Layer 0 is the bordered X, and the others are the operators. */
  readonly layers: number;
  /** Entries 0 … i of row i, valid until the next call. */
  row(layer: number, i: number): Float64Array;
}

export function firstModeOf({ unknowns, sources }: Pick<RealSystem, "unknowns" | "sources">): number {
  return roundUp(unknowns + 2 * sources, 4);
}

/** With more modes for each unknown than this, the complex tableau is the faster one. */
const MOST_MODES_PER_UNKNOWN: number = 0.4;

/** The system on these orbits, of which `free` will be searched. Undefined where only the complex one will do. */
export function realSystem(
  channel: Channel,
  orbits: readonly Orbit[],
  free: number,
  isRough: boolean,
): RealSystem | undefined {
  const { problem } = channel;
  if (!problem.model.lossless) return undefined;
  const operators = [...channel.quadratics.values()].map((column) => column.operator());
  if (operators.some(({ im }) => im)) return undefined;
  const sums = new OrbitSums(orbits, problem.n);
  const modes = radiatingModes(problem, sums, MOST_MODES_PER_UNKNOWN * free, isRough);
  if (!modes) return undefined;

  const unknowns = orbits.length;
  const sources = [problem.v, ...[...channel.linears.values()].map((column) => column.row)];
  // The tableau is that of Z/j, so the sources are divided by j too.
  const sourceRows = sources.flatMap(({ re, im }) => [sums.vector(im, 1), sums.vector(re, -1)]);
  const firstMode = firstModeOf({ unknowns, sources: sources.length });
  const matrices = [problem.operators.x, ...operators.map(({ re }) => re)];
  const modeRows = roundUp(Math.max(1, modes.length), 4);
  const row = new Float64Array(firstMode + modeRows);
  return {
    unknowns,
    sources: sources.length,
    modes: modeRows,
    layers: matrices.length,
    row(layer, i) {
      if (i < unknowns) return sums.row(row, matrices[layer], i, 0, i + 1);
      const border = i < firstMode ? sourceRows[i - unknowns] : modes[i - firstMode];
      row.fill(0);
      if (layer === 0 && border) row.set(border);
      return row;
    },
  };
}
