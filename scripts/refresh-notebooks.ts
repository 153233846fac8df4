// Runs the lessons and stores their outputs. Needs `npm run build` first.
//   npm run notebooks                    all of them
//   npm run notebooks -- 03 monte-carlo  those whose names contain these words
//   npm run notebooks -- --check         also runs the folded answers, and rewrites nothing
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { writeWhole } from "../kernel/formats/node/write-whole";
import { joinText, readNotebook, serializeNotebook } from "../kernel/notebook/ipynb";
import type { Notebook, NotebookCell } from "../kernel/notebook/ipynb";
import { runNotebook } from "../kernel/notebook/run";

const course: string = join(__dirname, "..", "notebooks");

function chosenLessons(words: readonly string[]): string[] {
  const lessons = readdirSync(course).filter((name) => name.endsWith(".ipynb"));
  const unknown = words.find((word) => !lessons.some((name) => name.includes(basename(word))));
  if (unknown) throw new Error(`No lesson's name contains "${unknown}". Choose from: ${lessons.join(", ")}.`);
  return lessons.filter((name) => words.length === 0 || words.some((word) => name.includes(basename(word))));
}

/** The code in a cell's folded answers, as cells that a student would add below it. */
function answersIn(cell: NotebookCell): NotebookCell[] {
  const folded = joinText(cell.source).match(/<details>.*?<\/details>/gs) ?? [];
  const blocks = folded.flatMap((answer) => [...answer.matchAll(/^```ts\n(.*?)^```/gms)]);
  return blocks.map(([, source]) => ({ cell_type: "code", source }));
}

/** In a copy of the course, so that the files a lesson writes never reach the checkout. */
async function runInCopy(notebook: Notebook): Promise<Notebook> {
  const cwd = mkdtempSync(join(tmpdir(), "toposense-course-"));
  try {
    cpSync(join(course, "data"), join(cwd, "data"), { recursive: true });
    const result = await runNotebook(notebook, { cwd });
    if (JSON.stringify(result).includes(basename(cwd)))
      throw new Error("An output holds a path of this machine. Print relative paths only.");
    return result;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { check: { type: "boolean" } },
    allowPositionals: true,
  });
  for (const name of chosenLessons(positionals)) {
    const [path, begun] = [join(course, name), performance.now()];
    try {
      const lesson = readNotebook(path);
      const cells = values.check ? lesson.cells.flatMap((cell) => [cell, ...answersIn(cell)]) : lesson.cells;
      const result = await runInCopy({ ...lesson, cells });
      if (!values.check) writeWhole(path, serializeNotebook(result));
      const seconds = ((performance.now() - begun) / 1000).toFixed(0);
      console.log(`${name}: ${values.check ? "ran" : "refreshed"} in ${seconds} s`);
    } catch (error) {
      fail(`${name}: ${(error as Error).message}`);
    }
  }
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

main().catch((error: Error) => fail(error.message));
