// Imported meshes as antennas: what the solver makes of them.
import { describe, expect, test } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { createMesh, createProblem, greedySearch, plate, strip } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";
import { GMSH_2, binaryStl, textStl } from "./samples";

function shuffled(items, random) {
  return items
    .map((item) => [random.fraction(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** The mesh in each format, with its nodes, triangles and corners in a random order. */
function scrambledFiles(mesh, seed) {
  const random = createRandom(seed);
  const tags = shuffled([...mesh.vertices.keys()], random).map((i) => 7 * i + 3);
  const faces = shuffled(mesh.triangles, random).map((corners) => shuffled(corners, random));
  const nodes = shuffled(
    mesh.vertices.map((point, i) => [tags[i], ...point]),
    random,
  );
  const elements = faces.map((corners, t) => [t + 1, ...corners.map((vertex) => tags[vertex])]);
  const facets = faces.map((corners) => corners.map((vertex) => mesh.vertices[vertex]));
  return [
    [
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes",
      nodes.length,
      ...nodes.map((node) => node.join(" ")),
      "$EndNodes\n$Elements",
      elements.length,
      ...elements.map(([tag, ...corners]) => `${tag} 2 0 ${corners.join(" ")}`),
      "$EndElements",
    ].join("\n"),
    [
      ...nodes.map(([tag, ...point]) => `GRID,${tag},,${point.map((x) => x.toFixed(9))}`),
      ...elements.map(([tag, ...corners]) => `CTRIA3,${tag},1,${corners}`),
      "ENDDATA",
    ].join("\n"),
    textStl(facets),
    binaryStl(facets),
  ];
}

describe.each([2, 4] as const)(
  "a plate of %i triangles per pixel, in any format and order",
  (trianglesPerPixel) => {
    const built = plate({ rows: 2, columns: 4, size: [0.6, 0.3], trianglesPerPixel });
    const plain = createMesh({ vertices: built.vertices, triangles: built.triangles });
    const meshes = [1, 2].flatMap((seed) =>
      scrambledFiles(built, seed).map((file) => parseMesh(file, { unit: "m" })),
    );

    test.each<any>([
      ["the default feed", undefined],
      ["a feed on an edge", [0, 0.075, 0]],
      ["a feed as near to several edges", [0.15, 0, 0]],
      ["a feed across the plate", { from: [0, -1, 0], to: [0, 1, 0] }],
    ])("gives the same Q and Zin with %s", (_, feed) => {
      const expected = createProblem({ mesh: plain, feed }).solve();
      for (const mesh of meshes) {
        const problem = createProblem({ mesh, feed });
        expectClose(problem.solve().q, expected.q, 1e-5);
        expectCloseComplex(problem.solve().zin, expected.zin, 1e-5);
        expect(problem.warnings).toEqual([]);
      }
    });
  },
);

describe("a feed across a strip", () => {
  const feed = { from: [0, -0.01, 0], to: [0, 0.01, 0] } as const;
  const dipole = (rows) =>
    createProblem({ mesh: strip({ length: 1, width: 0.02, segments: 30, rows }), frequency: 140e6, feed });

  test("drives every edge of the gap, and gives a resonant dipole's resistance", () => {
    const [one, three] = [dipole(1), dipole(3)];
    expect([one.feedEdges.length, three.feedEdges.length]).toEqual([1, 3]);
    expectClose(three.solve().zin.re, 70, 0.05);
    expectClose(three.solve().zin.re, one.solve().zin.re, 0.03);
  });

  test("stays whole in a search", () => {
    const problem = dipole(2);
    const run = greedySearch(problem, problem.fullShape(), { maxSteps: 20 });
    expect(problem.feedEdges.map((edge) => run.final.genes[edge])).toEqual([1, 1]);
    expectCloseComplex(run.steps.at(-1)!.zin, problem.solve(run.final).zin, 1e-8);
  });

  test("is refused where the mesh does not follow it", () => {
    const { vertices, triangles } = plate({ rows: 3, columns: 2, size: [2, 3], trianglesPerPixel: 2 });
    const bent = vertices.map(([x, y, z]): any => [x === 0 && y === 1.5 ? 0.4 : x, y, z]);
    const mesh = createMesh({ vertices: bent, triangles });
    expect(() => createProblem({ mesh, feed: { from: [0, -2, 0], to: [0, 2, 0] } })).toThrow(
      /At \(0, 1.2143, 0\) m.*short the gap/,
    );
    expect(createProblem({ mesh, feed: { from: [0, -2, 0], to: [0, 0.5, 0] } }).feedEdges).toHaveLength(2);
  });
});

test("a physical group is a fixed region", () => {
  const mesh = parseMesh(GMSH_2, { unit: "m" });
  const ground = mesh.nearestEdge([0.5, 0.5, 0]);
  const problem = createProblem({ mesh, feed: [2, 0.5, 0], fixedMetal: "ground plane" });
  expect(problem.feedShape().enabledEdges).toEqual([ground, ...problem.feedEdges]);
  const cleared = createProblem({ mesh, feed: [2, 0.5, 0], fixedVacuum: "ground plane" });
  expect(cleared.fullShape().area).toBe(2);
  expect(() => createProblem({ mesh, fixedMetal: "ground" })).toThrow(/one of: "ground plane", "all"/);
});

test("a coarse mesh and surfaces that only touch get a warning", () => {
  const warnings = (text, ka) => createProblem({ mesh: parseMesh(text, { unit: "m" }), ka }).warnings.join();
  const unjoined = GMSH_2.replace("5 99 99 99", "5 2 0 0").replace("30 70 60 20", "5 70 60 20");
  expect(warnings(GMSH_2, 0.5)).toBe("");
  expect(warnings(GMSH_2, 2)).toMatch(/too coarse/);
  expect(warnings(unjoined, 0.5)).toMatch(/without sharing nodes at \(2, 0.5, 0\) m, so/);
});
