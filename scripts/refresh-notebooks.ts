// Runs the lessons, tries each check on its starter and its solution, and stores the outputs.
// Needs `npm run build` first.
//   npm run notebooks                    all of them
//   npm run notebooks -- 03 monte-carlo  those whose names contain these words
//   npm run notebooks -- --check         rewrites nothing
//   npm run notebooks -- --verbose       also prints what the cells and the solutions print
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { type Course, type Lesson, OWN_COURSE, inScratchFolder, readCourse } from "../kernel/course/lesson";
import { rehearse } from "../kernel/course/rehearse";
import { writeWhole } from "../kernel/formats/node/write-whole";
import { serializeNotebook } from "../kernel/notebook/ipynb";
import type { RunOptions } from "../kernel/notebook/run-notebook";

const { values: flags, positionals: words } = parseArgs({
  options: { check: { type: "boolean" }, verbose: { type: "boolean" } },
  allowPositionals: true,
});

const PRINTING: RunOptions = {
  onStream: (_, text) => process.stdout.write(text),
  onDisplay: (data) => console.log(data["text/plain"]),
};

function chosenLessons({ lessons }: Course): Lesson[] {
  const fits = (lesson: Lesson, word: string): boolean => lesson.file.includes(basename(word));
  const unknown = words.find((word) => !lessons.some((lesson) => fits(lesson, word)));
  const names = lessons.map(({ file }) => file).join(", ");
  if (unknown) throw new Error(`No lesson's name contains "${unknown}". Choose from: ${names}.`);
  return lessons.filter((lesson) => words.length === 0 || words.some((word) => fits(lesson, word)));
}

async function refresh(course: Course, lesson: Lesson): Promise<void> {
  const begun = performance.now();
  const text = await inScratchFolder(course, async (cwd) => {
    const text = serializeNotebook(await rehearse(lesson, { cwd, ...(flags.verbose ? PRINTING : {}) }));
    if (text.includes(basename(cwd)))
      throw new Error("An output holds a path of this machine. Print relative paths only.");
    return text;
  });
  if (!flags.check) writeWhole(join(course.folder, lesson.file), text);
  const seconds = ((performance.now() - begun) / 1000).toFixed(0);
  console.log(
    `${lesson.file}: ${lesson.exercises.length} exercises, ${flags.check ? "ran" : "refreshed"} in ${seconds} s`,
  );
}

async function main(): Promise<void> {
  const course = readCourse(OWN_COURSE);
  const waiting = chosenLessons(course);
  // Stored outputs hold timings, which a lesson running beside them would spoil.
  const lanes = flags.check && !flags.verbose ? Math.min(2, availableParallelism()) : 1;
  // The last lesson is by far the longest, so the others run beside it.
  if (lanes > 1) waiting.reverse();
  const work = async (): Promise<void> => {
    for (let lesson; (lesson = waiting.shift());) {
      const { file } = lesson;
      await refresh(course, lesson).catch((error: Error) => fail(`${file}: ${error.message}`));
    }
  };
  await Promise.all(Array.from({ length: lanes }, work));
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

main().catch((error: Error) => fail(error.message));
