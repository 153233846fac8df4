// The complex tableau of docs/method.md, at one frequency. This file lays out its memory and guards its
// accuracy; the arithmetic is in linalg/assembly.
import { type ComplexVector, complexZeros } from "../common/complex";
import { SINGULAR_PIVOT, copyRows } from "../linalg/dense";
import { Layout, type Loops, createWorkspace, pairIndex, roundUp } from "../linalg/wasm";
import { singularSystem } from "../problem/checks";
import type { System, Tableau } from "./tableau";

/** The scratch vectors that assembly/state.ts asks for. */
const SCRATCH_VECTORS: number = 32;
/** Relative drift of a quadratic form at which all are computed afresh. */
const DRIFT_LIMIT: number = 1e-8;
/** Backward error ‖ZI − V‖/(max|Z_bb|·‖I‖) at which the tableau is built afresh. */
const RESIDUAL_LIMIT: number = 1e-10;

/** Where row i of a half-stored matrix starts, in doubles. */
function rowStart(i: number): number {
  return 4 * ((i >> 1) + 1) * ((i >> 1) + (i & 1));
}

export class ComplexTableau implements Tableau {
  readonly order: Int32Array;
  readonly quadraticScores: readonly Float64Array[];
  readonly linearScores: readonly ComplexVector[];
  private readonly loops: Loops;
  private readonly unknowns: number;
  private readonly size: number;
  private readonly matrix: Float64Array;
  private readonly unswept: Float64Array;
  /** Everything on, from which a shape with most edges on is fewer sweeps away. Built when first needed. */
  private readonly full: Float64Array;
  private hasFull: boolean = false;
  private readonly scratch: Float64Array;
  /** All that a flip changes, in one block. */
  private readonly state: Uint8Array;
  private readonly largestDiagonal: number = 0;

  constructor(system: System) {
    this.unknowns = system.unknowns;
    this.size = system.size;
    const rows = roundUp(system.size, 2);
    const linearCount = system.size - system.unknowns - 1;
    const [half, vectorBytes] = [rowStart(rows), 16 * rows];
    const layout = new Layout();
    const [matrix, order] = [layout.reserve(8 * half), layout.reserve(4 * rows)];
    const formVectors = system.operators.map(() => layout.reserve(2 * vectorBytes));
    const stateEnd = layout.bytes;
    const [unswept, full] = [layout.reserve(8 * half), layout.reserve(8 * half)];
    const [records, linear] = [
      layout.reserve(16 * formVectors.length),
      layout.reserve(linearCount * vectorBytes),
    ];
    const scratch = layout.reserve(SCRATCH_VECTORS * vectorBytes);
    const packed = layout.reserve(formVectors.length > 0 ? 4 * (rows + 8) ** 2 : 0);
    const forms = system.operators.map(({ im }) => ({
      re: layout.reserve(8 * rows * rows),
      im: im ? layout.reserve(8 * rows * rows) : 0,
      scores: layout.reserve(8 * rows),
    }));

    const { loops, buffer } = createWorkspace(layout);
    const view = (address: number, length: number): Float64Array => new Float64Array(buffer, address, length);
    this.loops = loops;
    this.order = new Int32Array(buffer, order, rows);
    [this.matrix, this.unswept, this.full] = [matrix, unswept, full].map((address) => view(address, half));
    this.scratch = view(scratch, 2 * rows);
    this.state = new Uint8Array(buffer, matrix, stateEnd - matrix);
    this.quadraticScores = forms.map(({ scores }) => view(scores, rows));
    this.linearScores = Array.from({ length: linearCount }, (_, k) => ({
      re: view(linear + k * vectorBytes, rows),
      im: view(linear + (k + 0.5) * vectorBytes, rows),
    }));

    loops.configure(
      rows,
      system.unknowns,
      forms.length,
      linearCount,
      matrix,
      order,
      records,
      linear,
      scratch,
      packed,
    );
    forms.forEach((form, k) => {
      const { re, im } = system.operators[k];
      loops.configureForm(k, form.re, form.im, formVectors[k], form.scores);
      copyRows(re, system.size, view(form.re, rows * rows), rows);
      if (im) copyRows(im, system.size, view(form.im, rows * rows), rows);
    });
    for (let i = 0; i < system.size; i++) {
      for (let j = 0; j <= Math.min(i | 1, system.size - 1); j++) {
        this.unswept[rowStart(i) + pairIndex(j)] = system.z.re[i * system.size + j];
        this.unswept[rowStart(i) + pairIndex(j) + 2] = system.z.im[i * system.size + j];
      }
      if (i < system.unknowns)
        this.largestDiagonal = Math.max(this.largestDiagonal, diagonal(this.unswept, i));
    }
  }

  get on(): number {
    return this.loops.onCount();
  }

  reset(isOn: Uint8Array): void {
    let on = 0;
    for (let i = 0; i < this.unknowns; i++) on += isOn[i];
    if (2 * on <= this.unknowns) return this.resetFromEmpty(isOn);
    if (!this.hasFull) {
      this.load(this.unswept, new Uint8Array(this.unknowns).fill(1));
      this.loops.sweepRange(0, this.unknowns, 1);
      this.full.set(this.matrix);
      this.hasFull = true;
    }
    this.load(this.full, isOn);
    this.loops.sweepRange(on, this.unknowns, -1);
    if (this.isSound()) this.loops.refreshForms();
    else this.resetFromEmpty(isOn);
  }

  resetFromEmpty(isOn: Uint8Array): void {
    this.load(this.unswept, isOn);
    this.loops.sweepRange(0, this.on, 1);
    if (!this.isSound()) throw singularSystem();
    this.loops.refreshForms();
  }

  flip(position: number): void {
    if (!(this.loops.flip(position) <= DRIFT_LIMIT)) this.loops.refreshForms();
  }

  score(): void {
    this.loops.score();
  }

  hasSafePivot(position: number): boolean {
    const pivot = diagonal(this.matrix, position);
    return (
      (position < this.on ? pivot * this.largestDiagonal : pivot / this.largestDiagonal) > SINGULAR_PIVOT
    );
  }

  isAccurate(): boolean {
    return this.isSound() && this.loops.formDrift() <= DRIFT_LIMIT;
  }

  column(position: number): ComplexVector {
    this.loops.readColumn(position, this.scratch.byteOffset, this.order.length);
    const column = complexZeros(this.size);
    for (let i = 0; i < this.size; i++) {
      column.re[i] = this.scratch[pairIndex(i)];
      column.im[i] = this.scratch[pairIndex(i) + 2];
    }
    return column;
  }

  checkpoint(): () => void {
    const [saved, on] = [this.state.slice(), this.on];
    return () => {
      this.state.set(saved);
      this.loops.setOnCount(on);
    };
  }

  private load(source: Float64Array, isOn: Uint8Array): void {
    let next = 0;
    for (let i = 0; i < this.unknowns; i++) if (isOn[i]) this.order[next++] = i;
    this.loops.setOnCount(next);
    for (let i = 0; i < this.order.length; i++) if (i >= this.unknowns || !isOn[i]) this.order[next++] = i;
    this.loops.loadPermuted(source.byteOffset);
  }

  private isSound(): boolean {
    for (let i = this.on - 1; i >= 0; i--) {
      if (!(diagonal(this.matrix, i) * this.largestDiagonal * SINGULAR_PIVOT < 1)) return false;
    }
    return this.loops.residual(this.unswept.byteOffset) <= RESIDUAL_LIMIT * this.largestDiagonal;
  }
}

function diagonal(half: Float64Array, i: number): number {
  const index = rowStart(i) + pairIndex(i);
  return Math.sqrt(half[index] * half[index] + half[index + 2] * half[index + 2]);
}
