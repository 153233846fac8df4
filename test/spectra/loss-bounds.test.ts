import { describe, expect, it } from "vitest";
import { criteria, criterionBound, createProblem, efficiencyBound, gainBound } from "../../kernel/index";
import { characteristicModes, greedySearch, plate, strip } from "../../kernel/index";
import { RadiationPattern } from "../../kernel/analysis/pattern";
import { Mesh } from "../../kernel/geometry/mesh";
import { hermitianForm } from "../../kernel/linalg/dense";
import { Solution } from "../../kernel/problem/problem";
import { command, json } from "../cli/support";
import { expectClose, onPlate } from "../support";

const direction = [1, 2, 1];

describe("the bounds on efficiency and gain", () => {
  it.each([0.01, 0.5, 1.5])("at ka = %f are attained by their currents, which resonate if asked to", (ka) => {
    const problem = onPlate(2, 4, { ka, surfaceResistance: 0.05 });
    for (const selfResonant of [false, true]) {
      const bounds = [
        efficiencyBound(problem, { selfResonant }),
        gainBound(problem, { direction, selfResonant }),
        gainBound(problem, { direction: [0, 0, 1], polarization: "rhcp", selfResonant }),
      ];
      for (const bound of bounds) {
        const solution = new Solution(problem.fullShape(), bound.current);
        expectClose(solution.radiatedPower, 1, 1e-9);
        const [xm, xe] = ["Xm", "Xe"].map((name) =>
          hermitianForm({ re: problem.operator(name) }, bound.current),
        );
        if (selfResonant) expectClose(xm, xe, 1e-6);
        expect(bound.warnings).toEqual(problem.warnings);
        if ("dissipation" in bound) expectClose(solution.lostPower, bound.dissipation, 1e-6);
        else {
          const pattern = new RadiationPattern(solution, 5);
          expectClose(
            pattern.efficiency * pattern.directivity(bound.direction, bound.polarization),
            bound.gain,
            1e-6,
          );
        }
      }
    }
  });

  it("hold for the searches, and fixed vacuum lowers them", () => {
    const problem = onPlate(2, 4, { surfaceResistance: 1 });
    const halved = onPlate(2, 4, { surfaceResistance: 1, fixedVacuum: ([, y]) => y < 0 });
    for (const criterion of [
      criteria.efficiency(),
      criteria.gain({ direction }),
      criteria.realizedGain({ direction }),
    ]) {
      const { value } = criterionBound(problem, criterion)!;
      const found = greedySearch(problem, problem.randomShape({ seed: 1 }), { criterion }).value;
      expect(found).toBeLessThan(value);
      expect(criterionBound(halved, criterion)!.value).toBeLessThan(0.99 * value);
    }
    expect(criterionBound(problem, criteria.q())).toEqual({ name: "Q_lb^TM", value: problem.qLbTm });
    expect(criterionBound(onPlate(2, 4), criteria.gain({ direction }))).toBeUndefined();
  });

  it("say why they do not exist", () => {
    expect(() => efficiencyBound(onPlate(2, 4))).toThrow(/perfect metal.*surface resistance/);
    expect(() => gainBound(onPlate(2, 4), { direction })).toThrow(/gain has no bound/);
    const thin = createProblem({
      mesh: strip({ length: 2, width: 0.02, segments: 10 }),
      surfaceResistance: 1,
    });
    expect(() => efficiencyBound(thin, { selfResonant: true })).toThrow(/resonates by itself/);
    const flat = onPlate(2, 4, { surfaceResistance: 1 });
    expect(() => gainBound(flat, { direction: [1, 0, 0], polarization: [0, 0, 1] })).toThrow(
      /every gain there is 0/,
    );
  });

  it("are what the commands report a search for gain against", async () => {
    const flags = "--grid 2x4 --surface-resistance 1 --criterion gain --direction 1,2,1";
    const { gain } = gainBound(onPlate(2, 4, { surfaceResistance: 1 }), { direction });
    expectClose((await json(`search ${flags}`)).bound, gain, 1e-12);
    expect((await command(`evaluate ${flags}`)).stdout).toMatch(
      /gain bound +[\d.]+; this shape has [\d.]+ % of it/,
    );
  });

  it("of a monopole's region on a ground follow from those of the region with its image", () => {
    const options = { frequency: 3e7, surfaceResistance: 1 };
    const upright = (rows, lift) => {
      const { vertices, triangles } = plate({ rows, columns: 2, size: [1, rows / 2] });
      return new Mesh({ vertices: vertices.map(([x, y]) => [x, 0, y + lift]), triangles });
    };
    const coil = (z) => ({ at: [0.25, 0, z], inductance: 1e-7, resistance: 0.1 });
    const feeds = [{ at: [-0.25, 0, 0] }];
    const half = createProblem({
      ...options,
      feeds,
      mesh: upright(2, 0.5),
      ground: true,
      loads: [coil(0.5)],
    });
    const whole = createProblem({ ...options, feeds, mesh: upright(4, 0), loads: [coil(0.5), coil(-0.5)] });
    expectClose(efficiencyBound(half).dissipation, efficiencyBound(whole).dissipation, 1e-4);
    const beam = { direction: [0, 1, 0], polarization: "theta" };
    expectClose(gainBound(half, beam).gain, 2 * gainBound(whole, beam).gain, 1e-4);
    const [first, withImage] = [half, whole].map((problem) => characteristicModes(problem).modes[0].number);
    expectClose(first, withImage, 1e-4);
    expect(() => gainBound(half, { direction: [0, 1, -1] })).toThrow(/every gain there is 0/);
  });

  it("are printed by the command, which goes on without those that do not exist", async () => {
    const problem = onPlate(2, 4, { surfaceResistance: 1 });
    const { qLb, dissipation, gain } = await json(
      "bounds --grid 2x4 --surface-resistance 1 --direction 1,2,1",
    );
    expect(qLb).toBe(problem.qLb);
    expect(dissipation.selfResonant).toBe(efficiencyBound(problem, { selfResonant: true }).dissipation);
    expect(gain.tuned).toBe(gainBound(problem, { direction }).gain);
    const { stdout, stderr } = await command("bounds --grid 2x4");
    expect(stdout).toMatch(/Greatest efficiency +none +none/);
    expect(stderr).toContain("Give the metal a surface resistance");
  });
});
