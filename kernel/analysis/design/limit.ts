// What the bound on Q says of a wish, before any search.
import { SPEED_OF_LIGHT } from "../../common/constants";
import { plate } from "../../geometry/plate";
import { createProblem } from "../../problem/create";
import type { DesignLimit } from "./result";
import { MOST_REFLECTION, type Wish, expectedDrift } from "./wish";

/** The most of Q times the relative bandwidth at −10 dB, with one resonance and with two (Wheeler). */
export const ONE_RESONANCE: number = (2 * MOST_REFLECTION) / (1 - MOST_REFLECTION ** 2);
const TWO_RESONANCES: number = (2 * Math.sqrt(MOST_REFLECTION)) / (1 - MOST_REFLECTION);
/** Above this ka the bound is only a few, and no longer tells the bandwidth. */
const MOST_KA: number = 1.2;
/** Below this ka the bound goes as 1/ka³. */
const LEAST_KA: number = 0.1;
/** The bound on the coarse mesh lies up to this much above the true one. */
const MESH_EXCESS: number = 1.05;
/** A wide band is hardest at its low end, so only a part of it this wide is judged. */
const MOST_RATIO: number = 1.25;

/** The least radiation Q at ka in a rectangle of these proportions. */
function leastQ(aspect: number, ka: number): number {
  const mesh = plate({ rows: 4, columns: 8, size: [1, aspect] });
  const solved = Math.min(MOST_KA, Math.max(LEAST_KA, ka));
  return (createProblem({ mesh, ka: solved }).qLb / MESH_EXCESS) * (solved / ka) ** 3;
}

/** The least Q at the feed. The board's loss lowers it, and counts for at most as much as the radiation. */
export function loadedQ(q: number, { laminate }: Wish): number {
  return 1 / (1 / q + Math.min(1 / q, laminate?.lossTangent ?? 0));
}

/** Undefined where the board is too large for the bound to matter. */
export function limitOf(wish: Wish): DesignLimit | undefined {
  const [low, high] = [wish.band[0], Math.min(wish.band[1], MOST_RATIO * wish.band[0])];
  const [centre, wanted] = [(low + high) / 2, (2 * (high - low)) / (high + low)];
  // The board's thickness is room for the field too.
  const [long, short] = wish.size.map((side) => side + (wish.laminate?.thickness ?? 0));
  const ka = (Math.PI * centre * Math.hypot(long, short)) / SPEED_OF_LIGHT;
  if (ka > MOST_KA) return undefined;
  const q = leastQ(short / long, ka);
  const allowed = ONE_RESONANCE / loadedQ(q, wish);

  const qAtFeed = ONE_RESONANCE / wanted;
  const neededQ = 1 / Math.max(1 / qAtFeed - (wish.laminate?.lossTangent ?? 0), 0.5 / qAtFeed);
  const guess = Math.cbrt(q / neededQ);
  const scale = guess * Math.cbrt(leastQ(short / long, guess * ka) / neededQ);
  const [x, y] = [long, short].map((side) => Math.max(scale * side - (wish.laminate?.thickness ?? 0), 0));
  return {
    q,
    band: [centre * (1 - allowed / 2), centre * (1 + allowed / 2)],
    size: wish.isTurned ? [y, x] : [x, y],
    isPossible: wanted * loadedQ(q, wish) <= TWO_RESONANCES,
  };
}

/** What the bound allows, for a user whose wish is not met. */
export function limitInWords({ q, band, size }: DesignLimit, wish: Wish): string {
  const figure = (value: number): number => Number(value.toPrecision(3));
  const [x, y] = size.map((side) => figure(1000 * side));
  const isBoardTooSmall = Math.max(...size) > wish.size[0];
  return (
    `On this board Q is at least ${figure(q)}, so one resonance ${wish.laminate ? "that radiates half its power or more " : ""}` +
    `covers at most ${figure((band[1] - band[0]) / 1e6)} MHz around ${figure((band[0] + band[1]) / 2e6)} MHz.` +
    (isBoardTooSmall
      ? ` The wanted band needs a board of at least ${x} by ${y} mm, and more for the margins.`
      : ` The margins take about ${figure((2 * expectedDrift(wish) * wish.centre) / 1e6)} MHz of that.`)
  );
}
