import { it } from "vitest";
import { FREE_SPACE_IMPEDANCE } from "../../kernel/common/constants";
import { characteristicModes, createProblem, efficiencyBound, gainBound, sphere } from "../../kernel/index";
import { expectClose } from "../support";

const spheres = [1, 2].map((subdivisions) =>
  createProblem({ mesh: sphere({ subdivisions }), ka: 0.5, surfaceResistance: 1 }),
);

/** The error goes as the square of the edge length, so two meshes give the limit. */
function expectLimits(figuresOf, exact, tolerance) {
  const [coarse, fine] = spheres.map(figuresOf);
  exact.forEach((value, i) => expectClose(fine[i] + (fine[i] - coarse[i]) / 3, value, tolerance));
}

it("a sphere's characteristic numbers tend to those from spherical Bessel functions", () => {
  const numbers = (problem) => characteristicModes(problem).modes.map((mode) => mode.number);
  expectLimits(numbers, [-11.334, -11.334, -11.334, 27.496, 27.496, 27.496], 0.005);
});

it("so do its bounds on dissipation, tuned and self-resonant, and on gain", () => {
  const bounds = (problem) => [
    ...[false, true].map(
      (selfResonant) => efficiencyBound(problem, { selfResonant }).dissipation * FREE_SPACE_IMPEDANCE,
    ),
    gainBound(problem, { direction: [1, 2, 1] }).gain,
  ];
  expectLimits(bounds, [9.958, 51.25, 3.797], 0.01);
});
