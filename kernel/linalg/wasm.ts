import { ToposenseError } from "../common/errors";
import { formatBytes } from "../common/limits";
import { LOOPS_BASE64 } from "./generated/loops";

/** The dense algebra of assembly/index.ts. Addresses are byte offsets into the instance's memory. */
export interface Loops {
  multiplyTransposed(c: number, a: number, b: number, rows: number, columns: number, inner: number): void;
  solveComplex(a: number, size: number, columns: number, stride: number, order: number): number;
}

/** An instance of the loops and its memory. Whoever calls other loops than `Loops` names their types. */
export interface Workspace<Exports = Loops> {
  readonly loops: Exports;
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES: number = 65_536;
export const MAX_BYTES: number = 65_535 * PAGE_BYTES;
const CACHE_LINE: number = 64;

let compiled: WebAssembly.Module | undefined;

/** Hands out addresses before the memory is at hand. */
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

export function requireAddressable({ bytes }: Layout): void {
  if (bytes <= MAX_BYTES) return;
  throw new ToposenseError(
    `This needs ${formatBytes(bytes)} in one block, and WebAssembly holds ${formatBytes(MAX_BYTES)}. ` +
      "Use a coarser mesh or a criterion with fewer operators.",
  );
}

/** A memory of at least this size: the given one, grown if need be, or else a new one. */
export function memoryOf(bytes: number, memory?: WebAssembly.Memory): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    if (!memory) return new WebAssembly.Memory({ initial: pages });
    const missing = pages - memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) memory.grow(missing);
    return memory;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ToposenseError(
      `The system refused ${formatBytes(bytes)} of memory. Use fewer threads or a coarser mesh, or restart the kernel.`,
    );
  }
}

export function instantiate<Exports>(memory: WebAssembly.Memory): Exports {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(LOOPS_BASE64), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Exports;
}

/** Larger blocks are not kept, so that one big solve does not hold its memory for ever. */
const KEPT_BYTES: number = 32 * 2 ** 20;
let kept: { readonly memory: WebAssembly.Memory; readonly loops: unknown } | undefined;

/**
 * Zeroed scratch space that is valid until the next call. Creating it costs more than a small solve.
 * What must last longer takes a `Room`.
 */
export function borrowWorkspace<Exports = Loops>(layout: Layout): Workspace<Exports> {
  requireAddressable(layout);
  const isKept = layout.bytes <= KEPT_BYTES;
  const memory = memoryOf(layout.bytes, isKept ? kept?.memory : undefined);
  if (memory === kept?.memory) {
    new Uint8Array(memory.buffer, 0, layout.bytes).fill(0);
    return { loops: kept.loops as Exports, buffer: memory.buffer };
  }
  const loops = instantiate<Exports>(memory);
  if (isKept) kept = { memory, loops };
  return { loops, buffer: memory.buffer };
}
