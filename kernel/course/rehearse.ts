import { ToposenseError } from "../common/errors";
import type { Notebook, NotebookCell } from "../notebook/ipynb";
import { type RunOptions, runNotebook } from "../notebook/run-notebook";
import type { Lesson } from "./lesson";
import { type Verdict, verdictIn } from "./exercise-verdict";

function requireVerdict(check: NotebookCell, wanted: Verdict["outcome"], subject: string): void {
  const verdicts = check.outputs!.map((output) => ("data" in output ? verdictIn(output.data) : undefined));
  const { outcome = "silent", message = "" } = verdicts.filter(Boolean).at(-1) ?? {};
  if (outcome !== wanted)
    throw new ToposenseError(
      `${subject} must be ${wanted}, but its check says "${outcome}". ${message}`.trim(),
    );
}

/** As if the cells had been run from 1 with none between them. */
function renumbered(cells: readonly NotebookCell[]): NotebookCell[] {
  let count = 0;
  return cells.map((cell) => {
    if (!cell.execution_count) return cell;
    const execution_count = ++count;
    const outputs = cell.outputs!.map((each) =>
      "execution_count" in each ? { ...each, execution_count } : each,
    );
    return { ...cell, execution_count, outputs };
  });
}

/**
 * Runs a lesson, and before each starter its solution and its check: a solution must be right without its
 * starter, which a student overwrites. A starter must be wrong, with a hint. Returns the lesson's own cells
 * with their outputs.
 */
export async function rehearse({ notebook, exercises }: Lesson, options: RunOptions): Promise<Notebook> {
  const unsolved = exercises.find(({ solution }) => solution === undefined);
  if (unsolved)
    throw new ToposenseError(
      `"${unsolved.name}" has no solution. Fold its code into the cell below its check.`,
    );
  const planned = notebook.cells.flatMap((cell, at): NotebookCell[] => {
    const source = exercises.find(({ starter }) => starter === at)?.solution;
    return source === undefined ? [cell] : [{ cell_type: "code", source }, notebook.cells[at + 1], cell];
  });
  const { cells } = await runNotebook({ ...notebook, cells: planned }, options);
  for (const { name, starter, check } of exercises) {
    const [, solved] = cells.splice(starter, 2);
    requireVerdict(cells[check], "wrong", `The starter of "${name}"`);
    requireVerdict(solved, "right", `The solution of "${name}"`);
  }
  return { ...notebook, cells: renumbered(cells) };
}
