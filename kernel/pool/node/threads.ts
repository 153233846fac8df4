import { availableParallelism, totalmem } from "node:os";
import { ToposenseError } from "../../common/errors";
import { requireInteger } from "../../common/guards";
import { formatBytes } from "../../common/limits";

/** What a thread takes before it does any work. */
const ENGINE_BYTES: number = 40e6;

export interface ThreadNeeds {
  /** What the user asked for, if anything. */
  readonly threads?: number;
  /** More threads than this would have nothing to do. */
  readonly mostThreads?: number;
  /** The memory that the work takes once, and for each thread. */
  readonly sharedBytes: number;
  readonly threadBytes: number;
  /** For a refusal: what the threads would work on, and what to do if even one does not fit. */
  readonly subject: string;
  readonly remedy: string;
}

function defaultThreads(): number {
  const text = process.env.TOPOSENSE_THREADS?.trim();
  if (!text) return availableParallelism();
  return requireInteger("TOPOSENSE_THREADS", /^\d+$/.test(text) ? Number(text) : text, 1);
}

/** Free memory would mislead, as systems count their file cache as used. */
function usableMemory(): number {
  return 0.85 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The default is cut to what memory holds; a count that was asked for is refused instead. */
export function chooseThreads(needs: ThreadNeeds, memory: number = usableMemory()): number {
  const asked = needs.threads === undefined ? defaultThreads() : requireInteger("threads", needs.threads, 1);
  const wanted = Math.max(1, Math.min(asked, needs.mostThreads ?? Infinity));
  const each = ENGINE_BYTES + needs.threadBytes;
  const fitting = Math.floor((memory - needs.sharedBytes) / each);
  if (fitting >= wanted) return wanted;
  if (fitting >= 1 && needs.threads === undefined) return fitting;
  const count = fitting >= 1 ? wanted : 1;
  throw new ToposenseError(
    `${count === 1 ? "One thread" : `${count} threads`} on ${needs.subject} would need about ` +
      `${formatBytes(needs.sharedBytes + count * each)} of memory, and ${formatBytes(memory)} can be used. ` +
      (fitting >= 1 ? `Use at most ${fitting} threads.` : needs.remedy),
  );
}
