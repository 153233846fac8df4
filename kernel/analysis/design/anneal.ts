// Seeks the form of an antenna by simulated annealing. A form is worth what its match will be once it is tuned, so
// a resonance that is a little off costs little. Each corner costs too: plain forms tune quickly and etch well.
import { type Complex, divide, magnitude, multiply } from "../../common/complex";
import type { Random } from "../../common/random";
import { AIM, bendAt, difference, reflectionOf } from "./points";
import type { Half, RooftopModel } from "./rooftops";
import { cornersOf, stroked } from "./strokes";
import type { Target } from "./tune";

/** The cost is ln(VSWR), which unlike |Γ| still tells poor matches apart. These are in its units. */
const COST_OF_A_CORNER: number = 0.012;
const COST_OF_THE_MOST_SHIFT: number = 0.03;
const [HOT, COLD]: readonly number[] = [0.2, 0.012];
/** The share by which tuning can be trusted to move a resonance. */
const MOST_SHIFT: number = 0.035;
const MOST_GAIN_BY_SHIFT: number = 2.5;
const SHIFTS: number = 24;
const STROKES_PER_TEMPERATURE: number = 50;

export interface Sketch extends Half {
  readonly cost: number;
}

function logVswr(reflection: number): number {
  return 2 * Math.atanh(Math.min(reflection, 1 - 1e-9));
}

/** The worst weighted match, at the best shift in frequency if three targets tell how Γ goes on. */
function mismatch(reflections: readonly Complex[], targets: readonly Target[]): number {
  const worst = (at: (i: number) => Complex): number =>
    Math.max(...targets.map(({ weight }, i) => weight * logVswr(magnitude(at(i)))));
  if (targets.length > 3) return worst((i) => reflections[i]);
  const points = targets.map(({ frequency }, i) => ({ frequency, reflection: reflections[i] }));
  const [, centre, high] = points;
  const bend = bendAt(points, 1);
  // Γ = Γ₀ + 1/(reach/(f − f₀) − bend) passes through all three.
  const inverse = divide({ re: 1, im: 0 }, difference(high.reflection, centre.reflection));
  const reach = multiply(
    { re: inverse.re + bend.re, im: inverse.im + bend.im },
    { re: high.frequency - centre.frequency, im: 0 },
  );
  let least = worst((i) => reflections[i]);
  for (let k = 0; k < SHIFTS; k++) {
    const share = (2 * k + 1) / SHIFTS - 1;
    const shifted = worst((i) => {
      const offset = targets[i].frequency * (1 + share * MOST_SHIFT) - centre.frequency;
      const change = divide(
        { re: offset, im: 0 },
        { re: reach.re - offset * bend.re, im: reach.im - offset * bend.im },
      );
      return { re: centre.reflection.re + change.re, im: centre.reflection.im + change.im };
    });
    if (shifted + COST_OF_THE_MOST_SHIFT * share ** 2 < least)
      least = shifted + COST_OF_THE_MOST_SHIFT * share ** 2;
  }
  return least;
}

export interface Annealing {
  readonly model: RooftopModel;
  readonly targets: readonly Target[];
  readonly random: Random;
  /** How far the search has come after so many strokes. It ends at 1. */
  fractionAt(strokes: number): number;
}

export function anneal(start: Half, { model, targets, random, fractionAt }: Annealing): Sketch {
  const known = new Map<string, number>();
  const costOf = (half: Half, most: number): number => {
    const plainness = COST_OF_A_CORNER * cornersOf(half);
    if (plainness >= most) return Infinity;
    const key = half.feedRow + String.fromCharCode(...half.metal);
    if (known.has(key)) return known.get(key)!;
    const impedance = model.impedanceOf(half);
    const reflectionAt = (i: number): Complex => reflectionOf(impedance(i) ?? { re: 0, im: 0 }, AIM);
    const middle = reflectionAt(targets.length >> 1);
    // No shift makes up for so poor a match at the centre.
    if (logVswr(magnitude(middle)) > most + MOST_GAIN_BY_SHIFT) return Infinity;
    const cost =
      plainness +
      mismatch(
        targets.map((_, i) => (i === targets.length >> 1 ? middle : reflectionAt(i))),
        targets,
      );
    known.set(key, cost);
    return cost;
  };
  let present: Sketch = { ...start, cost: costOf(start, Infinity) };
  let best = present;
  for (let strokes = 0; fractionAt(strokes) < 1; strokes += STROKES_PER_TEMPERATURE) {
    const temperature = HOT * (COLD / HOT) ** fractionAt(strokes);
    for (let k = 0; k < STROKES_PER_TEMPERATURE; k++) {
      const most = present.cost - temperature * Math.log(1 - random.fraction());
      const half = stroked(present, random);
      const cost = costOf(half, most);
      if (cost < most) present = { ...half, cost };
      if (present.cost < best.cost) best = present;
    }
  }
  return best;
}
