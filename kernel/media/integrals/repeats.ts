// On a regular grid most pairs of triangles are shifted copies of another pair, and share its integrals.
import type { Vec3 } from "../../common/vec3";

/** Lengths this close, relative to the mesh, differ by rounding alone. */
const RESOLUTION: number = 2 ** -42;
/** A mesh with more kinds of triangle, or more distinct coordinates on an axis, has too few copies to gain. */
const MAX_KINDS: number = 32;
const MAX_COORDINATES: number = 400;

/** Gives equal keys equal numbers, from 0. */
function numbered<Key>(keys: readonly Key[]): { numbers: number[]; distinct: Key[] } {
  const distinct = [...new Set(keys)];
  const numberOf = new Map(distinct.map((key, i) => [key, i]));
  return { numbers: keys.map((key) => numberOf.get(key)!), distinct };
}

export interface Repeats {
  /** All keys are below this. */
  readonly range: number;
  /** Fills `keys` for triangle s and those from `first` on. Only shifted copies of a pair have the same key. */
  fill(s: number, first: number, keys: Float64Array): void;
}

/** `corners` are taken from the centroids, and `extent` is the mesh's size. Undefined for an irregular mesh. */
export function repeatsAmong(
  centroids: readonly Vec3[],
  corners: readonly (readonly Vec3[])[],
  extent: number,
): Repeats | undefined {
  const rounded = (length: number): number => Math.round(length / (RESOLUTION * extent));
  const kinds = numbered(corners.map((three) => three.map((corner) => corner.map(rounded).join()).join()));
  const kindCount = kinds.distinct.length;
  if (kindCount > MAX_KINDS) return undefined;
  const coordinates = [0, 1, 2].map((axis) => numbered(centroids.map((centroid) => centroid[axis])));
  if (coordinates.some(({ distinct }) => distinct.length > MAX_COORDINATES)) return undefined;
  let range = kindCount ** 2;
  const axes = coordinates.map(({ numbers, distinct }) => {
    const shifts = numbered(distinct.flatMap((a) => distinct.map((b) => rounded(a - b))));
    const steps = Float64Array.from(shifts.numbers, (shift) => shift * range);
    range *= shifts.distinct.length;
    return { numbers: Int32Array.from(numbers), count: distinct.length, steps };
  });
  if (!Number.isSafeInteger(range)) return undefined;
  const kindOf = Int32Array.from(kinds.numbers);
  return {
    range,
    fill(s: number, first: number, keys: Float64Array): void {
      for (let t = 0; t < keys.length; t++) keys[t] = kindOf[s] * kindCount + kindOf[first + t];
      for (const { numbers, count, steps } of axes) {
        const row = numbers[s] * count;
        for (let t = 0; t < keys.length; t++) keys[t] += steps[row + numbers[first + t]];
      }
    },
  };
}
