// Symmetric matrices of one size in WebAssembly's memory, in the layout of assembly/panel-loops.ts.
import type { ComplexVector } from "../common/complex";
import { reportProgress } from "../common/long-work";
import { Layout, borrowWorkspace } from "./wasm";

interface PanelLoops {
  factorPanels(
    a: number,
    width: number,
    panels: number,
    first: number,
    inverses: number,
    spare: number,
  ): number;
  substituteForward(l: number, width: number, panels: number, block: number, count: number): void;
  substituteBack(l: number, width: number, panels: number, block: number, count: number): void;
  divideByPivots(inverses: number, width: number, panels: number, block: number, count: number): void;
  subtractImage(a: number, width: number, panels: number, y: number, x: number, count: number): void;
  subtractProducts(
    c: number,
    width: number,
    panels: number,
    a: number,
    aCount: number,
    b: number,
    bCount: number,
  ): void;
  addMultiple(target: number, a: number, b: number, factor: number, bytes: number): void;
}

/** Real or complex numbers: how an array of them splits into arrays of doubles. */
export interface Field<Values> {
  /** Rows in a panel. */
  readonly width: 2 | 4;
  split(values: Values): Float64Array[];
  join(parts: Float64Array[]): Values;
}

export const REAL: Field<Float64Array> = { width: 4, split: (values) => [values], join: ([re]) => re };
export const COMPLEX: Field<ComplexVector> = {
  width: 2,
  split: ({ re, im }) => [re, im],
  join: ([re, im]) => ({ re, im }),
};

/** Doubles in one column of a panel. */
const COLUMN: number = 4;
/** Panels of vectors whose products are taken together. */
const STRIP: number = 16;

export interface PanelRoom {
  /** Default 1. Number 0 is the one that gets factored. */
  readonly matrices?: number;
  /** The most vectors in one call. */
  readonly vectors: number;
}

/** It borrows the thread's workspace, so it is valid only until the next dense operation of another. */
export class Panels<Values> {
  private readonly loops: PanelLoops;
  private readonly memory: Float64Array;
  private readonly width: number;
  private readonly panels: number;
  /** Doubles in a panel of vectors, and in a matrix. */
  private readonly stride: number;
  private readonly matrixLength: number;
  private readonly matrices: number[];
  private readonly inverses: number;
  private readonly spare: number;
  private readonly blocks: number[];
  private readonly small: number;

  constructor(
    private readonly field: Field<Values>,
    readonly size: number,
    { matrices = 1, vectors }: PanelRoom,
  ) {
    this.width = field.width;
    this.panels = this.panelsFor(size);
    this.stride = this.panels * this.width * COLUMN;
    this.matrixLength = ((this.panels + 1) * this.stride) / 2;
    const count = this.panelsFor(vectors);
    const layout = new Layout();
    this.matrices = Array.from({ length: matrices }, () => layout.reserve(8 * this.matrixLength));
    [this.inverses, this.spare] = [0, 1].map(() => layout.reserve(8 * this.stride));
    this.blocks = [0, 1].map(() => layout.reserve(8 * count * this.stride));
    this.small = layout.reserve(8 * count * count * this.width * COLUMN);
    const { loops, buffer } = borrowWorkspace(layout);
    this.loops = loops as unknown as PanelLoops;
    this.memory = new Float64Array(buffer);
  }

  /** Copies in these rows and columns of a square matrix. Returns the largest magnitude of a part. */
  load(matrix: number, source: Values, rows: readonly number[]): number {
    let largest = 0;
    this.field.split(source).forEach((values, part) => {
      const length = Math.sqrt(values.length);
      for (let i = 0; i < this.size; i++) {
        const end = Math.min(this.size, i - (i % this.width) + this.width);
        const start = this.rowStart(matrix, i) + 2 * part;
        largest = Math.max(largest, gather(this.memory, start, values, rows[i] * length, rows, end));
      }
    });
    return largest;
  }

  /** target ← a + factor·b. */
  addMultiple(target: number, a: number, b: number, factor: number): void {
    const { matrices } = this;
    this.loops.addMultiple(matrices[target], matrices[a], matrices[b], factor, 8 * this.matrixLength);
  }

  /** Overwrites matrix 0 with L and returns 1/D, for A = L·D·Lᵀ. There is no pivoting: the caller judges D. */
  factor(): Values {
    const { width, panels } = this;
    for (let i = this.size; i < panels * width; i++) this.memory[this.rowStart(0, i) + COLUMN * i] = 1;
    for (let next = 0; next < panels;) {
      reportProgress("Factoring the matrix", (next / panels) ** 3);
      next = this.loops.factorPanels(this.matrices[0], width, panels, next, this.inverses, this.spare);
    }
    reportProgress("Factoring the matrix", 1);
    return this.readVector(this.inverses / 8, this.size, 1);
  }

  /** A⁻¹b for each b, from the factor. */
  solve(vectors: readonly Values[]): Values[] {
    const [block, count] = this.write(0, vectors);
    this.loops.substituteForward(this.matrices[0], this.width, this.panels, block, count);
    this.loops.divideByPivots(this.inverses, this.width, this.panels, block, count);
    this.loops.substituteBack(this.matrices[0], this.width, this.panels, block, count);
    return this.read(block, vectors.length, 1);
  }

  /** L⁻ᵀb for each b. For the unit vector j this is an x with xᵀAx = Dⱼ. */
  substituteBack(vectors: readonly Values[]): Values[] {
    const [block, count] = this.write(0, vectors);
    this.loops.substituteBack(this.matrices[0], this.width, this.panels, block, count);
    return this.read(block, vectors.length, 1);
  }

  /** A·x for each x, where A is a matrix that has not been factored. */
  apply(matrix: number, vectors: readonly Values[]): Values[] {
    const [x, count] = this.write(0, vectors);
    const y = this.blocks[1];
    this.memory.fill(0, y / 8, y / 8 + count * this.stride);
    this.loops.subtractImage(this.matrices[matrix], this.width, this.panels, y, x, count);
    return this.read(y, vectors.length, -1);
  }

  /** The matrix of aᵢᵀbⱼ. */
  products(a: readonly Values[], b: readonly Values[]): Values {
    this.write(0, a);
    this.write(1, b);
    const [rows, columns] = [a.length, b.length];
    const { width, memory, blocks } = this;
    const [down, across, start] = [this.panelsFor(rows), this.panelsFor(columns), this.small / 8];
    const stride = across * width * COLUMN;
    memory.fill(0, start, start + down * stride);
    this.loops.subtractProducts(this.small, width, this.panels, blocks[0], down, blocks[1], across);
    return this.joined(rows * columns, (values, offset) => {
      for (let i = 0; i < rows; i++) {
        const row = start + this.vectorStart(i, stride) + offset;
        for (let j = 0; j < columns; j++) values[i * columns + j] = -memory[row + COLUMN * j];
      }
    });
  }

  /** Adds aᵢᵀbⱼ to a matrix, for real vectors whose products are symmetric. It needs no room for all of them. */
  addSymmetricProducts(
    this: Panels<Float64Array>,
    target: Float64Array,
    a: readonly Float64Array[],
    b: readonly Float64Array[],
  ): void {
    const { width, memory, blocks } = this;
    const [[, count], size, start] = [this.write(0, a), a.length, this.small / 8];
    this.write(1, b);
    for (let first = 0; first < count; first += STRIP) {
      const across = Math.min(count, first + STRIP);
      const stride = across * width * COLUMN;
      memory.fill(0, start, start + (across - first) * stride);
      const strip = blocks[0] + 8 * first * this.stride;
      this.loops.subtractProducts(this.small, width, this.panels, strip, across - first, blocks[1], across);
      for (let i = first * width; i < Math.min(size, across * width); i++) {
        const row = start + this.vectorStart(i - first * width, stride);
        for (let j = 0; j <= i; j++) target[j * size + i] = target[i * size + j] -= memory[row + COLUMN * j];
      }
    }
  }

  private panelsFor(rows: number): number {
    return Math.ceil(rows / this.width);
  }

  private rowStart(matrix: number, i: number): number {
    const p = Math.floor(i / this.width);
    return this.matrices[matrix] / 8 + ((p * (p + 1)) / 2) * this.width * COLUMN + (i % this.width);
  }

  private vectorStart(i: number, stride: number = this.stride): number {
    return Math.floor(i / this.width) * stride + (i % this.width);
  }

  private write(which: 0 | 1, vectors: readonly Values[]): [address: number, panels: number] {
    const { memory } = this;
    const [block, count] = [this.blocks[which] / 8, this.panelsFor(vectors.length)];
    memory.fill(0, block, block + count * this.stride);
    vectors.forEach((vector, i) => {
      this.field.split(vector).forEach((values, part) => {
        const start = block + this.vectorStart(i) + 2 * part;
        for (let j = 0; j < values.length; j++) memory[start + COLUMN * j] = values[j];
      });
    });
    return [8 * block, count];
  }

  private read(block: number, count: number, sign: number): Values[] {
    return Array.from({ length: count }, (_, i) =>
      this.readVector(block / 8 + this.vectorStart(i), this.size, sign),
    );
  }

  private readVector(start: number, length: number, sign: number): Values {
    const { memory } = this;
    return this.joined(length, (values, offset) => {
      for (let j = 0; j < length; j++) values[j] = sign * memory[start + offset + COLUMN * j];
    });
  }

  private joined(length: number, fill: (values: Float64Array, offset: number) => void): Values {
    const parts = Array.from({ length: COLUMN / this.width }, () => new Float64Array(length));
    parts.forEach((values, part) => fill(values, 2 * part));
    return this.field.join(parts);
  }
}

function gather(
  memory: Float64Array,
  start: number,
  values: Float64Array,
  row: number,
  columns: readonly number[],
  count: number,
): number {
  let largest = 0;
  for (let j = 0; j < count; j++) {
    const value = (memory[start + COLUMN * j] = values[row + columns[j]]);
    if (Math.abs(value) > largest) largest = Math.abs(value);
  }
  return largest;
}
