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
  const limit = criterion.kind !== "q" && value !== undefined && criterionBound(problem, criterion);
  if (!limit) return { bound: undefined, boundLine: ["", false] };
  const share = formatNumber((100 * value) / limit.value, 4);
  return {
    bound: limit.value,
    boundLine: [limit.name, `${formatNumber(limit.value)}; this shape has ${share} % of it`],
  };
}
