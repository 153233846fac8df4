import { labelParts } from "../kernel/figures/labels";
import type { Point } from "../kernel/figures/svg-paths";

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
export function richText(text: string): HTMLElement {
  return h(
    "span",
    {},
    ...labelParts(text).map((part) => (part.script ? h(part.script, {}, part.text) : part.text)),
  );
}

export function button(text: string, onClick: () => void, description?: string): HTMLButtonElement {
  const element = h(
    "button",
    { type: "button", title: description, "aria-label": description },
    richText(text),
  );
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
  return h("label", {}, input, richText(text));
}

const added: Set<string> = new Set();

/** Adds a style sheet to the page, once. */
export function addStyles(css: string): void {
  if (!added.has(css)) document.head.append(h("style", {}, css));
  added.add(css);
}

export function note(text: string): HTMLElement {
  return h("p", { class: "ts-note" }, richText(text));
}

export const ARROW_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Handles keys without Ctrl, Alt or Meta. Those that `handle` takes do not reach the notebook. */
export function onKey(element: HTMLElement, handle: (event: KeyboardEvent) => boolean): void {
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

/** Columns that share the height, and stack when the figure is narrow. `layout` is a class of shell.css. */
export function columnsIn(container: HTMLElement, count: number, layout: string = ""): HTMLElement[] {
  const cells = Array.from({ length: count }, () => h("div"));
  container.append(h("div", { class: `ts-panels ${layout}` }, ...cells));
  return cells;
}
