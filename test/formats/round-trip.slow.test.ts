// What is exported comes back as the same antenna, or the export says what it lacks.
import { describe, expect, test } from "vitest";
import { parseJson } from "../../kernel/formats/json";
import { parseOperators } from "../../kernel/formats/node/parse-operators";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { serialize } from "../../kernel/formats/serialize";
import { toTouchstone } from "../../kernel/formats/touchstone";
import { parseTouchstone } from "../../kernel/formats/touchstone-reader";
import { createProblem, invertedF, joinMeshes, monopole, plate, strip } from "../../kernel/index";
import { expectClose, expectCloseComplex, onPlate, operatorsOf } from "../support";

function bytesOf(name, value) {
  const [{ content }] = serialize(name, value).files;
  return typeof content === "string" ? Buffer.from(content) : Buffer.concat([...content]);
}

function expectSame(problem, original, tolerance = 1e-9) {
  const [found, expected] = [problem.solve(), original.solve()];
  expectClose(found.q, expected.q, tolerance);
  expectClose(found.efficiency, expected.efficiency, tolerance);
  expectCloseComplex(found.zin, expected.zin, tolerance);
}

const dipole = strip({ length: 1, width: 0.02, segments: 10 });
const printed = {
  mesh: strip({ length: 0.042, width: 0.002, segments: 6 }),
  frequency: 2.4e9,
  substrate: "fr4",
};
const CASES: Record<string, any> = {
  loss: { mesh: plate({ rows: 3, columns: 6 }), surfaceResistance: 0.1 },
  "a fed junction": {
    mesh: joinMeshes([
      plate({ rows: 2, columns: 2, size: [1, 1] }),
      monopole({ height: 0.5, width: 0.5, segments: 2 }),
    ]),
    feed: { from: [0, -0.25, 0], to: [0, 0.25, 0] },
  },
  "a ground": {
    mesh: invertedF({ length: 1, height: 0.2, feedOffset: 0.2, width: 0.05, segments: 5 }),
    ground: true,
    feed: [0.2, 0, 0],
  },
  "a slab": { ...printed },
  "a board": { ...printed, board: [0.05, 0.01] },
  loads: { mesh: dipole, loads: [{ at: [0.2, 0, 0], resistance: 2, inductance: 1e-7 }] },
};

describe.each(Object.entries(CASES))("a problem with %s", (_, options) => {
  const original = createProblem(options);

  test.each([".mat", ".npz"])("comes back from %s, and from .json after that", (extension) => {
    const problem = createProblem({ operators: parseOperators(bytesOf(`a${extension}`, original)) });
    expect(problem.warnings).toEqual([]);
    expectSame(problem, original);
    expectSame(parseJson(bytesOf("a.json", problem)).shape.problem, original);
  });

  test("comes back from .msh, given what the export says it lacks", () => {
    const mesh = parseMesh(bytesOf("a.msh", original), { unit: "m" });
    expect(mesh.findings).toEqual([]);
    expectSame(
      createProblem({
        ...options,
        mesh,
        feed: options.feed ?? original.mesh.edges[original.feedEdges[0]].midpoint,
      }),
      original,
      1e-6,
    );
    const words = {
      ground: /ground plane/,
      loads: /load R=2,L=1e-7 at \(0.2, 0, 0\)/,
      board: /substrate.*board/,
      substrate: /substrate/,
    };
    const lacking = Object.entries(words)
      .flatMap(([key, each]) => (options[key] ? [each] : []))
      .slice(0, 1);
    expect(serialize("a.msh", original).warnings).toEqual(
      lacking.map((words) => expect.stringMatching(words)),
    );
  });
});

test("a DXF file shows the board, and a bent antenna is refused with the reason", () => {
  expect(bytesOf("a.dxf", createProblem(CASES["a board"])).toString()).toContain(
    "LINE\n8\nBOARD\n10\n-25\n20\n-5\n",
  );
  for (const name of ["a fed junction", "a ground"])
    expect(() => bytesOf("a.dxf", createProblem(CASES[name]))).toThrow(/not flat.*\.msh/);
});

test("exported slits cause no warning, and stay open even if the file loses its comment", () => {
  const problem = onPlate(4, 8);
  for (const seed of [1, 2, 3]) {
    const genes = problem
      .fullShape()
      .genes.map((_, edge) => +((edge * 7 + seed) % (4 * seed) !== 0 || problem.feedEdges.includes(edge)));
    const text = bytesOf("a.msh", problem.shapeFromGenes(genes)).toString();
    const mesh = parseMesh(text, { unit: "m" });
    const again = createProblem({ mesh, feed: [0, 0.375, 0] });
    expect(again.warnings).toEqual([]);
    expect(parseJson(bytesOf("a.json", again)).shape.problem.warnings).toEqual([]);
    const bare = parseMesh(text.replace(/Written by.*/, ""), { unit: "m" });
    expect(bare.triangles).toEqual(mesh.triangles);
    expect(bare.findings[0].message).toMatch(/Unless these are meant as slits/);
  }
});

describe("matrices from another solver", () => {
  const original = onPlate(3, 6);
  const given = operatorsOf(original);
  const warningsOf = (changes) => createProblem({ operators: { ...given, ...changes } }).warnings;
  const conjugate = { re: given.z.re, im: given.z.im.clone().neg() };

  test("in the convention exp(−iωt) are conjugated", () => {
    const problem = createProblem({ operators: { ...given, z: conjugate } });
    expectSame(problem, original);
    expect(problem.warnings).toEqual([expect.stringMatching(/exp\(−iωt\).*conjugated/)]);
  });

  test("that lack the factor ω are refused", () => {
    expect(() => warningsOf({ xm: given.xm.clone().div(3e8), xe: given.xe.clone().div(3e8) })).toThrow(
      /300000000 times/,
    );
  });

  test("get a warning for each doubt that cannot be settled", () => {
    expect(warningsOf({})).toEqual([]);
    expect(warningsOf({ xm: given.xe, xe: given.xm })).toEqual([expect.stringMatching(/swapped/)]);
    expect(warningsOf({ z: conjugate, xm: given.xe, xe: given.xm })).toEqual([
      expect.stringMatching(/diagonal of Im Z/),
    ]);
    expect(warningsOf({ xm: given.xm.clone().mul(100) })).toEqual([
      expect.stringMatching(/differs from Im Z by/),
    ]);
    expect(warningsOf({ z: onPlate(3, 6, { surfaceResistance: 0.001 }).impedanceMatrix() })).toEqual([
      expect.stringMatching(/ohmic loss/),
    ]);
  });
});

test.each([2, 3, 5])("Touchstone of %i ports is laid out as specified, and reads back", (ports) => {
  const range = [...Array(ports).keys()];
  const sMatrix = range.map((i) => range.map((j) => ({ re: (10 * (i + 1) + j + 1) / 100, im: -0.5 })));
  const sweep: any = { impedance: 75, points: [1e9, 2e9].map((frequency) => ({ frequency, sMatrix })) };
  const text = toTouchstone(sweep, ports);
  const lines = text
    .split("\n")
    .slice(2, -1)
    .map((line) => line.trim().split(" "));
  const counts = { 2: [9], 3: [7, 6, 6], 5: [9, 2, 8, 2, 8, 2, 8, 2, 8, 2] }[ports]!;
  expect(lines.map((line) => line.length)).toEqual([...counts, ...counts]);
  expect(lines[0][3]).toBe(ports === 2 ? "0.21" : "0.12");
  expect(parseTouchstone(text)).toMatchObject(sweep);
  expect(() => toTouchstone(sweep, 4)).toThrow(`Save it as .s${ports}p`);
});
