import { expect, test } from "vitest";
import {
  ToposenseError,
  createProblem,
  criteria,
  evaluate,
  joinMeshes,
  plate,
  sphere,
} from "../../kernel/index";
import { command } from "../cli/support";
import { WORLDS, mapped, printed, upright } from "./support";

const fr4 = { permittivity: 4.4, lossTangent: 0.02, thickness: 0.0016 };
const mesh = plate({ rows: 2, columns: 4 });
const cross = () =>
  joinMeshes([
    plate({ rows: 2, columns: 1, size: [1, 2] }),
    upright(1, 1, [1, 1]),
    upright(1, 1, [1, 1], -1),
  ]);
const valueOf = (problem, criterion) => evaluate(problem, problem.fullShape(), criterion);

test.each([
  [() => createProblem({ mesh: upright(2, 2, [1, 1], -0.2), ground: true }), /below the ground/],
  [() => createProblem({ mesh, ground: true }), /lies in the ground/],
  [() => createProblem({ ...printed, ground: true, substrate: "fr4" }), /cannot be combined/],
  [() => createProblem({ mesh: sphere({ radius: 0.01 }), substrate: "fr4" }), /must be flat/],
  [() => createProblem({ ...printed, substrate: { ...fr4, permittivity: 0.9 } }), /εr must be from 1/],
  [() => createProblem({ ...printed, substrate: { ...fr4, lossTangent: -1 } }), /loss tangent/],
  [() => createProblem({ ...printed, substrate: { ...fr4, thickness: 1.6 } }), /0.0016 for 1.6 mm/],
  [() => createProblem({ ...printed, substrate: "wood" }), /fr4 or ro4003c/],
  [() => createProblem({ ...printed, board: [0.03, 0.02] }), /Give the substrate/],
  [() => createProblem({ ...printed, substrate: "fr4", board: [0.02, 0.02] }), /beyond the board/],
  [() => createProblem({ ...printed, substrate: "fr4", board: [32, 17] }), /in metres/],
  [() => WORLDS.slab().qLb, /does not exist on a substrate/],
  [() => createProblem({ mesh, loads: [{ at: [5, 0, 0], resistance: 1 }] }), /load at .* far from any/],
  [() => createProblem({ mesh, loads: [{ at: [0, 0.25, 0] }] }), /no value/],
  [() => createProblem({ mesh, loads: [{ at: [0, 0.25, 0], capacitance: 0 }] }), /capacitance must be/],
  [
    () => createProblem({ mesh, mirror: "x", loads: [{ at: [0.5, 0.25, 0], resistance: 1 }] }),
    /loads are not symmetric/,
  ],
  [() => WORLDS["a coil"]().shapeFromPixels([".##.", "...."]), /lacks its load/],
  [() => createProblem({ mesh: cross(), feed: [0, 0, 0] }), /4 sheets meet.*into/],
  [() => valueOf(WORLDS.ground(), criteria.isolation()), /at least two/],
  [() => valueOf(WORLDS.ground(), criteria.gain({ direction: [0, 0, -1] })), /into the ground/],
  [
    () =>
      createProblem({
        mesh: upright(2, 2, [1, 1]),
        ground: true,
        planeWave: { direction: [0, 1, 1], polarization: "phi" },
      }),
    /from below the ground/,
  ],
])("%s is refused", (work, message) => {
  expect(work).toThrow(ToposenseError);
  expect(work).toThrow(message);
});

test("metal that nearly touches the ground, or touches it in a point, gets a warning", () => {
  const warnings = (metal) => createProblem({ mesh: metal, ground: true }).warnings.join();
  expect(warnings(upright(2, 2, [1, 1], 1e-3))).toMatch(/without touching/);
  expect(warnings(mapped(mesh, ([x, y]) => [x - y, 0, x + y + 1.5]))).toMatch(/in a point alone/);
  expect(warnings(upright(2, 2, [1, 1], 0.1))).not.toMatch(/ground/);
});

test.each(["--load 0,0.375,0", "--load 0,0.375,0@R=1,R=2", "--load 0,0.375,0@Z=1", "--substrate 4.4,0.02"])(
  "%s is refused with an example",
  async (flag) => {
    const { code, stderr } = await command(`evaluate ${flag}`);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/such as/)]);
  },
);
