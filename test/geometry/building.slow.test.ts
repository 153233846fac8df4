import { describe, expect, test } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { partsOf } from "../../kernel/geometry/topology";
import {
  bowTie,
  createProblem,
  invertedF,
  joinMeshes,
  loop,
  monopole,
  moveMesh,
  plate,
  strip,
  turnMesh,
  wire,
} from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";
import { areaOf, messagesOf, patch, steps } from "./bodies";

const zinOf = (mesh, options = {}) => createProblem({ mesh, frequency: 143e6, ...options }).solve().zin;

function expectOnePiece(mesh) {
  expect(mesh.findings).toEqual([]);
  expect(new Set(partsOf(mesh)).size).toBe(1);
}

/** A NASTRAN deck of wires through these points, after the mesh's triangles. */
function wires(paths, wireRadius, mesh: any = { vertices: [], triangles: [] }) {
  const nodes = [...mesh.vertices];
  const bars = paths.flatMap((path) =>
    path
      .map((point) => nodes.push(point))
      .flatMap((tag, i) => (i > 0 ? `CBAR,${tag},2,${tag - 1},${tag}` : [])),
  );
  const shells = mesh.triangles.map((corners, t) => `CTRIA3,${t + 1},1,${corners.map((v) => v + 1)}`);
  const grids = nodes.map((point, i) => `GRID,${i + 1},,${point}`);
  return parseMesh([...grids, ...shells, ...bars, "ENDDATA"].join("\n"), { unit: "m", wireRadius });
}

// The MATLAB Antenna Toolbox gives this for a 79 mm monopole, 0.92 mm wide, on a 160 mm plate at 901.24 MHz.
const ON_PLATE = { re: 22.01, im: -2.48 };
const square = plate({ rows: 4, columns: 4, size: [0.16, 0.16] });

test.each([
  ["monopole", () => monopole({ height: 0.079, width: 0.00092, plate: 0.16 })],
  ["joinMeshes", () => joinMeshes([square, monopole({ height: 0.079, width: 0.00092 })])],
  [
    "a wire in a file",
    () =>
      wires(
        [
          [
            [0, 0, 0],
            [0, 0, 0.079],
          ],
        ],
        0.00023,
        square,
      ),
  ],
])("a monopole on a plate by %s has the published impedance", (_, build) => {
  const mesh = build();
  expectOnePiece(mesh);
  expectCloseComplex(zinOf(mesh, { frequency: 901.24e6, feed: [0, 0.0003, 0] }), ON_PLATE, 0.1);
});

test("a straight wire is its strip in any direction, and half of it on the ground", () => {
  const dipole = zinOf(strip({ length: 1, width: 0.02 }));
  expectCloseComplex(
    zinOf(
      wire(
        [
          [0, -0.3, -0.4],
          [0, 0.3, 0.4],
        ],
        0.005,
      ),
    ),
    dipole,
    1e-3,
  );
  const half = { re: dipole.re / 2, im: dipole.im / 2 };
  expectCloseComplex(
    zinOf(
      wire(
        [
          [0, 0, 0],
          [0, 0, 0.5],
        ],
        0.005,
        { segments: 20 },
      ),
      { ground: true },
    ),
    half,
    1e-3,
  );
  expectCloseComplex(zinOf(monopole({ height: 0.5, width: 0.02 }), { ground: true }), half, 1e-3);
});

test("a small loop has the inductance and radiation resistance of the textbook", () => {
  const [radius, thickness, frequency] = [0.1, 0.001, 10e6];
  const k = (2 * Math.PI * frequency) / 299792458;
  const ring = steps(0, 2 * Math.PI, 48).map((angle) => [
    radius * Math.cos(angle),
    0,
    radius * Math.sin(angle),
  ]);
  for (const mesh of [loop({ radius, width: 4 * thickness, segments: 48 }), wire(ring as any, thickness)]) {
    expectOnePiece(mesh);
    const { re, im } = zinOf(mesh, { frequency });
    expectClose(re, 20 * Math.PI ** 2 * (k * radius) ** 4, 0.02);
    expectClose(im, 376.73 * k * radius * (Math.log((8 * radius) / thickness) - 2), 0.03);
  }
});

test.each([
  ["a helix", [steps(0, 20, 60).map((t) => [Math.cos(t) / 5, Math.sin(t) / 5, 0.1 + t / 30])]],
  [
    "bends in three planes",
    [
      [
        [0, 0, 1],
        [1, 0, 1],
        [1, 1, 1],
        [1, 1, 2],
        [0, 1, 2],
      ],
    ],
  ],
  [
    "a flat fork",
    [
      [
        [-1, 0, 0],
        [0, 0, 0],
        [1, 0.2, 0],
      ],
      [
        [0, 0, 0],
        [0.3, 1, 0],
      ],
    ],
  ],
  [
    "radials",
    [
      [
        [-1, 0, 1],
        [0, 0, 1],
        [1, 0, 1],
      ],
      [
        [0, -1, 1],
        [0, 0, 1],
        [0, 1, 1],
      ],
      [
        [0, 0, 1],
        [0, 0, 2],
      ],
    ],
  ],
  [
    "a wire that ends on the middle of another",
    [
      [
        [-1, 0, 0],
        [1, 0, 0],
      ],
      [
        [0.3, 0, 0],
        [0.3, 1, 0],
      ],
    ],
  ],
])("%s: one strip of the right area", (_, paths) => {
  const mesh = wires(paths, 0.002);
  expectOnePiece(mesh);
  const lengths = paths.flatMap((path) =>
    path.slice(1).map((to, i) => Math.hypot(...to.map((x, j) => x - path[i][j]))),
  );
  expectClose(areaOf(mesh), 0.008 * lengths.reduce((a, b) => a + b), 0.02);
});

test("a bow tie and an inverted F have their sizes, and are fed where they should be", () => {
  const tie = createProblem({ mesh: bowTie({ length: 2, width: 1, neck: 0.1 }) });
  expect(areaOf(tie.mesh)).toBeCloseTo(1.1, 12);
  const f = createProblem({
    mesh: invertedF({ length: 2, height: 0.5, feedOffset: 0.3, width: 0.1 }),
    ground: true,
  });
  expect(areaOf(f.mesh)).toBeCloseTo(0.3, 12);
  expect(f.mesh.edges.filter((edge) => edge.junction)).toHaveLength(2);
  for (const [problem, x] of [
    [tie, 0],
    [f, 0.3],
  ] as const) {
    expect(problem.warnings).toEqual([]);
    expect(problem.feedEdges.map((edge) => problem.mesh.edges[edge].midpoint)).toEqual([[x, 0, 0]]);
  }
});

describe("arranging", () => {
  test("a quarter turn is exact, and the feed moves along", () => {
    const turned = turnMesh(monopole({ height: 1, width: 0.1 }), {
      axis: "y",
      degrees: 90,
      about: [0, 0, 1],
    });
    expect(turned.vertices.every(([x, , z]) => z === 1 && x <= 0 && x >= -1)).toBe(true);
    const problem = createProblem({ mesh: moveMesh(loop({ radius: 1, width: 0.1 }), [0, 0, 2]) });
    expect(problem.mesh.edges[problem.feedEdges[0]].midpoint).toEqual([0, -1, 2]);
  });

  test("two halves that are joined are the whole, and keep their names", () => {
    const [left, right] = [-0.25, 0.25].map((x) => patch([0.5, 0.02], [x, 0, 0], 1, 5));
    const mesh = joinMeshes({ left, right });
    expectCloseComplex(zinOf(mesh), zinOf(strip({ length: 1, width: 0.02, segments: 10 })), 1e-9);
    expect([mesh.groups.left.length, mesh.groups.right.length]).toEqual([10, 10]);
    expect(messagesOf(joinMeshes({ left, right: moveMesh(right, [-0.05, 0, 0]) }))).toEqual([
      expect.stringMatching(/overlap.*"left", "right"/),
    ]);
  });

  test("a sheet that stands anywhere on another gets a junction along all its foot", () => {
    for (let run = 0; run < Number(process.env.FUZZ_RUNS ?? 400) / 20; run++) {
      const random = createRandom(3, run);
      const pick = (from, to) => from + ((to - from) * random.integer(0, 1000)) / 1000;
      const width = 10 ** pick(-3, -1.2);
      const leaning = turnMesh(monopole({ height: 0.05, width, segments: 2 }), {
        axis: "y",
        degrees: pick(-60, 60),
      });
      const placed = moveMesh(turnMesh(leaning, { axis: "z", degrees: pick(0, 180) }), [
        pick(-0.04, 0.04),
        pick(-0.04, 0.04),
        0,
      ]);
      const mesh = joinMeshes([square, placed]);
      expectOnePiece(mesh);
      expectClose(areaOf(mesh), 0.16 ** 2 + 0.05 * width, 1e-4);
      expectClose(
        mesh.edges.reduce((sum, edge) => sum + (edge.junction ? edge.length / 2 : 0), 0),
        width,
        1e-3,
      );
    }
  });
});

test.each([
  [() => wire([[0, 0, 0]], 0.01), /two different points/],
  [
    () =>
      wire(
        [
          [0, 0, 0],
          [1, 0, 0],
          [0, 0.03, 0],
        ],
        0.01,
      ),
    /too thick for its bend/,
  ],
  [
    () =>
      wire(
        [
          [0, 0, 0],
          [1, 0, 0],
        ],
        1e-5,
        { segments: 1e9 },
      ),
    /limit/,
  ],
  [() => loop({ radius: 1, width: 2 }), /less than twice the radius/],
  [() => bowTie({ length: 1, width: 1, segments: 5000 }), /limit/],
  [() => invertedF({ length: 1, height: 1, feedOffset: 2, width: 0.1 }), /less than the length/],
  [() => joinMeshes(square as any), /list of meshes/],
  [() => turnMesh(square, { axis: "w" as any, degrees: 1 }), /axis must be one of/],
])("bad input is refused by name (%#)", (build, message) => {
  expect(build).toThrow(message);
});
