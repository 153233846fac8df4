import { type FeedPlace, type Gap, placeGap } from "../basis/gap";
import { ToposenseError } from "../common/errors";
import { requireNonNegative, requireOptions, requirePositive } from "../common/guards";
import type { Mesh } from "../geometry/mesh";
import type { Reaction } from "../media/medium";

/** A resistor, a coil and a capacitor in series across a gap. Give at least one. */
export interface Load {
  /** Where it lies, named as for a feed. */
  readonly at: FeedPlace;
  /** In ohms. */
  readonly resistance?: number;
  /** In henries. */
  readonly inductance?: number;
  /** In farads. Without it there is no capacitor. */
  readonly capacitance?: number;
}

/** A load with its place turned into edges. */
export interface PlacedLoad extends Gap {
  readonly resistance: number;
  readonly inductance: number;
  readonly capacitance?: number;
}

export function placeLoad(mesh: Mesh, load: Load): PlacedLoad {
  requireOptions("a load", load, ["at", "resistance", "inductance", "capacitance"]);
  const { resistance, inductance, capacitance } = load;
  if ((resistance ?? inductance ?? capacitance) === undefined)
    throw new ToposenseError("A load has no value. Give it a resistance, an inductance or a capacitance.");
  return {
    ...placeGap(mesh, "load", load.at),
    resistance: requireNonNegative("A load's resistance", resistance ?? 0),
    inductance: requireNonNegative("A load's inductance", inductance ?? 0),
    ...(capacitance !== undefined && { capacitance: requirePositive("A load's capacitance", capacitance) }),
  };
}

/** Adds Z_L·w·wᵀ for each load, in place. A load with resistance needs `loss` to be there. */
export function addLoads({ r, x, w, loss }: Reaction, loads: readonly PlacedLoad[], frequency: number): void {
  const [size, omega] = [Math.sqrt(r.length), 2 * Math.PI * frequency];
  for (const { edges, weights, resistance, inductance, capacitance = Infinity } of loads) {
    const [magnetic, electric] = [omega * inductance, 1 / (omega * capacitance)];
    edges.forEach((m, i) =>
      edges.forEach((n, j) => {
        const [index, product] = [m * size + n, weights[i] * weights[j]];
        x[index] += (magnetic - electric) * product;
        w[index] += (magnetic + electric) * product;
        if (resistance > 0) loss![index] += resistance * product;
      }),
    );
  }
}
