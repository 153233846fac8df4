// The complex tableau of docs/method.md, at one frequency. This file lays out its memory and guards its
// accuracy; the arithmetic is in linalg/assembly.
import { type ComplexVector, complexZeros } from "../common/complex";
import { reportProgress } from "../common/long-work";
import { type Hermitian, copyRows } from "../linalg/dense";
import { SINGULAR_PIVOT } from "../linalg/pivoted-solve";
import { Room } from "../linalg/room";
import { Layout, pairIndex, roundUp } from "../linalg/wasm";
import { singularSystem } from "../problem/singular";
import {
  BUILDING,
  DRIFT_LIMIT,
  type Pivot,
  RESIDUAL_LIMIT,
  type System,
  type Tableau,
  arrange,
} from "./tableau";

interface ComplexLoops {
  configure(...countsAndAddresses: number[]): void;
  configureForm(form: number, real: number, imaginary: number, vectors: number, scores: number): void;
  onCount(): number;
  setOnCount(count: number): void;
  loadPermuted(source: number): void;
  readColumn(position: number, target: number, rows: number): void;
  sweepRange(from: number, to: number, sign: number): void;
  flip(position: number, record: number): number;
  inspect(position: number, record: number): void;
  score(): void;
  refreshForms(): void;
  formDrift(): number;
  residual(system: number): number;
}

interface Views {
  readonly loops: ComplexLoops;
  readonly order: Int32Array;
  readonly matrix: Float64Array;
  readonly unswept: Float64Array;
  /** Everything on, from which a shape with most edges on is fewer sweeps away. Built when first needed. */
  readonly full: Float64Array;
  readonly scratch: Float64Array;
  readonly record: Float64Array;
  /** All that a flip changes, in one block. */
  readonly state: Uint8Array;
  readonly operators: readonly Hermitian[];
  readonly quadraticScores: readonly Float64Array[];
  readonly linearScores: readonly ComplexVector[];
}

/** Above this size, WebAssembly has no space for the tableau with everything on. */
const MOST_ROWS_WITH_FULL: number = 6200;
/** A whole number of the panels of assembly/complex-tableau/panel-sweep.ts. */
const PIVOTS_PER_REPORT: number = 16;
/** The scratch vectors that assembly/complex-tableau/state.ts asks for. */
const SCRATCH_VECTORS: number = 32;

/** Where row i of a half-stored matrix starts, in doubles. */
function rowStart(i: number): number {
  return 4 * ((i >> 1) + 1) * ((i >> 1) + (i & 1));
}

export class ComplexTableau implements Tableau {
  readonly order: Int32Array;
  readonly quadraticScores: readonly Float64Array[];
  readonly linearScores: readonly ComplexVector[];
  on: number = 0;
  private readonly room: Room<ComplexLoops, Views>;
  private readonly unknowns: number;
  private readonly size: number;
  private hasFull: boolean = false;
  private readonly largestDiagonal: number = 0;

  constructor(system: System) {
    const { unknowns, size } = system;
    [this.unknowns, this.size] = [unknowns, size];
    const rows = roundUp(size, 2);
    this.order = new Int32Array(rows);
    this.quadraticScores = system.operators.map(() => new Float64Array(rows));
    this.linearScores = Array.from({ length: size - unknowns - 1 }, () => complexZeros(rows));
    const areComplex = system.operators.map(({ im }) => im !== undefined);
    this.room = this.createRoom(rows, areComplex);

    const { operators, unswept } = this.room.enter();
    system.operators.forEach(({ re, im }, k) => {
      copyRows(re, size, operators[k].re, rows);
      if (im) copyRows(im, size, operators[k].im!, rows);
    });
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= Math.min(i | 1, size - 1); j++) {
        unswept[rowStart(i) + pairIndex(j)] = system.z.re[i * size + j];
        unswept[rowStart(i) + pairIndex(j) + 2] = system.z.im[i * size + j];
      }
      if (i < unknowns) this.largestDiagonal = Math.max(this.largestDiagonal, diagonal(unswept, i));
    }
  }

  reset(isOn: Uint8Array): void {
    const { loops, unswept, full, matrix } = this.room.enter();
    let on = 0;
    for (let i = 0; i < this.unknowns; i++) on += isOn[i];
    if (2 * on <= this.unknowns || full.length === 0) return this.resetFromEmpty(isOn);
    if (!this.hasFull) {
      this.load(unswept, new Uint8Array(this.unknowns).fill(1));
      this.sweep(0, this.unknowns, 1);
      full.set(matrix);
      this.hasFull = true;
    }
    this.load(full, isOn);
    this.sweep(on, this.unknowns, -1);
    if (this.isSound()) loops.refreshForms();
    else this.resetFromEmpty(isOn);
  }

  resetFromEmpty(isOn: Uint8Array): void {
    const { loops, unswept } = this.room.enter();
    this.load(unswept, isOn);
    this.sweep(0, this.on, 1);
    if (!this.isSound()) throw singularSystem();
    loops.refreshForms();
  }

  flip(position: number, pivot?: Pivot): void {
    const { loops, order, record } = this.room.enter();
    if (!(loops.flip(position, pivot ? record.byteOffset : 0) <= DRIFT_LIMIT)) loops.refreshForms();
    if (pivot) this.readRecord(pivot);
    this.on = loops.onCount();
    this.order.set(order);
  }

  inspect(position: number, pivot: Pivot): void {
    const { loops, record } = this.room.enter();
    loops.inspect(position, record.byteOffset);
    this.readRecord(pivot);
  }

  score(): void {
    const { loops, quadraticScores, linearScores } = this.room.enter();
    loops.score();
    quadraticScores.forEach((scores, k) => this.quadraticScores[k].set(scores));
    linearScores.forEach(({ re, im }, k) => {
      this.linearScores[k].re.set(re);
      this.linearScores[k].im.set(im);
    });
  }

  hasSafePivot(position: number): boolean {
    const pivot = diagonal(this.room.enter().matrix, position);
    return (
      (position < this.on ? pivot * this.largestDiagonal : pivot / this.largestDiagonal) > SINGULAR_PIVOT
    );
  }

  isAccurate(): boolean {
    return this.isSound() && this.room.enter().loops.formDrift() <= DRIFT_LIMIT;
  }

  column(position: number): ComplexVector {
    const { loops, scratch } = this.room.enter();
    loops.readColumn(position, scratch.byteOffset, this.order.length);
    return this.unpair(scratch, complexZeros(this.size));
  }

  checkpoint(): () => void {
    const [saved, on] = [this.room.enter().state.slice(), this.on];
    return () => {
      const { loops, state, order } = this.room.enter();
      state.set(saved);
      loops.setOnCount((this.on = on));
      this.order.set(order);
    };
  }

  release(): void {
    this.room.release();
  }

  private createRoom(rows: number, areComplex: readonly boolean[]): Room<ComplexLoops, Views> {
    const linearCount = this.linearScores.length;
    const [half, vectorBytes] = [rowStart(rows), 16 * rows];
    const fullLength = rows <= MOST_ROWS_WITH_FULL ? half : 0;
    const layout = new Layout();
    const [matrix, order] = [layout.reserve(8 * half), layout.reserve(4 * rows)];
    const formVectors = areComplex.map(() => layout.reserve(2 * vectorBytes));
    const stateEnd = layout.bytes;
    const [unswept, full] = [layout.reserve(8 * half), layout.reserve(8 * fullLength)];
    const records = layout.reserve(16 * formVectors.length);
    const linear = layout.reserve(linearCount * vectorBytes);
    const scratch = layout.reserve(SCRATCH_VECTORS * vectorBytes);
    const record = layout.reserve((1 + areComplex.length) * vectorBytes);
    const packed = layout.reserve(formVectors.length > 0 ? 4 * (rows + 8) ** 2 : 0);
    const forms = areComplex.map((isComplex) => ({
      re: layout.reserve(8 * rows * rows),
      im: isComplex ? layout.reserve(8 * rows * rows) : 0,
      scores: layout.reserve(8 * rows),
    }));

    return new Room<ComplexLoops, Views>(layout, ({ loops, buffer, base }) => {
      const addresses = [matrix, order, records, linear, scratch, packed].map((address) => base + address);
      loops.configure(rows, this.unknowns, forms.length, linearCount, ...addresses);
      loops.setOnCount(this.on);
      forms.forEach(({ re, im, scores }, k) =>
        loops.configureForm(k, base + re, im && base + im, base + formVectors[k], base + scores),
      );
      const view = (address: number, length: number): Float64Array =>
        new Float64Array(buffer, base + address, length);
      return {
        loops,
        order: new Int32Array(buffer, base + order, rows),
        matrix: view(matrix, half),
        unswept: view(unswept, half),
        full: view(full, fullLength),
        scratch: view(scratch, 2 * rows),
        record: view(record, 2 * rows * (1 + forms.length)),
        state: new Uint8Array(buffer, base + matrix, stateEnd - matrix),
        operators: forms.map(({ re, im }) => ({
          re: view(re, rows * rows),
          im: im ? view(im, rows * rows) : undefined,
        })),
        quadraticScores: forms.map(({ scores }) => view(scores, rows)),
        linearScores: this.linearScores.map((_, k) => ({
          re: view(linear + k * vectorBytes, rows),
          im: view(linear + (k + 0.5) * vectorBytes, rows),
        })),
      };
    });
  }

  private readRecord({ column, couplings }: Pivot): void {
    const { record, order } = this.room.enter();
    [column, ...couplings].forEach((vector, k) => this.unpair(record.subarray(2 * k * order.length), vector));
  }

  private unpair(pairs: Float64Array, target: ComplexVector): ComplexVector {
    for (let i = 0; i < this.size; i++) {
      target.re[i] = pairs[pairIndex(i)];
      target.im[i] = pairs[pairIndex(i) + 2];
    }
    return target;
  }

  private load(source: Float64Array, isOn: Uint8Array): void {
    const { loops, order } = this.room.enter();
    loops.setOnCount((this.on = arrange(this.order, isOn)));
    order.set(this.order);
    loops.loadPermuted(source.byteOffset);
  }

  private sweep(from: number, to: number, sign: number): void {
    for (let first = from; first < to; first += PIVOTS_PER_REPORT) {
      const end = Math.min(to, first + PIVOTS_PER_REPORT);
      this.room.enter().loops.sweepRange(first, end, sign);
      reportProgress(BUILDING, (end - from) / (to - from));
    }
  }

  private isSound(): boolean {
    const { loops, matrix, unswept } = this.room.enter();
    for (let i = this.on - 1; i >= 0; i--) {
      if (!(diagonal(matrix, i) * this.largestDiagonal * SINGULAR_PIVOT < 1)) return false;
    }
    return loops.residual(unswept.byteOffset) <= RESIDUAL_LIMIT * this.largestDiagonal;
  }
}

function diagonal(half: Float64Array, i: number): number {
  const index = rowStart(i) + pairIndex(i);
  return Math.sqrt(half[index] * half[index] + half[index + 2] * half[index + 2]);
}
