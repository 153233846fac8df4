// The few rows S with SᵀS = R. Every mode costs the real tableau time, so there are no more than rounding asks for.
import { symmetricEigenpairs } from "../linalg/eigen";
import type { Problem } from "../problem/problem";
import type { OrbitSums } from "./orbit-sums";

/** The share of each diagonal entry of R that may be left out. */
const TOLERANCE: number = 2e-12;
/** For a search whose gains are checked on an exact tableau. It halves the modes and costs about six digits. */
const ROUGH_TOLERANCE: number = 1e-5;
/** Loops radiate less than dipoles by (ka)², and so does the fourth mode. Below this share the tolerance falls with it. */
const WEAK_MODE: number = 0.1;
/** Cholesky steps go this much further, and the principal axes of their rows take the excess back. */
const MARGIN: number = 0.2;
/** R's rounding errors grow with N. An R that is noisier than this times N, as a file's may be, is not replaced. */
const MOST_NOISE_PER_UNKNOWN: number = 1e-12;

interface Factor {
  readonly rows: readonly Float64Array[];
  /** What may be left of each diagonal entry. */
  readonly tolerance: number;
}

/** Cholesky steps, each on the entry of which the largest share is left. */
function pivotedFactor(
  r: Float64Array,
  sums: OrbitSums,
  scale: Float64Array,
  most: number,
  wanted: number,
): Factor | undefined {
  const count = scale.length;
  const left = new Float64Array(count);
  for (let i = 0; i < count; i++) sums.row(left, r, i, i, i + 1);
  const rows: Float64Array[] = [];
  for (let tolerance = 0; ;) {
    let [p, largest, least] = [0, -Infinity, 0];
    for (let i = 0; i < count; i++) {
      const share = left[i] / scale[i];
      if (share > largest) [p, largest] = [i, share];
      least = Math.min(least, share);
    }
    const row = sums.row(new Float64Array(count), r, p, 0, count);
    for (const earlier of rows)
      for (let j = 0, factor = earlier[p]; j < count; j++) row[j] -= factor * earlier[j];
    if (rows.length === 3) tolerance = wanted * Math.min(1, largest / WEAK_MODE);
    // A negative remainder is noise, and a step on a pivot of its size would only amplify it.
    if (largest <= Math.max(MARGIN * tolerance, -2 * least, 4 * Number.EPSILON)) {
      const allowed = Math.max(MOST_NOISE_PER_UNKNOWN * sums.n, tolerance);
      const isSpent = row.every((value, j) => Math.abs(value) <= allowed * Math.sqrt(scale[p] * scale[j]));
      return isSpent && -least <= allowed ? { rows, tolerance: tolerance } : undefined;
    }
    if (rows.length >= most) return undefined;
    const root = Math.sqrt(left[p]);
    for (let j = 0; j < count; j++) left[j] -= (row[j] /= root) * row[j];
    rows.push(row);
  }
}

/** The same SᵀS from orthogonal rows, the strongest first. */
function principalRows(rows: readonly Float64Array[], scale: Float64Array): Float64Array[] {
  const gram = new Float64Array(rows.length ** 2);
  rows.forEach((a, i) => {
    const weighted = a.map((value, j) => value / scale[j]);
    for (let k = 0; k <= i; k++) {
      let sum = 0;
      for (let j = 0, b = rows[k]; j < b.length; j++) sum += weighted[j] * b[j];
      gram[i * rows.length + k] = gram[k * rows.length + i] = sum;
    }
  });
  return symmetricEigenpairs(gram).map(({ vector }) => {
    const turned = new Float64Array(scale.length);
    rows.forEach((row, i) => {
      for (let j = 0, factor = vector[i]; j < row.length; j++) turned[j] += factor * row[j];
    });
    return turned;
  });
}

/**
 * What R's rounding errors on each unknown are relative to: its diagonal entry. Over a ground that entry may be a
 * small difference, and a step on it would amplify them, so there the function's area stands in.
 */
function scaleOf({ operators: { r }, model, settings }: Problem, { orbits, n }: OrbitSums): Float64Array {
  const own = Float64Array.from(orbits, ({ edges }) => edges.length * r[edges[0] * (n + 1)]);
  if (!model.medium.isHalfSpace) return own;
  const { edges: functions, areas } = settings.mesh!;
  const squares = Float64Array.from(orbits, ({ edges }) => {
    const [plus, minus] = functions[edges[0]].triangles;
    return edges.length * (areas[plus] + areas[minus]) ** 2;
  });
  const strongest = own.reduce((most, value, i) => Math.max(most, value / squares[i]), 0);
  return squares.map((square) => strongest * square);
}

/** Undefined if `most` rows do not hold R to rounding. */
export function radiatingModes(
  problem: Problem,
  sums: OrbitSums,
  most: number,
  isRough: boolean,
): Float64Array[] | undefined {
  const { r } = problem.operators;
  const scale = scaleOf(problem, sums);
  if (!scale.every((value) => value > 0)) return undefined;
  // An image cancels more of a current's radiation than the fourth mode tells, but it also halves the modes.
  const exact = problem.model.medium.isHalfSpace ? 0 : TOLERANCE;
  const factor = pivotedFactor(r, sums, scale, most, isRough ? ROUGH_TOLERANCE : exact);
  if (!factor || factor.rows.length === 0) return undefined;
  const modes = principalRows(factor.rows, scale);
  const dropped = new Float64Array(scale.length);
  let needed = modes.length;
  const canGo = (mode: Float64Array): boolean =>
    mode.every((value, j) => (dropped[j] += value * value) <= factor.tolerance * scale[j]);
  while (needed > 1 && canGo(modes[needed - 1])) needed--;
  // Modes are stored in fours.
  return modes.slice(0, 4 * Math.ceil(needed / 4));
}
