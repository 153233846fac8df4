import { stripVTControlCharacters } from "node:util";
import * as z from "zod";
import { FIGURE_MIME } from "../figures/figure";
import { escapeXml } from "../figures/markup";
import { type Html, type MarkdownRenderer, sanitized } from "./html-markdown";

/** nbformat stores text whole or as a list of lines. */
export const storedText = z.union([z.string(), z.array(z.string()).transform((lines) => lines.join(""))]);
export const storedBundle = z.record(z.string(), z.unknown());
export const storedOutput = z.object({
  output_type: z.string(),
  name: z.string().optional(),
  text: storedText.optional(),
  data: storedBundle.optional(),
  ename: z.string().optional(),
  evalue: z.string().optional(),
  traceback: z.array(z.string()).optional(),
});

type Bundle = Record<string, unknown>;

function textOf(bundle: Bundle, mime: string): string | undefined {
  return storedText.safeParse(bundle[mime]).data;
}

/** A bundle's picture as a data address. In an `img`, even an SVG can run no script. */
export function pictureOf(bundle: Bundle): string | undefined {
  const svg = textOf(bundle, "image/svg+xml");
  if (svg) return `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  const mime = ["image/png", "image/jpeg", "image/gif", "image/webp"].find((type) => textOf(bundle, type));
  return mime && `data:${mime};base64,${textOf(bundle, mime)!.replace(/[^\w+/=]/g, "")}`;
}

function preformatted(text: string, failed: boolean = false): Html {
  const plain = escapeXml(stripVTControlCharacters(text).trimEnd());
  return `<pre class="${failed ? "text failed" : "text"}">${plain}</pre>`;
}

function bundleHtml(bundle: Bundle, markdown: MarkdownRenderer): Html {
  const text = textOf(bundle, "text/plain") ?? "";
  const picture = pictureOf(bundle);
  const still = picture ? `<img src="${picture}" alt="${escapeXml(text)}">` : preformatted(text);
  if (FIGURE_MIME in bundle) {
    const json = JSON.stringify(bundle[FIGURE_MIME]).replaceAll("<", "\\u003c");
    return `<div class="figure"><script type="application/json">${json}</script>${still}</div>`;
  }
  if (picture) return still;
  const prose = textOf(bundle, "text/markdown") ?? textOf(bundle, "text/latex");
  if (prose) return markdown.render(prose);
  const html = textOf(bundle, "text/html");
  if (html) return sanitized(html);
  if (!text && "application/json" in bundle)
    return preformatted(JSON.stringify(bundle["application/json"], null, 2));
  return text
    ? still
    : preformatted(`[An output that this page cannot show: ${Object.keys(bundle).join(", ")}]`);
}

function outputHtml(output: z.infer<typeof storedOutput>, markdown: MarkdownRenderer): Html {
  if (output.output_type === "stream") return preformatted(output.text ?? "", output.name === "stderr");
  if (output.output_type !== "error") {
    return Object.keys(output.data ?? {}).length > 0 ? bundleHtml(output.data!, markdown) : "";
  }
  const trace = stripVTControlCharacters((output.traceback ?? []).join("\n"));
  const heading = trace && trace.includes(output.evalue ?? "") ? "" : `${output.ename}: ${output.evalue}\n`;
  return preformatted(heading + trace, true);
}

/** A cell's outputs. The pieces in which a stream happened to arrive are joined. */
export function outputsHtml(outputs: z.infer<typeof storedOutput>[], markdown: MarkdownRenderer): Html {
  const joined: typeof outputs = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === "stream" && last?.name === output.name && last?.text !== undefined) {
      last.text += output.text ?? "";
    } else joined.push({ ...output });
  }
  return joined.map((output) => `<section class="output">${outputHtml(output, markdown)}</section>`).join("");
}
