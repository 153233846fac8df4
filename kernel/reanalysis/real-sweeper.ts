// The real matrices T and B of a lossless system: loads them, sweeps them for a start, and eliminates fixed metal.
import { reportProgress } from "../common/long-work";
import { SINGULAR_PIVOT } from "../linalg/pivoted-solve";
import type { Room } from "../linalg/room";
import {
  type RealLoops,
  type RealPlan,
  type RealViews,
  createRealRoom,
  panelStart,
  planOf,
} from "./real-layout";
import { type RealSystem, firstModeOf } from "./real-system";
import { BUILDING } from "./tableau";

export class RealSweeper {
  readonly room: Room<RealLoops, RealViews>;
  readonly size: number;
  /** Changes whenever the matrices do, which pivots alone never do. */
  epoch: number = 0;
  private hasUnswept: boolean = false;
  private hasFull: boolean = false;

  constructor(
    readonly system: RealSystem,
    readonly plan: RealPlan,
  ) {
    this.size = firstModeOf(system) + system.modes;
    this.room = createRealRoom(system, this.plan);
  }

  /** Switches everything off. */
  loadEmpty(): void {
    const { loops, matrices, unswept, isOn, inverse, firstInverse } = this.room.enter();
    this.epoch++;
    if (this.hasUnswept) matrices.set(unswept);
    else {
      for (let layer = 0; layer < this.system.layers; layer++)
        for (let first = 0; first < this.size; first += 4)
          this.writePanel(matrices.subarray(this.offsetOf(layer, first)), layer, first);
    }
    isOn.fill(0);
    loops.beginSweeps();
    if (this.hasUnswept) return;
    loops.readBorders();
    firstInverse.set(inverse);
    if (this.plan.keepsCopies) unswept.set(matrices);
    this.hasUnswept = this.plan.keepsCopies;
  }

  /** Switches everything on; needs `keepsCopies`. */
  loadFull(): void {
    if (!this.hasFull) {
      this.loadEmpty();
      this.sweepTo(new Uint8Array(this.system.unknowns).fill(1));
    }
    const { loops, matrices, full, isOn } = this.room.enter();
    this.epoch++;
    if (this.hasFull) matrices.set(full);
    else full.set(matrices);
    this.hasFull = true;
    isOn.fill(1);
    loops.beginSweeps();
  }

  sweepTo(wanted: Uint8Array): void {
    const { isOn } = this.room.enter();
    const pivots: number[] = [];
    for (let i = 0; i < wanted.length; i++) if (wanted[i] !== isOn[i]) pivots.push(i);
    for (let next = 0; next < pivots.length;) {
      const { loops, termCount, isOn } = this.room.enter();
      while (next < pivots.length && termCount[0] < this.plan.startTerms) {
        const pivot = pivots[next++];
        loops.sweepReal(pivot, isOn[pivot] ? -1 : 1);
        isOn[pivot] ^= 1;
      }
      this.flush();
      reportProgress(BUILDING, next / pivots.length);
    }
  }

  flush(): void {
    const { loops, termCount } = this.room.enter();
    if (termCount[0] === 0) return;
    this.epoch++;
    loops.flushTerms();
  }

  /** Adds an unswept layer's panels, from this row on, to the image that the loops' check builds. */
  addUnsweptImage(layer: number, firstRow: number): void {
    const { loops, unswept, panel } = this.room.enter();
    const start = unswept.byteOffset;
    for (let first = firstRow; first < this.size; first += 4) {
      if (!this.hasUnswept) this.writePanel(panel, layer, first);
      loops.addToImage(this.hasUnswept ? start + 8 * this.offsetOf(layer, first) : panel.byteOffset, first);
    }
  }

  /** Entry (i, j) of a flushed layer, for j ≤ i, lies 4·j after this. */
  rowOffset(layer: number, i: number): number {
    return this.offsetOf(layer, i & ~3) + (i & 3);
  }

  private offsetOf(layer: number, firstRow: number): number {
    return layer * panelStart(this.size) + panelStart(firstRow);
  }

  private writePanel(panel: Float64Array, layer: number, first: number): void {
    for (let lane = 0; lane < 4; lane++) {
      const row = this.system.row(layer, first + lane);
      for (let j = 0; j <= first + lane; j++) panel[4 * j + lane] = row[j];
      for (let other = 0; other < lane; other++) panel[4 * (first + lane) + other] = row[first + other];
    }
  }
}

/** Sweeps the first `fixed` unknowns once and for all, and drops them. Undefined if they make a singular system. */
export function withoutFixed(system: RealSystem, fixed: number): RealSystem | undefined {
  if (fixed === 0) return system;
  const sweeper = new RealSweeper(system, planOf(system, false));
  const largestDiagonal = (): number => {
    const { matrices } = sweeper.room.enter();
    let largest = 0;
    for (let i = 0; i < fixed; i++)
      largest = Math.max(largest, Math.abs(matrices[sweeper.rowOffset(0, i) + 4 * i]));
    return largest;
  };
  sweeper.loadEmpty();
  const unswept = largestDiagonal();
  sweeper.sweepTo(new Uint8Array(system.unknowns).fill(1, 0, fixed));
  if (!(largestDiagonal() * unswept * SINGULAR_PIVOT < 1)) {
    sweeper.room.release();
    return undefined;
  }

  const rest = { ...system, unknowns: system.unknowns - fixed };
  const [firstMode, padding] = [firstModeOf(rest), rest.unknowns + 2 * rest.sources];
  const before = Int32Array.from({ length: firstMode + rest.modes }, (_, i) =>
    i < padding ? i + fixed : i < firstMode ? -1 : i - firstMode + firstModeOf(system),
  );
  const startOf = (i: number): number => (i * (i + 1)) / 2;
  const { matrices } = sweeper.room.enter();
  const triangles = Array.from({ length: system.layers }, (_, layer) => {
    const triangle = new Float64Array(startOf(before.length));
    before.forEach((row, i) => {
      const [from, to] = [sweeper.rowOffset(layer, row), startOf(i)];
      for (let j = 0; j <= i && row >= 0; j++)
        if (before[j] >= 0) triangle[to + j] = matrices[from + 4 * before[j]];
    });
    return triangle;
  });
  sweeper.room.release();
  return { ...rest, row: (layer, i) => triangles[layer].subarray(startOf(i)) };
}
