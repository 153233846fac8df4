// Sets of shapes of which none beats another in every cost.
import { LEAST_GAIN } from "../reanalysis/sensitivity";

export interface Costed {
  /** One for each criterion, all to be minimised. */
  readonly costs: readonly number[];
}

/** Maps one cost to about a unit range, logarithmically where the costs keep their sign. */
export interface Axis {
  readonly unit: number;
  readonly span: number;
}

export function place({ unit, span }: Axis, cost: number): number {
  return Math.asinh(cost / unit) / span;
}

export function axesOf(entries: readonly Costed[]): Axis[] {
  return entries[0].costs.map((_, k) => {
    const costs = entries.map((entry) => entry.costs[k]);
    const [least, most] = [Math.min(...costs), Math.max(...costs)];
    const largest = Math.max(-least, most) || 1;
    const unit = least * most > 0 ? Math.max(least, -most, 1e-9 * largest) / 10 : largest;
    return { unit, span: Math.asinh(most / unit) - Math.asinh(least / unit) || 1 };
  });
}

/** No worse in any cost, rounding aside. */
export function covers(a: readonly number[], b: readonly number[]): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k] + LEAST_GAIN * Math.abs(b[k])) return false;
  return true;
}

export class Archive<Entry extends Costed> {
  constructor(public entries: readonly Entry[] = []) {}

  admits(costs: readonly number[]): boolean {
    return costs.every(Number.isFinite) && !this.entries.some((entry) => covers(entry.costs, costs));
  }

  add(entry: Entry): void {
    if (this.admits(entry.costs))
      this.entries = [...this.entries.filter((other) => !covers(entry.costs, other.costs)), entry];
  }

  /** Drops the entries that a neighbour comes nearest to covering, but never the best in any cost. */
  thin(capacity: number): void {
    const { entries } = this;
    if (entries.length <= capacity) return;
    const axes = axesOf(entries);
    const places = entries.map(({ costs }) => costs.map((cost, k) => place(axes[k], cost)));
    const kept = new Set(entries.keys());
    const standIn = (i: number): { by: number; loss: number } => {
      let best = { by: -1, loss: Infinity };
      for (const by of kept) {
        let loss = -Infinity;
        for (let k = 0; k < axes.length; k++) loss = Math.max(loss, places[by][k] - places[i][k]);
        if (by !== i && loss < best.loss) best = { by, loss };
      }
      return best;
    };
    const ends = axes.map((_, k) => [...kept].reduce((a, b) => (places[b][k] < places[a][k] ? b : a)));
    const spare = new Map([...kept].filter((i) => !ends.includes(i)).map((i) => [i, standIn(i)]));
    while (kept.size > capacity) {
      const [dropped] = [...spare].reduce((a, b) => (b[1].loss < a[1].loss ? b : a));
      kept.delete(dropped);
      spare.delete(dropped);
      for (const [i, { by }] of spare) if (by === dropped) spare.set(i, standIn(i));
    }
    this.entries = entries.filter((_, i) => kept.has(i));
  }
}
