import { addScaled, indices, picked } from "./vectors";

/**
 * Rows S with SᵀS ≈ A, for a positive semidefinite A of low rank, by Cholesky steps on the largest pivot.
 * With `places`, A is that part of the matrix. It stops after `mostRows`.
 */
export function lowRankFactor(
  a: Float64Array,
  size: number,
  tolerance: number,
  places: readonly number[] = indices(size),
  mostRows: number = places.length,
): Float64Array[] {
  const remainder = Float64Array.from(places, (i) => a[i * size + i]);
  const floor = tolerance * Math.max(...remainder);
  const rows: Float64Array[] = [];
  while (rows.length < mostRows) {
    let p = 0;
    for (let j = 1; j < remainder.length; j++) if (remainder[j] > remainder[p]) p = j;
    const pivot = remainder[p];
    if (!(pivot > floor)) break;
    const row = picked(a, places, places[p] * size);
    for (const earlier of rows) addScaled(row, earlier, -earlier[p]);
    let least = 0;
    for (let j = 0; j < row.length; j++) {
      row[j] /= Math.sqrt(pivot);
      least = Math.min(least, (remainder[j] -= row[j] * row[j]));
    }
    // A matrix known to few digits turns indefinite here, and further rows would only be noise.
    if (least < -pivot) break;
    rows.push(row);
  }
  return rows;
}
