import { expect, test } from "vitest";
import { notebookToHtml } from "../../kernel/notebook/html";

const prose = (source: string | string[], more = {}) => ({ cell_type: "markdown", source, ...more });
const code = (source: string, ...outputs: unknown[]) => ({ cell_type: "code", source, outputs });
const body = (...cells: unknown[]) => notebookToHtml({ cells }).split("<body>")[1];

test("the first heading names the page unless a title is given", () => {
  const notebook = { cells: [prose(["# From *plate*", " to matrix"])] };
  expect(notebookToHtml(notebook)).toContain("<title>From plate to matrix</title>");
  expect(notebookToHtml(notebook, { title: "</title>&" })).toContain("<title>&lt;/title&gt;&amp;</title>");
});

test("fonts and the script are included only when they are needed", () => {
  const plain = notebookToHtml({ cells: [prose("Hello")] });
  expect(plain.length).toBeLessThan(10_000);
  expect(plain).not.toContain("<script");
  const typeset = notebookToHtml({ cells: [prose("$x^2$")] });
  expect(typeset).toContain("data:font/woff2;base64,");
  expect(typeset).not.toMatch(/url\((?!["']?data:)/);
});

test("a bad formula shows its fault and the rest of the page", () => {
  expect(body(prose("$\\frac{1$ and more"))).toMatch(/katex-error.*and more/s);
});

test("repeated headings get their own anchors, and a long notebook its contents", () => {
  const html = body(prose("## Try this\n## The bound\n## Try this"));
  expect(html.match(/href="#[^"]*"/g)).toEqual([
    'href="#try-this"',
    'href="#the-bound"',
    'href="#try-this-1"',
  ]);
  expect(html).toContain('<h2 id="try-this-1">');
});

test("attached pictures are inlined and others become links", () => {
  const attachments = { "my plate.png": { "image/png": "AAAA\n" } };
  const html = body(prose("![a](attachment:my%20plate.png) ![the mesh](mesh.png)", { attachments }));
  expect(html).toContain('<img src="data:image/png;base64,AAAA" alt="a">');
  expect(html).toContain('<a href="mesh.png">[Picture: the mesh]</a>');
});

test("streams are joined, colours dropped and errors told once", () => {
  const stream = (name: string, text: string) => ({ output_type: "stream", name, text });
  const error = {
    output_type: "error",
    ename: "Error",
    evalue: "no feed",
    traceback: ["Error: no feed", " at 2"],
  };
  const html = body(
    code("", stream("stdout", "a<"), stream("stdout", "\x1b[33mb\x1b[39m\n"), stream("stderr", "c"), error),
  );
  expect([...html.matchAll(/<pre class="(.*?)">(.*?)<\/pre>/gs)].map((match) => match.slice(1))).toEqual([
    ["text", "a&lt;b"],
    ["text failed", "c"],
    ["text failed", "Error: no feed\n at 2"],
  ]);
});

test("an output of an unknown type is named, not dropped", () => {
  expect(body(code("1", { output_type: "display_data", data: { "model/stl": "x" } }))).toContain("model/stl");
});

test("what is no notebook, and a missing build, are refused by name", () => {
  expect(() => notebookToHtml({ cells: [{ cell_type: "code" }] })).toThrow(/notebook\.cells\.0\.source/);
  expect(() => notebookToHtml({ cells: [] }, { mediaFolder: "nowhere" })).toThrow(/page\.css.*npm run build/);
});
