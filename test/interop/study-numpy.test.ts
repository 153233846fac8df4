import { beforeAll, expect, it } from "vitest";
import { type Study, exportStudy, monteCarlo, save } from "../../kernel";
import { scratchPaths } from "../cli/support";
import { onPlate } from "../support";
import { python } from "./programs";

const path = scratchPaths();
const problem = onPlate(2, 4);
let study: Study;

beforeAll(async () => {
  study = await monteCarlo(problem, { runs: 300, seed: 8, threads: 1, out: path("study") });
  for (const name of ["runs.npz", "runs.csv"]) exportStudy(path(name), study, { visited: true });
  save(path("operators.npz"), problem);
});

const inNumPy = (code: string) =>
  JSON.parse(python(path(), `import json, numpy as np\nd = dict(np.load("runs.npz"))\n${code}`));

it("NumPy finds the study's runs and statistics in the archive", () => {
  const found = inNumPy(`
print(json.dumps(dict(
  index=d["index"].tolist(), final=d["final"][123].tolist(), qLbTm=float(d["qLbTm"]),
  improvement=(d["qFinal"] / d["qInit"]).mean(), kappa=(d["start"] != d["final"]).sum(1).mean() / len(d["freeEdges"]),
  midpoints=bool(np.allclose(d["vertices"][d["edgeVertices"]].mean(1), d["edgeMidpoints"])))))`);
  expect(found).toEqual({
    index: [...Array(300).keys()],
    final: study.record(123).final.genes,
    qLbTm: problem.qLbTm,
    improvement: expect.closeTo(study.meanImprovement, 12),
    kappa: expect.closeTo(study.meanKappa, 12),
    midpoints: true,
  });
});

it("the visited shapes are the runs' paths, and their sensitivities those of NumPy's own solves", () => {
  const found = inNumPy(`
o = dict(np.load("operators.npz"))
def q(genes):
    on = np.flatnonzero(genes); block = np.ix_(on, on)
    i = np.linalg.solve(o["Z"][block], o["V"][on])
    form = lambda name: (i.conj() @ o[name][block] @ i).real
    return max(form("Xm"), form("Xe")) / form("R")
genes, edge = d["visitedGenes"], d["visitedNextEdge"]
flips = np.eye(genes.shape[1], dtype=np.uint8)
moving = np.flatnonzero(edge >= 0)
error = max(abs(q(genes[k] ^ flips[b]) / (d["visitedQ"][k] + d["visitedTau"][k, b]) - 1)
            for k in range(0, len(genes), 211) for b in d["freeEdges"])
print(json.dumps(dict(error=error, paths=[bool(np.array_equal(a, b)) for a, b in [
  (genes[d["visitedStep"] == 0], d["start"]), (genes[edge < 0], d["final"]),
  (genes[moving] ^ flips[edge[moving]], genes[moving + 1]), (np.bincount(d["visitedRun"]), d["steps"] + 1)]])))`);
  expect(found.paths).toEqual([true, true, true, true]);
  expect(found.error).toBeLessThan(1e-7);
});

it("the CSV tables hold the same numbers", () => {
  const found = inNumPy(`
same = lambda name, *keys: bool(np.array_equal(
  np.loadtxt(name, delimiter=",", skiprows=1), np.column_stack([d[key] for key in keys])))
edges = np.genfromtxt("runs.edges.csv", delimiter=",", names=True)
print(json.dumps([
  same("runs.csv", "index", "qInit", "qFinal", "valueInit", "value", "steps", "kappa", "evaluated", "start", "final"),
  same("runs.visited.csv", *["visited" + key for key in ["Run", "Step", "Q", "Value", "NextEdge", "Genes", "Tau"]]),
  bool(np.array_equal(edges["y"], d["edgeMidpoints"][:, 1])),
  bool(np.array_equal(np.flatnonzero(edges["feed"]), d["feedEdges"]))]))`);
  expect(found).toEqual([true, true, true, true]);
});

it("NumPy reads runs.bin by the documented layout", () => {
  const found = inNumPy(`
import zlib
n = json.load(open("study/study.json"))["problem"]["size"]
bits = ("u1", ((n + 7) // 8,))
runs = np.fromfile("study/runs.bin", [("numbers", "<f8", 8), ("start", bits), ("final", bits), ("crc", "<u4")], offset=16)
print(json.dumps([
  bool(np.array_equal(runs["numbers"][:, 2], d["qFinal"])),
  bool(np.array_equal(np.unpackbits(runs["final"], axis=1, count=n, bitorder="little"), d["final"])),
  all(zlib.crc32(run.tobytes()[:-4]) == run["crc"] for run in runs)]))`);
  expect(found).toEqual([true, true, true]);
});
