import type { Complex } from "../../common/complex";
import type { Outline } from "../../geometry/outline";
import type { Box, Polygon } from "../../geometry/polygon";
import type { Shape } from "../../problem/problem";

/** The built antenna at one frequency. */
export interface DesignPoint {
  /** In hertz. */
  readonly frequency: number;
  /** In ohms. */
  readonly zin: Complex;
  /** Γ against 50 Ω. */
  readonly reflection: Complex;
}

/** What the bound on Q leaves to one resonance that is matched to −10 dB. */
export interface DesignLimit {
  /** The least radiation Q on a board of this size. */
  readonly q: number;
  /** The widest band on this board, in hertz. */
  readonly band: readonly [number, number];
  /** The smallest board of the same proportions for the wanted band, in metres. */
  readonly size: readonly [number, number];
  /** False if the wish lies beyond what even two resonances give. */
  readonly isPossible: boolean;
}

/** How far `design` has come. */
export interface DesignEffort {
  /** `"running"` in a progress report. */
  readonly status: "running" | "finished" | "interrupted";
  readonly stage: "searching" | "tuning" | "checking";
  /** The share of the time or rounds that is used, from 0 to 1. */
  readonly fraction: number;
  /** Rounds of searching and tuning. */
  readonly rounds: number;
  /** Wall time. */
  readonly seconds: number;
  readonly seed: number;
}

/** An antenna for a band and a board, with what the as-built check says of it. Lengths are in metres. */
export class Design {
  /** Whether the built antenna has S11 ≤ −10 dB across the band, also with the margins and the mesh's error. */
  declare readonly met: boolean;
  /** In hertz. */
  declare readonly band: readonly [number, number];
  /** The reference of the reflection: 50 Ω. */
  declare readonly impedance: number;
  /** As built, from one end of the band to the other. */
  declare readonly points: readonly DesignPoint[];
  /** How far any `zin` may be from what an endlessly fine mesh gives, in ohms. It leaves out the board model's error. */
  declare readonly zinError: number;
  /** Whether that error is small enough to trust. */
  declare readonly settled: boolean;
  /** The worst S11 among the points, in decibels. */
  declare readonly worstDb: number;
  /** The same with εr ± 5 % (in air, the frequency ± 1 %), every rim ± 0.05 mm, and `zinError`. Undefined if the band is missed even without them. */
  declare readonly worstDbWithMargin: number | undefined;
  /** Radiated over accepted power at the band's centre, with perfect copper. Undefined in a progress report. */
  declare readonly efficiency: number | undefined;
  /** Undefined where the board is too large against the wavelength for the bound to matter. */
  declare readonly limit: DesignLimit | undefined;
  declare readonly board: Box;
  declare readonly copper: readonly Polygon[];
  /** The feed gap, and the way across it. */
  declare readonly port: Box & { readonly axis: "x" | "y" };
  /** Rows of `#` and `.`, top row first. Tuning has made the rows and columns unequal. */
  declare readonly pixels: readonly string[];
  /** The tuned pixels on a coarse mesh with a gap of no width: good for a pattern, but not as exact as `points`. */
  declare readonly shape: Shape;
  /** The copper in millimetres, as `save` draws it. */
  declare readonly outline: Outline;
  /** Why the wish is not met, and other doubts. */
  declare readonly warnings: readonly string[];
  declare readonly effort: DesignEffort;

  /** @internal */
  constructor(record: Design) {
    Object.assign(this, record);
  }
}
