// On a regular grid most pairs of triangles are shifted copies of another pair, and share its integrals.
import { subtract } from "../../common/vec3";
import { type Patch, integratePair } from "./pair-integrals";

/** Lengths this close, relative to the mesh, differ by rounding alone. */
const RESOLUTION: number = 2 ** -42;
/** A mesh with more kinds of triangle, or more distinct coordinates on an axis, has too few copies to gain. */
const MAX_KINDS: number = 32;
const MAX_COORDINATES: number = 400;
const MAX_KEPT_PAIRS: number = 100_000;

/** Gives equal keys equal numbers, from 0. */
function numbered<Key>(keys: readonly Key[]): { numbers: number[]; distinct: Key[] } {
  const distinct = [...new Set(keys)];
  const numberOf = new Map(distinct.map((key, i) => [key, i]));
  return { numbers: keys.map((key) => numberOf.get(key)!), distinct };
}

/** A number that only shifted copies of a pair have in common; undefined for an irregular mesh. */
function pairKeys(patches: readonly Patch[], extent: number): ((s: number, t: number) => number) | undefined {
  const rounded = (length: number): number => Math.round(length / (RESOLUTION * extent));
  const kinds = numbered(
    patches.map(({ corners, centroid }) =>
      corners
        .map((corner) => subtract(corner, centroid).map(rounded).join())
        .sort()
        .join(),
    ),
  );
  if (kinds.distinct.length > MAX_KINDS) return undefined;
  const coordinates = [0, 1, 2].map((axis) => numbered(patches.map(({ centroid }) => centroid[axis])));
  if (coordinates.some(({ distinct }) => distinct.length > MAX_COORDINATES)) return undefined;
  const axes = coordinates.map(({ numbers, distinct }) => ({
    numbers,
    count: distinct.length,
    shifts: numbered(distinct.flatMap((a) => distinct.map((b) => rounded(a - b)))),
  }));
  const range = axes.reduce((product, { shifts }) => product * shifts.distinct.length, MAX_KINDS ** 2);
  if (!Number.isSafeInteger(range)) return undefined;
  return (s, t) => {
    let key = kinds.numbers[s] * MAX_KINDS + kinds.numbers[t];
    for (const { numbers, count, shifts } of axes)
      key = key * shifts.distinct.length + shifts.numbers[numbers[s] * count + numbers[t]];
    return key;
  };
}

/** The moments of patches s and t at wavenumber k, valid until the next call. `extent` is the mesh's size. */
export function pairMoments(
  patches: readonly Patch[],
  extent: number,
  k: number,
): (s: number, t: number) => Float64Array {
  const keyOf = pairKeys(patches, extent);
  const kept = new Map<number, Float64Array>();
  const moments = new Float64Array(24);
  return (s, t) => {
    const key = keyOf?.(s, t);
    const known = key === undefined ? undefined : kept.get(key);
    if (known) return known;
    integratePair(patches[s], patches[t], k, moments);
    if (key !== undefined && kept.size < MAX_KEPT_PAIRS) kept.set(key, moments.slice());
    return moments;
  };
}
