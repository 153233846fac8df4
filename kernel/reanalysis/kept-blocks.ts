// For each move, the small blocks M_BB and D_BB = u_Bᴴ·A·u_B, kept beside a tableau. See docs/method.md.
import { type ComplexVector, complexZeros } from "../common/complex";
import { reportProgress } from "../common/long-work";
import { BUILDING, type Pivot, type Tableau } from "./tableau";

/** The pairs of rows whose entries are kept, each once, with the larger row first. */
export class Pairs {
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** The pairs before this one have no linear form's row, and only they are kept of D. */
  readonly quadraticCount: number;
  /** For each row, the pairs that it is in. */
  readonly ofRow: readonly number[][];
  /** For each group of n rows, the pair of its rows i ≥ j at i·n + j. */
  readonly ofGroup: readonly Int32Array[];

  /**
   * Each group is ascending. Every row up to the excitation's is also paired with itself, the excitation and
   * the linear forms.
   */
  constructor(
    readonly unknowns: number,
    readonly size: number,
    groups: readonly (readonly number[])[],
  ) {
    const found = new Map<number, number>();
    const pair = (a: number, b: number): number => {
      if (!found.has(a * size + b)) found.set(a * size + b, found.size);
      return found.get(a * size + b)!;
    };
    for (let b = 0; b <= unknowns; b++) pair(unknowns, b);
    for (let b = 0; b < unknowns; b++) pair(b, b);
    this.ofGroup = groups.map((rows) =>
      Int32Array.from(rows.flatMap((a) => rows.map((b) => (a >= b ? pair(a, b) : -1)))),
    );
    this.quadraticCount = found.size;
    for (let a = unknowns + 1; a < size; a++) for (let b = 0; b <= unknowns; b++) pair(a, b);
    this.first = Int32Array.from(found.keys(), (key) => Math.floor(key / size));
    this.second = Int32Array.from(found.keys(), (key) => key % size);
    this.ofRow = Array.from({ length: size }, () => []);
    this.first.forEach((a, at) => new Set([a, this.second[at]]).forEach((row) => this.ofRow[row].push(at)));
  }

  withExcitation(row: number): number {
    return row;
  }

  withItself(row: number): number {
    return row === this.unknowns ? row : this.unknowns + 1 + row;
  }

  withLinear(form: number, row: number): number {
    return this.quadraticCount + form * (this.unknowns + 1) + row;
  }
}

/** Relative drift of a kept entry at which all are computed afresh. */
const DRIFT_LIMIT: number = 1e-7;

export class KeptBlocks {
  /** M_ab for each pair (a, b). */
  readonly m: ComplexVector;
  /** For each operator, D_ab = u_aᴴ·A·u_b. */
  readonly d: readonly ComplexVector[];
  /** Set when a flip finds that a kept entry has drifted. */
  isStale: boolean = false;
  /** Holds `m` and `d`, so that one copy saves them. */
  private readonly state: Float64Array;
  private readonly pivot: Pivot;
  /** By row: the pivot's column, its multipliers, and a form's couplings. */
  private readonly scratch: readonly ComplexVector[];
  private readonly orderBefore: Int32Array;

  constructor(
    readonly tableau: Tableau,
    readonly pairs: Pairs,
  ) {
    const { size, quadraticCount, first } = pairs;
    const operators = tableau.quadraticScores;
    this.state = new Float64Array(2 * (first.length + operators.length * quadraticCount));
    let used = 0;
    const part = (length: number): Float64Array => this.state.subarray(used, (used += length));
    this.m = { re: part(first.length), im: part(first.length) };
    this.d = operators.map(() => ({ re: part(quadraticCount), im: part(quadraticCount) }));
    this.pivot = { column: complexZeros(size), couplings: operators.map(() => complexZeros(size)) };
    this.scratch = [0, 1, 2].map(() => complexZeros(size));
    this.orderBefore = new Int32Array(size);
  }

  /** Flips the unknown at a position, in the tableau and here. */
  flip(position: number): void {
    const { tableau, pivot, pairs, orderBefore } = this;
    const [m, c, g] = this.scratch;
    const sign = position < tableau.on ? -1 : 1;
    orderBefore.set(tableau.order.subarray(0, pairs.size));
    const p = orderBefore[position];
    tableau.flip(position, pivot);
    scatter(pivot.column, orderBefore, m);

    const [pivotRe, pivotIm, own] = [m.re[p], m.im[p], pairs.withItself(p)];
    const square = pivotRe * pivotRe + pivotIm * pivotIm;
    this.compare(this.m, own, pivotRe, pivotIm);
    // With −σ in row p of m, and row p of the blocks cleared, one formula also serves that row.
    [m.re[p], m.im[p]] = [-sign, 0];
    for (let row = 0; row < pairs.size; row++) {
      c.re[row] = (m.re[row] * pivotRe + m.im[row] * pivotIm) / square;
      c.im[row] = (m.im[row] * pivotRe - m.re[row] * pivotIm) / square;
    }
    this.clearRow(this.m, p);
    subtractProducts(this.m, pairs, c, m);

    this.d.forEach((d, form) => {
      scatter(pivot.couplings[form], orderBefore, g);
      const energy = g.re[p];
      this.compare(d, own, energy, 0);
      g.re[p] = g.im[p] = 0;
      for (let row = 0; row <= pairs.unknowns; row++) {
        g.re[row] -= (c.re[row] * energy) / 2;
        g.im[row] += (c.im[row] * energy) / 2;
      }
      this.clearRow(d, p);
      subtractCrossTerms(d, pairs, c, g);
    });
  }

  /** Whether the entries for the shape itself still agree with the tableau's. */
  isAccurate(): boolean {
    const { tableau, pairs } = this;
    const [f, own] = [pairs.unknowns, pairs.withItself(pairs.unknowns)];
    const column = tableau.column(f);
    tableau.score();
    this.compare(this.m, own, column.re[f], column.im[f]);
    this.d.forEach((d, form) => this.compare(d, own, tableau.quadraticScores[form][f], 0));
    return !this.isStale;
  }

  /** Computes every entry from the tableau's columns, in O(N³). */
  refresh(): void {
    const { tableau, pairs, pivot } = this;
    const [byRow] = this.scratch;
    const order = tableau.order.subarray(0, pairs.size);
    const copy = (byPosition: ComplexVector, b: number, kept: ComplexVector): void => {
      scatter(byPosition, order, byRow);
      for (const at of pairs.ofRow[b]) {
        if (pairs.second[at] !== b || at >= kept.re.length) continue;
        [kept.re[at], kept.im[at]] = [byRow.re[pairs.first[at]], byRow.im[pairs.first[at]]];
      }
    };
    for (let position = 0; position <= pairs.unknowns; position++) {
      tableau.inspect(position, pivot);
      copy(pivot.column, order[position], this.m);
      this.d.forEach((d, form) => copy(pivot.couplings[form], order[position], d));
      reportProgress(BUILDING, (position + 1) / (pairs.unknowns + 1));
    }
    this.isStale = false;
  }

  /** Returns a function that brings the present entries back. */
  checkpoint(): () => void {
    const [saved, { isStale }] = [this.state.slice(), this];
    return () => {
      this.state.set(saved);
      this.isStale = isStale;
    };
  }

  private compare(kept: ComplexVector, at: number, re: number, im: number): void {
    const error = Math.abs(kept.re[at] - re) + Math.abs(kept.im[at] - im);
    if (!(error <= DRIFT_LIMIT * (Math.abs(re) + Math.abs(im)))) this.isStale = true;
  }

  private clearRow(kept: ComplexVector, row: number): void {
    for (const at of this.pairs.ofRow[row]) if (at < kept.re.length) kept.re[at] = kept.im[at] = 0;
  }
}

function scatter(byPosition: ComplexVector, order: Int32Array, byRow: ComplexVector): void {
  for (let position = 0; position < order.length; position++) {
    byRow.re[order[position]] = byPosition.re[position];
    byRow.im[order[position]] = byPosition.im[position];
  }
}

/** M_ab ← M_ab − c_a·m_b. */
function subtractProducts(kept: ComplexVector, pairs: Pairs, c: ComplexVector, m: ComplexVector): void {
  const { re, im } = kept;
  const { first, second } = pairs;
  const { re: cRe, im: cIm } = c;
  const { re: mRe, im: mIm } = m;
  for (let at = 0; at < re.length; at++) {
    const a = first[at];
    const b = second[at];
    re[at] -= cRe[a] * mRe[b] - cIm[a] * mIm[b];
    im[at] -= cRe[a] * mIm[b] + cIm[a] * mRe[b];
  }
}

/** D_ab ← D_ab − w_a·c_b − conj(c_a·w_b), where w = g − conj(c)·g_p/2. */
function subtractCrossTerms(kept: ComplexVector, pairs: Pairs, c: ComplexVector, w: ComplexVector): void {
  const { re, im } = kept;
  const { first, second } = pairs;
  const { re: cRe, im: cIm } = c;
  const { re: wRe, im: wIm } = w;
  for (let at = 0; at < re.length; at++) {
    const a = first[at];
    const b = second[at];
    re[at] -= wRe[a] * cRe[b] - wIm[a] * cIm[b] + cRe[a] * wRe[b] - cIm[a] * wIm[b];
    im[at] -= wRe[a] * cIm[b] + wIm[a] * cRe[b] - cRe[a] * wIm[b] - cIm[a] * wRe[b];
  }
}
