// The SIMD loops of linalg/assembly/pairs.ts, with their memory laid out.
import { GRADED, QUARTERED } from "../../basis/quadrature";
import { Layout, borrowWorkspace } from "../../linalg/wasm";
import { FACET_LENGTH } from "./facets";
import type { KernelSet } from "./kernel-set";

interface PairLoops {
  pairBlocks(
    base: number,
    table: number,
    matrices: number,
    test: number,
    sources: number,
    jobs: number,
    count: number,
  ): void;
}

/** Plain data, so that it can go to another thread. */
export interface PairJob {
  /** The records of the triangles, as `Facets` has them. */
  readonly tests: Float64Array;
  readonly sources: Float64Array;
  readonly kernels: KernelSet;
  /** Row s then ends with source s. */
  readonly isHalf: boolean;
}

/** For the settings and the scratch of linalg/assembly/pairs.ts. */
const BASE_BYTES: number = 12_288;
const RULES_START: number = 64;

function writeSettings(target: Float64Array, { k, matrices, table, depths = [] }: KernelSet): void {
  target.set([k, table?.scale ?? 0, table?.bits ?? 0, ...depths]);
  matrices.forEach(({ inverse, linear, images = [] }, m) =>
    target.set([inverse[0], linear[0], inverse[1], linear[1], ...images], 6 + 7 * m),
  );
  [...QUARTERED, ...GRADED].forEach(({ at, weight }, i) =>
    [...at, weight].forEach(
      (value, part) => (target[RULES_START + 8 * (i >> 1) + 2 * part + (i & 1)] = value),
    ),
  );
}

/** It borrows the thread's workspace, so it is valid only until the next dense operation. */
export class PairBlocks {
  /** Doubles in a slot: a 3 × 3 block for each matrix. */
  readonly slotLength: number;
  readonly columns: number;
  /** A slot for each source triangle, and then the spare ones. */
  readonly slots: Float64Array;
  private readonly queue: Uint32Array;
  private waiting: number = 0;
  private readonly integrate: (test: number, count: number) => void;

  constructor(
    private readonly job: PairJob,
    spareSlots: number = 0,
  ) {
    const { tests, sources, kernels } = job;
    this.slotLength = 9 * kernels.matrices.length;
    this.columns = sources.length / FACET_LENGTH;
    const length = this.slotLength * (this.columns + spareSlots);
    const layout = new Layout();
    const base = layout.reserve(BASE_BYTES);
    const inputs = [tests, sources, kernels.table?.coefficients];
    const addresses = inputs.map((input) => (input ? layout.reserve(input.byteLength) : 0));
    const [queue, slots] = [layout.reserve(8 * this.columns), layout.reserve(8 * length)];
    const { loops, buffer } = borrowWorkspace<PairLoops>(layout);
    writeSettings(new Float64Array(buffer, base, BASE_BYTES / 8), kernels);
    inputs.forEach((input, i) => input && new Float64Array(buffer, addresses[i]).set(input));
    this.queue = new Uint32Array(buffer, queue, 2 * this.columns);
    this.slots = new Float64Array(buffer, slots, length);
    const [testsAt, sourcesAt, table] = addresses;
    this.integrate = (test, count) =>
      loops.pairBlocks(
        base,
        table,
        kernels.matrices.length,
        testsAt + 8 * FACET_LENGTH * test,
        sourcesAt,
        queue,
        count,
      );
  }

  rowLength(test: number): number {
    return this.job.isHalf ? test + 1 : this.columns;
  }

  ask(source: number, slot: number): void {
    this.queue[2 * this.waiting] = source;
    this.queue[2 * this.waiting++ + 1] = this.slots.byteOffset + 8 * this.slotLength * slot;
  }

  /** Fills the slots that were asked for. */
  answer(test: number): Float64Array {
    this.integrate(test, this.waiting);
    this.waiting = 0;
    return this.slots;
  }

  /** Each source's blocks in its own slot. */
  row(test: number): Float64Array {
    const length = this.rowLength(test);
    for (let source = 0; source < length; source++) this.ask(source, source);
    return this.answer(test).subarray(0, length * this.slotLength);
  }
}
