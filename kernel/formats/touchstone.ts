import type { Design } from "../analysis/design/result";
import type { Sweep } from "../analysis/sweep";
import type { Complex } from "../common/complex";
import { ToposenseError } from "../common/errors";

type Entries = readonly (readonly Complex[])[];

const PAIRS_PER_LINE: number = 4;

/** Two ports fill one line, column by column. More go row by row, and each row starts a line. */
function linesOf(matrix: Entries): Entries {
  if (matrix.length === 2) return [[matrix[0][0], matrix[1][0], matrix[0][1], matrix[1][1]]];
  return matrix.flatMap((row) =>
    Array.from({ length: Math.ceil(row.length / PAIRS_PER_LINE) }, (_, i) =>
      row.slice(i * PAIRS_PER_LINE, (i + 1) * PAIRS_PER_LINE),
    ),
  );
}

/** Touchstone 1.1, which every circuit and field solver reads: real and imaginary parts, in hertz. */
export function toTouchstone({ impedance, points }: Sweep | Design, ports: number): string {
  const rows = points.map((point: { frequency: number; reflection: Complex; sMatrix?: Entries }) => {
    const { frequency, reflection, sMatrix = [[reflection]] } = point;
    if (ports !== 1 && ports !== sMatrix.length) {
      throw new ToposenseError(
        `A .s${ports}p file holds ${ports} ports, and this sweep has ${sMatrix.length}. Save it as .s${sMatrix.length}p.`,
      );
    }
    const lines = linesOf(ports === 1 ? [[reflection]] : sMatrix);
    return `${frequency} ${lines.map((line) => line.map(({ re, im }) => `${re} ${im}`).join(" ")).join("\n  ")}`;
  });
  const content =
    ports === 1 ? "the reflection at the first feed" : "the S-parameters, with the feeds in their order";
  return `${[`! Written by toposense: ${content}`, `# Hz S RI R ${impedance}`, ...rows].join("\n")}\n`;
}
