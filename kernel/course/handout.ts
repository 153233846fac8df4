import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ToposenseError } from "../common/errors";
import { explainFileError } from "../formats/node/file-errors";
import { writeWhole } from "../formats/node/write-whole";
import { type Notebook, type NotebookCell, joinText, serializeNotebook } from "../notebook/ipynb";
import { type Course, FOLDED_SOLUTION, type Lesson } from "./lesson";

/** The outputs of starters and checks go too: they may come from a solution that the lecturer tried. */
export function withoutSolutions({ notebook, exercises }: Lesson): Notebook {
  const cells = notebook.cells.flatMap((cell, at): NotebookCell[] => {
    if (exercises.some(({ starter, check }) => at === starter || at === check))
      return [{ ...cell, outputs: [], execution_count: null }];
    const text = joinText(cell.source);
    const kept = cell.cell_type === "markdown" ? text.replace(FOLDED_SOLUTION, "") : text;
    if (kept === text) return [cell];
    return kept.trim() === "" ? [] : [{ ...cell, source: kept.trim() }];
  });
  return { ...notebook, cells };
}

/**
 * Writes the course without its solutions, and returns the files' names. It replaces no file that differs,
 * since that may be the course itself or somebody's work.
 */
export function handOut(course: Course, folder: string): string[] {
  const files: (readonly [name: string, content: Buffer])[] = [
    ...course.lessons.map(
      (lesson) => [lesson.file, Buffer.from(serializeNotebook(withoutSolutions(lesson)))] as const,
    ),
    ...course.materials.map((name) => [name, readFileSync(join(course.folder, name))] as const),
  ];
  try {
    const taken = files.find(
      ([name, content]) =>
        existsSync(join(folder, name)) && !content.equals(readFileSync(join(folder, name))),
    );
    if (taken) {
      throw new ToposenseError(
        `${join(folder, taken[0])} exists and differs, so nothing was written. Give a new or empty folder.`,
      );
    }
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeWhole(join(folder, name), content);
    }
  } catch (error) {
    if (["EEXIST", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!))
      throw new ToposenseError(
        `Cannot write into ${folder}: a file is in the way. Give a new or empty folder.`,
      );
    throw explainFileError(error, "write", folder);
  }
  return files.map(([name]) => name);
}
