import { describe, expect, it } from "vitest";
import { characteristicModes, createProblem, strip } from "../../kernel/index";
import { json } from "../cli/support";
import { expectClose, expectCloseArrays, onPlate } from "../support";

const numbersOf = (problem, count) =>
  characteristicModes(problem, undefined, { count }).modes.map((m) => m.number);
const times = (problem, name, current) =>
  problem
    .matrix(name)
    .to2DArray()
    .map((row) => dot(row, current.re));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

describe("characteristic modes", () => {
  // From kschab/scattering-dyadic-characteristic-modes, on another mesh.
  it.each([
    [0.5101, [-36.13, -113.73, 191.09]],
    [1.0081, [-2.963, -14.895, 28.6]],
  ])("of a 2:1 plate at ka = %f agree with another solver's within 3 %%", (ka, expected) => {
    numbersOf(onPlate(4, 8, { ka }), 3).forEach((number, i) => expectClose(number, expected[i], 0.03));
  });

  it("of a shape solve X·I = λ·R·I on its edges, radiate 1 W and are orthogonal", () => {
    const problem = onPlate(3, 4, { ka: 1, surfaceResistance: 1 });
    const shape = problem.shapeFromPixels(["####", "#..#", "##.#"]);
    const { modes } = characteristicModes(problem, shape, { count: 4 });
    const onShape = (values) => shape.enabledEdges.map((edge) => values[edge]);
    for (const mode of modes) {
      const radiation = times(problem, "R", mode.current);
      const expected = radiation.map((value) => mode.number * value);
      expectCloseArrays(onShape(times(problem, "X", mode.current)), onShape(expected), 1e-6);
      for (const other of modes)
        expect(dot(radiation, other.current.re) / 2).toBeCloseTo(Number(other === mode), 7);
      expectClose(mode.pattern({ points: 5 }).integratedPower, 1, 1e-3);
    }
  });

  it("share the fed current's power as |VᵀI|²/(1 + λ²)", () => {
    const problem = onPlate(2, 4, { ka: 1 });
    const { modes, remainder } = characteristicModes(problem, undefined, { count: 12 });
    const power = problem.solve().radiatedPower;
    for (const { number, current, share } of modes)
      expect(dot(problem.excitation.re, current.re) ** 2 / (4 * (1 + number ** 2)) / power).toBeCloseTo(
        share,
        8,
      );
    expect(remainder).toBeLessThan(1e-5);
  });

  it("keep their digits when one resonates exactly", () => {
    const mesh = strip({ length: 2, width: 0.02, segments: 10 });
    const at = (ka) => numbersOf(createProblem({ mesh, ka }), 3);
    let [before, ka] = [1.45, 1.5];
    for (let step = 0; step < 8 && Math.abs(at(ka)[0]) > 1e-13; step++)
      [before, ka] = [ka, ka - (at(ka)[0] * (ka - before)) / (at(ka)[0] - at(before)[0])];
    expect(Math.abs(at(ka)[0])).toBeLessThan(1e-10);
    expectClose(at(ka)[2], (at(ka - 1e-3)[2] + at(ka + 1e-3)[2]) / 2, 1e-4);
    expectClose(
      characteristicModes(createProblem({ mesh, ka })).modes[0].pattern().peak.directivity,
      1.64,
      0.01,
    );
  });

  it("say when fewer can be resolved than were asked for, and refuse a bad count", () => {
    const problem = onPlate(2, 4, { ka: 0.01 });
    const { modes, warnings } = characteristicModes(problem, undefined, { count: 40 });
    expect(warnings.at(-1)).toContain(`Only ${modes.length} of the 40 modes`);
    expect(() => characteristicModes(problem, undefined, { count: 0 })).toThrow(/count must be/);
  });

  it("are printed by the command", async () => {
    const { modes } = await json("modes --grid 2x4 --count 3");
    expect(modes.map(({ number }) => number)).toEqual(numbersOf(onPlate(2, 4), 3));
  });
});
