import { createMesh, createProblem, plate, strip } from "../../kernel/index";

/** A mesh with each vertex moved. */
export const mapped = (mesh, move) => createMesh({ vertices: mesh.vertices.map(move), triangles: mesh.triangles });

/** A plate in the plane y = 0, with its lower side at z = `foot`. */
export function upright(rows, columns, [width, height], foot = 0) {
  return mapped(plate({ rows, columns, size: [width, height] }), ([x, y]) => [x, 0, y + height / 2 + foot]);
}

/** Meshes that are joined where their vertices coincide. */
export function welded(...meshes) {
  const numbers = new Map();
  const vertices = [];
  const numberOf = (point) => {
    const key = point.map((x) => Math.round(1e9 * x)).join();
    if (!numbers.has(key)) numbers.set(key, vertices.push(point) - 1);
    return numbers.get(key);
  };
  const triangles = meshes.flatMap((mesh) => mesh.triangles.map((_, t) => mesh.corners(t).map(numberOf)));
  return createMesh({ vertices, triangles });
}

/** A fin that stands on the middle of a plate. */
export const finOnPlate = () => welded(plate({ rows: 2, columns: 3, size: [0.9, 0.6] }), upright(2, 1, [0.3, 0.6]));

export const printed = { mesh: plate({ rows: 2, columns: 4, size: [0.024, 0.012] }), frequency: 2.4e9 };
export const dipole = () => strip({ length: 0.042, width: 0.002, segments: 12 });

/** One small problem for each piece of physics. */
export const WORLDS = {
  ground: () => createProblem({ mesh: upright(2, 3, [0.9, 0.6]), ground: true }),
  junction: () => createProblem({ mesh: finOnPlate(), feed: [0, 0, 0] }),
  slab: () => createProblem({ ...printed, substrate: "fr4" }),
  board: () => createProblem({ ...printed, substrate: "fr4", board: [0.028, 0.016] }),
  loads: () =>
    createProblem({
      mesh: plate({ rows: 2, columns: 4 }),
      loads: [
        { at: [0.5, 0.25, 0], inductance: 2e-7, resistance: 3 },
        { at: [-0.5, -0.25, 0], capacitance: 1e-10 },
      ],
    }),
  "a coil": () => createProblem({ mesh: plate({ rows: 2, columns: 4 }), loads: [{ at: [0.5, 0.25, 0], inductance: 2e-7 }] }),
  "two ports": () =>
    createProblem({ mesh: upright(2, 3, [0.9, 0.6]), ground: true, feeds: [{ at: [-0.3, 0, 0] }, { at: [0.3, 0, 0] }] }),
};
