// What the as-built check finds. The check is in analysis/; the type is here because searches' results carry it.
import type { Complex } from "../common/complex";
import type { Mesh } from "../geometry/mesh";
import type { Outline } from "../geometry/outline";
import type { Shape } from "./problem";

/** Zin and Q on one mesh. */
export interface MeshFigures {
  /** The mesh's number of unknowns. */
  readonly n: number;
  /** At the first feed, in ohms. */
  readonly zin: Complex;
  /** Undefined where the stored energy is negative. */
  readonly q: number | undefined;
}

/** A shape solved as it will be etched: with slits of real width and a real feed gap, on ever finer meshes. */
export class AsBuilt {
  /** The shape that was drawn. */
  declare readonly shape: Shape;
  /** At the first feed, in ohms, on the finest mesh. */
  declare readonly zin: Complex;
  /** The same for every feed. */
  declare readonly impedances: readonly Complex[];
  /** Undefined where the stored energy is negative. */
  declare readonly q: number | undefined;
  /** How far `zin` may be from what an endlessly fine mesh gives, in ohms. Infinity after one mesh only. */
  declare readonly zinError: number;
  /** The same for `q`. */
  declare readonly qError: number;
  /** Whether both errors are within the tolerance. If not, they are only rough. */
  declare readonly settled: boolean;
  /** What the shape's own mesh gives, where slits and the feed gap have no width. */
  declare readonly own: MeshFigures;
  /** Whether the shape's own Zin is within 10 % and 1 Ω of the built one, and its Q within 5 %. */
  declare readonly agrees: boolean;
  /** From the coarsest mesh to the finest. */
  declare readonly steps: readonly MeshFigures[];
  /** What was solved, and what `save` draws. */
  declare readonly outline: Outline;
  /** The finest mesh. It covers the gaps too. */
  declare readonly mesh: Mesh;
  /** The problem's doubts. It also says if the figures did not settle, or differ from the shape's own. */
  declare readonly warnings: readonly string[];

  /** @internal */
  constructor(record: AsBuilt) {
    Object.assign(this, record);
  }
}
