// Which frequencies a design is judged at while it is sought, and which pixels each round searches among.
import { SPEED_OF_LIGHT } from "../../common/constants";
import { MILLIMETRES_PER_METRE } from "../../geometry/outline";
import { plate } from "../../geometry/plate";
import { createProblem } from "../../problem/create";
import type { Problem } from "../../problem/problem";
import { ONE_RESONANCE, loadedQ } from "./limit";
import { evenlySpaced } from "./points";
import type { DesignLimit } from "./result";
import type { Grid, Half } from "./rooftops";
import type { Target } from "./tune";
import { type Wish, expectedDrift, mediumOptions } from "./wish";

/** With one resonance, the band itself is to be matched better than the margins around it. */
const CENTRE_WEIGHT: number = 1.4;
/** Pixel shapes that are matched have about this multiple of the least Q. */
const USUAL_EXCESS: number = 1.3;
const LEAST_TIGHT_Q: number = 8;

function likelyBandwidth(wish: Wish, limit: DesignLimit | undefined): number {
  return limit ? ONE_RESONANCE / loadedQ(USUAL_EXCESS * limit.q, wish) : Infinity;
}

/** Whether the band with its margins is well beyond one resonance, on a board too small to hold a second. */
export function isTight(wish: Wish, limit: DesignLimit | undefined): boolean {
  const needed = (wish.band[1] - wish.band[0]) / wish.centre + 2 * expectedDrift(wish);
  return limit !== undefined && limit.q > LEAST_TIGHT_Q && needed > 1.5 * likelyBandwidth(wish, limit);
}

/** Across the band and its margins. Margins that the bound rules out are left out, as they would spoil the band. */
export function targetsOf(wish: Wish, limit: DesignLimit | undefined): Target[] {
  const { band, centre } = wish;
  const wanted = (band[1] - band[0]) / centre;
  const spare = Math.max(0, (0.7 * likelyBandwidth(wish, limit) - wanted) / 2);
  const drift = isTight(wish, limit) ? spare : expectedDrift(wish);
  const count = 1 + 2 * Math.min(4, Math.ceil(wanted / 0.2));
  return evenlySpaced(band[0] - drift * centre, band[1] + drift * centre, count).map((frequency, i) => ({
    frequency,
    weight: count === 3 && i === 1 && wanted < 0.08 ? CENTRE_WEIGHT : 1,
  }));
}

/** A smaller antenna needs a longer path, and so more pixels. Later rounds try finer and coarser ones in turn. */
export function gridOf(
  { room, minFeature, band, laminate }: Wish,
  round: number,
  isRough: boolean = false,
): Grid {
  const slowing = ((1 + (laminate?.permittivity ?? 1)) / 2) ** 0.25;
  const wavelengths = (slowing * Math.hypot(...room) * band[0]) / (MILLIMETRES_PER_METRE * SPEED_OF_LIGHT);
  const usual = Math.min(180, Math.max(72, 6.5 / wavelengths ** 2));
  const pixels = isRough ? 50 : usual * [1, 1.35, 0.8, 1.7][round % 4];
  const square = Math.sqrt((pixels * room[1]) / room[0]);
  const rows = Math.min(Math.floor(room[1] / minFeature), Math.max(5, Math.round(0.95 * square)));
  const half = Math.min(Math.floor(room[0] / minFeature / 3), Math.max(5, Math.round(pixels / rows / 2)));
  return { rows, columns: half };
}

/** The pixels on the wish's board, mirrored in x = 0. */
export function searchProblemOf(wish: Wish, { rows, columns }: Grid): Problem {
  const [x, y] = wish.room.map((side) => side / MILLIMETRES_PER_METRE);
  const mesh = plate({ rows, columns: 2 * columns, size: [x, y] });
  return createProblem({ mesh, frequency: wish.centre, mirror: "x", ...mediumOptions(wish) });
}

/** A dipole with its ends bent down, from which each search starts. */
export function bentDipole({ rows, columns }: Grid): Half {
  const metal = Uint8Array.from({ length: rows * columns }, (_, i) =>
    Number(i < columns || i % columns === columns - 1),
  );
  return { rows, columns, metal, feedRow: 0 };
}
