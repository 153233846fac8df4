// Prints the figures of docs/validation.md.
import { createProblem, criteria, evaluate, greedySearch, plate, sphere, strip } from "../../kernel/index";
import { characteristicNumbers, crossSection, exactSphere } from "../operators/sphere-modes";
import references from "../problem/reference-values.json";

const error = (actual, expected) => Math.abs(actual / expected - 1);
const digits = (values, count = 5) => values.map((value) => value.toPrecision(count)).join(", ");

for (const { grid, ka, qLb, qLbTm, shapes } of references) {
  const [rows, columns] = grid.split("x").map(Number);
  const problem = createProblem({ mesh: plate({ rows, columns }), ka });
  const errors = [error(problem.qLb, qLb), error(problem.qLbTm, qLbTm)];
  for (const { pixels, q, zin, firstSteps = [] } of shapes) {
    const solution = problem.solve(problem.shapeFromPixels(pixels));
    const { steps } = greedySearch(problem, solution.shape, { maxSteps: firstSteps.length });
    errors.push(error(solution.q, q), error(solution.zin.re, zin.re), error(solution.zin.im, zin.im));
    errors.push(...steps.map((step, i) => error(step.q, firstSteps[i].q)));
  }
  const bounds = digits([problem.qLb, problem.qLbTm]);
  console.log(`${grid}, ka = ${ka}: bounds ${bounds}; largest error ${Math.max(...errors).toExponential(1)}`);
}

const exact = exactSphere();
console.log(`sphere, exact: TM, TE, cross-section ${digits([exact.tm, exact.te, exact.crossSection])}`);
for (const subdivisions of [1, 2, 3]) {
  const numbers = characteristicNumbers(subdivisions);
  const small = createProblem({ mesh: sphere({ subdivisions }), ka: 0.05 });
  const values = [
    numbers[0],
    numbers[3],
    crossSection(subdivisions),
    small.qLbTm / 20 ** 3,
    small.qLb / 20 ** 3,
  ];
  console.log(`sphere, N = ${small.n}: TM, TE, cross-section, (ka)³Q_lb^TM, (ka)³Q_lb ${digits(values)}`);
}

const dipole = createProblem({ mesh: strip({ length: 2, width: 0.02 }), frequency: 75.126e6 });
const directivity = evaluate(dipole, dipole.fullShape(), criteria.directivity({ direction: [0, 0, 1] }));
console.log(
  `strip dipole: Zin, directivity ${digits([dipole.solve().zin.re, dipole.solve().zin.im, directivity], 4)}`,
);

const limits = [2, 4, 8].map(
  (rows) => createProblem({ mesh: plate({ rows, columns: 2 * rows }), ka: 0.01 }).qLbTm / 1e6,
);
console.log(`(ka)³Q_lb^TM at ka = 0.01 on 2x4, 4x8, 8x16: ${digits(limits, 4)}`);

for (const ka of [0.01, 0.5, 1.5]) {
  const problem = createProblem({ mesh: plate({ rows: 4, columns: 8 }), ka });
  const runs = Array.from({ length: 200 }, (_, index) =>
    greedySearch(problem, problem.randomShape({ index })),
  );
  const worst = Math.max(...runs.map((run) => error(run.qFinal, problem.solve(run.final).q)));
  console.log(`final Q of 200 searches on 4x8 against fresh solves, ka = ${ka}: ${worst.toExponential(1)}`);
}
