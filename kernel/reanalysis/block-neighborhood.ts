import type { ComplexVector } from "../common/complex";
import type { Forms, LinearColumn } from "../criteria/forms";
import { singularSystem } from "../problem/singular";
import type { Orbit } from "../space/mirror";
import { type Block, BlockScores } from "./block-scores";
import { KeptBlocks, Pairs } from "./kept-blocks";
import { Neighborhood } from "./neighborhood";

/** A set of edges of which any part can be tried at once: its unknowns, ascending, and their pairs. */
interface Group {
  readonly rows: readonly number[];
  readonly pairs: Int32Array;
}

/**
 * One shape, and the forms of any shape that differs from it within one group of edges. Trying a change costs
 * nothing that grows with N, and making it costs O(N²) for each edge. The forms' columns have two places:
 * `self` for the shape, and the one that the last `try…` returned.
 */
export class BlockNeighborhood {
  /** The present shape; change it only through the methods. */
  readonly genes: Uint8Array;
  readonly self: number;
  /** The edges behind each unknown. */
  readonly orbits: readonly Orbit[];
  private readonly trial: number;
  private readonly singles: Neighborhood;
  private readonly kept: readonly KeptBlocks[];
  private readonly scores: readonly BlockScores[];
  private readonly groups: readonly Group[];
  /** −1 for an edge that has no unknown. */
  private readonly rowOfEdge: Int32Array;
  private readonly block: Block;
  private readonly isChosen: Uint8Array;
  private readonly chosen: Int32Array;

  /** Every criterion must have asked for its forms by now. */
  constructor(
    private readonly forms: Forms,
    groups: readonly (readonly number[])[],
    isRough: boolean = false,
  ) {
    this.singles = new Neighborhood(forms, isRough);
    ({ genes: this.genes, self: this.self, orbits: this.orbits } = this.singles);
    this.trial = this.self + 1;
    this.rowOfEdge = new Int32Array(forms.problem.n).fill(-1);
    this.orbits.forEach(({ edges }, row) => edges.forEach((edge) => (this.rowOfEdge[edge] = row)));
    const rows = groups.map((edges) => this.rowsOf(edges));
    const largest = rows.reduce((most, { length }) => Math.max(most, length), 1);
    this.kept = this.singles.tableaus.map(
      (tableau) =>
        new KeptBlocks(tableau, new Pairs(this.self, this.trial + tableau.linearScores.length, rows)),
    );
    this.scores = forms.channels.map(
      (channel, k) => new BlockScores(this.kept[k], channel, this.trial + 1, largest),
    );
    this.groups = rows.map((own, group) => ({ rows: own, pairs: this.kept[0].pairs.ofGroup[group] }));
    if (forms.areaColumn) forms.areaColumn.values = new Float64Array(this.trial + 1);
    this.block = { count: 0, rows: new Int32Array(largest), pairs: new Int32Array(largest ** 2) };
    this.isChosen = new Uint8Array(this.self);
    this.chosen = new Int32Array(largest);
  }

  current(): ComplexVector | undefined {
    return this.singles.current();
  }

  reset(genes: ArrayLike<number>): void {
    this.singles.reset(genes);
    for (const kept of this.kept) kept.refresh();
    this.scoreSelf();
  }

  /** Returns the place of the shape with these edges of a group switched. */
  tryGroup(group: number, edges: readonly number[]): number {
    const { block, isChosen, chosen, rowOfEdge } = this;
    const { rows, pairs } = this.groups[group];
    for (const edge of edges) if (rowOfEdge[edge] >= 0) isChosen[rowOfEdge[edge]] = 1;
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (isChosen[rows[i]]) chosen[count++] = i;
      isChosen[rows[i]] = 0;
    }
    block.count = count;
    for (let i = 0; i < count; i++) {
      block.rows[i] = rows[chosen[i]];
      for (let j = 0; j <= i; j++) block.pairs[i * count + j] = pairs[chosen[i] * rows.length + chosen[j]];
    }
    return this.tryBlock(edges);
  }

  /** Returns the place of the shape with one free edge and its mirror images switched. */
  tryEdge(edge: number): number {
    const { block } = this;
    block.count = 1;
    block.rows[0] = this.rowOfEdge[edge];
    block.pairs[0] = this.kept[0].pairs.withItself(block.rows[0]);
    return this.tryBlock(this.forms.problem.orbits[edge].edges);
  }

  /** Returns the place of the same shape, fed across a free edge that is on in place of its one feed of 1 V. */
  tryFeed(edge: number, weight: number): number {
    const { problem, areaColumn } = this.forms;
    const [feed] = problem.feedEdges;
    const isOfFeed = ({ row }: LinearColumn): boolean =>
      row.re[feed] === problem.v.re[feed] &&
      row.re.every((re, e) => e === feed || (re === 0 && row.im[e] === 0));
    for (const scores of this.scores) scores.scoreFeed(this.rowOfEdge[edge], weight, isOfFeed, this.trial);
    if (areaColumn) areaColumn.values[this.trial] = areaColumn.values[this.self];
    return this.trial;
  }

  /** Switches any free edges, listed with their mirror images. After a throw, only `reset` helps. */
  switchEdges(edges: readonly number[]): void {
    const { singles, genes } = this;
    for (const row of this.rowsOf(edges).reverse()) {
      const position = singles.order.indexOf(row);
      if (!singles.hasSafePivot(position)) throw singularSystem();
      for (const kept of this.kept) kept.flip(position);
    }
    for (const edge of edges) genes[edge] ^= 1;
    for (const kept of this.kept) if (kept.isStale) kept.refresh();
    this.scoreSelf();
  }

  /** Checks the kept numbers against the unswept system and builds them afresh if they have drifted. */
  repairIfDrifted(): boolean {
    if (!this.singles.repairIfDrifted() && this.kept.every((kept) => kept.isAccurate())) return false;
    for (const kept of this.kept) kept.refresh();
    this.scoreSelf();
    return true;
  }

  /** Returns a function that brings the present shape back, for the cost of a copy. */
  checkpoint(): () => void {
    const restores = [this.singles, ...this.kept].map((part) => part.checkpoint());
    return () => {
      for (const restore of restores) restore();
      this.scoreSelf();
    };
  }

  release(): void {
    this.singles.release();
  }

  private rowsOf(edges: readonly number[]): number[] {
    return [...new Set(edges.map((edge) => this.rowOfEdge[edge]))]
      .filter((row) => row >= 0)
      .sort((a, b) => a - b);
  }

  private tryBlock(edges: readonly number[]): number {
    for (const scores of this.scores) scores.scoreSwitch(this.block, this.trial);
    const area = this.forms.areaColumn?.values;
    if (area) {
      const { mesh } = this.forms.problem;
      const touched = new Set(edges.flatMap((edge) => mesh.edges[edge].triangles));
      const before = this.areaOf(touched);
      for (const edge of edges) this.genes[edge] ^= 1;
      area[this.trial] = area[this.self] + (this.areaOf(touched) - before);
      for (const edge of edges) this.genes[edge] ^= 1;
    }
    return this.trial;
  }

  private scoreSelf(): void {
    const { areaColumn, problem } = this.forms;
    this.block.count = 0;
    for (const scores of this.scores) scores.scoreSwitch(this.block, this.self);
    if (areaColumn) areaColumn.values[this.self] = this.areaOf(problem.mesh.triangles.keys());
  }

  private areaOf(triangles: Iterable<number>): number {
    const { areas, edgesOfTriangle } = this.forms.problem.mesh;
    let area = 0;
    for (const t of triangles) if (edgesOfTriangle[t].some((edge) => this.genes[edge])) area += areas[t];
    return area;
  }
}
