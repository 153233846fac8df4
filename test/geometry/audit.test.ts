import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { BoxTree } from "../../kernel/geometry/box-tree";
import { createMesh, createProblem, disc, joinMeshes, moveMesh, sphere, turnMesh } from "../../kernel/index";
import { textStl } from "../formats/samples";
import { expectCloseComplex } from "../support";
import { areaOf, circle, messagesOf, patch, rod, steps, unjoined } from "./bodies";

const base = patch([2, 2], [0, 0, 0], 2, 2);
const upright = (size, at) => moveMesh(turnMesh(patch(size, [0, 0, 0]), { axis: "x", degrees: 90 }), at);
const askew = (mesh) => turnMesh(mesh, { axis: [1, 2, 3], degrees: 37, about: [5, 0, 0] });
const asStl = (mesh) =>
  parseMesh(textStl(mesh.triangles.map((_, t) => mesh.corners(t).map((p) => p.map(Math.fround)))), {
    unit: "m",
  });
const THIN = [
  [-0.01, 0],
  [0.01, 0],
  [0.01, 1e-5],
  [-0.01, 1e-5],
];

describe.each([
  ["along the axes", (mesh) => mesh],
  ["askew", askew],
])("%s", (_, place) => {
  test.each([
    ["a seam", patch([2, 1], [2, 0.5, 0]), /touch without sharing nodes/],
    ["a seam with a hairline gap", patch([2, 1], [2.0001, 0.5, 0]), /touch without sharing nodes/],
    ["a seam whose nodes do not fit", patch([2, 0.3], [2, 0.1, 0]), /touch without sharing nodes/],
    ["a sheet that stands on another", upright([0.4, 1], [0.1, 0.3, 0.5]), /touch without sharing nodes/],
    ["a patch within another", patch([0.2, 0.1], [0.3, 0.1, 0]), /overlap/],
    ["a copy", base, /overlap/],
    ["a sheet through another", upright([0.4, 1], [0.1, 0.3, 0.1]), /cross/],
    ["a seam that a model left ajar", patch([2, 1], [2.003, 0.5, 0]), /nearly touch/],
    ["a lap joint with a film between", patch([2, 1], [1.5, 0.5, 0.002]), /nearly touch/],
    ["a contact at a corner", patch([2, 2], [2, 2, 0]), /in a point only/],
  ])("%s is found", (_, other, message) => {
    expect(messagesOf(place(unjoined(base, other)))).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ["a disc", disc()],
    ["a sphere", sphere()],
    ["a narrow gap", unjoined(base, patch([2, 1], [2.01, 0.5, 0]))],
    ["close layers", unjoined(base, moveMesh(base, [0, 0, 0.01]))],
    ["a very thin solid", rod(steps(-0.5, 0.5, 10), THIN)],
    ["a strip of needles", patch([1, 1e-5], [0, 0, 0], 3, 3)],
  ])("%s is clean", (_, mesh) => {
    expect(place(mesh).findings).toEqual([]);
  });

  test.each([
    ["abuts", patch([2, 0.3], [2, 0.1, 0], 3)],
    ["stands on", upright([0.4, 1], [0.1, 0.3, 0.5])],
  ])("a sheet in a file that %s another is joined to it", (_, other) => {
    const mesh = asStl(place(unjoined(base, other)));
    expect(messagesOf(mesh)).toEqual([expect.stringMatching(/split and joined/)]);
    expect(areaOf(mesh)).toBeCloseTo(4 + areaOf(other), 5);
  });
});

test("a pin on a sphere is found where the facets leave it in the air, and not further off", () => {
  const ball = sphere({ radius: 1 });
  const sag = 1 - Math.hypot(...ball.centroids[0]);
  const [x, y, z] = ball.centroids[0].map((part) => part / (1 - sag));
  const pin = (from) =>
    createMesh({
      vertices: [from, 3].flatMap((r) =>
        [-0.01, 0.01].map((side) => [r * x + side * y, r * y - side * x, r * z]),
      ) as any,
      triangles: [
        [0, 1, 2],
        [1, 3, 2],
      ],
    });
  expect(sag).toBeGreaterThan(0.005);
  expect(messagesOf(unjoined(ball, pin(1)))).toEqual([expect.stringMatching(/nearly touch/)]);
  expect(messagesOf(unjoined(ball, pin(1.2)))).toEqual([]);
});

test("two solids that nearly touch are found", () => {
  const bars = (gap) => unjoined(rod([-1, 0], circle(0.1, 4)), rod([gap, 1], circle(0.1, 4)));
  expect(messagesOf(bars(5e-4))).toEqual([expect.stringMatching(/nearly touch at \(0,/)]);
  expect(messagesOf(bars(0.01))).toEqual([]);
});

test("a fold and a lone triangle are found", () => {
  const vertices: any = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 0],
    [5, 0, 0],
    [6, 0, 0],
    [5, 1, 0],
  ];
  expect(
    messagesOf(
      createMesh({
        vertices,
        triangles: [
          [0, 1, 2],
          [0, 1, 3],
          [4, 5, 6],
        ],
      }),
    ),
  ).toEqual([
    expect.stringMatching(/overlap/),
    expect.stringMatching(/shares no side with another at \(5.3333/),
  ]);
});

const fan = (count) =>
  createMesh({
    vertices: [[0, 0, 0], ...circle(1, count).map(([x, y]) => [x, y, 0])] as any,
    triangles: Array.from({ length: count }, (_, i) => [0, 1 + i, 1 + ((i + 1) % count)]),
  });

test.each([
  ["a disc", (size) => disc({ rings: size })],
  ["a fan", (size) => fan(4 * size ** 2)],
  ["an askew sheet of needles", (size) => askew(patch([1, 1], [0, 0, 0], 1, 2 * size ** 2))],
  ["an askew tube of needles", (size) => askew(rod([0, 1], circle(0.05, 2 * size ** 2), false))],
])("in %s each triangle is compared with a few others, however many there are", (_, build) => {
  const meeting = vi.spyOn(BoxTree.prototype, "meeting");
  onTestFinished(() => meeting.mockRestore());
  const [few, many] = [5, 15].map((size) => {
    meeting.mockClear();
    const { findings, triangles } = build(size);
    expect(findings).toEqual([]);
    return meeting.mock.results.reduce((sum, { value }) => sum + value.length, 0) / triangles.length;
  });
  expect(many).toBeLessThan(1.3 * few);
});

describe("the feed", () => {
  const fed = (mesh, options: any = { feed: [0, 0, 0] }) =>
    createProblem({ mesh, frequency: 143e6, ...options });
  const arms = (gap, rows = [1, 1]) =>
    unjoined(
      ...[-1, 1].map((side, i) => patch([0.5 - gap / 2, 0.02], [side * (0.25 + gap / 4), 0, 0], rows[i], 5)),
    );
  const thinWire = { re: 75, im: 8 };

  test("beside an open air box or a substrate is told that it is solved as metal", () => {
    const named = (name) =>
      fed(
        joinMeshes({ dipole: patch([1, 0.02], [0, 0, 0], 1, 10), [name]: patch([0.2, 0.2], [0, 0, -0.1]) }),
      );
    for (const name of ["Air_box", "FR4 substrate"])
      expect(named(name).warnings).toEqual([expect.stringContaining(`"${name}"`)]);
    expect(named("hairpin pair").warnings).toEqual([]);
  });

  test.each([
    ["by default", arms(0.01), {}],
    ["on the end of an arm", arms(0.01), { feed: [0.005, 0, 0] }],
    ["as a line across it", arms(0.001), { feed: { from: [-0.0005, 0, 0], to: [0.0005, 0, 0] } }],
    ["between arms that are meshed unlike", arms(0.02, [3, 2]), { feed: [0.002, 0.003, 0] }],
  ])("in a port gap, %s, gets a bridge", (_, mesh, options) => {
    const problem = fed(mesh, options);
    expect(problem.warnings).toEqual([expect.stringMatching(/bridged/)]);
    expectCloseComplex(problem.solve().zin, thinWire, 0.1);
    expect(problem.mesh.edges.slice(0, mesh.edges.length)).toEqual(mesh.edges);
  });

  test.each([
    ["a closed rod", rod(steps(-0.5, 0.5, 10), circle(0.005, 6))],
    ["a tube", rod(steps(-0.5, 0.5, 10), circle(0.005, 6), false)],
  ])("on %s goes all round", (_, mesh) => {
    const problem = fed(mesh);
    expect(problem.warnings).toEqual([expect.stringMatching(/all round/)]);
    expectCloseComplex(problem.solve().zin, thinWire, 0.1);
    const [edge] = problem.feedEdges;
    expect(problem.withFeed({ edge })).toMatchObject({
      feedEdges: [edge],
      warnings: [expect.stringMatching(/short it/)],
    });
  });

  test("on a rod with no ring of edges there goes round in a zigzag, and says so", () => {
    const problem = fed(rod(steps(-0.5, 0.5, 11), circle(0.005, 5)));
    expect(problem.warnings).toEqual([expect.stringMatching(/all round.*zigzag over 0.09\d* m/)]);
    expect(Math.abs(problem.solve().zin.re - thinWire.re)).toBeLessThan(5);
  });

  const slab = rod(steps(-0.2, 0.2, 4), [
    [-0.1, 0],
    [0, -0.0002],
    [0.1, 0],
    [0.1, 0.001],
    [0, 0.0012],
    [-0.1, 0.001],
  ]);
  const solidArms = unjoined(
    rod(steps(-0.5, -0.002, 5), circle(0.005, 6)),
    rod(steps(0.002, 0.5, 5), circle(0.005, 6)),
  );
  const rails = unjoined(...[-0.015, 0.015].map((y) => patch([1, 0.02], [0, y, 0], 1, 10)));
  const hovering = turnMesh(patch([0.5, 0.02], [0.255, 0, 0], 1, 5), { axis: "y", degrees: -90 });

  test.each([
    ["on a solid plate", slab, undefined, /closed solid, whose other faces short it/],
    ["between solid arms", solidArms, undefined, /in a gap, not on the metal/],
    ["in a long slot", rails, undefined, /in a gap, not on the metal/],
    ["under a strip that misses the ground", hovering, { ground: true, feed: [0, 0, 0] }, /in a gap/],
    [
      "under a strip that misses a plate",
      unjoined(hovering, patch([0.4, 0.4], [0, 0, 0], 4, 4)),
      undefined,
      /in a gap/,
    ],
    ["on half of a strip", patch([1, 0.02], [0, 0, 0], 2, 10), undefined, /only a part of the strip.*0.01/],
    [
      "inside a shell",
      unjoined(patch([0.1, 0.01], [0, 0, 0]), sphere({ radius: 0.2, subdivisions: 1 })),
      undefined,
      /encloses the feed/,
    ],
  ])("%s gets a warning", (_, mesh, options, message) => {
    expect(fed(mesh, options).warnings).toContainEqual(expect.stringMatching(message));
  });

  test("on a region to carve, or in a shell that is vacuum, gets none", () => {
    for (const mesh of [sphere(), disc(), base])
      expect(createProblem({ mesh, ka: 0.2 }).warnings).toEqual([]);
    const shielded = unjoined(patch([0.1, 0.01], [0, 0, 0]), sphere({ radius: 0.2, subdivisions: 1 }));
    expect(fed(shielded, { fixedVacuum: (point) => Math.hypot(...point) > 0.1 }).warnings).toEqual([]);
  });
});
