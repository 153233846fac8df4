import { describe, expect, test } from "vitest";
import { dot, norm } from "../../kernel/common/vec3";
import { disc, lShape, sphere, strip } from "../../kernel/geometry/public";
import { triangleNormal } from "../../kernel/geometry/normal";

const area = (mesh) => mesh.areas.reduce((sum, part) => sum + part);

describe("built-in regions", () => {
  test("a strip has one edge across its centre", () => {
    const mesh = strip({ length: 2, width: 0.02 });
    expect(area(mesh)).toBeCloseTo(0.04, 12);
    expect(mesh.edges[mesh.nearestEdge([0, 0, 0])]).toMatchObject({ midpoint: [0, 0, 0], length: 0.02 });
  });

  test.each([1, 2, 5])("a disc of %i rings fills its inscribed polygon", (rings) => {
    const mesh = disc({ radius: 2, rings });
    expect(area(mesh)).toBeCloseTo(12 * rings * Math.sin(Math.PI / (3 * rings)), 10);
    expect(mesh.edges).toHaveLength(9 * rings ** 2 - 3 * rings);
    expect(mesh.sphere.radius).toBeCloseTo(2, 10);
  });

  test("an L-shape lacks its upper right corner", () => {
    const mesh = lShape({ rows: 4, columns: 8 });
    expect(area(mesh)).toBeCloseTo(2 - 1.5 * 0.5, 12);
    expect(mesh.centroids.filter(([x, y]) => x > -0.5 && y > 0)).toEqual([]);
  });

  test("a sphere is closed, faces outwards and has its vertices on the radius", () => {
    const mesh = sphere({ radius: 3 });
    expect([mesh.vertices.length, mesh.edges.length, mesh.triangles.length]).toEqual([162, 480, 320]);
    for (const vertex of mesh.vertices) expect(norm(vertex)).toBeCloseTo(3, 12);
    mesh.centroids.forEach((point, t) => expect(dot(point, triangleNormal(mesh, t))).toBeGreaterThan(2.9));
    const lengths = sphere({ subdivisions: 0 }).edges.map((edge) => edge.length);
    expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(1e-12);
  });

  test("a region past the size limit is refused before it is built", () => {
    expect(() => sphere({ subdivisions: 15 })).toThrow(/of memory/);
    expect(() => disc({ rings: 1e6 })).toThrow(/of memory/);
    expect(() => lShape({ rows: 1e9, columns: 1e9 })).toThrow(/of memory/);
    expect(() => strip({ length: 1, width: 0.1, segments: 1e9 })).toThrow(/of memory/);
  });

  test("bad options are named", () => {
    expect(() => disc({ radius: -1 })).toThrow(/radius/);
    expect(() => lShape({ rows: 4, columns: 8, arm: 4 })).toThrow(/arm must be .* 1 to 3/);
    expect(() => strip({ length: 1 } as any)).toThrow(/width/);
  });
});
