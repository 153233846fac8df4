import * as z from "zod";

/** Four genes to a hexadecimal digit, the first in its highest bit. */
export const genesSchema = z.string().regex(/^[0-9a-f]+$/);

export function packGenes(genes: ArrayLike<number>): string {
  const bits = Array.from(genes).join("");
  return bits.replace(/.{1,4}/g, (four) => parseInt(four.padEnd(4, "0"), 2).toString(16));
}

export function unpackGenes(packed: string, count: number): Uint8Array {
  return new Uint8Array(count).map((_, edge) => (parseInt(packed[edge >> 2], 16) >> (3 - (edge & 3))) & 1);
}

export function holdsGenes(packed: string, count: number): boolean {
  return packed.length === Math.ceil(count / 4);
}
