import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { ToposenseError } from "../common/errors";
import { escapeXml } from "../figures/markup";
import { type Heading, type Html, MarkdownRenderer, highlighted } from "./html-markdown";
import { outputsHtml, pictureOf, storedBundle, storedOutput, storedText } from "./html-outputs";

export interface HtmlOptions {
  /** The page's name in the browser. Default: the notebook's first heading. */
  readonly title?: string;
  /** Where the build put page.js and the style sheets. Default: the package's dist/media. */
  readonly mediaFolder?: string;
}

const storedCell = z.object({
  cell_type: z.string(),
  source: storedText,
  attachments: z.record(z.string(), storedBundle).optional(),
  outputs: z.array(storedOutput).default([]),
});
const storedNotebook = z.object({ cells: z.array(storedCell) });

function readMedia(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), "utf8");
  } catch (cause) {
    throw new ToposenseError(
      `The page needs ${join(folder, name)}, which cannot be read. Install toposense again, or run "npm run build".`,
      { cause },
    );
  }
}

// Cells and outputs are sections, a tag that authors' HTML may not use: their stray end tags cannot close them.
function cellHtml(cell: z.infer<typeof storedCell>, markdown: MarkdownRenderer): Html {
  if (cell.cell_type === "markdown") {
    const attachment = (name: string): string | undefined => pictureOf(cell.attachments?.[name] ?? {});
    return `<section class="prose">${markdown.render(cell.source, attachment)}</section>`;
  }
  const code = highlighted(cell.source.trimEnd(), cell.cell_type === "code" ? "typescript" : "text");
  const source = code ? `<pre class="code"><code>${code}</code></pre>` : "";
  return `<section class="cell">${source}${outputsHtml(cell.outputs, markdown)}</section>`;
}

function contentsHtml(headings: readonly Heading[]): Html {
  const parts = headings.filter(({ level }) => level === 2);
  if (parts.length < 3) return "";
  const links = parts.map(({ id, html }) => `<a href="#${id}">${html}</a>`);
  return `<nav aria-label="Contents"><b>Contents</b>${links.join("")}</nav>`;
}

/** The page may run its one script and WebAssembly, and fetch nothing. */
function securityPolicy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return (
    `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; ` +
    "img-src data: blob:; font-src data:; base-uri 'none'; form-action 'none'"
  );
}

/** A parsed nbformat 4 notebook as one offline page, with typeset formulas and live figures. */
export function notebookToHtml(notebook: unknown, options: HtmlOptions = {}): string {
  const parsed = storedNotebook.safeParse(notebook);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new ToposenseError(
      `This is no notebook of format 4 (${["notebook", ...path].join(".")}: ${message}). Save it again from VS Code or Jupyter.`,
    );
  }
  const markdown = new MarkdownRenderer();
  const cells = parsed.data.cells.map((cell) => cellHtml(cell, markdown)).join("\n");
  // The same folder from kernel/notebook and from dist/notebook.
  const {
    title = markdown.headings[0]?.text ?? "Notebook",
    mediaFolder = join(__dirname, "../../dist/media"),
  } = options;
  const media = (name: string): string => readMedia(mediaFolder, name);
  // After "<!--", a browser could read past the script's end tag.
  const script = cells.includes('<div class="figure">')
    ? media("page.js").replaceAll("<!--", "\\x3C!--")
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="toposense">
<title>${escapeXml(title)}</title>
<style>${cells.includes('class="katex') ? media("katex.css") : ""}${media("page.css")}</style>
</head>
<body>
${contentsHtml(markdown.headings)}
<main>
${cells}
</main>
<footer>Made with toposense. This page works offline.</footer>
${script && `<script>${script}</script>`}
</body>
</html>
`;
}
