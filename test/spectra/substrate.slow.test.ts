import { describe, expect, it } from "vitest";
import { characteristicModes, createProblem, efficiencyBound, gainBound, plate } from "../../kernel/index";
import { radiationPattern, sweep } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";

describe.each([
  ["an infinite slab", {}],
  ["a board", { board: [0.034, 0.014] }],
])("on %s", (_, options) => {
  const mesh = plate({ rows: 4, columns: 12, size: [0.03, 0.01] });
  const problem = createProblem({
    mesh,
    frequency: 2.44e9,
    substrate: "fr4",
    surfaceResistance: 0.013,
    ...options,
  });
  const shape = problem.shapeFromPixels(["############", "#..........#", "##........##", "#..........#"]);

  it("a sweep agrees with fresh solves", () => {
    const { points } = sweep(problem, shape, { from: 2.3e9, to: 2.7e9 });
    for (const { frequency, zin, q } of [points[7], points[47]]) {
      const fresh = problem.atFrequency(frequency).solve(shape);
      expectCloseComplex(zin, fresh.zin, 1e-5);
      expectClose(q, fresh.q, 1e-5);
    }
  });

  it("each mode's far field carries its 1 W", () => {
    for (const mode of characteristicModes(problem, shape, { count: 2 }).modes)
      expectClose(mode.pattern({ points: 5 }).integratedPower, 1, 1e-3);
  });

  it("a good shape comes close to the bound on efficiency and keeps to that on gain, and Q has none", () => {
    const pattern = radiationPattern(problem, shape, { points: 5 });
    const ratio = pattern.efficiency / efficiencyBound(problem).efficiency;
    expect(ratio).toBeGreaterThan(0.95);
    expect(ratio).toBeLessThan(1);
    const { direction, directivity } = pattern.peak;
    expect(directivity * pattern.efficiency).toBeLessThan(gainBound(problem, { direction }).gain);
    expect(() => problem.qLb).toThrow(/does not exist on a/);
  });
});
