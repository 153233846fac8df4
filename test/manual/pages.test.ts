import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../kernel/cli/program";
import { MarkdownRenderer } from "../../kernel/notebook/html-markdown";
import { PAGES, ROOT, readPage } from "../../scripts/manual/contents";
import { blocksOf, programsOf, withSmallBudget } from "../../scripts/manual/examples";
import { flagsPage } from "../../scripts/manual/flags-page";

const guides = PAGES.filter((page) => page.includes("/guides/"));
const picturesOf = (page: string) => blocksOf(page, readPage(page)).flatMap(({ picture }) => picture ?? []);

describe("the manual's pages", () => {
  test("are all in the menu", () => {
    const files = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
    const written = files
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name.replaceAll("\\", "/")}`);
    expect(written.sort()).toEqual(PAGES.filter((page) => page.startsWith("docs/")).sort());
  });

  test("link only to files and headings that exist", () => {
    const headings = new Map(
      PAGES.map((page) => {
        const renderer = new MarkdownRenderer();
        renderer.render(
          readPage(page)
            .match(/^#+ .*/gm)!
            .join("\n"),
        );
        return [page, renderer.headings.map(({ id }) => id)];
      }),
    );
    const broken = PAGES.flatMap((page) =>
      [...readPage(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
        .filter(([, path, heading]) => {
          const target = path ? posix.join(posix.dirname(page), path) : page;
          return !existsSync(join(ROOT, target)) || (heading && !headings.get(target)?.includes(heading));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    expect(broken).toEqual([]);
  });

  test("hold no picture that no example draws", () => {
    const stored = readdirSync(join(ROOT, "docs/images")).filter((name) => name.endsWith(".svg"));
    expect(stored.sort()).toEqual(
      PAGES.flatMap(picturesOf)
        .map((path) => posix.basename(path))
        .sort(),
    );
  });

  test("keep the guides short, each with a picture", () => {
    expect(guides.filter((page) => picturesOf(page).length === 0)).toEqual([]);
    expect(guides.map(readPage).join(" ").split(/\s+/).length).toBeLessThan(6000);
  });
});

test("the command's reference gives every flag of a command, in its section or in one that it links to", () => {
  const sections = flagsPage().split(/^## /m);
  const section = (title: string) => sections.find((text) => text.startsWith(`${title}\n`))!;
  for (const command of createProgram().commands) {
    const own = section(command.name());
    const linked = [...own.matchAll(/\[([^\]]+)\]\(#/g)].map(([, heading]) => section(`${heading} flags`));
    const listed = [own, ...linked].join("").match(/(?<=^\| `)--[\w-]+/gm);
    expect(listed?.sort()).toEqual(command.options.map(({ long }) => long).sort());
  }
});

describe("examples", () => {
  const fenced = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

  test("begin a program at each import, keep their line numbers, and leave out only setup", () => {
    const page =
      fenced("sh setup", "install") +
      fenced("ts", 'import "a";') +
      fenced("sh", "echo") +
      fenced("ts", "second();") +
      fenced("ts", 'import "b";');
    const [first, second, ...rest] = programsOf(blocksOf("page.md", page));
    expect(first.split("\n").indexOf("second();")).toBe(page.split("\n").indexOf("second();"));
    expect(first).toMatch(/import "a".*echo.*second/s);
    expect(first).not.toContain("install");
    expect(second).toContain('import "b"');
    expect(rest).toEqual([]);
  });

  test("in a language that would not be run are refused", () => {
    expect(() => blocksOf("page.md", fenced("js", "1"))).toThrow(/page\.md:1/);
  });

  test("get a smaller budget, and never a larger one", () => {
    expect(withSmallBudget("--runs 50000 --seed 50000 { descents: 20_000, runs: 2 }")).toBe(
      "--runs 12 --seed 50000 { descents: 60, runs: 2 }",
    );
  });
});
