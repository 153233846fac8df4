import { FONT, type Ink, LIGHT_INK } from "./ink";
import { labelParts, labelWidth, plainLabel } from "./labels";

/** Finished XML. Any plain string is text and gets escaped, so users' words cannot become tags. */
export class Markup {
  constructor(readonly xml: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | false | undefined>>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_XML: RegExp = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(text: string): string {
  return text.replace(NOT_XML, "\ufffd").replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A coordinate in pixels, to a hundredth. */
export function px(value: number): number {
  return Math.round(value * 100) / 100;
}

export function toXml(content: Content): string {
  if (content instanceof Markup) return content.xml;
  if (Array.isArray(content)) return content.map(toXml).join("");
  return content === false || content === undefined ? "" : escapeXml(String(content));
}

/** An element. Numbers in attributes are rounded by `px`; `false` and `undefined` are left out. */
export function el(name: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  let open = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    open += ` ${key}="${typeof value === "number" ? px(value) : escapeXml(value)}"`;
  }
  const inner = toXml(children);
  return new Markup(inner ? `<${open}>${inner}</${name}>` : `<${open}/>`);
}

/** A text element with the sub- and superscripts of labels.ts. */
export function svgLabel(label: string, attributes: Attributes): Markup {
  // By dy, as not every viewer knows baseline-shift.
  const size = Number(attributes["font-size"] ?? 14);
  let level = 0;
  const parts = labelParts(label).map(({ text, script }) => {
    const dy = (script === "sub" ? 0.25 : script === "sup" ? -0.4 : 0) * size - level;
    level += dy;
    return dy === 0 && !script ? text : el("tspan", { dy, "font-size": script && 0.75 * size }, text);
  });
  return el("text", attributes, parts);
}

export function translated(x: number, y: number, ...children: Content[]): Markup {
  return el("g", { transform: `translate(${px(x)} ${px(y)})` }, children);
}

/** Breaks a label at spaces into lines of about `width` pixels. */
export function wrapLabel(label: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  for (const word of label.split(/ (?![^{}]*\})/)) {
    const last = lines.at(-1);
    if (last === undefined || labelWidth(`${last} ${word}`, fontSize) > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

export interface Sheet {
  readonly width: number;
  /** Of the content; the title adds to it. */
  readonly height: number;
  readonly title?: string;
  readonly ink?: Ink;
}

/** A whole document with a background and the title above the content. */
export function svgDocument({ width, height, title, ink = LIGHT_INK }: Sheet, ...content: Content[]): string {
  const lines = title ? wrapLabel(title, width - 24, 18) : [];
  const top = title ? 10 + 22 * lines.length : 0;
  const heading = { x: width / 2, "text-anchor": "middle", "font-size": 17, "font-weight": 600 };
  return el(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height: height + top,
      viewBox: `0 0 ${px(width)} ${px(height + top)}`,
      role: "img",
      "font-family": FONT,
      "font-size": 14,
      fill: ink.foreground,
    },
    title && el("title", {}, plainLabel(title)),
    el("rect", { width, height: height + top, fill: ink.background }),
    lines.map((line, i) => svgLabel(line, { ...heading, y: 24 + 22 * i })),
    translated(0, top, content),
  ).xml;
}
