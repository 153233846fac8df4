import { describe, expect, it } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { freshEvaluator } from "../../kernel/criteria/evaluate";
import { parseJson, toJson } from "../../kernel/formats/json";
import {
  bestFeed,
  checkRules,
  cleanUp,
  createMesh,
  createProblem,
  criteria,
  disc,
  evaluate,
  greedySearch,
  pixelsOf,
  plate,
  startSearch,
} from "../../kernel/index";
import { Forms } from "../../kernel/criteria/forms";
import { variantOf } from "../../kernel/search/variant";
import { improve } from "../../kernel/search/memetic";
import { Walker } from "../../kernel/search/walker";
import { openWindow } from "../../kernel/search/window";
import { expectClose, expectCloseComplex, onPlate, operatorsOf } from "../support";

const flip = "pixels";
const small = onPlate(3, 6);
const lossy = onPlate(3, 6, { surfaceResistance: 1, ka: 0.8 });
const band = (problem) => ({ frequencies: [0.95, 1.05].map((share) => share * problem.frequency) });
const beam = { direction: [0, 0, 1] } as const;
const job = (genes, more) => ({
  start: Uint8Array.from(genes),
  seed: 1,
  deadline: Infinity,
  isFirst: false,
  ...more,
});

/** An upright sheet of 3x4 pixels, cut into triangles, that stands on z = 0; with `base`, on a plate there. */
function upright(base) {
  const [vertices, triangles] = [[], []] as any[][];
  const sheet = (rows, pointAt) => {
    const index = (i, j) => {
      const found = vertices.findIndex((vertex) => String(vertex) === String(pointAt(i, j)));
      return found >= 0 ? found : vertices.push(pointAt(i, j)) - 1;
    };
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < rows; j++) {
        const [a, b, c, d] = [index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)];
        triangles.push([a, b, c], [a, c, d]);
      }
    }
  };
  sheet(3, (i, j) => [i, 0, j]);
  if (base) sheet(4, (i, j) => [i, j - 2, 0]);
  return { mesh: createMesh({ vertices, triangles }), feed: { from: [1, 0, 0], to: [2, 0, 0] } } as const;
}

describe("the block update", () => {
  const withArea = criteria.sum([
    { weight: 1, criterion: criteria.q() },
    { weight: 40, criterion: criteria.area() },
  ]);
  const wave = { planeWave: { direction: [0, 0, -1], polarization: [1, 0, 0] } };
  it.each([
    ["Q", small, criteria.q(), {}],
    ["Q at small ka", onPlate(3, 6, { ka: 0.05 }), criteria.q(), {}],
    ["Q and area", small, withArea, {}],
    ["a lossy band", lossy, criteria.worst(criteria.match(), band(lossy)), {}],
    ["efficiency", lossy, criteria.efficiency(), {}],
    ["realised gain", lossy, criteria.realizedGain(beam), {}],
    ["a mirror", onPlate(4, 6, { mirror: "x" }), criteria.q(), {}],
    ["two mirrors", onPlate(3, 6, { mirror: ["x", "y"], feed: [0, 0, 0] }), criteria.q(), {}],
    [
      "fixed regions",
      onPlate(3, 6, {
        fixedMetal: { pixels: ["......", "......", "###..."] },
        fixedVacuum: { pixels: ["......", "....#.", "......"] },
      }),
      criteria.q(),
      {},
    ],
    ["a plane wave", onPlate(3, 4, wave), criteria.q(), { noIslands: true }],
    ["triangles", createProblem({ mesh: disc({ rings: 2 }) }), withArea, {}],
    ["a ground", createProblem({ ...upright(false), ground: true }), criteria.q(), { noIslands: true }],
    ["a junction", createProblem(upright(true)), criteria.q(), {}],
    [
      "a load",
      onPlate(3, 6, { loads: [{ at: [2 / 3, 0, 0], resistance: 1, inductance: 1e-6 }] }),
      criteria.q(),
      {},
    ],
    [
      "isolation",
      onPlate(3, 4, { feeds: [{ at: [0, 1 / 3, 0] }, { at: [0.5, -1 / 3, 0] }] }),
      criteria.isolation(),
      {},
    ],
    ["brushes", onPlate(4, 6), criteria.q(), { minWidth: 0.3, minGap: 0.3 }],
  ])("equals fresh solves for %s, on shapes that obey the rules", (_, problem, criterion, rules) => {
    const walker = new Walker(problem, { flip, rules, criterion });
    const { moveSet, genes } = walker;
    const random = createRandom(1);
    walker.reset(moveSet.fit(problem.randomShape({ seed: 4 }).genes));
    const allowed = () => moveSet.all.filter((move) => moveSet.changesOf(genes)(move).isAllowed);
    for (let i = 0; i < 12; i++) {
      walker.flip(allowed()[random.integer(0, allowed().length - 1)]);
      expect(checkRules(problem.shapeFromGenes(genes), rules)).toEqual([]);
    }
    const fresh = freshEvaluator(problem, criterion);
    expectClose(walker.value(), fresh(problem.shapeFromGenes(genes)), 1e-7);
    for (const move of allowed()) {
      const { edges } = moveSet.changesOf(genes)(move);
      const neighbor = problem.shapeFromGenes(genes.map((gene, edge) => gene ^ +edges.includes(edge)));
      const place = (walker.neighborhood as any).tryGroup(move, edges);
      expectClose(walker.scores[0](place), fresh(neighbor), 1e-7);
    }
  });

  it("keeps its blocks by recurrence: a descent inspects the tableau only at its start", () => {
    const walker = new Walker(small, { flip });
    walker.reset(small.fullShape().genes);
    for (const { tableau } of (walker.neighborhood as any).kept) tableau.inspect = expect.unreachable;
    walker.descend();
    expect(walker.steps).toBeGreaterThan(3);
  });

  it("gives the whole antenna's value in a window", () => {
    const problem = onPlate(5, 8);
    const whole = new Walker(problem, { flip });
    whole.reset(problem.fullShape().genes);
    const window = openWindow(whole, createRandom(1));
    window.descend();
    expect(window.steps).toBeGreaterThan(0);
    expect(window.moveSet.all.length).toBeLessThan(whole.moveSet.all.length);
    const shape = problem.shapeFromGenes(window.genes);
    expectClose(window.value(), evaluate(problem, shape), 1e-8);
    expect(checkRules(shape)).toEqual([]);
  });
});

describe("a greedy search by pixels", () => {
  const run = greedySearch(small, small.randomShape({ seed: 4 }), { flip });

  it("takes the steepest lawful step each time, as a search over pictures by fresh solves does", () => {
    const neighborsOf = (rows) =>
      [...rows.join("")].flatMap((pixel, i) => {
        if (i === 2 || i === 3) return [];
        const picture = [...rows.join("")].with(i, pixel === "#" ? "." : "#").join("");
        const shape = small.shapeFromPixels(picture.match(/.{6}/g)!);
        return checkRules(shape).length === 0 ? [evaluate(small, shape)] : [];
      });
    expect(run.steps.length).toBeGreaterThan(2);
    run.steps.forEach((step, i) => {
      expectClose(step.q, Math.min(...neighborsOf(pixelsOf(run.shapeAt(i)))), 1e-8);
      expectCloseComplex(step.zin, small.solve(run.shapeAt(i + 1)).impedances[0], 1e-8);
    });
    expect(Math.min(...neighborsOf(pixelsOf(run.final)))).toBeGreaterThan(run.qFinal * (1 - 1e-8));
    expect(small.shapeFromPixels(pixelsOf(run.final)!).genes).toEqual(run.final.genes);
  });

  it("keeps to removals or additions when asked", () => {
    for (const moves of ["remove", "add"] as const) {
      const { steps } = greedySearch(small, small.randomShape({ seed: 4 }), {
        flip,
        moves,
        boundaryOnly: true,
      });
      expect(new Set(steps.map((step) => step.move))).toEqual(new Set([moves]));
    }
  });

  it("is saved and read back with its rules, under a mirror too", () => {
    const problem = onPlate(4, 6, { mirror: "x" });
    const saved = greedySearch(problem, problem.fullShape(), { flip, rules: { noIslands: true } });
    const read = parseJson(new TextEncoder().encode(toJson(saved))).run!;
    expect(read).toMatchObject({ flip, rules: { noIslands: true }, steps: saved.steps });
    expectClose(evaluate(read.problem, read.final), saved.qFinal, 1e-8);
  });

  it("can be steered by hand, with the sensitivity of pixels and of edges", () => {
    const search = startSearch(small, small.fullShape(), { flip });
    const [tau, before] = [search.pixelSensitivity(), search.state.q];
    const ofEdges = startSearch(small, small.fullShape()).sensitivity().tau;
    search.sensitivity().tau.forEach((value, edge) => expect(value).toBeCloseTo(ofEdges[edge], 6));
    expect(search.flipPixel(1).move).toBe("remove");
    expectClose(
      before + tau[1],
      evaluate(small, small.shapeFromPixels([".#####", "######", "######"])),
      1e-8,
    );
    expect(tau[8]).toBe(0);
    expect(() => search.flipPixel(8)).toThrow(/held by a feed/);
    expect(() => search.flipPixel(4 * 7)).toThrow(/within the rules/);
    expect(() => search.flip(0)).toThrow(/flipPixel/);
    expect(() => startSearch(small).flipPixel(0)).toThrow(/flip: "pixels"/);
  });

  it("warns of a rule that the fixed parts break, and of held junctions", () => {
    const problem = createProblem({
      mesh: plate({ rows: 2, columns: 4, mask: ["###.", "##.#"] }),
      fixedMetal: { pixels: ["....", "...#"] },
    });
    expect(greedySearch(problem, undefined, { flip }).warnings.join()).toMatch(
      /corner alone at \(0.5, 0, 0\).*cannot change/,
    );
    expect(run.warnings).toEqual([]);
    const wide = greedySearch(small, undefined, { flip, rules: { minWidth: 0.5 }, maxSteps: 0 });
    expect(wide.warnings.join()).toMatch(/feed.*narrower/);
    expect(
      greedySearch(createProblem(upright(true)), undefined, { flip, maxSteps: 0 }).warnings.join(),
    ).toMatch(/junctions/);
  });

  it("can cut a track that is just as wide as the rules demand", () => {
    const problem = createProblem({ mesh: plate({ rows: 2, columns: 12, size: [12, 2] }) });
    const { moveSet } = new Walker(problem, { flip, rules: { minWidth: 2 } });
    const changeOf = moveSet.changesOf(problem.fullShape().genes);
    const reached = moveSet.all.map(changeOf).filter((change) => change.isAllowed);
    expect(reached.map(({ edges }) => pixelsOf(problem.fullShape().flip(...edges))![0])).toContain(
      "##..########",
    );
  });

  it("refuses what it cannot do", () => {
    expect(() => greedySearch(small, undefined, { rules: { minGap: 1 } })).toThrow(/flip: "pixels"/);
    expect(() => greedySearch(small, undefined, { flip, rules: { minWidth: -1 } })).toThrow(/minWidth/);
    expect(() => greedySearch(small, undefined, { flip, rules: { minGap: 200 } })).toThrow(/in metres/);
    expect(() => greedySearch(small, undefined, { flip, rules: { minWidth: 1.2 } })).toThrow(
      /obeys the rules/,
    );
    const round = createProblem({ mesh: disc({ rings: 3 }) });
    expect(() => greedySearch(round, undefined, { flip, rules: { minGap: 200 } })).toThrow(/in metres/);
    const imported = createProblem({ operators: operatorsOf(onPlate(1, 2)) });
    expect(() => greedySearch(imported, undefined, { flip })).toThrow(/needs a mesh/);
  });
});

it("cleanUp by pixels drops an island and a dead end, and leaves whole pixels", () => {
  const shape = small.shapeFromPixels(["######", "#..#.#", "#....#"]);
  const loose = small.shapeFromPixels(["######", "#....#", "#.#..#"]);
  for (const each of [shape, loose]) {
    const cleaned = cleanUp(small, each, { flip, tolerance: 0.05 });
    expect(pixelsOf(cleaned)).toEqual(["######", "#....#", "#....#"]);
    expect(cleaned.genes).toEqual(small.shapeFromPixels(pixelsOf(cleaned)!).genes);
  }
});

describe("the choice of a feed", () => {
  const picture = ["######", "#....#", "##..##"];
  it.each([
    ["Q", small, criteria.q()],
    ["a lossy band", lossy, criteria.worst(criteria.match(), band(lossy))],
    ["realised gain", lossy, criteria.realizedGain(beam)],
    [
      "fixed metal",
      onPlate(3, 6, { fixedMetal: { pixels: ["#.....", "#.....", "......"] } }),
      criteria.match(),
    ],
  ])("finds the edge that fresh solves find for %s", (_, problem, criterion) => {
    const shape = problem.shapeFromPixels(picture);
    const forms = new Forms(problem);
    const values = [...problem.feedEdges, ...shape.removableEdges].map((edge) =>
      evaluate(variantOf(forms, { ports: problem.withFeed({ edge }).ports }), shape, criterion),
    );
    const fed = bestFeed(shape, { criterion });
    expect(fed.genes).toEqual(shape.genes);
    const best = criterion.kind === "realizedGain" ? Math.max(...values) : Math.min(...values);
    expectClose(evaluate(fed.problem, fed, criterion), best, 1e-8);
  });

  it("keeps the feed on the mirror plane and between pixels", () => {
    const problem = onPlate(3, 6, { mirror: "x" });
    const shape = problem.shapeFromPixels(["..##..", "..##..", "######"]);
    const [edge] = bestFeed(shape, { flip }).problem.feedEdges;
    expect(problem.mesh.edges[edge].midpoint[0]).toBe(0);
    expectClose(problem.mesh.edges[edge].midpoint[1], -1 / 3, 1e-12);
  });

  it.each(["edges", "pixels"] as const)("is part of a job by %s", (kind) => {
    const problem = onPlate(3, 6, { feed: [-2 / 3, 1 / 3, 0] });
    const [feed] = problem.feedEdges;
    const outcome = improve(
      new Walker(problem, { flip: kind }),
      job(problem.fullShape().genes, { descents: 20, feed }),
    );
    expect(outcome.feed).not.toBe(feed);
    expect(outcome.descents).toBe(20);
    const fed = problem.withFeed({ edge: outcome.feed! });
    expectClose(outcome.cost, evaluate(fed, fed.shapeFromGenes(outcome.genes)), 1e-8);
  });

  it("needs one feed on one edge", () => {
    const mesh = plate({ rows: 2, columns: 2 });
    const problem = createProblem({ mesh, feed: { from: [0, -0.5, 0], to: [0, 0.5, 0] } });
    expect(() => bestFeed(problem.fullShape())).toThrow(/single feed/);
  });
});
