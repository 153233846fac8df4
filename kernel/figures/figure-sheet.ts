// Pictures put together as one SVG document, dark on white.
import type { Figure } from "./figure";
import { FONT, LIGHT_INK } from "./ink";
import { labelWidth, plainLabel, warningLines } from "./labels";
import { type Attributes, Markup, el } from "./markup";
import { group, label, moved } from "./svg-paths";

/** SVG content. Its text and axes take `currentColor`. */
export interface Drawn {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export interface Column extends Drawn {
  readonly heading?: string;
  readonly caption?: string;
}

/** Breaks a label at spaces into lines of about `width` pixels. */
function wrapLabel(text: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?![^{}]*\})/)) {
    const last = lines.at(-1);
    if (last === undefined || labelWidth(`${last} ${word}`, fontSize) > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

function paragraph(text: string | undefined, width: number, size: number, look: Attributes = {}): Drawn {
  const lines = text ? wrapLabel(text, width - 16, size) : [];
  const markup = lines.map((line, i) =>
    label([width / 2, (i + 1) * (size + 6) - 4], line, { "font-size": size }),
  );
  return {
    markup: group(markup.join(""), { "text-anchor": "middle", ...look }),
    width,
    height: lines.length * (size + 6),
  };
}

/** Puts pictures one under another, or side by side, centred. */
export function joined(parts: readonly Drawn[], along: "width" | "height"): Drawn {
  const across = along === "width" ? "height" : "width";
  const size = { width: 0, height: 0, [across]: Math.max(0, ...parts.map((part) => part[across])) };
  const markup = parts.map((part) => {
    const at = { ...size, [across]: Math.round((size[across] - part[across]) / 2) };
    size[along] += part[along];
    return moved(part.markup, [at.width, at.height]);
  });
  return { ...size, markup: markup.join("") };
}

export function inRows<T>(items: readonly T[], columns: number): T[][] {
  return items.flatMap((_, i) => (i % columns === 0 ? [items.slice(i, i + columns)] : []));
}

/** The figure's title, the rows of pictures, the captions and the figure's warnings. */
export function sheetSvg(
  figure: Figure,
  rows: readonly (readonly Column[])[],
  captions: readonly string[] = [],
): string {
  const bold = { "font-weight": 600 };
  const framed = (each: Column): Drawn =>
    joined(
      [paragraph(each.heading, each.width, 14, bold), each, paragraph(each.caption, each.width, 14)],
      "height",
    );
  const body = joined(
    rows.map((row) => joined(row.map(framed), "width")),
    "height",
  );
  const width = Math.ceil(Math.max(380, body.width));
  const { markup, height } = joined(
    [
      paragraph(figure.title, width, 18, bold),
      body,
      ...captions.map((text) => paragraph(text, width, 14)),
      ...warningLines(figure).map((text) => paragraph(text, width, 14, { fill: "#a33c00" })),
    ],
    "height",
  );
  const size = { width, height: Math.ceil(height) + 12 };
  const text = { "font-family": FONT, "font-size": 14, color: LIGHT_INK.foreground, fill: "currentColor" };
  return el(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      ...size,
      viewBox: `0 0 ${width} ${size.height}`,
      role: "img",
      ...text,
    },
    figure.title && el("title", {}, plainLabel(figure.title)),
    el("rect", { ...size, fill: LIGHT_INK.background }),
    new Markup(moved(markup, [0, 6])),
  ).xml;
}
