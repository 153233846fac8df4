// How much a form's Zin depends on where exactly its rims lie. Etching moves the rims, and so in effect does the
// mesh of any solver. A small loop across the feed gives a deep match, but can triple this.
import { problemOnRung } from "../built/ladder";
import { separation } from "../built/settle";
import { type Layout, type Variant, drawingOf } from "./layout";
import { type Work, pointsOf } from "./points";
import { TUNING_RUNG } from "./tune";
import { IMPEDANCE, type Wish } from "./wish";

/** Every rim moves by this share of the antenna's length. */
const RIM_SHIFT: number = 1 / 200;
/** Plain forms have 3 to 5 Ω. */
const HARMLESS_OHMS: number = 4;
const PRICE_OF_AN_OHM: number = 0.015;

/** What the form's touchiness is held to add to |Γ| when forms are compared; 0 for a plain one. */
export function* touchinessOf(layout: Layout, wish: Wish): Work<number> {
  // Small enough to close no gap.
  const excess = Math.min(layout.gap, layout.least) / 4;
  const solve = (variant: Variant): ReturnType<typeof pointsOf> =>
    pointsOf(problemOnRung(drawingOf(layout, wish, variant), TUNING_RUNG), [wish.centre]);
  const [drawn] = yield* solve({});
  const [grown] = yield* solve({ excess });
  const ohms = (separation(grown.zin, drawn.zin) * RIM_SHIFT * wish.room[0]) / excess;
  // Tuning will bring a high resistance down, and this with it.
  return PRICE_OF_AN_OHM * Math.max(0, ohms * Math.min(1, IMPEDANCE / drawn.zin.re) - HARMLESS_OHMS);
}
