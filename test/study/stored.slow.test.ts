import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import {
  type Study,
  createProblem,
  criteria,
  exportStudy,
  mergeStudies,
  monteCarlo,
  openStudy,
} from "../../kernel";
import { scratchPaths } from "../cli/support";
import { expectClose, onPlate } from "../support";
import { rowsOf, storedRecords } from "./support";

const path = scratchPaths();
const problem = onPlate(2, 4);
const options = { runs: 50, seed: 5, threads: 1 };
const RECORD_BYTES = 64 + 2 * 6 + 4;
let whole: Study;
beforeAll(async () => void (whole = await monteCarlo(problem, { ...options, out: path("whole") })));

function copyOfWhole(name: string, change: (runs: Buffer) => Buffer = (runs) => runs) {
  fs.cpSync(path("whole"), path(name), { recursive: true });
  fs.writeFileSync(path(name, "runs.bin"), change(fs.readFileSync(path(name, "runs.bin"))));
  return path(name);
}

describe("a stored study", () => {
  it("opens again with the same runs and figures", () => {
    const opened = openStudy(path("whole"));
    expect(rowsOf(opened)).toEqual(rowsOf(whole));
    expect([opened.qLbTm, opened.meanKappa, opened.complete]).toEqual([problem.qLbTm, whole.meanKappa, true]);
    expectClose(opened.searchSeconds, whole.searchSeconds, 1e-12);
    expectClose(opened.best.qFinal, whole.qMin, 1e-9);
    expect(fs.readdirSync(path("whole")).sort()).toEqual(["runs.bin", "study.json"]);
  });

  it("in format version 1 still opens, replays and resumes", async () => {
    fs.cpSync(join(__dirname, "version-1"), path("old"), { recursive: true });
    const old = openStudy(path("old"));
    expect([old.runs, old.seed]).toEqual([6, 5]);
    for (const run of old.records()) {
      expect(run.start.genes).toEqual(problem.randomShape({ seed: 5, index: run.index }).genes);
      expectClose(run.qFinal, old.replay(run.index).qFinal, 2e-3);
    }
    expect((await monteCarlo(problem, { ...options, runs: 6, out: path("old") })).complete).toBe(true);
  });

  it("drops a torn last record and does that run again", async () => {
    const out = copyOfWhole("torn", (runs) => runs.subarray(0, 16 + 20.5 * RECORD_BYTES));
    expect(openStudy(out)).toMatchObject({ runs: 20, complete: false, warnings: [] });
    const counts: number[] = [];
    const resumed = await monteCarlo(problem, {
      ...options,
      out,
      onProgress: ({ runs }) => counts.push(runs),
    });
    expect([counts[0], counts.at(-1)]).toEqual([20, 50]);
    expect(resumed.estimate("improvement")).toEqual(whole.estimate("improvement"));
    expect(storedRecords(out)).toBe(storedRecords(path("whole")));
  });

  it("names a damaged record and mends it on resume", async () => {
    const out = copyOfWhole("damaged", (runs) => ((runs[16 + 30 * RECORD_BYTES + 9] ^= 1), runs));
    expect(openStudy(out)).toMatchObject({
      runs: 30,
      warnings: [expect.stringMatching(/damaged at run 30/)],
    });
    await monteCarlo(problem, { ...options, out });
    expect(storedRecords(out)).toBe(storedRecords(path("whole")));
  });

  it("keeps all its runs when fewer are asked for, and grows when more are", async () => {
    const out = copyOfWhole("resized");
    expect(rowsOf(await monteCarlo(problem, { ...options, runs: 10, out }))).toEqual(
      rowsOf(whole).slice(0, 10),
    );
    expect(openStudy(out).runs).toBe(50);
    await monteCarlo(problem, { ...options, runs: 60, out });
    expect(openStudy(out).values("evaluated")).toHaveLength(60);
  });

  it.each([
    [{}, { seed: 6 }, /different seed: 5, not 6/],
    [{ ka: 0.6 }, {}, /different problem \(its frequency/],
    [{ feed: [0, -0.25, 0] }, {}, /its feed/],
    [{ mirror: "x" }, {}, /its mirror/],
    [{}, { moves: "add" }, /moves: "both", not "add"/],
    [{}, { criterion: criteria.resonantQ() }, /different criterion/],
    [{}, { shard: "1/2" }, /a whole study, not shard 1\/2/],
  ])("refuses the problem %j with %j", async (settings, other: any, message) => {
    const before = storedRecords(path("whole"));
    const call = monteCarlo(onPlate(2, 4, settings), { ...options, ...other, out: path("whole") });
    await expect(call).rejects.toThrow(message);
    expect(storedRecords(path("whole"))).toBe(before);
  });

  it("refuses a newer, a damaged and a missing manifest", async () => {
    const out = copyOfWhole("manifest");
    const text = fs.readFileSync(join(out, "study.json"), "utf8");
    fs.writeFileSync(join(out, "study.json"), text.replace('"version": 2', '"version": 99'));
    expect(() => openStudy(out)).toThrow(/version 99.*Update toposense/);
    fs.writeFileSync(join(out, "study.json"), text.slice(0, 50));
    await expect(monteCarlo(problem, { ...options, out })).rejects.toThrow(/damaged/);
    fs.rmSync(join(out, "study.json"));
    await expect(monteCarlo(problem, { ...options, out })).rejects.toThrow(/no study.json/);
    expect(storedRecords(out)).toBe(storedRecords(path("whole")));
  });

  it("respects another machine's lock until its heartbeat stops", async () => {
    const out = copyOfWhole("locked");
    const lock = join(out, `lock.1.ab.not-${hostname()}`);
    fs.writeFileSync(lock, "");
    await expect(monteCarlo(problem, { ...options, out })).rejects.toThrow(/in use by process 1/);
    fs.utimesSync(lock, 0, Date.now() / 1000 - 120);
    expect((await monteCarlo(problem, { ...options, out })).runs).toBe(50);
  });

  it("leaves nothing behind if its first run fails", async () => {
    const call = monteCarlo(problem, { ...options, criterion: criteria.efficiency(), out: path("failed") });
    await expect(call).rejects.toThrow(/surfaceResistance/);
    expect(fs.readdirSync(path("failed"))).toEqual([]);
  });

  it("holds no code and no imported operators, and asks for them to replay", async () => {
    const operators = { z: problem.impedanceMatrix(), xm: problem.matrix("Xm"), xe: problem.matrix("Xe") };
    const importing = (scale: number) =>
      createProblem({
        operators: {
          ...operators,
          xm: operators.xm.clone().mul(scale),
          v: problem.excitation,
          port: problem.feedEdges,
        },
      });
    const weighted = (parameters: number) =>
      criteria.custom({ quadratic: { w: "W", r: "R" }, parameters, h: ({ w, r }, scale) => (scale * w) / r });
    const out = path("own");
    const made = await monteCarlo(importing(1), { ...options, runs: 4, criterion: weighted(2), out });
    expect(fs.readFileSync(join(out, "study.json"), "utf8")).not.toContain("=>");
    expect(rowsOf(openStudy(out))).toEqual(rowsOf(made));
    expect(() => openStudy(out).best).toThrow(/\{ problem \}/);
    expect(() => openStudy(out, { problem: importing(1) }).best).toThrow(/\{ criterion \}/);
    expect(() => openStudy(out, { problem: importing(1.001) })).toThrow(/its operators/);
    expect(() => openStudy(out, { criterion: weighted(3) })).toThrow(/different criterion/);
    expect(openStudy(out, { problem: importing(1), criterion: weighted(2) }).best.value).toBe(
      made.best.value,
    );
  });
});

describe("merging", () => {
  const shards = (...indices: number[]) => indices.map((index) => path(`shard-${index}`));
  beforeAll(async () => {
    for (const i of [1, 2, 3])
      await monteCarlo(problem, { ...options, shard: `${i}/3`, out: path(`shard-${i}`) });
  });

  it("gives the study that one process stores, also when it was cut off before", () => {
    const merged = mergeStudies(shards(3, 1, 2), { out: path("merged") });
    expect(merged.estimate("kappa")).toEqual(whole.estimate("kappa"));
    expectClose(
      merged.searchSeconds,
      shards(1, 2, 3).reduce((sum, each) => sum + openStudy(each).searchSeconds, 0),
      1e-12,
    );
    fs.truncateSync(path("merged", "runs.bin"), 16 + 7.5 * RECORD_BYTES);
    mergeStudies(shards(1, 2, 3), { out: path("merged") });
    expect(storedRecords(path("merged"))).toBe(storedRecords(path("whole")));
  });

  it("names missing, repeated, unfinished and foreign shards, and writes nothing", () => {
    const merge = (folders: string[]) => () => mergeStudies(folders, { out: path("refused") });
    expect(merge(shards(1, 1))).toThrow(/Missing shards: 2\/3, 3\/3\. Repeated shard: 1\/3/);
    fs.cpSync(path("shard-2"), path("shard-4"), { recursive: true });
    fs.truncateSync(path("shard-4", "runs.bin"), 16 + 4 * RECORD_BYTES);
    expect(merge(shards(1, 4, 3))).toThrow(/Unfinished shard: 2\/3 .* has 4 of 17 runs/);
    expect(merge([...shards(1), path("whole")])).toThrow(/different number of shards/);
    expect(merge(shards(1, 9))).toThrow(/shard-9 holds no study/);
    expect(fs.existsSync(path("refused"))).toBe(false);
  });
});

describe("an export", () => {
  const table = (file: string) => {
    const [header, ...rows] = fs
      .readFileSync(file, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    return rows.map((row) => Object.fromEntries(row.map((cell, k) => [header[k], Number(cell)])));
  };

  it("holds every visited shape with the sensitivities of fresh solves", () => {
    const files = exportStudy(path("part.csv"), whole, { visited: true, skip: 7, limit: 2 });
    expect(files).toEqual(
      ["", ".vertices", ".triangles", ".edges", ".visited"].map((name) => path(`part${name}.csv`)),
    );
    expect(table(files[0]).map(({ index, qFinal }) => [index, qFinal])).toEqual(
      [7, 8].map((i) => [i, whole.record(i).qFinal]),
    );
    const visits = table(files[4]);
    expect(visits).toHaveLength(whole.record(7).steps + whole.record(8).steps + 2);
    for (const visit of visits.filter(({ step }) => step % 5 === 0)) {
      const shape = problem.shapeFromGenes(problem.mesh.edges.map((_, edge) => visit[`gene${edge}`]));
      expectClose(visit.q, problem.solve(shape).q, 1e-8);
      for (const edge of problem.freeEdges)
        expectClose(visit.q + visit[`tau${edge}`], problem.solve(shape.flip(edge)).q, 1e-7);
    }
  });

  it("is refused for an unknown format or runs that are not there", () => {
    expect(() => exportStudy(path("runs.xlsx"), whole)).toThrow(/\.csv or \.npz/);
    expect(() => exportStudy(path("runs.csv"), whole, { skip: 50 })).toThrow(/skip must be/);
  });
});
