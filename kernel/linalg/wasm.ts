import { ToposenseError } from "../common/errors";
import { formatBytes } from "../common/limits";
import { LOOPS_BASE64 } from "./generated/loops";

/** The exports of assembly/index.ts. Addresses are byte offsets into the instance's memory. */
export interface Loops {
  multiplyTransposed(c: number, a: number, b: number, rows: number, columns: number, inner: number): void;
  solveComplex(a: number, size: number, columns: number, stride: number, order: number): number;
  configure(...countsAndAddresses: number[]): void;
  configureForm(form: number, real: number, imaginary: number, vectors: number, scores: number): void;
  onCount(): number;
  setOnCount(count: number): void;
  loadPermuted(source: number): void;
  readColumn(position: number, target: number, rows: number): void;
  sweepRange(from: number, to: number, sign: number): void;
  flip(position: number): number;
  score(): void;
  refreshForms(): void;
  formDrift(): number;
  residual(system: number): number;
}

/** An instance of the loops with a zeroed memory of its own, freed when it is no longer referenced. */
export interface Workspace {
  readonly loops: Loops;
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES: number = 65_536;
const MAX_BYTES: number = 65_535 * PAGE_BYTES;
const CACHE_LINE: number = 64;

let compiled: WebAssembly.Module | undefined;

/** Hands out addresses before the memory exists, so that it never has to grow. */
export class Layout {
  /** Address 0 stands for "none". */
  bytes: number = CACHE_LINE;

  reserve(bytes: number): number {
    const address = this.bytes;
    this.bytes += roundUp(bytes, CACHE_LINE);
    return address;
  }
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Where the real part of entry i lies in a vector of pairs, in doubles; the imaginary part is 2 further. */
export function pairIndex(i: number): number {
  return 2 * i - (i & 1);
}

export function createWorkspace(layout: Layout): Workspace {
  if (layout.bytes > MAX_BYTES) {
    throw new ToposenseError(
      `This needs ${formatBytes(layout.bytes)} in one block, and WebAssembly holds ${formatBytes(MAX_BYTES)}. ` +
        "Use a coarser mesh or a criterion with fewer operators.",
    );
  }
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(LOOPS_BASE64), (byte) => byte.charCodeAt(0)));
  const pages = Math.ceil(layout.bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const instance = new WebAssembly.Instance(compiled, { env: { memory } });
  return { loops: instance.exports as unknown as Loops, buffer: memory.buffer };
}

/** Larger blocks are not kept, so that one big solve does not hold its memory for ever. */
const KEPT_BYTES: number = 32 * 2 ** 20;
let kept: Workspace | undefined;

/** A zeroed workspace that is valid until the next call. Creating one costs more than a small solve. */
export function borrowWorkspace(layout: Layout): Workspace {
  if (kept && kept.buffer.byteLength >= layout.bytes) {
    new Uint8Array(kept.buffer, 0, layout.bytes).fill(0);
    return kept;
  }
  const workspace = createWorkspace(layout);
  if (layout.bytes <= KEPT_BYTES) kept = workspace;
  return workspace;
}
