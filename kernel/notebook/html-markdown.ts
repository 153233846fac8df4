import katexPlugin from "@vscode/markdown-it-katex";
import hljs from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import python from "highlight.js/lib/languages/python";
import typescript from "highlight.js/lib/languages/typescript";
import MarkdownIt from "markdown-it";
import { FilterXSS } from "xss";
import { escapeXml } from "../figures/markup";

for (const [name, language] of Object.entries({ typescript, bash, python }))
  hljs.registerLanguage(name, language);
hljs.registerAliases(["js", "javascript", "json"], { languageName: "typescript" });

const PLAIN_TAGS: string =
  "b blockquote br caption center code dd del div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i kbd li " +
  "mark p pre s small span strong sub summary sup table tbody tfoot thead tr u ul";

// No class, id or style, by which a cell could pose as a figure or cover the page. Other tags show as text.
const filter: FilterXSS = new FilterXSS({
  whiteList: {
    ...Object.fromEntries(PLAIN_TAGS.split(" ").map((tag) => [tag, []])),
    a: ["href", "title"],
    details: ["open"],
    img: ["src", "alt", "width", "height"],
    ol: ["start"],
    td: ["colspan", "rowspan", "align"],
    th: ["colspan", "rowspan", "align"],
  },
  // The page fetches nothing, so a picture from elsewhere is left with its description.
  onTagAttr: (_tag, name, value) => (name === "src" && !value.startsWith("data:image/") ? "" : undefined),
});

/** Text that is safe to put in the page as it is. */
export type Html = string;

export function sanitized(html: string): Html {
  return filter.process(html);
}

export function highlighted(code: string, language: string): Html {
  return hljs.getLanguage(language) ? hljs.highlight(code, { language }).value : escapeXml(code);
}

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly text: string;
  readonly html: Html;
}

/** Renders the Markdown of one page, and remembers its headings. */
export class MarkdownRenderer {
  readonly headings: Heading[] = [];
  private readonly markdown = new MarkdownIt({ html: true, linkify: true, highlight: highlighted });
  private attachment: (name: string) => string | undefined = () => undefined;

  constructor() {
    // The options of VS Code's own notebooks, so that formulas read the same in both.
    const options = { enableMathBlockInHtml: true, enableMathInlineInHtml: true, enableFencedBlocks: true };
    katexPlugin(this.markdown as never, { ...options, enableBareBlocks: true });
    const { renderer } = this.markdown;
    // Only what the author wrote as HTML is filtered: KaTeX's own output needs its classes and styles.
    renderer.rules.html_block = renderer.rules.html_inline = (tokens, i) => sanitized(tokens[i].content);
    renderer.rules.image = (tokens, i) => this.image(String(tokens[i].attrGet("src")), tokens[i].content);
    renderer.rules.heading_open = (tokens, i, settings, environment) => {
      const parts = tokens[i + 1].children ?? [];
      const text = parts.map(({ type, content }) => (type === "html_inline" ? "" : content)).join("");
      const unlinked = parts.filter(({ type }) => !type.startsWith("link_") && type !== "html_inline");
      const html = renderer.renderInline(unlinked, settings, environment);
      const id = this.freshId(text);
      this.headings.push({ level: Number(tokens[i].tag[1]), id, text, html });
      return `<${tokens[i].tag} id="${id}">`;
    };
  }

  /** `attachment` gives the data address of a picture stored with the cell. */
  render(source: string, attachment: MarkdownRenderer["attachment"] = () => undefined): Html {
    this.attachment = attachment;
    return this.markdown.render(source);
  }

  private image(address: string, description: string): Html {
    const [, name] = address.match(/^attachment:(.*)$/) ?? [];
    const source = name === undefined ? address : this.attachment(this.markdown.normalizeLinkText(name));
    if (source?.startsWith("data:"))
      return `<img src="${escapeXml(source)}" alt="${escapeXml(description)}">`;
    return `<a href="${escapeXml(address)}">[Picture: ${escapeXml(description || address)}]</a>`;
  }

  /** As GitHub and VS Code form it, so that links within the notebook hold. */
  private freshId(text: string): string {
    const stem =
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-") || "section";
    let id = stem;
    for (let i = 1; this.headings.some((heading) => heading.id === id); i++) id = `${stem}-${i}`;
    return id;
  }
}
