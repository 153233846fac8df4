// The real tableau against fresh solves, and against the complex tableau entry by entry.
import { describe, expect, it } from "vitest";
import { createProblem, criteria, evaluate, greedySearch, moveMesh, plate, turnMesh } from "../../kernel";
import { complexZeros } from "../../kernel/common/complex";
import { createRandom } from "../../kernel/common/random";
import { compileCriterion } from "../../kernel/criteria/compile";
import { Forms } from "../../kernel/criteria/forms";
import { Problem } from "../../kernel/problem/problem";
import { ComplexTableau } from "../../kernel/reanalysis/complex-tableau";
import { withoutFixed } from "../../kernel/reanalysis/real-sweeper";
import { realSystem } from "../../kernel/reanalysis/real-system";
import { RealTableau } from "../../kernel/reanalysis/real-tableau";
import { chooseUnknowns, reducedSystem } from "../../kernel/reanalysis/system";
import { Walker } from "../../kernel/search/walker";
import { expectClose, expectCloseArrays, onPlate, operatorsOf } from "../support";

const plain = onPlate(4, 8);
const gain = criteria.gain({ direction: [0, 0.6, 0.8] });
const leftEnd = { min: [-2, -1, -1], max: [-0.75, 1, 1] };
const tableauOf = (walker) => walker.neighborhood.tableaus[0];
const parts = ({ re, im }, length = re.length) => [...re.slice(0, length), ...im.slice(0, length)];

function onGround() {
  const upright = turnMesh(plate({ rows: 4, columns: 8 }), { axis: [1, 0, 0], degrees: 90 });
  return createProblem({ mesh: moveMesh(upright, [0, 0, 0.5]), ground: true, feed: [0.125, 0, 0] });
}

describe("a lossless problem gets the real tableau, and its descents agree with fresh solves", () => {
  // At ka = 0.01 the complex tableau is off by up to 3e-6 on the way, and a fresh solve is itself right to 1e-10.
  it.each([
    ["ka = 0.01", () => onPlate(4, 8, { ka: 0.01 }), 1e-8],
    ["ka = 0.1", () => onPlate(4, 8, { ka: 0.1 }), 1e-9],
    ["ka = 0.5", () => plain, 1e-10],
    ["ka = 1.5", () => onPlate(4, 8, { ka: 1.5 }), 1e-10],
    ["a ground", onGround, 1e-10],
    ["a coil", () => onPlate(4, 8, { loads: [{ at: [0.5, 0.375, 0], inductance: 2e-6 }] }), 1e-10],
    ["a mirror", () => onPlate(4, 8, { mirror: "x" }), 1e-10],
    ["fixed metal", () => onPlate(4, 8, { fixedMetal: leftEnd }), 1e-10],
    ["imported operators", () => createProblem({ operators: operatorsOf(plain) }), 1e-10],
  ])("with %s", (_, create, tolerance) => {
    const problem = create();
    const walker = new Walker(problem);
    expect(tableauOf(walker)).toBeInstanceOf(RealTableau);
    for (let seed = 0; seed < 3; seed++) {
      walker.reset(problem.randomShape({ seed }).genes);
      for (let isOver = false; !isOver;) {
        expectClose(walker.value(), problem.solve(problem.shapeFromGenes(walker.genes)).q, tolerance);
        isOver = walker.step() < 0;
        for (let step = 0; step < 30; step++) walker.step();
      }
    }
  });

  it("and take the complex tableau's path", () => {
    const complex = new Problem({ ...plain.settings, plain: true }, plain.model);
    expect(tableauOf(new Walker(complex))).toBeInstanceOf(ComplexTableau);
    const [fast, slow] = [plain, complex].map((problem) =>
      greedySearch(problem, problem.randomShape({ seed: 4 })),
    );
    expect(fast.steps.map(({ edge }) => edge)).toEqual(slow.steps.map(({ edge }) => edge));
  });
});

describe("the complex tableau is kept", () => {
  it("for losses", () => {
    expect(tableauOf(new Walker(onPlate(4, 8, { surfaceResistance: 0.01 })))).toBeInstanceOf(ComplexTableau);
  });

  it("for an R that a file holds to six digits", () => {
    const { z, ...rest } = operatorsOf(plain);
    const re = z.re.clone().apply(function (this: any, i, j) {
      this.set(i, j, Number(this.get(i, j).toPrecision(6)));
    });
    const problem = createProblem({ operators: { ...rest, z: { re, im: z.im } } });
    expect(tableauOf(new Walker(problem))).toBeInstanceOf(ComplexTableau);
  });
});

it("loses no digits where X alone is singular", () => {
  const { final } = greedySearch(plain, plain.randomShape({ seed: 1 }));
  const edges = final.enabledEdges;
  const last = final.removableEdges.at(-1)!;
  // Changing one diagonal entry by its Schur complement makes X singular on this shape's edges.
  const { r, x, w } = plain.operators;
  const lossFree = new Problem(
    {
      ...plain.settings,
      v: { re: plain.v.re.map((_, i) => Number(i === last)), im: new Float64Array(plain.n) },
    },
    { r: new Float64Array(r.length), x, w },
  );
  const shifted = x.slice();
  shifted[last * (plain.n + 1)] += 1 / lossFree.solve(lossFree.shapeFromEdges(edges)).current.im[last];
  const reactive = new Problem(plain.settings, { r: new Float64Array(r.length), x: shifted, w });
  expect(() => reactive.solve(reactive.shapeFromEdges(edges))).toThrow(/singular/);
  const problem = new Problem(plain.settings, { r, x: shifted, w });
  const stored = criteria.custom({ quadratic: { w: "W" }, h: ({ w }) => w });

  const walker = new Walker(problem, { criterion: stored });
  expect(tableauOf(walker)).toBeInstanceOf(RealTableau);
  const expectExact = () =>
    expectClose(walker.value(), evaluate(problem, problem.shapeFromGenes(walker.genes), stored), 1e-10);
  walker.reset(final.genes);
  expectExact();
  for (const edge of [last, last, edges.find((edge) => problem.freeEdges.includes(edge))!]) {
    walker.flip(edge);
    expectExact();
  }
});

describe.each([
  ["with stored copies", { keepsCopies: true, startTerms: 16, walkTerms: 100 }],
  ["as a large mesh has it, with many flushes", { keepsCopies: false, startTerms: 3, walkTerms: 7 }],
])("%s, it equals the complex tableau", (_, plan) => {
  const problem = onPlate(4, 8, {
    ka: 1.1,
    fixedMetal: leftEnd,
    planeWave: { direction: [0.6, 0, -0.8], polarization: "theta" },
  });
  const forms = new Forms(problem);
  const energies = criteria.custom({ quadratic: { e: "Xe", m: "Xm" }, h: ({ e, m }) => e / m });
  for (const criterion of [gain, energies]) compileCriterion(criterion, forms);
  const unknowns = chooseUnknowns(problem);
  const count = unknowns.kept.length;
  const size = count + 1 + forms.channel().linears.size;

  it("in every score and column, through flips and back to checkpoints", () => {
    const whole = realSystem(forms.channel(), [...unknowns.eliminated, ...unknowns.kept], count, false)!;
    const both = [
      new RealTableau(withoutFixed(whole, unknowns.eliminated.length)!, plan),
      new ComplexTableau(reducedSystem(forms.channel(), unknowns)),
    ];
    const pivots = both.map(() => ({
      column: complexZeros(size),
      couplings: [complexZeros(size), complexZeros(size)],
    }));
    const expectAlike = () => {
      for (const tableau of both) tableau.score();
      const [real, complex] = both.map((tableau, k) => [
        ...tableau.quadraticScores.map((scores) => scores.slice(0, count + 1)),
        ...tableau.linearScores.map((scores) => parts(scores, count + 1)),
        ...[pivots[k].column, ...pivots[k].couplings].map((vector) => parts(vector)),
      ]);
      real.forEach((values, k) => expectCloseArrays(values, complex[k], 1e-9));
      expect(both[0].order.slice(0, count).join()).toBe(both[1].order.slice(0, count).join());
    };
    const random = createRandom(1);
    for (const share of [0.3, 0.8]) {
      const isOn = new Uint8Array(count).map(() => Number(random.fraction() < share));
      for (const tableau of both) tableau.reset(isOn);
      const restores = both.map((tableau) => tableau.checkpoint());
      for (const flips of [4, 40, 2]) {
        for (let i = 0; i < flips; i++) {
          // Near the border of those that are on, the same few unknowns come and go.
          const position = i % 2 ? random.integer(0, count - 1) : both[0].on + random.integer(-2, 1);
          both.forEach((tableau, k) => tableau.flip(position, pivots[k]));
        }
        expectAlike();
        expect(both[0].isAccurate()).toBe(true);
        for (const restore of restores) restore();
        both.forEach((tableau, k) => tableau.inspect(count, pivots[k]));
        expectAlike();
      }
    }
  });
});

it("notices numbers that have gone wrong, and mends them", () => {
  const walker = new Walker(plain);
  walker.reset(plain.randomShape({ seed: 2 }).genes);
  const { matrices } = tableauOf(walker).sweeper.room.enter();
  const { loops } = tableauOf(walker).sweeper.room.enter();
  for (const half of [matrices.subarray(0, matrices.length / 2), matrices.subarray(matrices.length / 2)]) {
    expect(walker.neighborhood.repairIfDrifted()).toBe(false);
    half.forEach((value, i) => (half[i] = value * (1 + 1e-6)));
    loops.refreshReal();
    expect(walker.neighborhood.repairIfDrifted()).toBe(true);
    expectClose(walker.value(), plain.solve(plain.shapeFromGenes(walker.genes)).q, 1e-10);
  }
});

it("refuses a singular system, also in fixed metal", () => {
  const [a, b] = plain.freeEdges;
  const { z, xm, xe, ...rest } = operatorsOf(plain);
  for (const matrix of [z.re, z.im, xm, xe])
    matrix.setRow(b, matrix.getRow(a)).setColumn(b, matrix.getColumn(a));
  const twice = createProblem({ operators: { z, xm, xe, ...rest } });
  const walker = new Walker(twice);
  expect(tableauOf(walker)).toBeInstanceOf(RealTableau);
  expect(() => walker.reset(twice.fullShape().genes)).toThrow(/singular/);
  walker.reset(twice.shapeFromEdges([a, ...twice.feedEdges]).genes);
  expect(() => walker.flip(b)).toThrow(/singular/);
  expectClose(walker.value(), twice.solve(twice.shapeFromGenes(walker.genes)).q, 1e-10);
  expect(() => new Walker(new Problem({ ...twice.settings, fixedOn: [a, b] }, twice.model))).toThrow(
    /singular/,
  );
});
