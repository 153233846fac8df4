import type { KernelTable } from "./kernel-set";

/** Gives all kernels at distances that lie in one octave, from `least` to `most`. */
export type Sampler = (distances: readonly number[], least: number, most: number) => Float64Array[];

/** Chebyshev points on [0, 1]. */
function chebyshev(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2);
}

const FIT: readonly number[] = chebyshev(4);
/** For each point of FIT, the coefficients of the cubic that is 1 there and 0 at the others. */
const CARDINALS: readonly number[][] = FIT.map((own) =>
  FIT.filter((other) => other !== own).reduce(
    (cubic, other) => cubic.map((value, i) => ((cubic[i - 1] ?? 0) - other * value) / (own - other)),
    [1, 0, 0, 0],
  ),
);

/**
 * Kernels up to the distance `extent`, which vary on `scale` near 0 and with the wavenumber `k` further out. They are
 * costly, so each octave is sampled at a few points and its cubics are fitted to the polynomial through those.
 */
export function tabulate(sample: Sampler, scale: number, extent: number, k: number): KernelTable {
  const octaves = Math.floor(Math.log2(1 + extent / scale)) + 1;
  const bits = Math.max(5, Math.ceil(Math.log2(8 * k * extent)));
  const coefficients: number[] = [];
  for (let octave = 0; octave < octaves; octave++) {
    const [least, width] = [scale * (2 ** octave - 1), scale * 2 ** octave];
    const points = chebyshev(12 + Math.floor(0.8 * k * width));
    const samples = sample(
      points.map((point) => least + width * point),
      least,
      least + width,
    );
    const barycentric = points.map((_, i) => (-1) ** i * Math.sin((Math.PI * (i + 0.5)) / points.length));
    const count = samples[0].length;
    for (let interval = 0; interval < 2 ** bits; interval++) {
      const cubics = new Float64Array(4 * count);
      FIT.forEach((at, node) => {
        const shares = points.map((point, i) => barycentric[i] / ((interval + at) / 2 ** bits - point));
        const total = shares.reduce((a, b) => a + b);
        for (let kernel = 0; kernel < count; kernel++) {
          let value = 0;
          for (let i = 0; i < shares.length; i++) value += shares[i] * samples[i][kernel];
          for (let power = 0; power < 4; power++)
            cubics[8 * (kernel >> 1) + 2 * power + (kernel & 1)] += (CARDINALS[node][power] * value) / total;
        }
      });
      coefficients.push(...cubics);
    }
  }
  return { scale, bits, coefficients: Float64Array.from(coefficients) };
}
