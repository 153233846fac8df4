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

function allChannels(
  { ports, settings }: Problem,
  criteria: readonly Criterion[],
): ReturnType<typeof channelsOf> {
  return criteria.flatMap((criterion) => channelsOf(criterion, ports.length, settings.frequency));
}

/** Each once. Imported operators have no frequency. */
export function frequenciesOf(problem: Problem, criteria: readonly Criterion[]): (number | undefined)[] {
  return [...new Set(allChannels(problem, criteria).map(([frequency]) => frequency))];
}

export function walkerNeeds(problem: Problem, criteria: readonly Criterion[]): ThreadNeeds {
  const entries = problem.n ** 2;
  const { frequency: own, plain } = problem.settings;
  const bytes = problem.model.lossless && problem.hasMesh && !plain ? BYTES.lossless : BYTES.lossy;
  // At other frequencies than the problem's own, the fresh solves have operators to themselves.
  const others = frequenciesOf(problem, criteria).filter((frequency) => frequency !== own).length;
  const wasmBytes = entries * bytes.tableau * new Set(allChannels(problem, criteria).map(String)).size;
  return {
    sharedBytes: entries * (bytes.operators * (1 + 2 * others) + bytes.freshSolve),
    threadBytes: wasmBytes + entries * bytes.copies,
    wasmBytes,
    subject: `N = ${problem.n} unknowns`,
    remedy: "Use a coarser mesh or fewer frequencies.",
  };
}
