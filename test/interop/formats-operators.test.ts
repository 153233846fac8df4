import { beforeAll, describe, expect, test } from "vitest";
import { createProblem, greedySearch, readOperators, save } from "../../kernel/index";
import { temporaryFolder } from "../formats/samples";
import { expectClose, expectCloseComplex, onPlate } from "../support";
import { octave, python } from "./programs";

const inFolder = temporaryFolder();
const problem = onPlate(2, 4);
const run = greedySearch(problem, problem.randomShape({ seed: 1 }));
const solution = problem.solve(run.final);
const imported = (name, options?) => createProblem({ operators: readOperators(inFolder(name), options) });

beforeAll(() => {
  for (const name of ["ours.mat", "ours.npz"]) save(inFolder(name), run);
  save(inFolder("bound.npz"), problem.bound("all"));
});

describe("our files, solved again elsewhere", () => {
  const [edge] = problem.feedEdges;

  function expectOurSolution(printed) {
    const [q, re, im, currentError, x, y, frequency] = printed.trim().split(/\s+/).map(Number);
    expectClose(q, solution.q, 1e-9);
    expectCloseComplex({ re, im }, solution.zin, 1e-9);
    expect(currentError).toBeLessThan(1e-9);
    expect([x, y, 0]).toEqual(problem.mesh.edges[edge].midpoint);
    expect(frequency).toBe(problem.frequency);
  }

  test.each([
    ["NumPy", 'np.load("ours.npz")', 0],
    ["SciPy", 'scipy.io.loadmat("ours.mat", squeeze_me=True)', 1],
  ])("%s", (_, load, base) => {
    const code = `
import numpy as np, scipy.io
d = ${load}
on, port = d["genes"] == 1, int(np.ravel(d["port"])[0]) - ${base}
I = np.zeros(len(on), complex)
I[on] = np.linalg.solve(d["Z"][np.ix_(on, on)], d["V"][on])
form = lambda name: (I.conj() @ d[name] @ I).real
zin = 1 / (d["V"][port] * I[port])
middle = d["vertices"][d["edgeVertices"][port].astype(int) - ${base}].mean(axis=0)
print(max(form("Xm"), form("Xe")) / form("R"), zin.real, zin.imag, abs(I - d["I"]).max() / abs(I).max(), *middle[:2], d["frequency"])`;
    expectOurSolution(python(inFolder(), code));
  });

  test("Octave", () => {
    const code = `load ours.mat; on = genes == 1; J = zeros(size(V)); J(on) = Z(on, on) \\ V(on);
      zin = 1 / (V(port) * J(port)); middle = mean(vertices(edgeVertices(port, :), :));
      q = max(real(J' * Xm * J), real(J' * Xe * J)) / real(J' * R * J);
      printf("%.17g ", q, real(zin), imag(zin), norm(J - I) / norm(J), middle(1:2), frequency)`;
    expectOurSolution(octave(inFolder(), code));
  });

  test("a bound's current attains the bound in NumPy", () => {
    const code = `
import numpy as np
d = np.load("bound.npz")
form = lambda name: (d["I"].conj() @ d[name] @ d["I"]).real
print(max(form("Xm"), form("Xe")) / form("R"))`;
    expectClose(Number(python(inFolder(), code)), problem.qLb, 1e-4);
  });
});

describe("their files", () => {
  beforeAll(() => {
    python(
      inFolder(),
      `
import numpy as np, scipy.io, scipy.sparse
d = {name: np.load("ours.npz")[name] for name in ["Z", "Xm", "Xe", "V", "port"]}
atom = dict(Z=d["Z"], omXm=d["Xm"], omXe=d["Xe"], V=d["V"].real, port=d["port"] + 1, note="text", cell=np.array([1, "a"], object))
scipy.io.savemat("scipy.mat", atom)
scipy.io.savemat("scipy-compressed.mat", atom, do_compression=True)
scipy.io.savemat("scipy-struct.mat", {"OP": {**atom, "V": scipy.sparse.csc_matrix(d["V"][:, None])}}, do_compression=True)
scipy.io.savemat("level-4.mat", d, format="4")
np.savez("numpy.npz", **d, pickled=np.array([{}], object))
np.savez_compressed("numpy-compressed.npz", **d)
np.savez("numpy-fortran-big-endian.npz", **{k: np.asfortranarray(v).astype(v.dtype.newbyteorder(">")) for k, v in d.items()})
np.savez("numpy-single.npz", **{**d, "Z": d["Z"].astype("c8"), "Xm": d["Xm"].astype("f4"), "Xe": d["Xe"].astype("f4")})
np.savez("unnamed.npz", *d.values())
np.savez("sparse.npz", **{**d, "Xm": scipy.sparse.csr_matrix(d["Xm"])})
d["Z"][2, 5] += 1e-3 * abs(d["Z"]).max()
np.savez("skew.npz", **d)`,
    );
    octave(
      inFolder(),
      `load ours.mat; omXm = Xm; omXe = Xe; clear Xm Xe; port = int32(port); words = {"a", 1}; flag = true; nothing = [];
      save -v6 octave-v6.mat; save -v7 octave-v7.mat; save -hdf5 hdf5.mat; save -text text.mat;
      OP = struct("Z", Z, "energy", struct("omXm", omXm, "omXe", omXe)); V = sparse(V);
      save -v7 octave-struct.mat OP V port`,
    );
  });

  test.each([
    "scipy.mat",
    "scipy-compressed.mat",
    "scipy-struct.mat",
    "numpy.npz",
    "numpy-compressed.npz",
    "numpy-fortran-big-endian.npz",
    "octave-v6.mat",
    "octave-v7.mat",
    "octave-struct.mat",
  ])("a search on %s ends where it does on the mesh", (name) => {
    const bare = imported(name);
    const again = greedySearch(bare, bare.shapeFromGenes(run.start.genes));
    expect([bare.hasMesh, again.final.genes]).toEqual([false, run.final.genes]);
    expectClose(again.qFinal, solution.q, 1e-8);
    expectCloseComplex(again.steps.at(-1)!.zin, solution.zin, 1e-8);
  });

  test("single precision and other names are read", () => {
    expectClose(imported("numpy-single.npz").solve().q, problem.solve().q, 1e-3);
    const names = { z: "arr_0", xm: "arr_1", xe: "arr_2", v: "arr_3", port: "arr_4" };
    expectClose(imported("unnamed.npz", { names }).solve().q, problem.solve().q, 1e-12);
  });

  test.each([
    ["skew.npz", /Z is not symmetric: entries \(5, 2\) and \(2, 5\)/],
    ["sparse.npz", /Xm has the NumPy type.*toarray/],
    ["hdf5.mat", /v7\.3 \(HDF5\).*"-v7"/],
    ["text.mat", /Octave's own format.*"-v7"/],
    ["level-4.mat", /level 5.*"-v7"/],
  ])("%s is refused by name", (name, message) => {
    expect(() => imported(name)).toThrow(message);
  });
});
