import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  checkRules,
  createProblem,
  criteria,
  evaluate,
  greedySearch,
  monteCarlo,
  openStudy,
  optimize,
  pareto,
  pixelsOf,
  plate,
} from "../../kernel/index";
import { visitsOf } from "../../kernel/study/visits";
import { command, json, scratchPaths } from "../cli/support";
import { expectClose, onPlate } from "../support";

const path = scratchPaths();
const flip = "pixels";
const problem = onPlate(3, 4);

/** Every picture that holds the feed and obeys the rules. */
function lawfulShapes(rules) {
  return Array.from({ length: 2 ** 10 }, (_, bits) => {
    const free = [...bits.toString(2).padStart(10, "0")].map((bit) => ".#"[bit]);
    return problem.shapeFromPixels(free.toSpliced(1, 0, "##").join("").match(/.{4}/g)!);
  }).filter((shape) => checkRules(shape, rules).length === 0);
}

describe("the global searches by pixels", () => {
  const rules = { noIslands: true };
  const all = lawfulShapes(rules).map((shape) => ({ q: evaluate(problem, shape), area: shape.area }));
  const options = { flip, rules, descents: 600, threads: 1, asBuilt: false } as const;

  it("optimize finds the best of all lawful pictures", async () => {
    const best = await optimize(problem, options);
    expectClose(best.q, Math.min(...all.map(({ q }) => q)), 1e-8);
    expect(checkRules(best.shape, rules)).toEqual([]);
  });

  it("pareto returns lawful shapes that no lawful picture beats", async () => {
    const { points } = await pareto(problem, { ...options, criteria: [criteria.q(), criteria.area()] });
    expect(points.length).toBeGreaterThan(4);
    for (const { shape, values } of points) {
      expect(checkRules(shape, rules)).toEqual([]);
      expect(all.filter(({ q, area }) => q < values[0] * (1 - 1e-8) && area < values[1] + 1e-9)).toEqual([]);
    }
  });

  it("optimize moves a badly placed feed, and goes on from that result", async () => {
    const lopsided = onPlate(3, 4, { feed: [-0.5, 0, 0] });
    const fixed = await optimize(lopsided, options);
    const free = await optimize(lopsided, { ...options, freeFeed: true });
    expect(free.q).toBeLessThan(0.9 * fixed.q);
    expectClose(free.q, evaluate(lopsided.withFeed({ edge: free.problem.feedEdges[0] }), free.shape), 1e-10);
    expect(checkRules(free.shape, rules)).toEqual([]);
    const more = await optimize(lopsided, { ...options, descents: 1, freeFeed: true, start: free.shape });
    expect(more.q).toBeLessThanOrEqual(free.q);
  });
});

it("a study by pixels is stored, resumed and replayed, from starts that obey its rules", async () => {
  const options = { flip, rules: { noIslands: true }, threads: 1, out: path("study") } as const;
  await monteCarlo(problem, { ...options, runs: 4 });
  await expect(monteCarlo(problem, { out: options.out })).rejects.toThrow(/kind of move/);
  await expect(monteCarlo(problem, { ...options, rules: {} })).rejects.toThrow(/set of rules/);
  await monteCarlo(problem, { ...options, runs: 10 });
  const study = openStudy(options.out);
  const whole = await monteCarlo(problem, { ...options, runs: 10, out: undefined });
  expect(study.values("qFinal")).toEqual(whole.values("qFinal"));
  for (const { index, start, final, qFinal } of study.records()) {
    expect([start, final].flatMap((shape) => checkRules(shape, options.rules))).toEqual([]);
    expectClose(qFinal, evaluate(problem, final), 1e-8);
    expect(study.replay(index)).toMatchObject({ flip, final: { genes: final.genes } });
  }
  const first = [...visitsOf(study, study.rawRecords())].filter(({ run }) => run === study.bestIndex);
  expect(first.map(({ nextEdge }) => nextEdge)).toEqual([...study.best.steps.map(({ edge }) => edge), -1]);
});

it("a descent by pixels for a band on a lossy board ends where a fresh solve says", () => {
  const mesh = plate({ rows: 2, columns: 6, size: [0.03, 0.01] });
  const board = [0.032, 0.012] as const;
  const printed = createProblem({ mesh, frequency: 2.4e9, substrate: "fr4", board, mirror: "x" });
  const criterion = criteria.worst(criteria.match(), { frequencies: [2.4e9, 2.484e9] });
  const run = greedySearch(printed, printed.feedShape(), { flip, criterion });
  expect(run.steps.length).toBeGreaterThan(1);
  expectClose(run.value, evaluate(printed, run.final, criterion), 1e-8);
});

describe("the command", () => {
  it("optimize prints the pixels, and the feed that it chose", async () => {
    const result = await json(
      "optimize --grid 3x4 --flip pixels --free-feed --feed -0.5,0,0 --descents 60 --threads 1 --no-as-built",
    );
    const fed = problem.withFeed(result.feeds[0].edgeMidpoints[0]);
    expect(result.feeds[0].edgeMidpoints[0]).not.toEqual([-0.5, 0, 0]);
    expectClose(result.q, evaluate(fed, fed.shapeFromPixels(result.pixels)), 1e-10);
  });

  it("check-rules reports on a drawing, and clean-up mends it", async () => {
    writeFileSync(path("drawn.txt"), ".##.\n#...\n....\n");
    const { obeys, breaches } = await json("check-rules --grid 3x4 --no-islands --pixels", path("drawn.txt"));
    expect([obeys, breaches.map(({ rule }) => rule)]).toEqual([false, ["corner", "island"]]);
    await json("clean-up --grid 3x4 --flip pixels --pixels", path("drawn.txt"), "--save", path("clean.json"));
    expect(await json("check-rules --shape", path("clean.json"))).toMatchObject({
      obeys: true,
      breaches: [],
    });
  });

  it("search obeys the flags of the rules, and says when it mends a drawn start", async () => {
    writeFileSync(path("start.txt"), ".##.\n#...\n....\n");
    const result = await json(
      "search --grid 3x4 --flip pixels --no-islands --min-gap 0.6 --pixels",
      path("start.txt"),
    );
    expect(result.warnings.join()).toMatch(/start was changed.*corner/);
    const shape = problem.shapeFromEdges(result.enabledEdges);
    expect(pixelsOf(shape)).toEqual(result.pixels);
    expect(checkRules(shape, { noIslands: true, minGap: 0.6 })).toEqual([]);
    expect((await command("search --grid 3x4 --min-width 0.1")).stderr).toMatch(/--flip pixels/);
  });
});
