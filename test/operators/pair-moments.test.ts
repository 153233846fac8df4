import { expect, test } from "vitest";
import { createMesh, disc, lShape, plate } from "../../kernel/index";
import { Patch, integratePair } from "../../kernel/media/integrals/pair-integrals";
import { pairMoments } from "../../kernel/media/integrals/pair-moments";

const grid = plate({ rows: 3, columns: 4, size: [0.7, 0.3] });
const moved = (move) => createMesh({ vertices: grid.vertices.map(move), triangles: grid.triangles });

test.each([
  ["a plate", grid],
  ["an L of two triangles a pixel", lShape({ rows: 4, columns: 5, trianglesPerPixel: 2 })],
  ["a plate with one vertex slightly off", moved(([x, y], i) => [x + (i === 6 ? 1e-8 : 0), y, 0])],
  ["a folded plate", moved(([x, y]) => [Math.min(x, 0), y, Math.max(x, 0)])],
  ["a disc", disc({ rings: 3 })],
])("every pair of %s gets the integrals that it would get alone", (_, mesh) => {
  const patches = mesh.triangles.map((_, t) => new Patch(mesh.corners(t), mesh.areas[t]));
  const momentsOf = pairMoments(patches, mesh.sphere.radius, 2);
  const alone = new Float64Array(24);
  let worst = 0;
  for (let s = 0; s < patches.length; s++) {
    for (let t = 0; t <= s; t++) {
      integratePair(patches[s], patches[t], 2, alone);
      const size = Math.max(...alone.map(Math.abs));
      momentsOf(s, t).forEach((value, i) => (worst = Math.max(worst, Math.abs(value - alone[i]) / size)));
    }
  }
  expect(worst).toBeLessThan(1e-11);
});
