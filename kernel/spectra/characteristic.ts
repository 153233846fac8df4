// Characteristic modes solve X·I = λ·R·I. With R = SᵀS, the values 1/λ are the eigenvalues of the small S·X⁻¹·Sᵀ.
import { added } from "../linalg/dense";
import { symmetricEigenpairs } from "../linalg/eigen";
import { lowRankFactor } from "../linalg/low-rank";
import { solveSymmetric } from "../linalg/symmetric-solve";
import { combination, dotProduct, scaled, spread, symmetricProducts } from "../linalg/vectors";

export interface ModalCurrent {
  readonly number: number;
  /** With IᵀRI = 1, and its largest entry positive. */
  readonly current: Float64Array;
  /** R·I. */
  readonly image: Float64Array;
}

const RANK_TOLERANCE: number = 1e-13;
/** Beyond this ratio to the first mode's, a number is lost in the rounding of R. */
const WIDEST_RANGE: number = 1e9;
/** A mode this close to the shift costs the others digits, so another shift is tried. */
const NEAREST: number = 1e-4;
const SHIFTS: readonly number[] = [0, 0.618, -1.414];
/** How closely the whole of R must agree with its factor on a mode. */
const POWER_TOLERANCE: number = 1e-3;

function imageOf(r: Float64Array, current: Float64Array, edges: readonly number[]): Float64Array {
  const size = current.length;
  const image = new Float64Array(size);
  for (const i of edges) image[i] = dotProduct(r.subarray(i * size, (i + 1) * size), current);
  return image;
}

/**
 * Up to `count` modes on these functions by rising |λ|: as many as R resolves.
 * Undefined if the functions are not independent.
 */
export function modalCurrents(
  r: Float64Array,
  x: Float64Array,
  edges: readonly number[],
  count: number,
): ModalCurrent[] | undefined {
  const size = Math.sqrt(r.length);
  const s = lowRankFactor(r, size, RANK_TOLERANCE, edges).map((row) => spread(row, edges, size));
  const columns = s.map((re) => ({ re, im: new Float64Array(size) }));
  for (const shift of SHIFTS) {
    const shifted = { re: shift === 0 ? x : added(x, r, -shift), im: new Float64Array(x.length) };
    const solved = solveSymmetric(shifted, columns, edges)?.map(({ re }) => re);
    if (!solved) continue;
    const pairs = symmetricEigenpairs(symmetricProducts(s, solved))
      .map((pair) => ({ ...pair, number: shift + 1 / pair.value }))
      .sort((a, b) => Math.abs(a.number) - Math.abs(b.number));
    if (pairs.some(({ value }) => Math.abs(value) * NEAREST > 1)) continue;
    const modes: ModalCurrent[] = [];
    for (const { number, value, vector } of pairs.slice(0, count)) {
      if (!(Math.abs(number) < WIDEST_RANGE * Math.max(1, Math.abs(pairs[0].number)))) break;
      const current = scaled(combination(solved, vector), 1 / value);
      const image = imageOf(r, current, edges);
      const power = dotProduct(current, image);
      if (!(Math.abs(power - 1) < POWER_TOLERANCE)) break;
      // Symmetric entries tie, so the first of the largest decides.
      const peak = current.reduce((a, b) => (Math.abs(b) > 1.000001 * Math.abs(a) ? b : a));
      const factor = Math.sign(peak) / Math.sqrt(power);
      modes.push({ number, current: scaled(current, factor), image: scaled(image, factor) });
    }
    return modes;
  }
}
