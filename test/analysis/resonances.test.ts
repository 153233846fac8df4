import { expect, it } from "vitest";
import { summarizeBand } from "../../kernel/analysis/resonances";
import { divide } from "../../kernel/common/complex";
import { createRandom } from "../../kernel/common/random";
import { expectClose } from "../support";

const sampled = (count, zinAt) =>
  Array.from({ length: count }, (_, i) => 0.9 + (0.2 * i) / (count - 1)).map((frequency) => ({
    frequency,
    zin: zinAt(frequency),
  }));
const detuning = (q, frequency) => q * (frequency / 1.013 - 1.013 / frequency);

it.each([10, 1000])("finds the resonance and the band 2/(3Q) of matched RLC circuits with Q = %i", (q) => {
  const circuits = {
    series: (f) => ({ re: 50, im: 50 * detuning(q, f) }),
    parallel: (f) => divide({ re: 50, im: 0 }, { re: 1, im: detuning(q, f) }),
  };
  for (const [kind, zinAt] of Object.entries(circuits)) {
    const { resonances, bandwidth } = summarizeBand(sampled(41, zinAt), 50);
    expect(resonances.map((resonance) => resonance.kind)).toEqual([kind]);
    expect(Math.abs(resonances[0].frequency - 1.013)).toBeLessThan(resonances[0].error);
    expectClose(resonances[0].resistance, 50, 1e-3);
    expectClose(bandwidth, (1.013 * 2) / (3 * q), 1e-3);
  }
});

it("makes no resonance or band out of noise, and takes a constant or a single point", () => {
  const random = createRandom(3);
  const noisy = sampled(2001, () => ({ re: 10 + random.fraction(), im: 20 + random.fraction() }));
  expect(summarizeBand(noisy, 50)).toEqual({ resonances: [], bands: [], bandwidth: 0 });
  const matched = sampled(5, () => ({ re: 50, im: 0 }));
  expect(summarizeBand(matched, 50).bands).toMatchObject([{ from: 0.9, to: 1.1, open: true }]);
  expect(summarizeBand(matched.slice(0, 1), 50).bandwidth).toBe(0);
});
