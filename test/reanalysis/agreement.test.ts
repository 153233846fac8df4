// A fresh solve, the paper's formulas and the tableau must give the same numbers.
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import * as toposense from "../../kernel/index";
import { expectClose, expectCloseArrays, expectCloseComplex, onPlate } from "../support";

const { addEdge, additionCurrents, admittance, kappa, quadraticForms, removalCurrents, removeEdge } =
  toposense;
const { startSearch, topologySensitivity } = toposense;

const TOLERANCE = 1e-8;
const starts = fc.record({ seed: fc.nat(), protocol: fc.constantFrom("pixels", "edges") });
const check = (property, numRuns) => fc.assert(property, { seed: 1, numRuns });
const entries = ({ re, im }) => [...re.to1DArray(), ...im.to1DArray()];

describe.each([
  ["2x4 at ka = 0.5", onPlate(2, 4)],
  ["3x3 at ka = 1.5", onPlate(3, 3, { ka: 1.5 })],
  ["2x3 at ka = 0.1", onPlate(2, 3, { ka: 0.1 })],
])("%s", (_, problem) => {
  test("every neighbour's current is that of a fresh solve", () => {
    check(
      fc.property(starts, (start) => {
        const state = admittance(problem, problem.randomShape(start));
        const [removals, additions] = [removalCurrents(state), additionCurrents(state)];
        expect(removals.edges.length + additions.edges.length).toBe(problem.n - 1);
        for (const { edges, currents } of [removals, additions]) {
          edges.forEach((edge, k) => {
            const { re, im } = problem.solve(state.shape.flip(edge)).current;
            expectCloseArrays(
              [...currents.re.getColumn(k), ...currents.im.getColumn(k)],
              [...re, ...im],
              TOLERANCE,
            );
          });
        }
      }),
      6,
    );
  });

  test("after any flips, Y, Q, Zin and all sensitivities agree", () => {
    const flips = fc.array(fc.constantFrom(...problem.freeEdges), {
      minLength: 1,
      maxLength: 40,
      size: "max",
    });
    check(
      fc.property(starts, flips, (start, edges) => {
        let state = admittance(problem, problem.randomShape(start));
        const search = startSearch(problem, state.shape);
        for (const edge of edges) {
          state = (state.shape.genes[edge] ? removeEdge : addEdge)(state, edge);
          const [step, fresh] = [search.flip(edge), problem.solve(state.shape)];
          expectClose(step.q, fresh.q, TOLERANCE);
          expectCloseComplex(step.zin, fresh.zin, TOLERANCE);
        }
        expect(search.shape.genes).toEqual(state.shape.genes);
        expectCloseArrays(entries(state.y), entries(admittance(problem, state.shape).y), TOLERANCE);
        const [plain, fast] = [topologySensitivity(state), search.sensitivity()];
        expect(fast.bestEdge).toBe(plain.bestEdge);
        for (const edge of problem.freeEdges) {
          const { q } = problem.solve(state.shape.flip(edge));
          for (const { value, tau } of [plain, fast]) expectClose(value + tau[edge], q, TOLERANCE);
        }
      }),
      12,
    );
  });
});

test("20,000 flips leave no drift", () => {
  const problem = onPlate(3, 5);
  const search = startSearch(problem);
  for (const edge of fc.sample(fc.noBias(fc.constantFrom(...problem.freeEdges)), {
    seed: 2,
    numRuns: 20_000,
  }))
    search.flip(edge);
  expectClose(search.state.q, problem.solve(search.shape).q, TOLERANCE);
});

test("the paper's 4x8 plate agrees along whole searches", () => {
  const problem = onPlate(4, 8);
  for (let seed = 0; seed < 4; seed++) {
    const run = toposense.greedySearch(problem, problem.randomShape({ seed }));
    for (let step = 1; step <= run.steps.length; step += 9) {
      expectClose(run.steps[step - 1].q, problem.solve(run.shapeAt(step)).q, TOLERANCE);
    }
  }
});

test("quadratic forms take a Hermitian operator", () => {
  const a = {
    re: new Matrix([
      [2, 1],
      [1, 3],
    ]),
    im: new Matrix([
      [0, 4],
      [-4, 0],
    ]),
  };
  // For I = (1, j): 2 + 3 + 2·Re((1 + 4j)·j) = −3.
  expect(quadraticForms(a, { re: Matrix.columnVector([1, 0]), im: Matrix.columnVector([0, 1]) })).toEqual([
    -3,
  ]);
  expect(() => quadraticForms(Matrix.eye(3), a)).toThrow(/3 columns.*2 rows/);
});

test("κ is the share of free edges that differ", () => {
  const problem = onPlate(2, 4);
  expect(kappa(problem.fullShape(), problem.feedShape())).toBe(1);
  expect(kappa(problem.fullShape(), problem.fullShape().flip(0, 1, 1, 2))).toBe(2 / 41);
});

test("the updates refuse an edge of the wrong set", () => {
  const problem = onPlate(1, 2);
  const state = admittance(problem, problem.fullShape());
  expect(() => addEdge(state, 0)).toThrow(/addableEdges/);
  expect(() => removeEdge(state, problem.feedEdges[0])).toThrow(/removableEdges/);
});
