// The time to assemble in free space, on an infinite slab and on a board, each at a frequency of its own.
import { createProblem, disc, plate } from "../../dist/index";
import { median, printColumns, printMachine, timed } from "./report";

const meshes = {
  "4x8": plate({ rows: 4, columns: 8, size: [0.03, 0.015] }),
  "8x16": plate({ rows: 8, columns: 16, size: [0.03, 0.015] }),
  "13x26": plate({ rows: 13, columns: 26, size: [0.03, 0.015] }),
  disc: disc({ radius: 0.015, rings: 12 }),
  "fine disc": disc({ radius: 0.015, rings: 20 }),
};
const media = {
  "free space": {},
  slab: { substrate: "fr4" },
  board: { substrate: "fr4", board: [0.032, 0.032] },
};

printMachine();
const columns = Object.entries(meshes).map(([name, mesh], i) => {
  const rounds = [0, 1, 2, 3, 4].map((round) =>
    Object.values(media).map((medium) => {
      const problem = createProblem({ mesh, frequency: 2.4e9 + 1e6 * (5 * i + round), ...medium });
      return medium.board && problem.n > 2000 ? NaN : timed(() => problem.operators).seconds;
    }),
  );
  const seconds = Object.keys(media).map((medium, m) => [
    `${medium} (s)`,
    median(rounds.map((round) => round[m]))
      .toFixed(3)
      .replace("NaN", ""),
  ]);
  const ratio = median(rounds.map(([free, slab]) => slab / free)).toFixed(1);
  return [name, { N: mesh.edges.length, ...Object.fromEntries(seconds), "slab over free space": ratio }];
});
printColumns("Mesh", columns);
