import { describe, expect, it } from "vitest";
import { freshEvaluator } from "../../kernel/criteria/evaluate";
import { createProblem, criteria, evaluate, pareto, plate } from "../../kernel/index";
import { allShapes } from "./enumerate";
import { expectClose, onPlate } from "../support";

const [q, area, efficiency] = [criteria.q(), criteria.area(), criteria.efficiency()];
const tiny = createProblem({
  mesh: plate({ rows: 2, columns: 3, trianglesPerPixel: 2 }),
  surfaceResistance: 1,
});

/** By brute force, as sorted text with each value to seven digits. */
function enumeratedFront(chosen) {
  const evaluators = chosen.map((criterion) => freshEvaluator(tiny, criterion));
  const signs = chosen.map((criterion) => (criterion === efficiency ? -1 : 1));
  const all = allShapes(tiny).map((shape) =>
    evaluators.map((valueOf) => Number(valueOf(shape).toPrecision(7))),
  );
  const beats = (a, b) => a.every((x, k) => signs[k] * x <= signs[k] * b[k]) && a.some((x, k) => x !== b[k]);
  return [...new Set(all.filter((b) => !all.some((a) => beats(a, b))).map(String))].sort();
}

describe("pareto", () => {
  it.each([
    ["Q and area", [q, area]],
    ["Q and efficiency", [q, efficiency]],
    ["all three", [q, area, efficiency]],
  ])("finds the whole enumerated front of %s", async (_, chosen) => {
    const expected = enumeratedFront(chosen);
    expect(expected.length).toBeGreaterThan(1);
    const { points } = await pareto(tiny, { criteria: chosen, descents: 3000, points: 200, threads: 1 });
    const found = points.map(({ values }) => String(values.map((value) => Number(value.toPrecision(7)))));
    expect(found.sort()).toEqual(expected);
  });

  it("gives the same fresh, ordered front on any number of threads, within its size", async () => {
    const problem = onPlate(3, 6);
    const options = { criteria: [q, area], descents: 800, points: 12, seed: 3 };
    const { points } = await pareto(problem, { ...options, threads: 1 });
    const again = await pareto(problem, { ...options, threads: 2 });
    expect(again.points.map(({ shape }) => shape.genes)).toEqual(points.map(({ shape }) => shape.genes));
    expect(points).toHaveLength(12);
    points.forEach(({ shape, values }, i) => {
      expect(values).toEqual([evaluate(problem, shape), shape.area]);
      if (i > 0)
        expect(values[0] > points[i - 1].values[0] && values[1] < points[i - 1].values[1]).toBe(true);
    });
    expectClose(points.at(-1)!.values[1], problem.feedShape().area, 1e-12);
  });

  it("returns the front so far when aborted", async () => {
    const stop = new AbortController();
    const front = await pareto(tiny, {
      criteria: [q, area],
      seconds: 3600,
      threads: 1,
      signal: stop.signal,
      onProgress: ({ points }) => points.length > 1 && stop.abort(),
    });
    expect(front.effort.status).toBe("interrupted");
    expect(front.points.length).toBeGreaterThan(1);
  });

  it("refuses one criterion, or four", async () => {
    await expect(pareto(tiny, { criteria: [q] })).rejects.toThrow(/two or three/);
    await expect(pareto(tiny, { criteria: [q, q, q, q] })).rejects.toThrow(/two or three/);
  });
});
