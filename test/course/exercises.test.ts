import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { checkAnswer } from "../../kernel/course/check-answer";
import { OWN_COURSE, filesUnder, readCourse, toLesson } from "../../kernel/course/lesson";
import { lessonOf, stepsFor } from "../../kernel/course/submission";
import { verdictIn, verdictToDisplay } from "../../kernel/course/exercise-verdict";
import { MarkdownRenderer } from "../../kernel/notebook/html-markdown";
import { joinText } from "../../kernel/notebook/ipynb";
import { command, json, scratchPaths } from "../cli/support";
import { CURRENT, LESSON, code, edited, writeCourse, writeFolder } from "./sample-course";

const path = scratchPaths();
const lesson = toLesson("ohm.ipynb", LESSON);

describe("a check", () => {
  async function printed(test) {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    try {
      await checkAnswer("name", test);
      return log.mock.calls.map(([line]) => line);
    } finally {
      log.mockRestore();
    }
  }

  test.each([
    ["✓ Right. Well done.", (need) => (need(true, "a"), need.near(-101, -100, 0.01, "b"), "Well done.")],
    ["✗ Not yet. b", (need) => (need(true, "a"), need(false, "b"), need(false, "c"))],
    ["✗ Not yet. far", (need) => need.near(102, 100, 0.01, "far")],
    ["✗ Not yet. NaN", (need) => need.near(NaN, 100, 0.01, "NaN")],
    ["✗ Not yet. null", (need) => need.near(null, 0, 0.01, "null")],
    ["✗ Not yet. no await", (need) => need(Promise.resolve(false), "no await")],
    ["✗ Not yet. later", async (need) => need(await Promise.resolve(false), "later")],
    ["✗ The answer could not be checked. broken", () => Promise.reject(new Error("broken"))],
    [
      "✗ The answer could not be checked. The check states no condition. Call need(condition, hint) in it.",
      () => {},
    ],
  ])("says %s", async (line, test) => expect(await printed(test)).toEqual([line]));

  test("refuses a name that grading could not find", () => {
    expect(() => checkAnswer("two words", () => {})).toThrow(/letters, digits and dashes/);
  });

  test("keeps a student's text as text, and is read back", () => {
    const verdict = { outcome: "wrong", message: "<img src=x> [a](b) *c* $d$ `e` |Γ| < 1" } as const;
    const display = verdictToDisplay(verdict);
    const html = new MarkdownRenderer().render(display["text/markdown"] as string);
    expect([...html.matchAll(/<(\w+)/g)].map(([, tag]) => tag)).toEqual(["p", "strong"]);
    expect(verdictIn(display)).toEqual(verdict);
  });
});

describe("a lesson", () => {
  test("has an exercise for each check", () => {
    expect(lesson.exercises).toMatchObject([
      { name: "current", starter: 3, check: 4, solution: `${CURRENT}\n` },
      { name: "power", starter: 6, check: 7 },
    ]);
  });

  test.each([
    [{ "starter-current": null }, /"current" has no starter/],
    [{ "check-power": 'checkAnswer("current", f)' }, /stands twice/],
    [{ "check-power": 'checkAnswer("a", f)\ncheckAnswer("b", f)' }, /shares its cell/],
  ])("is refused with %o", (changes, message) =>
    expect(() => toLesson("", edited(changes))).toThrow(message),
  );
});

describe("a handed-in notebook", () => {
  const roles = (notebook) =>
    stepsFor(notebook, lesson)
      .map(({ role }) => role)
      .join(" ");
  const withoutIds = (notebook) => ({
    ...notebook,
    cells: notebook.cells.map((cell) => ({ ...cell, id: undefined })),
  });

  test.each([
    [{}, "given starter check starter check"],
    [{ "starter-current": CURRENT }, "given own check starter check"],
    [
      { "starter-current": CURRENT, "check-current": null, "task-current": null },
      "given own check starter check",
    ],
    [{ "check-current": "cheat()" }, "given starter own check starter check"],
    [{ given: "const volts = 0;" }, "own given starter check starter check"],
    [{ given: null, "starter-power": "" }, "given starter check check"],
  ])("with %o runs as: %s", (changes, order) => {
    expect(roles(edited(changes))).toBe(order);
    expect(roles(withoutIds(edited(changes)))).toBe(order);
  });

  test("is known by its cells, whatever its line ends", () => {
    const { lessons } = readCourse(OWN_COURSE);
    for (const each of lessons) {
      const cells = each.notebook.cells.map((cell) => ({
        ...cell,
        source: joinText(cell.source).replaceAll("\n", "\r\n"),
      }));
      expect(lessonOf({ ...each.notebook, cells }, lessons)).toBe(each);
      expect(stepsFor({ ...each.notebook, cells }, each).map(({ role }) => role)).not.toContain("own");
    }
    expect(lessonOf({ nbformat: 4, cells: [code("a", "1 + 1"), code("b", "")] }, lessons)).toBeUndefined();
  });
});

describe("hand-out", () => {
  test("writes every lesson with its exercises and data, and no solution", async () => {
    const { files } = await json("hand-out", path("handout"));
    const [given, handed] = [OWN_COURSE, path("handout")].map(readCourse);
    expect(filesUnder(path("handout"))).toEqual(files.sort());
    expect(handed.materials).toEqual(given.materials);
    for (const [i, { notebook, exercises }] of handed.lessons.entries()) {
      expect(exercises.map(({ name }) => name)).toEqual(given.lessons[i].exercises.map(({ name }) => name));
      const text = notebook.cells.map(({ source }) => joinText(source)).join("\n");
      expect(text).not.toContain("<details");
      for (const { solution } of given.lessons[i].exercises) expect(text).not.toContain(solution!.trim());
    }
    // A handout that comes back untouched needs no kernel.
    const { notebooks } = await json("grade", path("handout"));
    expect(notebooks.map(({ lesson }) => lesson)).toEqual(given.lessons.map(({ file }) => file));
    expect(new Set(notebooks.flatMap(({ marks }) => marks.map(({ status }) => status)))).toEqual(
      new Set(["unanswered"]),
    );
  });

  test("keeps the prose beside a solution, can be repeated, and replaces nobody's work", async () => {
    const course = writeCourse(path("course"));
    const handOut = (folder) => command("hand-out --course", course, folder);
    expect([(await handOut(path("mine"))).code, (await handOut(path("mine"))).code]).toEqual([0, 0]);
    expect(readCourse(path("mine")).lessons[0].notebook.cells.at(-1)!.source).toBe("The end.");

    expect(await handOut(course)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/exists and differs/),
    });
    expect(readCourse(course).lessons[0].exercises[0].solution).toBeDefined();
    writeFolder(path("used"), { "data/volts.txt": "my own" });
    expect((await handOut(path("used"))).code).toBe(1);
    expect(readdirSync(path("used"))).toEqual(["data"]);
    writeFileSync(path("file"), "kept");
    expect((await handOut(path("file"))).stderr).toMatch(/a file is in the way/);
    expect(readFileSync(path("file"), "utf8")).toBe("kept");
  });
});

test("grade names a folder that is missing or has no notebooks", async () => {
  expect((await command("grade", path("nowhere"))).stderr).toMatch(/There is no folder/);
  expect((await command("grade", writeFolder(path("zipped"), { "all.zip": "" }))).stderr).toMatch(
    /holds no .ipynb/,
  );
});
