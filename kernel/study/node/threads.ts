import { availableParallelism, totalmem } from "node:os";
import { ToposenseError } from "../../common/errors";
import { requireInteger } from "../../common/guards";
import { formatBytes } from "../../common/limits";
import type { Criterion } from "../../criteria/criterion";

/** In bytes per matrix entry: the operators and their shared copy, and one thread's tableau with its inputs. */
const SHARED_BYTES: number = 72;
const TABLEAU_BYTES: number = 76;
const ENGINE_BYTES: number = 40e6;

export interface ThreadNeeds {
  /** What the user asked for, if anything. */
  readonly threads?: number;
  /** More threads than this would have nothing to do. */
  readonly mostThreads?: number;
  readonly unknowns: number;
  readonly criteria: readonly Criterion[];
}

function frequenciesOf(criterion: Criterion): (number | undefined)[] {
  if (criterion.kind === "worst") return [...criterion.frequencies];
  return criterion.kind === "sum" ? criterion.terms.flatMap((t) => frequenciesOf(t.criterion)) : [undefined];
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
  const entries = needs.unknowns ** 2;
  const tableaus = new Set(needs.criteria.flatMap(frequenciesOf)).size;
  // Only the problem's own frequency is shared: a thread assembles the others itself.
  const each = ENGINE_BYTES + entries * (TABLEAU_BYTES * tableaus + 32 * (tableaus - 1));
  const fitting = Math.floor((memory - SHARED_BYTES * entries) / each);
  if (fitting >= wanted) return wanted;
  if (fitting >= 1 && needs.threads === undefined) return fitting;
  const count = fitting >= 1 ? wanted : 1;
  throw new ToposenseError(
    `${count === 1 ? "One thread" : `${count} threads`} on N = ${needs.unknowns} unknowns would need about ` +
      `${formatBytes(SHARED_BYTES * entries + count * each)} of memory, and ${formatBytes(memory)} can be used. ` +
      (fitting >= 1 ? `Use at most ${fitting} threads.` : "Use a coarser mesh or fewer frequencies."),
  );
}
