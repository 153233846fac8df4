import type { Orbit } from "../space/mirror";

/** Sums vectors and matrices over each orbit's edges, with their signs. */
export class OrbitSums {
  private readonly starts: Int32Array;
  private readonly edges: Int32Array;
  private readonly signs: Float64Array;

  constructor(
    readonly orbits: readonly Orbit[],
    readonly n: number,
  ) {
    this.starts = new Int32Array(orbits.length + 1);
    orbits.forEach(({ edges }, i) => (this.starts[i + 1] = this.starts[i] + edges.length));
    this.edges = Int32Array.from(orbits.flatMap((orbit) => orbit.edges));
    this.signs = Float64Array.from(orbits.flatMap((orbit) => orbit.signs));
  }

  /** Adds factor·(the vector that starts at `offset`) to the entries `first` … `end`−1 of the target. */
  addVector(
    target: Float64Array,
    values: Float64Array,
    offset: number,
    factor: number,
    first: number,
    end: number,
  ): void {
    const { starts, edges, signs } = this;
    for (let j = first; j < end; j++)
      for (let k = starts[j]; k < starts[j + 1]; k++)
        target[j] += factor * signs[k] * values[offset + edges[k]];
  }

  /** Fills the entries `first` … `end`−1 of the target from row i. */
  row(target: Float64Array, matrix: Float64Array, i: number, first: number, end: number): Float64Array {
    target.fill(0, first, end);
    for (let k = this.starts[i]; k < this.starts[i + 1]; k++)
      this.addVector(target, matrix, this.edges[k] * this.n, this.signs[k], first, end);
    return target;
  }

  vector(values: Float64Array, factor: number): Float64Array {
    const folded = new Float64Array(this.orbits.length);
    this.addVector(folded, values, 0, factor, 0, folded.length);
    return folded;
  }
}
