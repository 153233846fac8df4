// Which runs a study consists of.
import { ToposenseError, quote } from "../common/errors";
import type { StartProtocol } from "../problem/starts";
import type { SearchSettings } from "../search/walker";

/** Part `index` of `count`, counted from 1. It holds the runs index − 1, index − 1 + count, and so on. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = Object.freeze({ index: 1, count: 1 });

export interface Plan extends Omit<SearchSettings, "criterion"> {
  /** Of all shards together. */
  readonly runs: number;
  readonly seed: number;
  readonly protocol: StartProtocol;
  readonly shard: Shard;
}

export function requireShard(shard: Shard | string): Shard {
  const parts =
    typeof shard === "string" ? /^(\d+)\/(\d+)$/.exec(shard.trim())?.slice(1).map(Number) : undefined;
  const [index, count] = parts ?? [(shard as Shard)?.index, (shard as Shard)?.count];
  if (Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count)
    return { index, count };
  throw new ToposenseError(
    `The shard must be i/n with i from 1 to n, such as 2/8, but it is ${quote(index === undefined ? shard : `${index}/${count}`)}.`,
  );
}

/** How many of the study's runs fall to its shard. */
export function shareOf({ runs, shard }: Pick<Plan, "runs" | "shard">): number {
  return Math.max(0, Math.ceil((runs - shard.index + 1) / shard.count));
}

/** The index of the run at a position in a shard. */
export function indexAt(shard: Shard, position: number): number {
  return shard.index - 1 + position * shard.count;
}
