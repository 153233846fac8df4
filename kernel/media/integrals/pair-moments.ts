import { subtract } from "../../common/vec3";
import { type Patch, integratePair } from "./pair-integrals";
import { repeatsAmong } from "./repeats";

const MAX_KEPT_PAIRS: number = 100_000;

/** The moments of patches s and t at wavenumber k, valid until the next call. `extent` is the mesh's size. */
export function pairMoments(
  patches: readonly Patch[],
  extent: number,
  k: number,
): (s: number, t: number) => Float64Array {
  // Moments do not depend on the order of the corners, so any order that copies share will do.
  const rounded = (corner: readonly number[]): string =>
    corner.map((x) => Math.round((x / extent) * 2 ** 42)).join();
  const corners = patches.map(({ corners, centroid }) =>
    corners.map((corner) => subtract(corner, centroid)).sort((a, b) => (rounded(a) < rounded(b) ? -1 : 1)),
  );
  const repeats = repeatsAmong(
    patches.map(({ centroid }) => centroid),
    corners,
    extent,
  );
  const kept = new Map<number, Float64Array>();
  const [moments, key] = [new Float64Array(24), new Float64Array(1)];
  return (s, t) => {
    repeats?.fill(s, t, key);
    const known = repeats && kept.get(key[0]);
    if (known) return known;
    integratePair(patches[s], patches[t], k, moments);
    if (repeats && kept.size < MAX_KEPT_PAIRS) kept.set(key[0], moments.slice());
    return moments;
  };
}
