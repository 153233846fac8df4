// How deep a band of layers can line each rim before it meets another.
import { type Point, type Ring, type Side, apart, inner, minus, moved, sidesOf } from "./polygon";
import { crosses, stepsToSide, turned, unitOf, wedge } from "./polygon";

/** The way from a point on a rim into the metal, as far as the band may reach. */
export interface Column {
  readonly foot: Point;
  readonly top: Point;
}

const SHRINK: number = 0.8;
const MOST_ROUNDS: number = 60;

/** Along the corner's bisector, to `depth` or nearly half way across the metal. */
function freeColumn(ring: Ring, i: number, rims: readonly Side[], depth: number): Column {
  const [before, foot, after] = [ring.at(i - 1)!, ring[i], ring[(i + 1) % ring.length]];
  const [first, second] = [minus(foot, before), minus(after, foot)].map((side) => turned(unitOf(side)));
  const inwards = unitOf(moved(first, second, 1));
  const height = rims.reduce(
    (least, side) => {
      const steps = stepsToSide(foot, inwards, side) ?? 0;
      return steps > 1e-6 * depth ? Math.min(least, 0.499 * steps) : least;
    },
    depth / Math.max(inner(inwards, first), 0.7),
  );
  return { foot, top: moved(foot, inwards, height) };
}

/** A column for each point of each ring, such that the quadrilaterals between them are convex and lie apart. */
export function rimBand(rings: readonly Ring[], depth: number): Column[][] {
  const rims = rings.flatMap(sidesOf);
  const bands = rings.map((ring) => {
    const perimeter = sidesOf(ring).reduce((sum, [a, b]) => sum + apart(a, b), 0);
    return ring.map((_, i) => ({ ...freeColumn(ring, i, rims, Math.min(depth, perimeter)) }));
  });
  const cells = bands.flatMap((band) => band.map((column, i) => [column, band[(i + 1) % band.length]]));
  const heightOf = ({ foot, top }: Column): number => apart(foot, top);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tooHigh = new Set<{ foot: Point; top: Point }>();
    const roofs = cells.map(([a, b]): Side => [a.top, b.top]);
    for (const [a, b] of cells) {
      const roof: Side = [a.top, b.top];
      const leans = (column: Column): boolean =>
        wedge(minus(b.top, a.top), minus(column.top, column.foot)) <= 0;
      if (leans(a)) tooHigh.add(b);
      if (leans(b)) tooHigh.add(a);
      if (roofs.some((other) => crosses(roof, other)) || rims.some((rim) => crosses(roof, rim))) {
        const highest = Math.max(heightOf(a), heightOf(b));
        for (const column of [a, b]) if (heightOf(column) > SHRINK * highest) tooHigh.add(column);
      }
    }
    for (const column of tooHigh) column.top = moved(column.foot, minus(column.top, column.foot), SHRINK);
    if (tooHigh.size === 0) break;
  }
  return bands;
}
