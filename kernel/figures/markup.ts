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

function toXml(content: Content): string {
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
