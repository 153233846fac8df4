// The values are openEMS's, for this copper on 1.6 mm of FR-4 at 2.442 GHz with a gap of 0.5 mm.
import { expect, test } from "vitest";
import { asBuilt, createProblem, plate } from "../../kernel/index";

const mask = ["############", "#..........#", "##........##", "#..........#"];
const mesh = plate({ rows: 4, columns: 12, size: [0.03, 0.01], mask });

test.each([
  [0.5, 22.4, -39.7],
  [2, 26.6, -21.6],
  [5, 31.7, -6.1],
  [15, 37.6, 2.9],
  [40, 38.5, 4.0],
])("with %f mm of board beyond the copper, Zin is within 8 Ω of openEMS", (margin, re, im) => {
  const board = [0.03 + 2e-3 * margin, 0.01 + 2e-3 * margin];
  const problem = createProblem({ mesh, frequency: 2.442e9, substrate: "fr4", board });
  const { zin } = asBuilt(problem, problem.fullShape(), { feedGap: 5e-4 });
  console.log(margin, zin);
  expect(Math.hypot(zin.re - re, zin.im - im)).toBeLessThan(8);
});
