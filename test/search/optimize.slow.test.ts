import { describe, expect, it } from "vitest";
import { observeActivities } from "../../kernel/common/activity";
import { Forms } from "../../kernel/criteria/forms";
import { criteria, evaluate, greedySearch, optimize } from "../../kernel/index";
import { improve } from "../../kernel/search/memetic";
import { spareMirrors } from "../../kernel/search/symmetry";
import { Walker } from "../../kernel/search/walker";
import { allShapes } from "./enumerate";
import { expectClose, onPlate } from "../support";

const problem = onPlate(3, 6);

describe("optimize", () => {
  it("finds the least Q of an enumerated plate", async () => {
    const tiny = onPlate(1, 3);
    const least = Math.min(...allShapes(tiny).map((shape) => tiny.solve(shape).q));
    expectClose((await optimize(tiny, { descents: 300, threads: 1 })).q, least, 1e-9);
  });

  it("gives the same on any number of threads, and beats restarts that evaluate as many shapes", async () => {
    const one = await optimize(problem, { descents: 3001, seed: 7, threads: 1 });
    const three = await optimize(problem, { descents: 3001, seed: 7, threads: 3 });
    expect(three.shape.genes).toEqual(one.shape.genes);
    const { evaluated } = one.effort;
    expect(three.effort).toMatchObject({ status: "finished", descents: 3001, evaluated, threads: 3 });
    expect(one.q).toBe(evaluate(problem, one.shape));
    const values = one.history.map(({ value }) => value);
    expect(values).toEqual([...new Set(values)].sort((a, b) => b - a));
    expect(values.at(-1)).toBe(one.value);
    for (let [index, spent] = [0, 0]; spent < evaluated; index++) {
      const run = greedySearch(problem, problem.randomShape({ seed: 7, index }));
      expect(one.q).toBeLessThanOrEqual(run.qFinal * (1 + 1e-9));
      spent += run.evaluated;
    }
  });

  it("uses the mirrors that are to spare, and still ends where no single edge gains", async () => {
    const spare = (options) => spareMirrors(new Forms(onPlate(3, 6, options)));
    expect(spare({})).toEqual(["x"]);
    expect(spare({ feed: [0, 0, 0] })).toEqual(["x", "y"]);
    expect(spare({ feed: [0, 0, 0], mirror: "x" })).toEqual(["y"]);
    expect(spare({ fixedMetal: { pixels: ["......", "......", "#....."] } })).toEqual([]);

    const start = Uint8Array.from(problem.randomShape({ seed: 3 }).genes);
    const job = { start, seed: 1, descents: 40, deadline: Infinity, isFirst: false, mirror: "x" as const };
    const { genes, cost, descents } = improve(new Walker(problem), job);
    const shape = problem.shapeFromGenes(genes);
    expect(descents).toBe(40);
    expectClose(cost, problem.solve(shape).q, 1e-9);
    expect(greedySearch(problem, shape).steps).toEqual([]);
    const { orbits } = onPlate(3, 6, { mirror: "x" });
    const lopsided = orbits.filter(({ edges }) => genes[edges[0]] !== genes[edges.at(-1)!]);
    expect(lopsided.length).toBeLessThan(problem.n / 10);
  });

  it("maximises a user's criterion under a mirror, a ground strip and boundary moves", async () => {
    const held = onPlate(3, 6, { mirror: "x", fixedMetal: { pixels: ["......", "......", "######"] } });
    const criterion = criteria.custom({
      goal: "max",
      quadratic: { stored: "W", radiated: "R" },
      area: true,
      parameters: { most: 1.5 },
      h: ({ stored, radiated, area }, { most }) => (area > most ? NaN : radiated / stored),
    });
    const best = await optimize(held, { criterion, boundaryOnly: true, descents: 500, threads: 1 });
    expect(best.value).toBe(evaluate(held, best.shape, criterion));
    expect(best.value).toBeGreaterThan(10 * evaluate(held, held.feedShape(), criterion));
    expect(best.q).toBe(held.solve(best.shape).q);
  });

  it("reports progress, and returns its best when the cell is interrupted", async () => {
    const interrupt = new AbortController();
    const seen = [];
    let hasEnded = false;
    observeActivities(() => ({
      signal: interrupt.signal,
      update: (snapshot) => {
        seen.push(snapshot());
        if (seen.at(-1).effort.descents > 0) interrupt.abort();
      },
      end: () => (hasEnded = true),
    }));
    const best = await optimize(problem, { seconds: 3600, threads: 1 }).finally(() =>
      observeActivities(undefined),
    );
    expect([seen[0].effort.status, best.effort.status, hasEnded]).toEqual(["running", "interrupted", true]);
    expect(best.q).toBeLessThanOrEqual(seen.at(-1).q);
    expect(best.q).toBeLessThan(seen[0].q);
  });

  it("returns its start if it is aborted at once", async () => {
    const start = problem.randomShape({ seed: 4 });
    const best = await optimize(problem, { start, signal: AbortSignal.abort() });
    expect([best.shape, best.effort.status]).toEqual([start, "interrupted"]);
  });

  it("completes one descent however short the time", async () => {
    const start = problem.randomShape({ seed: 4 });
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const best = await optimize(problem, { start, seconds: 1e-4, threads: 1, onProgress });
    expectClose(best.q, greedySearch(problem, start).qFinal, 1e-8);
    expect([best.effort.status, reports.at(-1)]).toEqual(["finished", best]);
  });

  const outside = 2;
  it.each([
    [{ seconds: 1, descents: 1 }, /not both/],
    [{ seconds: NaN }, /seconds must be/],
    [{ descents: 0.5 }, /descents must be/],
    [{ second: 1 }, /no option "second"/],
    [{ criterion: criteria.efficiency() }, /surfaceResistance/],
    [{ criterion: criteria.custom({ area: true, h: ({ area }) => outside * area }) }, /cannot be sent/],
    [
      { criterion: criteria.custom({ h: () => NaN }), descents: 40, threads: 1 },
      /no shape with a finite value/,
    ],
  ])("refuses %j", async (options, message) => {
    await expect(optimize(problem, options as any)).rejects.toThrow(message);
  });
});
