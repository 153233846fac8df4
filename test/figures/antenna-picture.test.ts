import { expect, test } from "vitest";
import { surfaceFields } from "../../kernel/basis/surface-fields";
import { Scene } from "../../kernel/figures/antenna/scene";
import { fieldsOf } from "../../kernel/figures/antenna/subject";
import { parseFigure } from "../../kernel/figures/parse-figure";
import { crossingDirection } from "../../kernel/basis/rwg";
import { admittance, cleanUp, createMesh, createProblem, criteria, disc } from "../../kernel/index";
import { greedySearch, sphere, strip, topologySensitivity } from "../../kernel/index";
import { pick } from "../../media/antenna/picking";
import { expectClose, onPlate, operatorsOf } from "../support";
import { dataOf, linesOf, svgOf, textOf } from "./antenna-support";

const problem = onPlate(4, 8);
const { mesh } = problem;
/** The static picture gives the 2 m plate 576 pixels, with its centre here. */
const [SCALE, CENTRE] = [288, [344, 156]];
const inMetres = ([x, y]: number[]) => [(x - CENTRE[0]) / SCALE, (CENTRE[1] - y) / SCALE];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const pairs = (line: number[][]) => line.slice(1).map((point, i) => [line[i], point]);
const areaOf = (svg: string, part: string) =>
  sum(linesOf(svg, part).flatMap((line) => pairs(line).map(([a, b]) => a[0] * b[1] - a[1] * b[0]))) /
  2 /
  SCALE ** 2;
const lengthOf = (svg: string, part: string) =>
  sum(
    linesOf(svg, part).flatMap((line) => pairs(line).map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]))),
  ) / SCALE;

test.each([0, 1, 2, 3])("the picture has the metal, slits and graph of shape %i", (seed) => {
  const shape = problem.randomShape({ seed, protocol: "edges" });
  const svg = svgOf(shape);
  expectClose(areaOf(svg, "metal"), shape.area, 1e-9);
  expectClose(areaOf(svg, "vacuum"), 2 - shape.area, 1e-9);
  expectClose(lengthOf(svg, "slits"), sum(shape.slits.map((edge) => mesh.edges[edge].length)), 1e-9);
  expect(linesOf(svg, "graph")).toHaveLength(shape.enabledEdges.length);
});

test("feeds are drawn where they are, whatever the layers", () => {
  const feeds = [{ at: { from: [-0.5, 0, 0], to: [-0.5, 0.5, 0] } }, { at: [0.5, -0.375, 0] }];
  const lines = linesOf(svgOf(onPlate(4, 8, { feeds }), { layers: [] }), "feed");
  expect(lines.map((line) => line.map(inMetres).sort((a, b) => a[1] - b[1]))).toEqual([
    [
      [-0.5, 0],
      [-0.5, 0.5],
    ],
    [
      [0.5, -0.5],
      [0.5, -0.25],
    ],
  ]);
});

test("the sets, the numbers and the fixed regions are complete", () => {
  const fixed = onPlate(2, 4, { fixedMetal: ([x]) => x < -0.5, fixedVacuum: ([x]) => x > 0.5 });
  const shape = fixed.randomShape({ seed: 1, protocol: "edges" });
  const svg = svgOf(shape, { layers: ["sets", "numbers"] });
  expect(linesOf(svg, "removable")).toHaveLength(shape.removableEdges.length);
  expect(linesOf(svg, "addable")).toHaveLength(shape.addableEdges.length);
  for (let edge = 0; edge < fixed.n; edge++) expect(svg).toContain(`>${edge}</text>`);
  expect(svg).toMatch(/fixed metal.*fixed vacuum/);
});

test("the ring is on the best move, also of a criterion that is maximised", () => {
  const state = admittance(problem, problem.randomShape({ seed: 7 }));
  for (const criterion of [criteria.q(), criteria.directivity({ direction: [0, 0, 1] })]) {
    const sensitivity = topologySensitivity(state, criterion);
    const [, x, y, radius] = /class="best"[^>]* d="M([\d.]+) ([\d.]+)a([\d.]+)/
      .exec(svgOf(sensitivity))!
      .map(Number);
    inMetres([x + radius, y]).forEach((value, i) =>
      expect(value).toBeCloseTo(mesh.edges[sensitivity.bestEdge!].midpoint[i], 3),
    );
    expect(textOf(sensitivity)).toContain(`edge ${sensitivity.bestEdge} `);
  }
});

test("a uniform current is recovered, and leaves no charge inside the plate", () => {
  const normal = mesh.edges.map((_, edge) => 5 * crossingDirection(mesh, edge)[0]);
  const current = { re: normal.map((x) => 0.6 * x), im: normal.map((x) => -0.8 * x) };
  const [{ edges, weights }] = problem.ports;
  const fields = surfaceFields(mesh, current, 1, { reference: edges[0], sense: Math.sign(weights[0]) });
  const inner = [...mesh.triangles.keys()].filter((t) => mesh.edgesOfTriangle[t].length === 3);
  for (const t of inner) {
    expect(fields.magnitude[t]).toBeCloseTo(5, 9);
    expect(fields.flow[t][0]).toBeCloseTo(5, 9);
    expect(fields.charge[t]).toBeCloseTo(0, 9);
  }
});

test("a short dipole's arm holds the charge I/ω, positive where the current flows to", () => {
  const dipole = createProblem({ mesh: strip({ length: 2, width: 0.02 }), ka: 0.05 });
  const { current, zin, shape } = dipole.solve();
  const { charge } = fieldsOf({ mesh: dipole.mesh, problem: dipole, genes: shape.genes, current })!;
  const arm = sum(
    charge.map((density, t) => (dipole.mesh.centroids[t][0] > 0 ? density * dipole.mesh.areas[t] : 0)),
  );
  expectClose(arm, 1 / Math.hypot(zin.re, zin.im) / (2 * Math.PI * dipole.frequency), 1e-6);
});

test("of a sphere, the near side is drawn last and picked", () => {
  const shell = sphere({ subdivisions: 1 });
  const scene = new Scene(shell, { left: 0, top: 0, width: 300, height: 300 }, { azimuth: 90, elevation: 0 });
  shell.centroids.forEach(([, y], t) => {
    const triangle = pick(scene, scene.centroids[t])?.triangle;
    if (y > 0.2) expect(triangle).toBe(t);
    if (y < -0.2) expect(shell.centroids[triangle!][1]).toBeGreaterThan(0);
  });
});

test("a flat mesh in another plane is seen from the front, with its own axes", () => {
  const { vertices, triangles } = disc({ radius: 0.05 });
  const svg = svgOf(createMesh({ vertices: vertices.map(([x, y]) => [3, x, y]), triangles }));
  expect(svg).toMatch(/y \(mm\).*z \(mm\)/);
  expect(svg).not.toContain("NaN");
});

test("without a mesh, genes and the trace are drawn", () => {
  const imported = createProblem({ operators: operatorsOf(onPlate(2, 4)) });
  const run = greedySearch(imported);
  for (const value of [imported, run.final, imported.solve(), imported.bound(), run]) {
    expect(svgOf(value)).toContain('class="genes"');
    expect(svgOf(value)).not.toContain("NaN");
  }
  expect(textOf(run)).toContain("Q / Q_lb ");
  expect(() => svgOf(imported, { rwg: 0 })).toThrow(/no RWG functions/);
});

test("a clean-up shows the metal that it dropped", () => {
  const { final } = greedySearch(problem, problem.randomShape({ seed: 7 }));
  const clean = cleanUp(problem, final);
  const dropped = /<path class="vacuum" fill="#e9d5ee"[^>]*>/.exec(svgOf(clean, { before: final }))![0];
  expectClose(areaOf(dropped, "vacuum"), final.area - clean.area, 1e-9);
  expect(textOf(clean, { before: final })).toContain(
    `${final.enabledEdges.length} → ${clean.enabledEdges.length}`,
  );
});

test("the CSV has a row for each edge with its current", () => {
  const solution = problem.solve();
  const { kind, figure } = parseFigure(dataOf(solution));
  const [header, ...rows] = kind.csv(figure).trim().split("\n");
  expect(header).toBe("edge,x,y,z,on,role,current_re,current_im");
  expect(rows).toHaveLength(problem.n);
  const [feed] = problem.feedEdges;
  expect(rows[feed]).toContain(`${feed},0,0.375,0,1,feed,`);
  expectClose(Number(rows[feed].split(",")[7]), solution.current.im[feed], 1e-5);
});

test.each([
  [problem, { layers: ["currents"] }, /layer must be one of "mesh"/],
  [problem, { layers: "mesh" }, /must be a list/],
  [problem, { layers: ["current", "charge"] }, /hide each other/],
  [mesh, { layers: ["current"] }, /mesh has no layer "current"/],
  [problem, { rwg: 180 }, /from 0 to 179/],
  [problem, { viewpoint: { azimuth: NaN, elevation: 0 } }, /azimuth/],
  [problem.fullShape(), { before: onPlate(1, 2).fullShape() }, /wrong size/],
  [[problem, mesh], { labels: ["one"] }, /Give one each/],
])("bad options are refused (%#)", (value, options, message) => {
  expect(() => svgOf(value, options)).toThrow(message);
});
