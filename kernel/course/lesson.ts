// A lesson is a notebook. An exercise in it is three cells: a starter, a check, and a folded solution.
import { cpSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { ToposenseError } from "../common/errors";
import { explainFileError } from "../formats/node/file-errors";
import { type Notebook, type NotebookCell, joinText, readNotebook } from "../notebook/ipynb";

export interface Exercise {
  readonly name: string;
  /** Positions among the lesson's cells. */
  readonly starter: number;
  readonly check: number;
  /** The code in the folded text below the check; none in a handout. */
  readonly solution?: string;
}

export interface Lesson {
  /** Its file's name in the course's folder. */
  readonly file: string;
  readonly notebook: Notebook;
  readonly exercises: readonly Exercise[];
}

export interface Course {
  readonly folder: string;
  readonly lessons: readonly Lesson[];
  /** The paths, in that folder, of the files that the lessons may read. */
  readonly materials: readonly string[];
}

/** The same from kernel/course and from dist/course. */
export const OWN_COURSE: string = join(__dirname, "..", "..", "notebooks");
export const FOLDED_SOLUTION: RegExp =
  /<details[^>]*>\s*<summary>\s*(?:Solution|Answer)\b.*?(?:<\/details>|$)/gis;

const CHECK_CALL: RegExp = /^\s*(?:await\s+)?checkAnswer\(\s*["'`]([\p{L}\d-]+)["'`]/gmu;
const NOT_ENTERED: readonly string[] = ["node_modules", "__MACOSX"];
/** Where the lessons write their files. */
const OUTPUT_FOLDER: string = `out${sep}`;

export const isNotebookFile = (name: string): boolean => /\.ipynb$/i.test(name);

/** The same on every system, whatever its line ends. */
export const sourceOf = (cell: NotebookCell): string => joinText(cell.source).replaceAll("\r\n", "\n").trim();

/** The paths of the files in a folder and below it, in order, but for hidden ones. Links to folders are not followed. */
export function filesUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && !NOT_ENTERED.includes(name))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return filesUnder(path).map((below) => join(entry.name, below));
        return statSync(path, { throwIfNoEntry: false })?.isFile() ? [entry.name] : [];
      })
      .sort();
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!))
      throw new ToposenseError(`There is no folder ${folder}. Check its name.`);
    throw explainFileError(error, "read", folder);
  }
}

function solutionIn(cell: NotebookCell | undefined): string | undefined {
  const folded = cell?.cell_type === "markdown" ? sourceOf(cell).match(FOLDED_SOLUTION) : null;
  return folded?.[0].match(/^```(?:ts|typescript)\n(.*?)^```/ms)?.[1];
}

export function toLesson(file: string, notebook: Notebook): Lesson {
  const { cells } = notebook;
  const exercises: Exercise[] = [];
  for (const [check, cell] of cells.entries()) {
    const [name, second] = [...sourceOf(cell).matchAll(CHECK_CALL)].map((call) => call[1]);
    if (cell.cell_type !== "code" || name === undefined) continue;
    const refuse = (fault: string): never => {
      throw new ToposenseError(`${file}: the check "${name}" ${fault}`);
    };
    if (second !== undefined) refuse(`shares its cell with "${second}". Give each check a cell of its own.`);
    if (exercises.some((earlier) => earlier.name === name)) refuse("stands twice. Rename one of them.");
    if (cells[check - 1]?.cell_type !== "code" || exercises.at(-1)?.check === check - 1)
      refuse("has no starter. Put a code cell for the answer right above it.");
    exercises.push({ name, starter: check - 1, check, solution: solutionIn(cells[check + 1]) });
  }
  return { file, notebook, exercises };
}

export function readCourse(folder: string): Course {
  const names = filesUnder(folder);
  const lessons = names
    .filter((name) => isNotebookFile(name) && !name.includes(sep))
    .map((file) => toLesson(file, readNotebook(join(folder, file))));
  if (lessons.length === 0)
    throw new ToposenseError(`${folder} holds no .ipynb file. Give the folder that has the lessons.`);
  const materials = names.filter((name) => !isNotebookFile(name) && !name.startsWith(OUTPUT_FOLDER));
  return { folder, lessons, materials };
}

/** Gives `work` a temporary folder with the course's materials, so that what a lesson writes is thrown away. */
export async function inScratchFolder<T>(course: Course, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "toposense-course-"));
  try {
    for (const name of course.materials)
      cpSync(join(course.folder, name), join(folder, name), { dereference: true });
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
