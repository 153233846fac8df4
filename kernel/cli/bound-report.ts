import { criterionBound } from "../criteria/criterion-bound";
import type { Criterion } from "../criteria/criterion";
import type { Problem } from "../problem/problem";
import { type Line, formatNumber } from "./report";

/** A value of efficiency or gain against its bound. Q has keys and a line of its own. */
export function againstBound(
  problem: Problem,
  criterion: Criterion,
  value: number | undefined,
): { bound: number | undefined; boundLine: Line } {
  const limit = criterion.kind === "q" ? undefined : criterionBound(problem, criterion);
  const text =
    limit &&
    value !== undefined &&
    `${formatNumber(limit.value)}; this shape has ${formatNumber((100 * value) / limit.value, 4)} % of it`;
  return { bound: limit?.value, boundLine: [limit?.name ?? "", text] };
}
