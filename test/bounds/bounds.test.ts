import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { createProblem, greedySearch, quadraticForms, sphere } from "../../kernel/index";
import { expectClose, onPlate, operatorsOf } from "../support";

test("as ka → 0, (ka)³·Q_lb^TM falls towards the plate's polarizability limit of 5.25", () => {
  const [coarse, fine] = [2, 4].map((rows) => onPlate(rows, 2 * rows, { ka: 0.01 }).qLbTm * 0.01 ** 3);
  expectClose(fine, 5.465, 2e-3);
  expect(coarse).toBeGreaterThan(fine);
  // The error comes from the charge singularity at the rim, and goes as the edge length.
  expectClose(2 * fine - coarse, 5.25, 0.01);
});

test("a small sphere meets Thal's bounds, 1.5/(ka)³ for TM and 1/(ka)³ for TM with TE", () => {
  const [coarse, fine] = [1, 2].map((subdivisions) =>
    createProblem({ mesh: sphere({ subdivisions }), ka: 0.05 }),
  );
  const limit = (name) => (fine[name] + (fine[name] - coarse[name]) / 3) * 0.05 ** 3;
  expectClose(limit("qLbTm"), 1.5, 0.01);
  expectClose(limit("qLb"), 1, 0.01);
});

test.each([0.01, 0.1, 0.5, 1, 1.5])(
  "at ka = %f the optimal current attains Q_lb, and no search beats it",
  (ka) => {
    const problem = onPlate(2, 4, { ka });
    const { q, current } = problem.bound();
    const column = { re: Matrix.columnVector(current.re), im: Matrix.columnVector(current.im) };
    const [xm, xe, r] = ["Xm", "Xe", "R"].map((name) => quadraticForms(problem.matrix(name), column)[0]);
    expectClose(Math.max(xm, xe) / r, q, 1e-5);
    expect(problem.qLbTm).toBeGreaterThan(q);
    for (let seed = 0; seed < 5; seed++) {
      const run = greedySearch(problem, problem.randomShape({ seed }));
      expect(run.qFinal).toBeGreaterThan(q);
      expectClose(run.qFinal, problem.solve(run.final).q, 1e-8);
    }
  },
);

test("fixed vacuum raises the bound", () => {
  const halved = onPlate(2, 4, { fixedVacuum: ([, y]) => y < 0 });
  expect(halved.qLb).toBeGreaterThan(1.3 * onPlate(2, 4).qLb);
});

test("of imported operators it takes Xm and Xe as they are, even where their difference is not X", () => {
  const source = onPlate(2, 4);
  const operators = operatorsOf(source);
  operators.z.im.mul(1.001);
  expectClose(createProblem({ operators }).qLb, source.qLb, 1e-6);
});

test("indefinite energy matrices are named, never turned into a negative Q", () => {
  expect(() => onPlate(3, 6, { ka: 5 }).qLb).toThrow(/indefinite.*smaller ka/);
});
