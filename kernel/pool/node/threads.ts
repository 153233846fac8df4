import { availableParallelism, totalmem } from "node:os";
import { ToposenseError } from "../../common/errors";
import { requireInteger } from "../../common/guards";
import { formatBytes } from "../../common/limits";
import { threadsAtWork } from "./pool";

/** What a thread takes before it does any work. */
const ENGINE_BYTES: number = 40e6;
/** Electron allows a process about 100 WebAssembly memories, and a thread has two: its rooms and its scratch. */
const ELECTRON_THREADS: number = 40;
/** Whatever the machine has, Electron gives all array buffers this much. WebAssembly memory does not count. */
const ELECTRON_ARRAY_BYTES: number = (process.platform === "win32" ? 8 : 16) * 2 ** 30;
/** Of any limit, the rest is left to the system and to the user's own data. */
const USABLE_SHARE: number = 0.85;

/** What the process may use. */
export interface Capacity {
  readonly bytes: number;
  readonly arrayBytes: number;
  readonly threads: number;
}

export interface ThreadNeeds {
  /** What the user asked for, if anything. */
  readonly threads?: number;
  /** More threads than this would have nothing to do. */
  readonly mostThreads?: number;
  /** The memory that the work takes once, and for each thread. */
  readonly sharedBytes: number;
  readonly threadBytes: number;
  /** The part of `threadBytes` that is WebAssembly memory. Default 0. */
  readonly wasmBytes?: number;
  /** For a refusal: what the threads would work on, and what to do if even one does not fit. */
  readonly subject: string;
  readonly remedy: string;
}

export function defaultThreads(): number {
  const text = process.env.TOPOSENSE_THREADS?.trim();
  if (!text) return availableParallelism();
  return requireInteger("TOPOSENSE_THREADS", /^\d+$/.test(text) ? Number(text) : text, 1);
}

/** Free memory would mislead, as systems count their file cache as used. */
export function capacityOf(isElectron: boolean = "electron" in process.versions): Capacity {
  return {
    bytes: USABLE_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity),
    arrayBytes: isElectron ? USABLE_SHARE * ELECTRON_ARRAY_BYTES : Infinity,
    threads: isElectron ? ELECTRON_THREADS - threadsAtWork() : Infinity,
  };
}

/**
 * The default is cut to what memory holds; a count that was asked for is refused instead. Either is cut to the
 * threads that the process may have.
 */
export function chooseThreads(needs: ThreadNeeds, capacity: Capacity = capacityOf()): number {
  const asked = needs.threads === undefined ? defaultThreads() : requireInteger("threads", needs.threads, 1);
  const wanted = Math.max(1, Math.min(asked, needs.mostThreads ?? Infinity, capacity.threads));
  const limits = [
    { bytes: capacity.bytes, each: ENGINE_BYTES + needs.threadBytes, where: "" },
    {
      bytes: capacity.arrayBytes,
      each: Math.max(1, needs.threadBytes - (needs.wasmBytes ?? 0)),
      where: " inside VS Code; the toposense command has no such cap",
    },
  ].map((limit) => ({ ...limit, fitting: Math.floor((limit.bytes - needs.sharedBytes) / limit.each) }));
  const { bytes, each, where, fitting } = limits.reduce((a, b) => (b.fitting < a.fitting ? b : a));
  if (fitting >= wanted) return wanted;
  if (fitting >= 1 && needs.threads === undefined) return fitting;
  const count = fitting >= 1 ? wanted : 1;
  throw new ToposenseError(
    `${count === 1 ? "One thread" : `${count} threads`} on ${needs.subject} would need about ` +
      `${formatBytes(needs.sharedBytes + count * each)} of memory, and ${formatBytes(bytes)} can be used${where}. ` +
      (fitting >= 1 ? `Use at most ${fitting} threads.` : needs.remedy),
  );
}
