// These start real kernels, which run from dist/, so build first.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "papaparse";
import { expect, onTestFinished, test, vi } from "vitest";
import { gradeFolder } from "../../kernel/course/grade";
import { filesUnder, readCourse, toLesson } from "../../kernel/course/lesson";
import { rehearse } from "../../kernel/course/rehearse";
import { command, scratchPaths } from "../cli/support";
import { CURRENT, LESSON, POWER, code, edited, writeCourse, writeFolder } from "./sample-course";

const path = scratchPaths();
const course = writeCourse(path("course"));

test("a folder gets one mark for each exercise, whatever its notebooks do", async () => {
  const folder = writeFolder(path("class"), {
    "a/Žofie (1).ipynb": edited({
      "starter-current": `${CURRENT}\nrequire("fs").writeFileSync("litter.txt", "");`,
      "check-current": null,
      "starter-power": `${POWER}\nconsole.log("x".repeat(3e5));`,
    }),
    "a/.ipynb_checkpoints/old.ipynb": LESSON,
    "b-kind-checks.ipynb": edited({
      given: 'import { checkAnswer } from "toposense"; const volts = 0;',
      "starter-current": "const current = 0 * volts;",
      "check-power": 'checkAnswer("power", (need) => need(true, ""));',
    }),
    "c-throws.ipynb": edited({ "starter-current": 'throw new RangeError("oops");', "starter-power": POWER }),
    "d-exits.ipynb": edited({ "starter-current": "process.exit(3);", "starter-power": POWER }),
    "e-cut.ipynb": JSON.stringify(LESSON).slice(0, 200),
    "f-other.ipynb": { nbformat: 4, cells: [code("x", "1 + 1")] },
  });
  const before = filesUnder(folder);
  const {
    stdout,
    stderr,
    code: exit,
  } = await command("grade --course", course, "--csv", path("marks.csv"), folder);

  expect(exit).toBe(0);
  expect(stderr).toContain("runs the students' code");
  expect(stdout).toMatch(/Žofie \(1\)\.ipynb +ohm\.ipynb +2 of 2\n.*0 of 2 +current: wrong, power: wrong\n/);
  const rows = parse<any>(readFileSync(path("marks.csv"), "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
  expect(rows.map(({ file, status, points, message }) => [file, status, points, message])).toEqual([
    [join("a", "Žofie (1).ipynb"), "right", "1", ""],
    [join("a", "Žofie (1).ipynb"), "right", "1", ""],
    ["b-kind-checks.ipynb", "wrong", "0", "Divide."],
    ["b-kind-checks.ipynb", "wrong", "0", "'=Square it."],
    ["c-throws.ipynb", "error", "0", "RangeError: oops"],
    ["c-throws.ipynb", "right", "1", ""],
    ["d-exits.ipynb", "error", "0", "A cell ended the kernel."],
    ["d-exits.ipynb", "right", "1", ""],
    ["e-cut.ipynb", "ungraded", "", expect.stringMatching(/not JSON/)],
    ["f-other.ipynb", "ungraded", "", expect.stringMatching(/shares no cell/)],
  ]);
  expect(filesUnder(folder)).toEqual(before);
});

test("an answer that never returns costs only its own mark", async () => {
  const hanging = `const power = (ohms) => (require("fs").writeSync(1, "hanging"),
    +Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));`;
  // Time passes only while that answer hangs.
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const log = (text: string) => text === "hanging" && vi.advanceTimersByTime(10_000);
  const late = { ...LESSON, cells: [0, 1, 6, 7, 2, 3, 4].map((at) => LESSON.cells[at]) };
  const cells = late.cells.map((cell) => ({
    ...cell,
    source: { "starter-power": hanging, "starter-current": CURRENT }[cell.id!] ?? cell.source,
  }));
  const [{ marks }] = await gradeFolder(
    writeFolder(path("hangs"), { "a.ipynb": { ...late, cells } }),
    { ...readCourse(course), lessons: [toLesson("ohm.ipynb", late)] },
    { seconds: 10, log },
  );
  expect(marks).toEqual([
    { exercise: "power", status: "error", message: "A cell was stopped after 10 s." },
    { exercise: "current", status: "right", message: "" },
  ]);
});

test("an interrupt keeps the marks so far, and says which notebooks are left", async () => {
  const folder = writeFolder(path("stopped"), {
    "a.ipynb": LESSON,
    "b.ipynb": edited({ given: "while (true);" }),
    "c.ipynb": LESSON,
  });
  const controller = new AbortController();
  const log = (text: string) => /started/.test(text) && setImmediate(() => controller.abort());
  const grades = await gradeFolder(folder, readCourse(course), { signal: controller.signal, log });
  expect(grades.map(({ fault }) => fault)).toEqual([
    undefined,
    ...Array(2).fill("The grading was interrupted."),
  ]);
});

test.each([
  [{ "starter-current": CURRENT }, /starter of "current" must be wrong/],
  [
    { "solution-power": "<details><summary>Solution</summary>\n\n```ts\nconst power = (r) => r;\n```" },
    /solution of "power" must be right/,
  ],
  [{ "solution-power": null }, /"power" has no solution/],
])("a rehearsal refuses a lesson with %o", async (changes, message) => {
  await expect(rehearse(toLesson("", edited(changes)), { cwd: course })).rejects.toThrow(message);
});
