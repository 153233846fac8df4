import { labelParts } from "../kernel/figures/labels";

type Child = Node | string | false | undefined;

/** An element. Strings become text nodes, never HTML. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number | boolean | undefined>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Text with the sub- and superscripts of labels.ts. */
export function label(text: string): HTMLElement {
  return h(
    "span",
    {},
    ...labelParts(text).map((part) => (part.script ? h(part.script, {}, part.text) : part.text)),
  );
}

export function button(text: string, onClick: () => void, description?: string): HTMLButtonElement {
  const element = h("button", { type: "button", title: description, "aria-label": description }, label(text));
  element.addEventListener("click", onClick);
  return element;
}

/** A row of buttons of which one is pressed. */
export function choice<Value>(
  name: string,
  options: readonly (readonly [value: Value, text: string])[],
  initial: Value,
  onChange: (value: Value) => void,
): HTMLElement {
  const press = (chosen: Value): void =>
    buttons.forEach((each, i) => each.setAttribute("aria-pressed", String(options[i][0] === chosen)));
  const buttons = options.map(([value, text]) =>
    button(text, () => {
      press(value);
      onChange(value);
    }),
  );
  press(initial);
  return h("div", { class: "ts-choice", role: "group", "aria-label": name }, ...buttons);
}

export function checkbox(text: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = h("input", { type: "checkbox", checked });
  input.addEventListener("change", () => onChange(input.checked));
  return h("label", {}, input, label(text));
}

/** A document from the escaping builder of svg.ts, as a node. */
export function svgNode(svg: string): SVGSVGElement {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return document.importNode(root, true) as Element as SVGSVGElement;
}

const added: Set<string> = new Set();

/** Adds a style sheet to the page, once. */
export function addStyles(css: string): void {
  if (!added.has(css)) document.head.append(h("style", {}, css));
  added.add(css);
}

export function note(text: string): HTMLElement {
  return h("p", { class: "ts-note" }, label(text));
}
