import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openSlits } from "../../kernel/geometry/open-slits";
import { outlineBounds, outlineOf } from "../../kernel/geometry/outline";
import { createMesh, plate, sphere } from "../../kernel/geometry/public";

const mesh = plate({ rows: 3, columns: 4, size: [0.04, 0.03] });
const feed = mesh.nearestEdge([0, 0.01, 0]);
const allBut = (...off) => ({ mesh, on: mesh.edges.map((_, e) => !off.includes(e)), feedEdges: [] });
const lone = mesh.nearestEdge([0, 0, 0]);
const anyShape = fc
  .array(fc.integer({ min: 0, max: 2 }), { minLength: mesh.edges.length, maxLength: mesh.edges.length })
  .map((genes) => genes.map((gene, e) => gene > 0 || e === feed));

const sides = (loop) => loop.map((point, i) => [point, loop[(i + 1) % loop.length]]);
const area = ({ loops }) =>
  loops.flatMap(sides).reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);

/** By counting the crossings of a ray; the point is in metres. */
function isMetal({ loops }, point) {
  const [x, y] = point.map((metres) => 1000 * metres + 1e-7);
  const crosses = ([a, b]) =>
    a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  return loops.flatMap(sides).filter(crosses).length % 2 === 1;
}

describe("outline", () => {
  test("a full plate is its rectangle in millimetres", () => {
    const outline = outlineOf(allBut());
    expect(outline.loops.map((loop) => loop.length)).toEqual([4]);
    expect(outlineBounds(outline)).toEqual([
      [-20, -15],
      [20, 15],
    ]);
  });

  test("a lone slit is a hole of the stated width with round ends, also in a mesh where it is open", () => {
    const { vertices, triangles } = openSlits(allBut(lone));
    const opened = createMesh({ vertices, triangles });
    for (const antenna of [allBut(lone), { mesh: opened, on: opened.edges.map(() => true), feedEdges: [] }]) {
      expect(1200 - area(outlineOf(antenna, 0.001))).toBeCloseTo(10 + Math.PI / 4, 1);
    }
  });

  test("there is metal across exactly the edges that are on, the feed gap aside", () => {
    const check = (on, width) => {
      const outline = outlineOf({ mesh, on, feedEdges: [feed] }, width);
      const justInside = (point, t) => point.map((x, i) => x + 1e-4 * (mesh.centroids[t][i] - x));
      const joined = mesh.edges.map((edge) =>
        edge.triangles.every((t) => isMetal(outline, justInside(edge.midpoint, t))),
      );
      expect(joined).toEqual(on.map((gene, e) => gene && e !== feed));
    };
    fc.assert(fc.property(anyShape, fc.constantFrom(undefined, 1e-5, 0.0025), check), {
      seed: 1,
      numRuns: 60,
    });
  });

  test("pixels that touch at a corner are parted", () => {
    const board = plate({ rows: 2, columns: 2, mask: ["#.", ".#"] });
    const outline = outlineOf({ mesh: board, on: board.edges.map(() => true), feedEdges: [] }, 0.02);
    expect([0.005, 0.01].map((step) => isMetal(outline, [-step, step]))).toEqual([false, true]);
  });

  test("a plate in another plane keeps its size", () => {
    const upright = createMesh({
      vertices: mesh.vertices.map(([x, y]) => [0.6 * x, 0.8 * x, y]),
      triangles: mesh.triangles,
    });
    expect(area(outlineOf({ ...allBut(), mesh: upright }))).toBeCloseTo(1200, 4);
  });

  test("a curved antenna and a slit wider than the metal are refused", () => {
    const ball = sphere({ subdivisions: 0 });
    expect(() => outlineOf({ mesh: ball, on: ball.edges.map(() => true), feedEdges: [] })).toThrow(
      /not flat/,
    );
    expect(() => outlineOf(allBut(), 0.2)).toThrow(/cut through the metal.* to 0.0025, in metres/);
  });
});

test("with the slits open, triangles are joined across exactly the edges that were on", () => {
  const check = (on) => {
    const { vertices, triangles, origins } = openSlits({ mesh, on, feedEdges: [] });
    const joins = createMesh({ vertices, triangles }).edges.filter(
      ({ triangles: [a, b] }) => origins[a] !== origins[b],
    );
    const places = (edges) => edges.map((edge) => edge.midpoint.join()).sort();
    expect(places(joins)).toEqual(places(mesh.edges.filter((_, e) => on[e])));
  };
  check(allBut(lone).on);
  fc.assert(fc.property(anyShape, check), { seed: 2, numRuns: 100 });
});
