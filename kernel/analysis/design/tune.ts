// Moves the borders between a layout's rows and columns until the built antenna is matched.
import { magnitude } from "../../common/complex";
import type { Vec3 } from "../../common/vec3";
import { Mesh } from "../../geometry/mesh";
import { MILLIMETRES_PER_METRE } from "../../geometry/outline";
import { Problem } from "../../problem/problem";
import { problemOnRung } from "../built/ladder";
import { type Layout, bordersOf, drawingOf, roundedDown } from "./layout";
import { type Limits, type Response, minimaxStep } from "./minimax";
import { type Work, bendAt, difference, pointsOf, worstOf } from "./points";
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
  /** The largest weighted |Γ|. */
  readonly cost: number;
}

/** The first mesh with layers along the rims. It is mostly within 1.5 % in frequency of the finest. */
export const TUNING_RUNG: number = 1;
/** For the difference quotients, as a share of the least width. */
const NUDGE: number = 1e-3;
const MOST_STEPS: number = 8;
/** A step that gains a smaller share than this is the last. */
const LEAST_GAIN: number = 0.025;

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
      ...points.map(({ reflection }, i) => this.targets[i].weight * magnitude(reflection)),
    );
    return { layout, points, cost };
  }

  /** Takes steps within a trust region, and reports each better trial. `start` must be from the same rung. */
  *tune(start: Trial, onBetter: (trial: Trial) => void, rung: number = TUNING_RUNG): Work<void> {
    let [best, trust] = [start, rung === TUNING_RUNG ? 0.3 : 0.1];
    for (let steps = 0; steps < (rung === TUNING_RUNG ? MOST_STEPS : 1); steps++) {
      const before = best;
      const { layout } = before;
      const responses = yield* this.responses(before, rung);
      for (let tries = 0; tries < 3 && best === before; tries++) {
        const step = minimaxStep(responses, limitsOf(layout, this.wish, trust));
        const widths = widthsOf(layout).map((width, k) => roundedDown(width + step[k] * layout.least));
        const trial = yield* this.trial(withWidths(layout, widths), rung);
        if (trial.cost < best.cost) onBetter((best = trial));
        trust = best === before ? 0.4 * trust : Math.min(0.45, 1.25 * trust);
      }
      // Far from a match |Γ| is close to 1, where a small gain is a large one.
      const scale = Math.min(before.cost, 1 - worstOf(before.points));
      if (before.cost - best.cost < LEAST_GAIN * scale) return;
    }
  }

  private *responses({ layout, points }: Trial, rung: number): Work<Response[]> {
    const problem = problemOnRung(drawingOf(layout, this.wish), TUNING_RUNG);
    const base = rung === TUNING_RUNG ? points : yield* pointsOf(problem, this.frequencies);
    const widths = widthsOf(layout);
    const nudged: DesignPoint[][] = [];
    for (const [k, width] of widths.entries()) {
      const narrower = withWidths(layout, widths.with(k, width - NUDGE * layout.least));
      nudged.push(yield* pointsOf(stretched(problem, layout, narrower), this.frequencies));
    }
    return points.map(({ reflection }, i) => ({
      weight: this.targets[i].weight,
      value: reflection,
      slopes: nudged.map((row) => difference(base[i].reflection, row[i].reflection, NUDGE)),
      bend: bendAt(points, i),
    }));
  }
}
