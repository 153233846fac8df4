import type { Command, Option } from "commander";
import { CELL_SECONDS, type Grade, RUNS_THEIR_CODE, gradeFolder, gradesToCsv } from "../../course/grade";
import { handOut } from "../../course/handout";
import { OWN_COURSE, readCourse } from "../../course/lesson";
import { writeWhole } from "../../formats/node/write-whole";
import { defineCommand } from "../define";
import { watching } from "../progress";
import { type OutputFlags, formatTable, note, outputOptions, printable } from "../report";
import { outputFile } from "../saving";
import { searchOptions } from "../search-flags";
import { fileName, flag, positive } from "../values";

interface Flags extends OutputFlags {
  readonly course?: string;
  readonly csv?: string;
  readonly seconds?: number;
  readonly threads?: number;
}

const courseOption = (): Option =>
  flag("--course <folder>", "your own lessons, in place of those that come with toposense", fileName);

function handOutCourse(folder: string, flags: Flags): void {
  const course = readCourse(flags.course ?? OWN_COURSE);
  const files = handOut(course, folder);
  if (flags.json) process.stdout.write(`${JSON.stringify({ folder, files })}\n`);
  note(flags, `Wrote ${course.lessons.length} lessons without their solutions to ${folder}`);
}

function summaryOf({ file, lesson, right, marks, fault }: Grade): string[] {
  const missed = marks.filter(({ status }) => status !== "right");
  const remarks = fault ?? missed.map(({ exercise, status }) => `${exercise}: ${status}`).join(", ");
  const cells = [file, lesson ?? "", fault ? "ungraded" : `${right} of ${marks.length}`, remarks];
  return cells.map((text) => printable(text.replace(/\s+/g, " ")));
}

async function grade(folder: string, flags: Flags): Promise<void> {
  const course = readCourse(flags.course ?? OWN_COURSE);
  const notebooks = await watching(flags, ({ signal, show }) =>
    gradeFolder(folder, course, {
      seconds: flags.seconds,
      threads: flags.threads,
      signal,
      onNotebook(file, done, all) {
        if (done === 0) note(flags, RUNS_THEIR_CODE);
        show(done / all, printable(file));
      },
    }),
  );
  process.stdout.write(
    flags.json
      ? `${JSON.stringify({ notebooks }, (_, value) => value ?? null)}\n`
      : formatTable([["Notebook", "Lesson", "Right", "Remarks"], ...notebooks.map(summaryOf)]),
  );
  if (flags.csv === undefined) return;
  writeWhole(flags.csv, gradesToCsv(notebooks));
  note(flags, `Wrote ${flags.csv}`);
}

export function handOutCommand(): Command {
  return defineCommand(
    "hand-out",
    "write the course without its solutions",
    [courseOption()],
    outputOptions(),
  )
    .argument("<folder>", "a new or empty folder", fileName)
    .action(handOutCourse);
}

export function gradeCommand(): Command {
  return defineCommand(
    "grade",
    "check the exercises in a folder of handed-in notebooks; this runs the students' code",
    [
      courseOption(),
      flag("--seconds <time>", `the longest that one cell may take (default: ${CELL_SECONDS})`, positive),
    ],
    searchOptions([], "threads"),
    outputOptions(flag("--csv <file>", "write each exercise's mark and hint", outputFile())),
  )
    .argument("<folder>", "holds the .ipynb files, under any names and in any subfolders", fileName)
    .action(grade);
}
