import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import {
  createProblem,
  criteria,
  evaluate,
  greedySearch,
  loadRun,
  loadShape,
  plate,
  save,
  sweep,
} from "../../kernel";
import { expectClose, expectCloseArrays, expectCloseComplex, onPlate } from "../support";
import { command, json, scratchPaths, start } from "./support";

const path = scratchPaths();
const small = onPlate(2, 4);

function file(name: string, content: string) {
  fs.writeFileSync(path(name), content);
  return path(name);
}

describe("evaluate and search", () => {
  // The expected numbers are those of an independent solver.
  const picture = () => file("picture.txt", "####\n.#.#\n");

  it("evaluate gives its keys, as one JSON value from the built command", async () => {
    const { stdout, stderr, code } = await start("evaluate --grid 2x4 --ka 1 --json --pixels", picture())
      .outcome;
    const result = JSON.parse(stdout);
    expect([code, result.n, result.enabled, result.feeds[0].edgeMidpoints]).toEqual([
      0,
      42,
      29,
      [[0, 0.25, 0]],
    ]);
    expect(stderr).toBe(result.warnings.map((warning) => `warning: ${warning}\n`).join(""));
    for (const [key, value] of Object.entries({ q: 8.3361, qLb: 5.44726, qLbTm: 5.70948 }))
      expectClose(result[key], value, 2e-3);
    expectCloseComplex(result.zin, { re: 17.1703, im: -61.3857 }, 2e-3);
  });

  it("search gives its keys", async () => {
    const result = await json("search --grid 2x4 --ka 1 --pixels", picture());
    expect(result.steps[0]).toMatchObject({ move: "add", edgeMidpoint: [-0.75, 0, 0] });
    expectClose(result.qInit, 8.3361, 2e-3);
    expectClose(result.steps[0].q, 7.79199, 2e-3);
    expectClose(result.qLbTm, 5.70948, 2e-3);
    expect([result.qFinal, result.evaluated]).toEqual([
      result.steps.at(-1).q,
      41 * (result.steps.length + 1),
    ]);
    expect(result.enabledEdgeMidpoints).toHaveLength(result.enabled);
    expect(result.kappa).toBeGreaterThan(0);
  });

  it("print the feed and the result as text", async () => {
    const { stdout } = await command("search --grid 2x4 --seed 4 --feed -0.5,0.25,0");
    expect(stdout).toMatch(
      /Feed +edge \d+ at \(-0.5, 0.25, 0\) m\n[^]*Q at the end +[\d.]+ \([\d.]+ × Q_lb\^TM\)/,
    );
  });

  it("give Zin with a warning where there is no Q or bound", async () => {
    const result = await json("evaluate --grid 2x4 --ka 6");
    expect(result.zin.re).toBeGreaterThan(0);
    expect(result.qLb).toBeNull();
    expect(result.warnings.join()).toMatch(/too coarse.*indefinite/);
  });

  const up = { direction: [0, 0, 1] } as const;
  it.each([
    ["--criterion resonant-q --resonance-weight 3", criteria.resonantQ({ weight: 3 })],
    ["--criterion match --impedance 20-35j", criteria.match({ impedance: { re: 20, im: -35 } })],
    ["--criterion efficiency", criteria.efficiency()],
    [
      "--criterion gain --direction 0,0,1 --polarization 1,0,0",
      criteria.gain({ ...up, polarization: [1, 0, 0] }),
    ],
    ["--criterion realized-gain --direction 0,0,1", criteria.realizedGain(up)],
    ["--worst-over 2e7,2.2e7", criteria.worst(criteria.q(), { frequencies: [2e7, 2.2e7] })],
    [
      "--criterion q+1e+2*area",
      criteria.sum([
        { weight: 1, criterion: criteria.q() },
        { weight: 100, criterion: criteria.area() },
      ]),
    ],
  ])("take %s", async (flags, criterion) => {
    const lossy = onPlate(2, 4, { surfaceResistance: 0.1 });
    const { value } = await json(`evaluate --grid 2x4 --surface-resistance 0.1 ${flags}`);
    expect(value).toBe(evaluate(lossy, lossy.fullShape(), criterion));
  });

  it("take fixed regions, a mirror, several feeds and the kinds of move", async () => {
    const problem = onPlate(3, 4, {
      mirror: "x",
      fixedMetal: { min: [-0.5, -0.5, 0], max: [0.5, -0.2, 0] },
      feeds: [{ at: [0, 0.33, 0] }, { at: [0, 0, 0], voltage: { re: 0, im: 2 } }],
    });
    const run = greedySearch(problem, problem.randomShape({ seed: 2, index: 1 }), {
      moves: "add",
      boundaryOnly: true,
    });
    const result = await json(
      "search --grid 3x4 --mirror x --fixed-metal 0.5,-0.5,0:-0.5,-0.2,0 --feed 0,0.33,0 --feed 0,0,0@2j " +
        "--seed 2 --index 1 --moves add --boundary-only",
    );
    expect([result.enabledEdges, result.qFinal]).toEqual([run.final.enabledEdges, run.qFinal]);
  });

  it("read a mesh with a feed line across a strip", async () => {
    const feed = { from: [0, -0.1, 0], to: [0, 0.1, 0] } as const;
    const problem = createProblem({
      mesh: plate({ rows: 2, columns: 6, size: [2, 0.2] }),
      frequency: 3e7,
      feed,
    });
    save(path("strip.msh"), problem, { unit: "mm" });
    const result = await json(
      "evaluate --unit mm --frequency 3e7 --feed 0,-0.1,0:0,0.1,0 --mesh",
      path("strip.msh"),
    );
    expect(result.feeds[0].edges).toHaveLength(2);
    expectCloseComplex(result.zin, problem.solve().zin, 1e-4);
  });

  it("search on imported operators, with null for what needs a mesh", async () => {
    save(path("operators.mat"), small);
    const result = await json(
      "search --start full --names Z=Z,xm=Xm --port-base 1 --operators",
      path("operators.mat"),
    );
    expectClose(result.qFinal, greedySearch(small, small.fullShape()).qFinal, 1e-8);
    expect([result.qLbTm, result.enabledEdgeMidpoints, result.steps[0].edgeMidpoint]).toEqual([
      null,
      null,
      null,
    ]);
    const { stderr } = await command("search --names xm=Wm --operators", path("operators.mat"));
    expect(stderr).toContain("--names xm=NAME");
  });
});

it("a saved run goes on through evaluate, clean-up, sweep and pattern", async () => {
  const found = await json("search --grid 2x4 --seed 1 --save", path("run.json"), "--save", path("run.svg"));
  const run = loadRun(path("run.json"));
  expect(fs.readFileSync(path("run.svg"), "utf8")).toContain("<svg");
  expectClose((await json("evaluate --shape", path("run.json"))).q, found.qFinal, 1e-9);
  expect((await json("evaluate --refine 2 --shape", path("run.json"))).n).toBeGreaterThan(4 * 42);

  const cleaned = await json("clean-up --tolerance 0.5 --shape", path("run.json"));
  expect(cleaned.area).toBeLessThan(cleaned.areaBefore);
  expect(cleaned.q).toBeLessThanOrEqual(1.5 * found.qFinal);

  const saves = ["--save", path("band.s1p"), "--save", path("band.csv")];
  const band = await json(
    "sweep --from 2e7 --to 3e7 --points 3 --impedance 75 --shape",
    path("run.json"),
    ...saves,
  );
  expect(band.points).toEqual(
    sweep(run.problem, run.final, { from: 2e7, to: 3e7, points: 3, impedance: 75 }).points,
  );
  expect(fs.readFileSync(path("band.s1p"), "utf8")).toMatch(/R 75/);
  expect(fs.readFileSync(path("band.csv"), "utf8")).toContain(`\n25000000,${band.points[1].zin.re},`);

  const pattern = await json("pattern --shape", path("run.json"));
  expectClose(pattern.peak.directivity, 1.5, 0.1);
});

it("shards go through merge, summary and export", async () => {
  const study = "monte-carlo --grid 2x4 --runs 21 --seed 2 --threads 1 --moves remove";
  const whole = await json(study);
  for (const key of [
    "runs",
    "evaluated",
    "searchSeconds",
    "meanImprovement",
    "meanKappa",
    "meanSteps",
    "qMin",
    "qLbTm",
  ])
    expect(whole[key], key).toBeGreaterThan(0);
  for (const i of [1, 2]) await json(`${study} --shard ${i}/2 --out`, path(`shard ${i}`));
  expect((await command("merge", path("shard 2"), "--out", path("all"))).stderr).toMatch(
    /Missing shard: 1\/2/,
  );
  const merged = await json("merge", path("shard 2"), path("shard 1"), "--out", path("all"));
  expect({ ...merged, searchSeconds: 0 }).toEqual({ ...whole, searchSeconds: 0 });
  expect(await json("summary", path("all"), "--save", path("best.json"))).toEqual(merged);
  expectClose(loadRun(path("best.json")).qFinal, whole.qMin, 1e-9);
  expect(await json("export --limit 5", path("all"), "--out", path("all.csv"))).toMatchObject({
    runs: 5,
    files: [path("all.csv")],
  });
});

it("optimize gives its keys, and the Q of the shape that it names", async () => {
  const result = await json(
    "optimize --grid 2x4 --seconds 0.3 --seed 1 --threads 1 --save",
    path("optimum.json"),
  );
  const edges = result.enabledEdgeMidpoints.map((midpoint) => small.mesh.nearestEdge(midpoint));
  expectClose(result.q, small.solve(small.shapeFromEdges(edges)).q, 1e-12);
  expect(result.qLbTm).toBe(small.qLbTm);
  expect(loadShape(path("optimum.json")).enabledEdges).toEqual(edges);
});

it("pareto gives a front and saves each of its shapes", async () => {
  const line = "pareto --grid 2x4 --criteria q,area --descents 200 --points 5 --threads 1 --save";
  const { points } = await json(line, path("front.json"));
  expect(points.length).toBeGreaterThan(2);
  points.forEach(({ values }, i) => {
    const shape = loadShape(path(`front-${i + 1}.json`));
    expectCloseArrays(values, [small.solve(shape).q, shape.area], 1e-9);
  });
});
