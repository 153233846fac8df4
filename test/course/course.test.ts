import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { toLesson } from "../../kernel/course/lesson";
import { verdictIn } from "../../kernel/course/exercise-verdict";
import * as toposense from "../../kernel/index";
import { joinText, readNotebook } from "../../kernel/notebook/ipynb";

const course = join(__dirname, "../../notebooks");
const lessons = readdirSync(course).filter((name) => name.endsWith(".ipynb"));

describe.each(lessons)("%s", (name) => {
  const notebook = readNotebook(join(course, name));

  test("is a small tslab notebook whose cells have distinct ids", () => {
    expect(notebook).toMatchObject({ nbformat_minor: 5, metadata: { kernelspec: { name: "tslab" } } });
    const ids = notebook.cells.map(({ id }) => id);
    expect(ids.filter((id, i) => !/^[a-z-]+$/.test(id ?? "") || ids.indexOf(id) !== i)).toEqual([]);
    expect(statSync(join(course, name)).size).toBeLessThan(400e3);
  });

  test("was saved after one whole run, with a figure and no error", () => {
    const code = notebook.cells.filter(({ cell_type }) => cell_type === "code");
    expect(code.map((cell) => cell.execution_count)).toEqual(code.map((_, i) => i + 1));
    const outputs = code.flatMap((cell) => cell.outputs as any[]);
    expect(outputs.filter((output) => output.output_type === "error")).toEqual([]);
    // These two show what a failed check and an impossible wish look like.
    const mayWarn = /^(10c|11)-/.test(name);
    const complaints = outputs.filter((output) => output.name === "stderr").map(({ text }) => joinText(text));
    expect(complaints.filter((text) => !(mayWarn && text.startsWith("Warning: ")))).toEqual([]);
    expect(outputs.some((output) => output.data?.["image/svg+xml"])).toBe(true);
  });

  test("opens with what it teaches and how long it takes, and has exercises with solutions", () => {
    const opening = new RegExp(
      `^# ${name.match(/[1-9]\d*[a-z]?/)}\\. .+\n\n\\*\\*You will learn\\*\\* .+ \\*\\*Time:\\*\\* \\d+ minutes\\.\n`,
    );
    expect(joinText(notebook.cells[0].source)).toMatch(opening);
    const { exercises } = toLesson(name, notebook);
    expect(exercises.length).toBeGreaterThanOrEqual(2);
    for (const { starter, check, solution } of exercises) {
      expect(joinText(notebook.cells[starter - 1].source)).toMatch(/^### Exercise /);
      expect(verdictIn((notebook.cells[check].outputs as any[]).at(-1).data)?.outcome).toBe("wrong");
      expect(solution).toBeDefined();
    }
  });

  test("links only to files of the course", () => {
    const prose = notebook.cells.filter(({ cell_type }) => cell_type === "markdown");
    const links = prose.flatMap((cell) => [...joinText(cell.source).matchAll(/\]\(([^)]+)\)/g)]);
    expect(links.map(([, target]) => target).filter((target) => !existsSync(join(course, target)))).toEqual(
      [],
    );
  });
});

test("the first lesson lists all the others", () => {
  const list = joinText(readNotebook(join(course, lessons[0])).cells.at(-1)!.source);
  expect([...list.matchAll(/\]\((.+\.ipynb)\)/g)].map(([, name]) => name)).toEqual(lessons.slice(1));
});

describe("docs/paper.md", () => {
  const rows = readFileSync(join(__dirname, "../../docs/paper.md"), "utf8")
    .split("\n")
    .filter((line) => line.startsWith("|") && line.includes(".ipynb"))
    .map((line) => line.split("|").map((entry) => entry.replaceAll("`", "").trim()))
    .map(([, item, , call, link, id]) => ({ item, call, link, id }));
  const names = {
    ...toposense,
    problem: toposense.createProblem({ mesh: toposense.plate({ rows: 1, columns: 2 }) }),
  };

  test("covers the twelve equations, the eight figures and the table", () => {
    const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
    const wanted = [...upTo(12).map((n) => `(${n})`), ...upTo(8).map((n) => `Figure ${n}`), "Table I"];
    expect(rows.flatMap(({ item }) => item.split(", "))).toEqual(expect.arrayContaining(wanted));
  });

  test.each(rows)("$item: the cell $id calls $call under the heading named", ({ call, link, id }) => {
    expect(call.split(".").reduce((owner, name) => owner?.[name], names as any)).toBeTypeOf("function");
    const [, heading, file] = link.match(/^\[\d+: (.+)\]\(\.\.\/notebooks\/(.+)\)$/)!;
    const { cells } = readNotebook(join(course, file));
    const at = cells.findIndex((cell) => cell.id === id);
    expect(joinText(cells[at].source)).toContain(`${call}(`);
    expect(joinText(cells[at - 1].source)).toContain(`## ${heading}\n`);
  });
});

test("the course ends by exporting a design that meets its band, with no warning", () => {
  const code = readNotebook(join(course, lessons.at(-1)!)).cells.filter(({ outputs }) => outputs);
  const [shown] = code.find(({ id }) => id === "design")!.outputs as any[];
  expect(shown.data["text/plain"]).toMatch(/^band = met,/);
  const exported = code.at(-1)!.outputs as any[];
  expect(exported.map(({ name }) => name)).toEqual(["stdout"]);
  expect(joinText(exported[0].text)).toContain("antenna.gbr");
});
