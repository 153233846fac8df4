import { availableParallelism, cpus } from "node:os";
import { createProblem, plate } from "../../dist/index";

export function problemOfGrid(grid) {
  const [rows, columns] = grid.split("x").map(Number);
  return createProblem({ mesh: plate({ rows, columns }) });
}

export function timed(work) {
  const began = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - began) / 1000 };
}

export const scientific = (value) => value.toExponential(2).replace("e+", "e");

export function printMachine() {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
}

/** A Markdown table with one column for each `[heading, { row: cell }]`. */
export function printColumns(corner, columns) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  line([corner, ...columns.map(([heading]) => heading)]);
  line(Array(columns.length + 1).fill("---"));
  for (const row of Object.keys(columns[0][1])) line([row, ...columns.map(([, cells]) => cells[row] ?? "")]);
  console.log();
}
