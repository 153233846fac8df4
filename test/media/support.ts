import { createMesh, createProblem, joinMeshes, plate, strip } from "../../kernel/index";

/** A mesh with each vertex moved. */
export const mapped = (mesh, move) =>
  createMesh({ vertices: mesh.vertices.map(move), triangles: mesh.triangles });

/** A plate in the plane y = 0, with its lower side at z = `foot`. */
export function upright(rows, columns, [width, height], foot = 0) {
  return mapped(plate({ rows, columns, size: [width, height] }), ([x, y]) => [x, 0, y + height / 2 + foot]);
}

/**
 * The `#` pixels of a picture in z = 0, with cells that narrow towards each rim and a cell `gap` wide on each side of
 * x = 0. `rims` are the distances of the extra lines from a rim, in pixels.
 */
export function graded(picture, [width, height], gap, rims = [0.04, 0.2]) {
  const [rows, columns] = [picture.length, picture[0].length];
  const isMetal = (row, column) => picture[Math.floor(row)]?.[Math.floor(column)] === "#";
  const lines = (count, isRim) =>
    [...Array(count + 1).keys()].flatMap((i) =>
      isRim(i) ? [i, ...rims.flatMap((d) => [i - d, i + d])] : [i],
    );
  const inOrder = (list, count) => list.filter((x) => x >= 0 && x <= count).sort((a, b) => a - b);
  const feed = gap ? [-1, 1].map((side) => columns / 2 + (side * gap) / width) : [];
  const xs = inOrder(
    [...lines(columns, (i) => picture.some((_, r) => isMetal(r, i - 1) !== isMetal(r, i))), ...feed],
    columns,
  );
  const ys = inOrder(
    lines(rows, (j) => [...picture[0]].some((_, c) => isMetal(j - 1, c) !== isMetal(j, c))),
    rows,
  );
  const vertices = ys.flatMap((y) => xs.map((x) => [(x - columns / 2) * width, (rows / 2 - y) * height, 0]));
  const triangles = ys.slice(1).flatMap((y, j) =>
    xs.slice(1).flatMap((x, i) => {
      const [corner, below] = [j * xs.length + i, (j + 1) * xs.length + i];
      return isMetal(y - 1e-6, x - 1e-6)
        ? [
            [corner, corner + 1, below],
            [corner + 1, below + 1, below],
          ]
        : [];
    }),
  );
  return createMesh({ vertices, triangles });
}

/** Copper that openEMS has solved on 1.6 mm of FR-4 at 2.442 GHz, with a gap of 0.5 mm. */
export const CUT_BOARDS = {
  picture: ["############", "#..........#", "##........##", "#..........#"],
  options: { frequency: 2.442e9, substrate: "fr4", feed: { from: [0, 0.0025, 0], to: [0, 0.005, 0] } },
  /** Millimetres of board beyond the copper, and openEMS's Zin. */
  cases: [
    [0.5, 22.4, -39.7],
    [2, 26.6, -21.6],
    [5, 31.7, -6.1],
    [15, 37.6, 2.9],
    [40, 38.5, 4.0],
  ].map(([margin, re, im]) => ({
    margin,
    board: [0.03 + 2e-3 * margin, 0.01 + 2e-3 * margin],
    zin: { re, im },
  })),
};

/** A fin that stands on the middle of a plate. */
export const finOnPlate = () =>
  joinMeshes([plate({ rows: 2, columns: 3, size: [0.9, 0.6] }), upright(2, 1, [0.3, 0.6])]);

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
  "a coil": () =>
    createProblem({
      mesh: plate({ rows: 2, columns: 4 }),
      loads: [{ at: [0.5, 0.25, 0], inductance: 2e-7 }],
    }),
  "two ports": () =>
    createProblem({
      mesh: upright(2, 3, [0.9, 0.6]),
      ground: true,
      feeds: [{ at: [-0.3, 0, 0] }, { at: [0.3, 0, 0] }],
    }),
};
