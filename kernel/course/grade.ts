import { join } from "node:path";
import { ToposenseError } from "../common/errors";
import { toCsv } from "../formats/csv";
import type { KernelOptions } from "../notebook/client";
import { readNotebook } from "../notebook/ipynb";
import { type Mark, examine } from "./examine";
import { type Course, filesUnder, inScratchFolder, isNotebookFile } from "./lesson";
import { lessonOf, stepsFor } from "./submission";

export interface Grade {
  /** Its path in the folder of handed-in notebooks. */
  readonly file: string;
  readonly lesson?: string;
  readonly right: number;
  readonly marks: readonly Mark[];
  /** Why it could not be graded. */
  readonly fault?: string;
}

export interface GradeOptions extends Omit<KernelOptions, "cwd"> {
  /** The longest that one cell may take. */
  readonly seconds?: number;
  /** Ends the grading. The notebooks that are left get a fault that says so. */
  readonly signal?: AbortSignal;
  /** A notebook's turn has come. */
  readonly onNotebook?: (file: string, done: number, all: number) => void;
}

export const CELL_SECONDS: number = 300;
export const RUNS_THEIR_CODE: string =
  "Grading runs the students' code with your rights: it can read and change your files. " +
  "Use an account or a container that holds nothing of value.";

const INTERRUPTED: string = "The grading was interrupted.";
/** A longer timer would fire at once. */
const MOST_SECONDS: number = 2e6;

async function gradeOne(folder: string, file: string, course: Course, options: GradeOptions): Promise<Grade> {
  const ungraded = (fault: string): Grade => ({ file, right: 0, marks: [], fault });
  if (options.signal?.aborted) return ungraded(INTERRUPTED);
  try {
    const notebook = readNotebook(join(folder, file));
    const lesson = lessonOf(notebook, course.lessons);
    if (!lesson) return ungraded("It shares no cell with any lesson of the course.");
    const seconds = Math.min(options.seconds ?? CELL_SECONDS, MOST_SECONDS);
    const marks = await inScratchFolder(course, (cwd) =>
      examine(stepsFor(notebook, lesson), { ...options, cwd, seconds }),
    );
    if (options.signal?.aborted) return ungraded(INTERRUPTED);
    return {
      file,
      lesson: lesson.file,
      right: marks.filter(({ status }) => status === "right").length,
      marks,
    };
  } catch (error) {
    // Nothing in one notebook may cost the marks of the others.
    return ungraded((error as Error).message.replace(`${join(folder, file)}: `, ""));
  }
}

/** Grades every notebook in a folder and below it, by the course's own checks. The files are only read. */
export async function gradeFolder(
  folder: string,
  course: Course,
  options: GradeOptions = {},
): Promise<Grade[]> {
  const files = filesUnder(folder).filter(isNotebookFile);
  if (files.length === 0)
    throw new ToposenseError(`${folder} holds no .ipynb file. Give the folder of the notebooks, unzipped.`);
  const grades: Grade[] = [];
  for (const file of files) {
    options.onNotebook?.(file, grades.length, files.length);
    grades.push(await gradeOne(folder, file, course, options));
  }
  return grades;
}

/** One row for each exercise of each notebook, and one for a notebook that could not be graded. */
export function gradesToCsv(grades: readonly Grade[]): string {
  const rows = grades.flatMap(({ file, lesson, marks, fault }) =>
    fault === undefined
      ? marks.map(({ exercise, status, message }) => [
          file,
          lesson,
          exercise,
          status,
          Number(status === "right"),
          message,
        ])
      : [[file, lesson, undefined, "ungraded", undefined, fault]],
  );
  // Without the mark, spreadsheets garble names and units.
  return `\uFEFF${toCsv(["file", "lesson", "exercise", "status", "points", "message"], rows)}`;
}
