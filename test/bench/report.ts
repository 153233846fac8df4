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

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median, with the range. */
export function spread(values, decimals = 3) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((x) =>
    x.toFixed(decimals),
  );
  return values.length > 1 ? `${middle} (${least} to ${most})` : middle;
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
