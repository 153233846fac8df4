// Studies that release 0.1.0 stored, and studies that another runtime or another problem meets.
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createProblem, disc, exportStudy, mergeStudies, monteCarlo, openStudy } from "../../kernel";
import { differenceOf } from "../../kernel/study/node/identity";
import { manifestOf, readManifest } from "../../kernel/study/node/manifest";
import { scratchPaths } from "../cli/support";
import { expectClose, onPlate } from "../support";
import { rowsOf } from "./support";

const path = scratchPaths();
const released = (shard: number) => join(__dirname, "shards", "version-1", String(shard));

describe("shards of format 1", () => {
  const problem = onPlate(4, 8, { mirror: "x" });
  const options = { runs: 8, seed: 2, threads: 1 };
  // Bit for bit on the runtime that stored them, but Math.sin is not the same in all.
  const expectSameRuns = (actual, expected) => {
    const paths = (study) =>
      rowsOf(study).map(({ final, steps, kappa, evaluated }) => [final, steps, kappa, evaluated]);
    expect(paths(actual)).toEqual(paths(expected));
    actual.values("qFinal").forEach((q, i) => expectClose(q, expected.values("qFinal")[i], 1e-11));
  };

  it("resume with the released arithmetic, and stay in their format", async () => {
    fs.cpSync(released(1), path("cut"), { recursive: true });
    const runs = fs.readFileSync(path("cut", "runs.bin"));
    fs.writeFileSync(path("cut", "runs.bin"), runs.subarray(0, 16 + (runs.length - 16) / 4));
    const resumed = await monteCarlo(problem, { ...options, shard: "1/2", out: path("cut") });
    expectSameRuns(resumed, openStudy(released(1)));
    expect(resumed.best.start.problem.settings.plain).toBe(true);
    expect(resumed.replay(6).qFinal).toBe(resumed.record(6).qFinal);
    await monteCarlo(problem, { ...options, runs: 10, shard: "1/2", out: path("cut") });
    expect(readManifest(path("cut"))).toMatchObject({ version: 1, runs: 10 });
  });

  it("merge with each other and with a new shard, and every run replays", async () => {
    const old = mergeStudies([released(1), released(2)], { out: path("old") });
    await monteCarlo(problem, { ...options, shard: "2/2", out: path("new") });
    const mixed = mergeStudies([released(1), path("new")], { out: path("mixed") });
    expect(["old", "new", "mixed"].map((name) => readManifest(path(name)).version)).toEqual([1, 2, 2]);
    expectSameRuns(mixed, old);
    for (const study of [old, mixed]) {
      for (const { index, qFinal } of study.records()) expectClose(study.replay(index).qFinal, qFinal, 1e-11);
      const [, visited] = exportStudy(path("runs.csv"), study, { visited: true, mesh: false });
      const shapes = study.values("steps").reduce((sum, steps) => sum + steps + 1, 0);
      expect(fs.readFileSync(visited, "utf8").trim().split("\n")).toHaveLength(1 + shapes);
    }
  });
});

describe("a manifest", () => {
  it("opens after an editor has saved it as UTF-16", () => {
    fs.cpSync(released(1), path("wide"), { recursive: true });
    const file = path("wide", "study.json");
    fs.writeFileSync(file, `\ufeff${fs.readFileSync(file, "utf8")}`, "utf16le");
    expect(readManifest(path("wide"))).toEqual(readManifest(released(1)));
  });

  it("of a disc resumes after a change in the last bits, but not after a real one", async () => {
    const problem = createProblem({ mesh: disc({ rings: 2 }) });
    const resume = (runs) => monteCarlo(problem, { runs, threads: 1, out: path("disc") });
    await resume(2);
    const text = fs.readFileSync(path("disc", "study.json"), "utf8");
    const nudge = (share) => {
      const manifest = JSON.parse(text);
      const { mesh, ports } = manifest.problem;
      mesh.vertices = mesh.vertices.map(([x, y, z]) => [x + share, y * (1 - share), z]);
      ports[0].weights[0] *= 1 + 3e-16;
      manifest.problem.frequency *= 1 - 3e-16;
      fs.writeFileSync(path("disc", "study.json"), JSON.stringify(manifest));
    };
    nudge(1e-9);
    await expect(resume(3)).rejects.toThrow(/different problem \(its mesh\)/);
    nudge(3e-16);
    expect((await resume(3)).runs).toBe(3);
  });

  it("tells media, loads, kinds of move and large seeds apart", () => {
    const stored = readManifest(released(1));
    const of = (options, plan = {}) => ({
      ...stored,
      ...plan,
      problem: manifestOf(onPlate(2, 4, { ka: 0.5, ...options }), { kind: "q" }, stored).problem,
    });
    const coil = (inductance) => ({ loads: [{ at: [0.5, 0.25, 0], inductance, resistance: 1e4 }] });
    const slab = (thickness) => ({ substrate: { permittivity: 4, lossTangent: 0, thickness } });
    expect(differenceOf(of(coil(1e-9)), of(coil(1e-9)))).toBeUndefined();
    expect(differenceOf(of(coil(1e-9)), of(coil(1.001e-9)))).toMatch(/its loads/);
    expect(differenceOf(of({}), of(coil(1e-9)))).toMatch(/its loads/);
    expect(differenceOf(of({}), of(slab(0.01)))).toMatch(/ground or board/);
    expect(differenceOf(of(slab(0.02)), of(slab(0.01)))).toMatch(/ground or board/);
    expect(differenceOf(of({}), of({}, { flip: "pixels" }))).toMatch(/kind of move/);
    expect(differenceOf(of({}, { seed: 2 ** 50 }), of({}, { seed: 2 ** 50 + 1 }))).toMatch(/seed/);
  });

  it("brings back the loads and the problem's warnings", async () => {
    const problem = onPlate(2, 4, { ka: 3, loads: [{ at: [0.5, 0.25, 0], capacitance: 1e-10 }] });
    await monteCarlo(problem, { runs: 2, threads: 1, out: path("loaded") });
    const opened = openStudy(path("loaded"));
    expect(opened.problem.loads).toEqual(problem.loads);
    expect(problem.warnings.length).toBeGreaterThan(0);
    expect(opened.warnings).toEqual(expect.arrayContaining([...problem.warnings]));
    expectClose(problem.solve(opened.best.final).q, opened.best.qFinal, 1e-9);
  });
});
