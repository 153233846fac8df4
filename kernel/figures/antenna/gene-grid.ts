// A shape without a mesh: its genes as rows of cells.
import { largest } from "../../common/number-text";
import { type Point, group, label, path, rectangle, stroke } from "../svg-paths";
import { COLORS, CURRENT_RAMP, rampStep } from "./antenna-colors";
import { bestMark, changeMarks, classed, edgeMarks, haloed, nameMarks } from "./marks";
import type { Box, Placement } from "./scene";
import { type Layer, type Subject, isFree } from "./subject";

const LARGEST_CELL: number = 44;

export class GeneGrid implements Placement {
  readonly box: Box;
  readonly anchors: readonly Point[];
  readonly room: readonly number[];
  readonly columns: number;
  readonly cell: number;

  constructor(count: number, space: Box) {
    // Rows of a round length make an index easy to find.
    this.columns = Math.min(count, 10 * Math.ceil(Math.sqrt(2 * count) / 10));
    const rows = Math.ceil(count / this.columns);
    this.cell = Math.min(LARGEST_CELL, space.width / this.columns, space.height / rows);
    if (this.cell > 8) this.cell -= this.cell % 2;
    const width = this.cell * this.columns;
    const left = space.left + Math.round((space.width - width) / 2);
    this.box = { left, top: space.top, width, height: this.cell * rows };
    this.anchors = Array.from({ length: count }, (_, edge) => [
      left + this.cell * ((edge % this.columns) + 0.5),
      space.top + this.cell * (Math.floor(edge / this.columns) + 0.5),
    ]);
    this.room = this.anchors.map(() => 0.33 * this.cell);
  }

  square(edge: number): string {
    const [[x, y], half] = [this.anchors[edge], this.cell / 2];
    return rectangle(x - half, y - half, this.cell, this.cell);
  }
}

export function coefficientSizes({ current }: Subject): number[] | undefined {
  return current && Array.from(current.re, (re, edge) => Math.hypot(re, current.im[edge]));
}

export function drawGenes(subject: Subject, layers: ReadonlySet<Layer>, grid: GeneGrid): string {
  const edges = [...grid.anchors.keys()];
  const feeds = subject.problem?.feedEdges ?? [];
  const sizes = layers.has("current") ? coefficientSizes(subject) : undefined;
  const peak = largest(sizes ?? []);
  const fills = edges.map((edge) => {
    const isFixed = !isFree(subject, edge) && !feeds.includes(edge);
    if (!subject.genes[edge] && subject.before?.[edge]) return COLORS.dropped;
    if (!subject.genes[edge]) return isFixed ? COLORS.fixedVacuum : COLORS.vacuum;
    if (sizes) return CURRENT_RAMP[rampStep(CURRENT_RAMP, Math.sqrt(sizes[edge] / peak))];
    return isFixed ? COLORS.fixedMetal : COLORS.metal;
  });
  const colors = [...new Set(fills)];
  const cells = classed(edges, (edge) => colors.indexOf(fills[edge])).map(([index, members]) =>
    path(
      members.map((edge) => grid.square(edge)),
      { fill: colors[index] },
    ),
  );
  const stride = grid.columns * Math.ceil(16 / grid.cell);
  const rowNames = edges
    .filter((edge) => edge % stride === 0)
    .map((edge) => label([grid.box.left - 6, grid.anchors[edge][1] + 4], String(edge)));
  return [
    group(cells.join(""), { class: "genes", ...stroke(COLORS.line, Math.min(0.6, grid.cell / 30)) }),
    edgeMarks(subject, layers, grid, edges),
    haloed(
      feeds.map((edge) => grid.square(edge)),
      COLORS.feed,
      3.5,
      "feed",
    ),
    changeMarks(subject, grid),
    bestMark(subject, layers, grid),
    nameMarks(subject, grid),
    group(rowNames.join(""), { fill: "currentColor", "text-anchor": "end" }),
  ].join("");
}
