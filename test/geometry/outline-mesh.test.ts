import fc from "fast-check";
import { expect, test } from "vitest";
import { outlineOf } from "../../kernel/geometry/outline";
import { meshOutline } from "../../kernel/geometry/outline-mesh";
import { areaOf, encloses, polygonsOf, sidesOf, withCutIns } from "../../kernel/geometry/polygon";
import { plate } from "../../kernel/geometry/public";

const mesh = plate({ rows: 2, columns: 3, size: [0.03, 0.02] });
const feed = mesh.nearestEdge([0.005, 0.005, 0]);
const anyOutline = fc
  .tuple(
    fc.array(fc.integer({ min: 0, max: 3 }), { minLength: mesh.edges.length, maxLength: mesh.edges.length }),
    fc.constantFrom(undefined, 5e-5, 0.002),
  )
  .map(([genes, width]) =>
    outlineOf({ mesh, on: genes.map((gene, e) => gene > 0 || e === feed), feedEdges: [feed] }, width),
  );
const total = (rings) => rings.reduce((sum, ring) => sum + areaOf(ring), 0);

test("the mesh of any outline covers it once, with as many pieces and holes", () => {
  const check = (outline, layers) => {
    const { points, triangles } = meshOutline(outline, { size: 6, layers });
    const covered = triangles.reduce((sum, nodes) => sum + Math.abs(areaOf(nodes.map((v) => points[v]))), 0);
    // Coarse meshes cut arcs short.
    expect(Math.abs(covered - total(outline.bridged))).toBeLessThan(
      (layers < 3 ? 6 : 1.5) * outline.slitWidth ** 2,
    );
    const sides = new Set(
      triangles.flatMap((nodes) => nodes.map((v, i) => [v, nodes[(i + 1) % 3]].sort().join())),
    );
    const piecesLessHoles = outline.bridged.reduce((sum, ring) => sum + Math.sign(areaOf(ring)), 0);
    expect(points.length - sides.size + triangles.length).toBe(piecesLessHoles);
  };
  fc.assert(fc.property(anyOutline, fc.integer({ min: 0, max: 3 }), check), { seed: 1, numRuns: 20 });
});

test("rings with cut-ins enclose the same copper as the outline", () => {
  const place = fc.tuple(fc.integer({ min: -160, max: 160 }), fc.integer({ min: -110, max: 110 }));
  const check = ({ loops }, places) => {
    const rings = polygonsOf(loops).map(withCutIns);
    expect(total(rings)).toBeCloseTo(total(loops), 6);
    for (const [x, y] of places) {
      const point = [x / 10 + 0.0123, y / 10 + 0.0071];
      const inside = rings.filter((ring) => encloses(sidesOf(ring), point));
      expect(inside.length).toBe(Number(encloses(loops.flatMap(sidesOf), point)));
    }
  };
  fc.assert(fc.property(anyOutline, fc.array(place, { minLength: 30 }), check), { seed: 2, numRuns: 20 });
});
