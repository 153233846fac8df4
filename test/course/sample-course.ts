// A lesson of two exercises, and notebooks as students hand them in.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Notebook, NotebookCell } from "../../kernel/notebook/ipynb";

export const code = (id: string | undefined, source: string): NotebookCell => ({
  cell_type: "code",
  id,
  source,
});
export const prose = (id: string, source: string): NotebookCell => ({ cell_type: "markdown", id, source });
const folded = (source: string) =>
  `<details>\n<summary>Solution</summary>\n\n\`\`\`ts\n${source}\n\`\`\`\n\n</details>`;

export const CURRENT = "const current = volts / 4;";
export const POWER = "function power(ohms: number) { return volts ** 2 / ohms; }";

export const LESSON: Notebook = {
  nbformat: 4,
  cells: [
    prose("title", "# Ohm's law"),
    code(
      "given",
      `import { checkAnswer } from "toposense";
       import { readFileSync } from "fs";
       const volts = Number(readFileSync("data/volts.txt", "utf8"));`,
    ),
    prose("task-current", "What flows through 4 Ω?"),
    code("starter-current", "const current: number = 0;"),
    code(
      "check-current",
      `checkAnswer("current", (need) => need.near(4 * current, volts, 1e-9, "Divide."));`,
    ),
    prose("solution-current", folded(CURRENT)),
    code("starter-power", "function power(ohms: number) { return 0; }"),
    code("check-power", `checkAnswer("power", (need) => need.near(power(6), 24, 1e-9, "=Square it."));`),
    prose("solution-power", `${folded(POWER)}\n\nThe end.`),
  ],
};

/** The lesson with some cells' code replaced; null deletes a cell. */
export function edited(changes: Record<string, string | null>): Notebook {
  const cells = LESSON.cells.filter(({ id }) => changes[id!] !== null);
  return { ...LESSON, cells: cells.map((cell) => ({ ...cell, source: changes[cell.id!] ?? cell.source })) };
}

export function writeFolder(folder: string, files: Record<string, string | Notebook>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

export const writeCourse = (folder: string) =>
  writeFolder(folder, { "ohm.ipynb": LESSON, "data/volts.txt": "12" });
