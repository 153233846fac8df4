import { beforeAll, describe, expect, it } from "vitest";
import { type Study, criteria, evaluate, greedySearch, monteCarlo } from "../../kernel";
import { observeActivities } from "../../kernel/common/activity";
import { expectClose, onPlate } from "../support";
import { rowsOf } from "./support";

const problem = onPlate(2, 4);
let study: Study;
beforeAll(async () => void (study = await monteCarlo(problem, { runs: 200, seed: 3, threads: 1 })));

function expectSameAsSearch(study: Study, options = {}) {
  for (const record of study.records()) {
    const { seed, protocol, problem } = study;
    const run = greedySearch(problem, problem.randomShape({ seed, index: record.index, protocol }), options);
    expect([record.start.genes, record.final.genes]).toEqual([run.start.genes, run.final.genes]);
    expect([record.steps, record.kappa, record.evaluated]).toEqual([
      run.steps.length,
      run.kappa,
      run.evaluated,
    ]);
    expectClose(record.qInit, problem.solve(record.start).q, 1e-8);
    expectClose(record.qFinal, problem.solve(record.final).q, 1e-8);
    expectClose(record.value, evaluate(problem, record.final, run.criterion), 1e-8);
  }
}

describe("a study's runs", () => {
  it("are the greedy searches from the seed's shapes, with the Q of a fresh solve", () => {
    expect([study.runs, study.complete]).toEqual([200, true]);
    expectSameAsSearch(study);
    expect(study.evaluated).toBe(study.values("steps").reduce((sum, steps) => sum + (steps + 1) * 41, 0));
  });

  it("are the same to the last bit on three threads and in a shard", async () => {
    const threaded = await monteCarlo(problem, { runs: 200, seed: 3, threads: 3 });
    expect(rowsOf(threaded)).toEqual(rowsOf(study));
    expect(threaded.estimate("improvement")).toEqual(study.estimate("improvement"));
    const shard = await monteCarlo(problem, { runs: 200, seed: 3, threads: 1, shard: "2/3" });
    expect(rowsOf(shard)).toEqual(rowsOf(study).filter(({ index }) => index % 3 === 1));
    expect(() => shard.record(3)).toThrow(/from 1 to 199 in steps of 3/);
  });

  it("can be replayed, the best included", () => {
    expect(study.replay(17).final.genes).toEqual(study.record(17).final.genes);
    expectClose(study.best.qFinal, Math.min(...study.values("qFinal")), 1e-9);
    expect(() => study.replay(200)).toThrow(/no run 200/);
  });

  it("follow the moves, the protocol, a mirror and fixed metal", async () => {
    const mesh = { mirror: "x", fixedMetal: { pixels: ["....", ".##."] } };
    const options = { moves: "remove", boundaryOnly: true } as const;
    const removing = await monteCarlo(onPlate(2, 4, mesh), {
      runs: 15,
      threads: 1,
      protocol: "edges",
      ...options,
    });
    expectSameAsSearch(removing, options);
    expect(removing.meanSteps).toBeGreaterThan(0);
  });

  it("take a user's own criterion to the threads, and keep Q beside it", async () => {
    const criterion = criteria.custom({
      goal: "max",
      quadratic: { stored: "W", radiated: "R" },
      h: ({ stored, radiated }) => radiated / stored,
    });
    const own = await monteCarlo(problem, { runs: 15, threads: 2, criterion });
    expectSameAsSearch(own, { criterion });
    expectClose(own.best.value, Math.max(...own.values("value")), 1e-9);
  });
});

describe("a study's statistics", () => {
  it("are those of its runs", () => {
    const values = [...study.records()].map(({ qInit, qFinal }) => qFinal / qInit);
    const mean = values.reduce((a, b) => a + b) / 200;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 199;
    expectClose(study.meanImprovement, mean, 1e-12);
    expectClose(study.estimate("improvement").standardError, Math.sqrt(variance / 200), 1e-12);
    expectClose(study.estimate("qOverBound").min, study.qMin / problem.qLbTm, 1e-12);
  });

  it.each([{}, { scale: "log", bins: 7 }, { range: [1.5, 1.8] }] as const)(
    "give a PDF and a CDF with %j",
    (options) => {
      const { edges, pdf, cdf, outside } = study.histogram("qOverBound", options);
      const values = study.values("qOverBound");
      const axis = edges.map((edge) => ("scale" in options ? Math.log10(edge) : edge));
      const area = pdf.reduce((sum, density, i) => sum + density * (axis[i + 1] - axis[i]), 0);
      expect(outside).toBe(values.filter((value) => value < edges[0] || value > edges.at(-1)!).length);
      expect(area).toBeCloseTo(1 - outside / 200, 12);
      expect(cdf).toEqual(edges.slice(1).map((edge) => values.filter((value) => value <= edge).length / 200));
    },
  );

  it("put equally many whole numbers of steps in each bin", () => {
    const { edges } = study.histogram("steps", { bins: 6 });
    expect(new Set(edges.slice(1).map((edge, i) => edge - edges[i])).size).toBe(1);
    expect(edges.every((edge) => Math.abs(edge % 1) === 0.5)).toBe(true);
  });
});

describe("a study under way", () => {
  it("reports its progress to the caller and the host, and an interrupt returns the finished runs", async () => {
    const controller = new AbortController();
    const [seen, drawn, ended] = [[] as any[], [] as any[], [] as true[]];
    observeActivities(() => ({
      signal: controller.signal,
      update: (snapshot) => drawn.push(snapshot()),
      end: () => ended.push(true),
    }));
    const onProgress = (progress) => {
      seen.push(progress);
      if (progress.runs >= 200 && progress.secondsLeft) controller.abort();
    };
    const cut = await monteCarlo(problem, { runs: 1e9, seed: 3, threads: 2, onProgress }).finally(() =>
      observeActivities(undefined),
    );
    expect([cut.complete, cut.plannedRuns, ended.length]).toEqual([false, 1e9, 1]);
    expect(cut.runs).toBeGreaterThanOrEqual(seen.at(-1).runs);
    expect(cut.values("qFinal").slice(0, 200)).toEqual(study.values("qFinal"));
    expect(drawn.map(({ runs }) => runs)).toEqual(seen.map(({ runs }) => runs));
    expect(seen[0].quantities).toEqual([]);
    // A snapshot keeps its numbers while the study goes on.
    expect(seen[1].histogram("kappa").total).toBe(seen[1].runs);
    expect(seen.at(-1).secondsLeft).toBeGreaterThan(1000);
  });

  it("has no statistics if it is interrupted at once", async () => {
    const empty = await monteCarlo(problem, { signal: AbortSignal.abort() });
    expect(empty.runs).toBe(0);
    expect(() => empty.meanKappa).toThrow(/No run of this study has finished/);
  });
});

const outside = 2;
it.each([
  [{ runs: 0 }, /runs must be a whole number/],
  [{ seed: -1 }, /seed must be/],
  [{ threads: 1.5 }, /threads must be/],
  [{ shard: "0/4" }, /i from 1 to n/],
  [{ shard: { index: 5, count: 4 } }, /"5\/4"/],
  [{ run: 5 }, /no option "run"/],
  [{ out: "" }, /folder must be given/],
  [{ signal: true }, /AbortSignal/],
  [{ criterion: criteria.custom({ quadratic: { r: "R" }, h: ({ r }) => outside * r }) }, /parameters/],
])("monteCarlo refuses %j", (options: any, message) =>
  expect(monteCarlo(problem, options)).rejects.toThrow(message),
);
