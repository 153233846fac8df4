import { EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { createProblem, sphere } from "../../kernel/index";
import { lowRankFactor } from "../../kernel/linalg/low-rank";

const KA = 0.5;
const FREE_SPACE_IMPEDANCE = 376.730313;

/** A conducting unit sphere at ka = 0.5, from spherical Bessel functions: its dipole modes and Mie's series. */
export function exactSphere() {
  const [s, c] = [Math.sin(KA), Math.cos(KA)];
  const [j, y] = [s / KA - c, -c / KA - s];
  const [dj, dy] = [c / KA - s / KA ** 2 + s, s / KA + c / KA ** 2 - c];
  const [tm, te] = [-dy / dj, -y / j];
  // The higher modes add less than 1e-3.
  const crossSection = ((6 * Math.PI) / KA ** 2) * (1 / (1 + tm ** 2) + 1 / (1 + te ** 2));
  return { tm, te, crossSection };
}

/** X·I = λ·R·I with R = SᵀS: the values 1/λ are the eigenvalues of S·X⁻¹·Sᵀ. */
export function characteristicNumbers(subdivisions) {
  const problem = createProblem({ mesh: sphere({ subdivisions }), ka: KA });
  const s = new Matrix(lowRankFactor(problem.operators.r, problem.n, 1e-8));
  const small = s.mmul(solve(problem.matrix("X"), s.transpose()));
  const inverses = new EigenvalueDecomposition(small, { assumeSymmetric: true }).realEigenvalues;
  return inverses.map((value) => 1 / value).sort((a, b) => Math.abs(a) - Math.abs(b));
}

export function crossSection(subdivisions) {
  const planeWave = { direction: [1, 2, 2], polarization: "rhcp", amplitude: 3 };
  const { radiatedPower } = createProblem({ mesh: sphere({ subdivisions }), ka: KA, planeWave }).solve();
  return (radiatedPower * 2 * FREE_SPACE_IMPEDANCE) / planeWave.amplitude ** 2;
}
