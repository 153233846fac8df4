// The ground, the board, loads, junctions, warnings and their places, and the pattern in space.
import { lab, rgb } from "d3-color";
import { expect, test } from "vitest";
import {
  checkRules,
  createProblem,
  greedySearch,
  plate,
  playground,
  radiationPattern,
  strip,
  sweep,
} from "../../kernel";
import { COLORS, SENSITIVITY_RAMP } from "../../kernel/figures/antenna/antenna-colors";
import { readMesh } from "../../kernel/formats/node/read";
import { onPlate } from "../support";
import { dataOf, linesOf, onBoard, onGround, svgOf, tee, textOf } from "./antenna-support";

/** The least and greatest x and y of the paths of a class. */
function boxOf(svg: string, part: string): number[] {
  const points = linesOf(svg, part).flat();
  return [0, 1].flatMap((i) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[i]))));
}

test("the ground lies at the foot of the metal, and a load where it was put", () => {
  const svg = svgOf(onGround({ loads: [{ at: [0, 0, 0.5], resistance: 2, inductance: 5e-7 }] }));
  const [metal, ground, load] = ["metal", "ground", "load"].map((part) => boxOf(svg, part));
  expect(ground.slice(2)).toEqual([expect.closeTo(metal[3], 0), expect.closeTo(metal[3], 0)]);
  expect(ground[0]).toBeLessThan(metal[0]);
  expect(load[2]).toBeCloseTo((metal[2] + metal[3]) / 2, 0);
  expect(svg).toContain("2 Ω, 500 nH");
});

test("a board is drawn to scale, an endless one is named so, and a junction is marked", () => {
  const svg = svgOf(onBoard());
  const [metal, board] = ["metal", "board"].map((part) => boxOf(svg, part));
  expect((board[1] - board[0]) / (metal[1] - metal[0])).toBeCloseTo(36 / 30, 2);
  expect((board[3] - board[2]) / (metal[3] - metal[2])).toBeCloseTo(20 / 15, 2);
  expect(svgOf(onBoard({ board: undefined }))).toContain("endless board");
  expect(linesOf(svgOf(tee()), "junction")).toHaveLength(1);
  expect(svgOf(onPlate(1, 2))).not.toMatch(/ground|board|junction|load|Warning/);
});

test("the figure of every result of a doubtful problem has its warning, once", () => {
  const problem = createProblem({ mesh: plate({ rows: 2, columns: 4 }), ka: 4 });
  const [warning] = problem.warnings;
  const shape = problem.fullShape();
  const results = [
    problem,
    shape,
    problem.solve(),
    [shape, shape],
    radiationPattern(problem),
    playground(problem),
  ];
  for (const value of [...results, greedySearch(problem, shape, { maxSteps: 1 })]) {
    expect(dataOf(value).warnings.filter((each) => each === warning)).toHaveLength(1);
    expect(textOf(value)).toContain(warning);
    expect(svgOf(value)).toContain(">Warning");
  }
  expect(textOf(sweep(problem, shape, { points: 3 }))).toMatch(/Warning.*too coarse/);
});

test("every place of a finding is ringed within the picture, also outside the mesh", () => {
  const problem = createProblem({ mesh: readMesh("test/formats/inputs/05b-wires.msh", { unit: "m" }) });
  const svg = svgOf(problem);
  const rings = [...svg.matchAll(/class="finding"[^>]* d="([^"]*)"/g)].flatMap(([, d]) => [
    ...d.matchAll(/M(\S+) ([^a]+)a/g),
  ]);
  expect(rings.length).toBeGreaterThan(0);
  expect(rings).toHaveLength(problem.findings.flatMap(({ places }) => places).length);
  for (const [, x, y] of rings) expect([+x > 0 && +x < 648, +y > 0 && +y < 470]).toEqual([true, true]);
});

test("the rule checker's report is marked and spelt out", () => {
  const shape = onPlate(2, 4).shapeFromPixels(["###.", "...#"]);
  const findings = checkRules(shape);
  const svg = svgOf(shape, { findings });
  // The corner (0.5, 0) of the 2 m plate, less the ring's radius.
  expect(svg).toMatch(/class="finding"[^>]* d="M479 156a/);
  expect(textOf(shape, { findings })).toContain("Warning: Metal touches at a corner");
  expect(() => svgOf(shape, { findings: ["corner"] })).toThrow(/findings must be a list of/);
});

test("the pattern of a short dipole is the doughnut sin²ψ, and over a ground it ends at the horizon", () => {
  const pattern = radiationPattern(
    createProblem({ mesh: strip({ length: 1, width: 0.01, segments: 8 }), ka: 0.1 }),
  );
  const { sphere } = dataOf(pattern).antenna;
  const step = Math.PI / (sphere.length - 1);
  sphere.forEach((row, i) =>
    row.forEach((value, j) =>
      expect(Math.abs(value - 1.5 * (1 - (Math.sin(i * step) * Math.cos(j * step)) ** 2))).toBeLessThan(0.01),
    ),
  );
  const faces = (value) =>
    svgOf(value)
      .match(/<g class="lobes".*?<\/g>/g)!
      .join("")
      .split("M").length - 1;
  expect(faces(radiationPattern(onGround()))).toBe(faces(pattern) / 2 + sphere[0].length);
});

test("with deuteranopia, each sensitivity colour differs from every other and from the metal and the vacuum", () => {
  // Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
  const matrix = [
    [0.367322, 0.860646, -0.227968],
    [0.280085, 0.672501, 0.047413],
    [-0.01182, 0.04294, 0.968881],
  ];
  const seen = (color: string) => {
    const { r, g, b } = rgb(color);
    const linear = [r, g, b].map((part) => (part / 255) ** 2.2);
    const [x, y, z] = matrix.map(
      (row) =>
        255 *
        Math.max(
          0,
          row.reduce((sum, weight, i) => sum + weight * linear[i], 0),
        ) **
          (1 / 2.2),
    );
    return lab(rgb(x, y, z));
  };
  const colors = [...SENSITIVITY_RAMP, COLORS.metal, COLORS.vacuum].map(seen);
  const distances = colors.flatMap((p, i) =>
    colors.slice(0, i).map((q) => Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b)),
  );
  expect(Math.min(...distances)).toBeGreaterThan(20);
});
