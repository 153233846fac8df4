// A lossless problem as real symmetric matrices: with R = SᵀS, X is bordered by the sources and by S.
// They are made row by row as they are asked for, so that a large problem needs no copy of its operators.
import type { Channel } from "../criteria/forms";
import { roundUp } from "../linalg/wasm";
import type { Orbit } from "../space/mirror";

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

/**
 * R is factored until this share of each diagonal entry is left, or until only its rounding errors are. Loops
 * radiate less than dipoles by (ka)², and so does the fourth mode; where that is weak, the share falls with it.
 */
const RANK_TOLERANCE: number = 2e-12;
const WEAK_MODE: number = 0.1;
/** Those errors grow with N. An R that is noisier than this times N, as a file's may be, is not replaced. */
const MOST_NOISE_PER_UNKNOWN: number = 1e-12;
/** With more modes for each unknown than this, the complex tableau is the faster one. */
const MOST_MODES_PER_UNKNOWN: number = 0.4;

/** Sums vectors and matrices over each orbit's edges, with their signs. */
class Folder {
  private readonly starts: Int32Array;
  private readonly edges: Int32Array;
  private readonly signs: Float64Array;

  constructor(
    private readonly orbits: readonly Orbit[],
    private readonly n: number,
  ) {
    this.starts = new Int32Array(orbits.length + 1);
    orbits.forEach(({ edges }, i) => (this.starts[i + 1] = this.starts[i] + edges.length));
    this.edges = Int32Array.from(orbits.flatMap((orbit) => orbit.edges));
    this.signs = Float64Array.from(orbits.flatMap((orbit) => orbit.signs));
  }

  /** Adds factor·(the vector that starts at `offset`) to the entries `first` … `end`−1 of the target. */
  addVector(
    target: Float64Array,
    values: Float64Array,
    offset: number,
    factor: number,
    first: number,
    end: number,
  ): void {
    const { starts, edges, signs } = this;
    for (let j = first; j < end; j++)
      for (let k = starts[j]; k < starts[j + 1]; k++)
        target[j] += factor * signs[k] * values[offset + edges[k]];
  }

  /** Fills the entries `first` … `end`−1 of the target from row i. */
  row(target: Float64Array, matrix: Float64Array, i: number, first: number, end: number): Float64Array {
    target.fill(0, first, end);
    for (let k = this.starts[i]; k < this.starts[i + 1]; k++)
      this.addVector(target, matrix, this.edges[k] * this.n, this.signs[k], first, end);
    return target;
  }

  vector(values: Float64Array, factor: number): Float64Array {
    const folded = new Float64Array(this.orbits.length);
    this.addVector(folded, values, 0, factor, 0, folded.length);
    return folded;
  }
}

/** Rows S with SᵀS = R to rounding, by pivoted Cholesky steps. Undefined if `most` rows do not get there. */
function radiatingModes(
  r: Float64Array,
  n: number,
  orbits: readonly Orbit[],
  folder: Folder,
  most: number,
): Float64Array[] | undefined {
  const count = orbits.length;
  const scale = Float64Array.from(orbits, ({ edges }) => edges.length * r[edges[0] * (n + 1)]);
  if (!scale.every((value) => value > 0)) return undefined;
  const left = new Float64Array(count);
  for (let i = 0; i < count; i++) folder.row(left, r, i, i, i + 1);
  const modes: Float64Array[] = [];
  let tolerance = 0;
  for (;;) {
    let [p, largest, least] = [0, -Infinity, 0];
    for (let i = 0; i < count; i++) {
      const share = left[i] / scale[i];
      if (share > largest) [p, largest] = [i, share];
      least = Math.min(least, share);
    }
    const row = folder.row(new Float64Array(count), r, p, 0, count);
    for (const mode of modes) for (let j = 0, factor = mode[p]; j < count; j++) row[j] -= factor * mode[j];
    if (modes.length === 3) tolerance = RANK_TOLERANCE * Math.min(1, largest / WEAK_MODE);
    // Modes are stored in fours. A negative remainder is noise, and a step on a pivot of its size would only amplify it.
    if (
      (largest <= tolerance && modes.length % 4 === 0) ||
      largest <= Math.max(-2 * least, 4 * Number.EPSILON)
    ) {
      const allowed = MOST_NOISE_PER_UNKNOWN * n;
      const isSpent = row.every((value, j) => Math.abs(value) <= allowed * Math.sqrt(scale[p] * scale[j]));
      return isSpent && -least <= allowed ? modes : undefined;
    }
    if (modes.length >= most) return undefined;
    const root = Math.sqrt(left[p]);
    for (let j = 0; j < count; j++) left[j] -= (row[j] /= root) * row[j];
    modes.push(row);
  }
}

/** The system on these orbits, of which `free` will be searched. Undefined where only the complex one will do. */
export function realSystem(channel: Channel, orbits: readonly Orbit[], free: number): RealSystem | undefined {
  const { problem } = channel;
  if (!problem.model.lossless) return undefined;
  const operators = [...channel.quadratics.values()].map((column) => column.operator());
  if (operators.some(({ im }) => im)) return undefined;
  const folder = new Folder(orbits, problem.n);
  const modes = radiatingModes(problem.operators.r, problem.n, orbits, folder, MOST_MODES_PER_UNKNOWN * free);
  if (!modes) return undefined;

  const unknowns = orbits.length;
  const sources = [problem.v, ...[...channel.linears.values()].map((column) => column.row)];
  // The tableau is that of Z/j, so the sources are divided by j too.
  const sourceRows = sources.flatMap(({ re, im }) => [folder.vector(im, 1), folder.vector(re, -1)]);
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
      if (i < unknowns) return folder.row(row, matrices[layer], i, 0, i + 1);
      const border = i < firstMode ? sourceRows[i - unknowns] : modes[i - firstMode];
      row.fill(0);
      if (layer === 0 && border) row.set(border);
      return row;
    },
  };
}
