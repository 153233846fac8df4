// The round ends of slits are drawn with many short sides, each of which would cost the solver unknowns.
import { type Point, type Ring, apart, distanceToSide, minus, moved, wedge } from "./polygon";

/** Douglas and Peucker: the points between the ends that a line within `tolerance` of all needs. */
function neededBetween(run: readonly Point[], tolerance: number): Point[] {
  const strays = run.map((point) => distanceToSide(point, [run[0], run.at(-1)!]));
  const worst = strays.indexOf(Math.max(...strays));
  if (!(strays[worst] > tolerance)) return [];
  const [before, after] = [run.slice(0, worst + 1), run.slice(worst)];
  return [...neededBetween(before, tolerance), run[worst], ...neededBetween(after, tolerance)];
}

/** Where the long sides before and after an arc meet, if that is close by and takes metal away. */
function mitre(before: Point, run: readonly Point[], after: Point, tolerance: number): Point | undefined {
  const [first, last] = [run[0], run.at(-1)!];
  const [inwards, outwards] = [minus(first, before), minus(after, last)];
  if (wedge(inwards, outwards) >= 0) return undefined;
  const steps = wedge(minus(last, first), outwards) / wedge(inwards, outwards);
  const corner = moved(first, inwards, steps);
  const isClose = run.some((point) => apart(point, corner) < tolerance);
  return steps > 0 && isClose && apart(last, corner) < apart(first, last) ? corner : undefined;
}

/** The ring with fewer points on its arcs. Sides longer than an arc's stay put, so slits keep their width. */
export function coarsenArcs(ring: Ring, slitWidth: number, tolerance: number): Ring {
  const at = (i: number): Point => ring[(i + ring.length) % ring.length];
  const longSides = [...ring.keys()].filter((i) => apart(at(i), at(i + 1)) > slitWidth / 5);
  if (longSides.length === 0) return ring;
  const coarse = longSides.flatMap((side, k) => {
    const next = longSides[k + 1] ?? longSides[0] + ring.length;
    const run = Array.from({ length: next - side }, (_, i) => at(side + 1 + i));
    if (run.length === 1) return run;
    const corner = mitre(at(side), run, at(next + 1), tolerance);
    if (corner) return [corner];
    // A hole with one long side, such as the end of a gap, must not close.
    const between = neededBetween(run, longSides.length < 2 ? Math.min(tolerance, slitWidth / 4) : tolerance);
    const isSpeck = between.length === 0 && apart(run[0], run.at(-1)!) < slitWidth / 20;
    return isSpeck ? [run[0]] : [run[0], ...between, run.at(-1)!];
  });
  return coarse.length > 2 ? coarse : ring;
}
