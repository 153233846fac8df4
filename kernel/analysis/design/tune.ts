// Moves the borders between a layout's rows and columns until the built antenna is matched.
import { type Complex, divide, magnitude, multiply } from "../../common/complex";
import type { Vec3 } from "../../common/vec3";
import { Mesh } from "../../geometry/mesh";
import { MILLIMETRES_PER_METRE } from "../../geometry/outline";
import { Problem } from "../../problem/problem";
import { problemOnRung } from "../built/ladder";
import { type Layout, bordersOf, drawingOf, roundedDown } from "./layout";
import { type Limits, minimaxStep } from "./minimax";
import { AIM, type Work, bendAt, difference, pointsOf, reflectionOf, worstOf } from "./points";
import type { DesignPoint } from "./result";
import type { Wish } from "./wish";

/** A frequency at which the match is judged, and how much it counts. */
export interface Target {
  readonly frequency: number;
  readonly weight: number;
}

/** A layout solved at the targets. */
export interface Trial {
  readonly layout: Layout;
  readonly points: readonly DesignPoint[];
  /** The largest weighted distance of Γ from the aim. */
  readonly cost: number;
  /** For each target, dΓ by each width over the least width, from a layout close by. */
  readonly slopes?: readonly (readonly Complex[])[];
}

/** The first mesh with layers along the rims. It is mostly within 1.5 % in frequency of the finest. */
export const TUNING_RUNG: number = 1;
/** For the difference quotients, as a share of the least width. */
const NUDGE: number = 1e-3;
const MOST_SLOPES: number = 4;
const MOST_STEPS: number = 5;
/** −16 dB with the margins, beyond which tuning gains nothing that could be measured. */
const GOOD_COST: number = 0.16;
/** A step that gains a smaller share than this is the last. */
const LEAST_GAIN: number = 0.025;

function offAim(reflection: Complex): Complex {
  return difference(reflection, reflectionOf({ re: AIM, im: 0 }));
}

function widthsOf({ rows, columns }: Layout): number[] {
  return [...rows, ...columns].map(({ width }) => width);
}

function withWidths(layout: Layout, widths: readonly number[]): Layout {
  const stripes = [...layout.rows, ...layout.columns].map((stripe, k) => ({ ...stripe, width: widths[k] }));
  return {
    ...layout,
    rows: stripes.slice(0, layout.rows.length),
    columns: stripes.slice(layout.rows.length),
  };
}

/** The same triangles, stretched from one layout to another. A fresh mesh would drown a small change in noise. */
function stretched(problem: Problem, from: Layout, to: Layout): Problem {
  const [before, after] = [from, to].map((layout) => bordersOf(layout, "stripes"));
  const moved = (metres: number, axis: number): number => {
    const [old, place] = [before[axis], MILLIMETRES_PER_METRE * metres];
    const i = Math.max(
      0,
      old.slice(0, -1).findLastIndex((border) => (axis === 0 ? border <= place : border >= place)),
    );
    const share = (place - old[i]) / (old[i + 1] - old[i]);
    return (after[axis][i] + share * (after[axis][i + 1] - after[axis][i])) / MILLIMETRES_PER_METRE;
  };
  const { vertices, triangles, edges } = problem.mesh;
  const mesh = new Mesh({
    vertices: vertices.map(([x, y]): Vec3 => [moved(x, 0), moved(y, 1), 0]),
    triangles,
  });
  const ports = problem.ports.map((port) => ({
    ...port,
    weights: port.edges.map((e, i) => (port.weights[i] * mesh.edges[e].length) / edges[e].length),
  }));
  return new Problem({ ...problem.settings, mesh, ports });
}

/** In units of the least width. `trust` is the share by which a narrow stripe may change. */
function limitsOf(layout: Layout, { room }: Wish, trust: number): Limits {
  const { rows, columns, least, gap } = layout;
  const widths = widthsOf(layout);
  const reach = widths.map((width) => trust * Math.min(width / least, 4));
  const floor = (k: number): number => least + 0.01 + (k === rows.length ? gap / 2 : 0);
  const sum = (first: number, count: number, most: number): Limits["sums"][number] => {
    const members = Array.from({ length: count }, (_, k) => first + k);
    return { members, most: members.reduce((left, k) => left - widths[k], most) / least };
  };
  return {
    lower: widths.map((width, k) => Math.min(0, Math.max(-reach[k], (floor(k) - width) / least))),
    upper: reach,
    sums: [sum(0, rows.length, room[1]), sum(rows.length, columns.length, room[0] / 2)],
  };
}

function gains(before: Trial, after: Trial, share: number): boolean {
  // Far from a match |Γ| is close to 1, where a small gain is a large one.
  return before.cost - after.cost >= share * Math.min(before.cost, 1 - worstOf(before.points));
}

export class Tuner {
  private readonly frequencies: readonly number[];

  constructor(
    private readonly wish: Wish,
    private readonly targets: readonly Target[],
  ) {
    this.frequencies = targets.map(({ frequency }) => frequency);
  }

  *trial(layout: Layout, rung: number = TUNING_RUNG): Work<Trial> {
    const points = yield* pointsOf(problemOnRung(drawingOf(layout, this.wish), rung), this.frequencies);
    const cost = Math.max(
      ...points.map(({ reflection }, i) => this.targets[i].weight * magnitude(offAim(reflection))),
    );
    return { layout, points, cost };
  }

  /** Reports each better trial. Slopes cost as much as ten trials, so they are kept for as long as they gain. */
  *tune(start: Trial, onBetter: (trial: Trial) => void): Work<void> {
    let best = start;
    for (let k = 0; k < MOST_SLOPES && (k === 0 || best.cost > GOOD_COST); k++) {
      const before = best;
      onBetter((best = { ...best, slopes: yield* this.slopesAt(best) }));
      best = yield* this.descend(best, onBetter, TUNING_RUNG);
      if (!gains(before, best, 2 * LEAST_GAIN)) return;
    }
  }

  /** Takes steps along the start's slopes, within a trust region. The start must be from the same rung. */
  *descend(start: Trial, onBetter: (trial: Trial) => void, rung: number): Work<Trial> {
    const { slopes } = start;
    let [best, trust, misses] = [start, rung === TUNING_RUNG ? 0.3 : 0.15, 0];
    for (let steps = 0; slopes && steps < MOST_STEPS && misses < (best === start ? 3 : 1); steps++) {
      const { layout, points } = best;
      const responses = points.map(({ reflection }, i) => ({
        weight: this.targets[i].weight,
        value: offAim(reflection),
        slopes: slopes[i],
        bend: bendAt(points, i),
      }));
      const step = minimaxStep(responses, limitsOf(layout, this.wish, trust));
      const widths = widthsOf(layout).map((width, k) => roundedDown(width + step[k] * layout.least));
      const trial = { ...(yield* this.trial(withWidths(layout, widths), rung)), slopes };
      if (trial.cost >= best.cost) {
        [trust, misses] = [0.4 * trust, misses + 1];
        continue;
      }
      misses = gains(best, trial, LEAST_GAIN) ? 0 : 1;
      onBetter((best = trial));
    }
    return best;
  }

  /** At every second target by difference quotients, and between them by the mean. */
  private *slopesAt({ layout, points }: Trial): Work<Complex[][]> {
    const problem = problemOnRung(drawingOf(layout, this.wish), TUNING_RUNG);
    const solved = points.filter((_, i) => i % 2 === 0);
    const frequencies = solved.map(({ frequency }) => frequency);
    const widths = widthsOf(layout);
    const columns: Complex[][] = [];
    for (const [k, width] of widths.entries()) {
      const narrower = withWidths(layout, widths.with(k, width - NUDGE * layout.least));
      const nudged = yield* pointsOf(stretched(problem, layout, narrower), frequencies);
      columns.push(nudged.map(({ reflection }, i) => difference(solved[i].reflection, reflection, NUDGE)));
    }
    return points.map((_, i) =>
      columns.map((column) => {
        if (i % 2 === 0) return column[i / 2];
        // A shift of the resonance changes Γ by 1/bend² times a number that is the same at all three.
        const three = points.slice(i - 1, i + 2);
        const [a, b] = [0, 2].map((j) => {
          const ratio = divide(bendAt(three, j), bendAt(three, 1));
          return multiply(column[(i - 1 + j) / 2], multiply(ratio, ratio));
        });
        return { re: (a.re + b.re) / 2, im: (a.im + b.im) / 2 };
      }),
    );
  }
}
