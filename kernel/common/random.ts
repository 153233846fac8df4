import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { requireInteger } from "./guards";

export interface Random {
  /** Uniform in [0, 1). */
  fraction(): number;
  /** Uniform over the whole numbers from `least` to `most`, both included. */
  integer(least: number, most: number): number;
}

/** One output of SplitMix64, which turns neighbouring numbers into unrelated ones. */
function scramble(value: bigint): bigint {
  let z = BigInt.asUintN(64, value + 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/**
 * Stream number `index` of `seed`. It depends on nothing else, so runs agree across threads and shards.
 * Stored studies rely on these numbers: they must never change.
 */
export function createRandom(seed: number, index: number = 0): Random {
  const first = scramble(BigInt(requireInteger("seed", seed, 0)));
  const second = scramble(first + BigInt(requireInteger("index", index, 0)));
  const words = [second, scramble(second ^ first)].flatMap((word) => [word >> 32n, word]);
  const generator = xoroshiro128plusFromState(words.map((word) => Number(BigInt.asIntN(32, word))));
  return {
    fraction: () => uniformFloat64(generator),
    integer: (least, most) => uniformInt(generator, least, most),
  };
}
