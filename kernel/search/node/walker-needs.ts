// How much memory a pool of walkers takes, told before any operator exists.
import type { Criterion } from "../../criteria/criterion";
import type { ThreadNeeds } from "../../pool/node/threads";
import type { Problem } from "../../problem/problem";

/** In bytes per matrix entry. A complex tableau is built from copies of its operators. */
const BYTES = {
  lossless: { operators: 24, freshSolve: 16, copies: 0, tableau: 18 },
  lossy: { operators: 40, freshSolve: 24, copies: 32, tableau: 44 },
} as const;

/** The frequency of each tableau that a criterion needs, and the feed that it alone drives, if any. */
function channelsOf(
  criterion: Criterion,
  feeds: number,
  frequency?: number,
): [number | undefined, number?][] {
  if (criterion.kind === "worst")
    return criterion.frequencies.flatMap((each) => channelsOf(criterion.criterion, feeds, each));
  if (criterion.kind === "sum")
    return criterion.terms.flatMap((term) => channelsOf(term.criterion, feeds, frequency));
  return criterion.kind === "isolation"
    ? Array.from({ length: feeds }, (_, feed) => [frequency, feed])
    : [[frequency]];
}

export function walkerNeeds(problem: Problem, criteria: readonly Criterion[]): ThreadNeeds {
  const entries = problem.n ** 2;
  const { frequency: own, plain } = problem.settings;
  const bytes = problem.model.lossless && problem.hasMesh && !plain ? BYTES.lossless : BYTES.lossy;
  const channels = criteria.flatMap((criterion) => channelsOf(criterion, problem.ports.length, own));
  // Only the problem's own frequency is shared: a thread assembles the others itself.
  const others = new Set(channels.map(([frequency]) => frequency).filter((frequency) => frequency !== own));
  const wasmBytes = entries * bytes.tableau * new Set(channels.map(String)).size;
  return {
    sharedBytes: entries * (bytes.operators + bytes.freshSolve),
    threadBytes: wasmBytes + entries * (bytes.copies + bytes.operators * others.size),
    wasmBytes,
    subject: `N = ${problem.n} unknowns`,
    remedy: "Use a coarser mesh or fewer frequencies.",
  };
}
