// Lays a handed-in notebook over its lesson. Files get renamed and cells lose their ids, so neither is relied on.
import type { Notebook, NotebookCell } from "../notebook/ipynb";
import { type Lesson, sourceOf } from "./lesson";

/** A cell to run. */
export interface Step {
  readonly code: string;
  /** The exercise that it leads up to, or checks. */
  readonly exercise: string;
  /** `"own"` was written or changed by the student. The others are the lesson's, as the lecturer has them. */
  readonly role: "own" | "given" | "starter" | "check";
}

/** The lesson that shares the most cells with the notebook. */
export function lessonOf(handedIn: Notebook, lessons: readonly Lesson[]): Lesson | undefined {
  const sources = new Set(handedIn.cells.map(sourceOf).filter(Boolean));
  const shared = lessons.map(
    ({ notebook }) => notebook.cells.filter((cell) => sources.has(sourceOf(cell))).length,
  );
  const most = Math.max(...shared);
  return most > 0 ? lessons[shared.indexOf(most)] : undefined;
}

function placeOf(cell: NotebookCell, { notebook: { cells } }: Lesson): number {
  const source = sourceOf(cell);
  const same = source === "" ? -1 : cells.findIndex((given) => sourceOf(given) === source);
  return same >= 0 || cell.id === undefined ? same : cells.findIndex(({ id }) => id === cell.id);
}

/** For each cell of the lesson, the student's code that runs before it. */
function ownCode(handedIn: Notebook, lesson: Lesson): string[][] {
  const { cells } = lesson.notebook;
  const before: string[][] = Array.from({ length: cells.length + 1 }, () => []);
  let next = 0;
  for (const cell of handedIn.cells) {
    const at = placeOf(cell, lesson);
    const isOwn =
      cell.cell_type === "code" &&
      sourceOf(cell) !== "" &&
      (at < 0 || sourceOf(cell) !== sourceOf(cells[at]));
    if (isOwn) before[at < 0 ? next : at].push(sourceOf(cell));
    if (at >= 0) next = at + 1;
  }
  return before;
}

/**
 * The lesson up to its last check, with the student's cells put in. A changed starter replaces the original.
 * Any other changed cell runs, and then the original does: an added import counts, but an easier problem or a
 * kinder check does not.
 */
export function stepsFor(handedIn: Notebook, lesson: Lesson): Step[] {
  const own = ownCode(handedIn, lesson);
  return lesson.notebook.cells.flatMap((cell, at): Step[] => {
    const coming = lesson.exercises.find(({ check }) => check >= at);
    if (!coming) return [];
    const exercise = coming.name;
    const steps = own[at].map((code): Step => ({ code, exercise, role: "own" }));
    const role = at === coming.check ? "check" : at === coming.starter ? "starter" : "given";
    const isReplaced =
      role === "starter" && !handedIn.cells.some((kept) => sourceOf(kept) === sourceOf(cell));
    return cell.cell_type === "code" && !isReplaced
      ? [...steps, { code: sourceOf(cell), exercise, role }]
      : steps;
  });
}
