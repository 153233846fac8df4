// The means of the paper's Table I and of its Monte Carlo figures, which it gives to two digits.
import { expect, it } from "vitest";
import { monteCarlo } from "../../kernel";
import { onPlate } from "../support";

/** The paper's value, and half a unit of its last digit. Shapes per run are its evaluated shapes over its runs. */
it.each([
  { rows: 4, runs: 3000, improvement: [0.064, 5e-4], kappa: [0.43, 5e-3], evaluated: [7.2e8 / 5e4, 100] },
  { rows: 6, runs: 300, improvement: [0.028, 5e-4], kappa: [0.43, 5e-3], evaluated: [3.9e9 / 5e4, 1000] },
  { rows: 8, runs: 30, evaluated: [2.6e8 / 1e3, 5000] },
])("$runs runs on $rows rows give the paper's means", async ({ rows, runs, ...paper }) => {
  const study = await monteCarlo(onPlate(rows, 2 * rows), { runs, threads: 2 });
  for (const [quantity, [value, rounding]] of Object.entries<any>(paper)) {
    const { mean, standardError } = study.estimate(quantity as any);
    expect(Math.abs(mean - value), `${quantity} is ${mean}`).toBeLessThan(rounding + 3 * standardError);
    // So that a wide spread cannot pass the test.
    expect(standardError / mean).toBeLessThan(quantity === "improvement" ? 0.2 : 0.02);
  }
  expect(study.estimate("qOverBound").min).toBeGreaterThan(1);
});
