import { ToposenseError, quote } from "../common/errors";
import { requireOptions } from "../common/guards";
import { FIGURE_MIME, type Figure } from "./figure";
import { optionalText } from "./input-checks";
import { DRAWERS, KINDS } from "./kind-registry";
import { describeFigure, parseFigure } from "./parse-figure";
import { SHOW_OPTIONS, type ShowOptions } from "./show-options";

export { FIGURE_MIME, type ShowOptions };

function checkOptions(options: ShowOptions): void {
  requireOptions("show", options, SHOW_OPTIONS);
  const { title, labels } = options;
  optionalText("title", title);
  if (labels !== undefined && !(Array.isArray(labels) && labels.every((each) => typeof each === "string"))) {
    throw new ToposenseError(`labels must be a list of texts, but it is ${quote(labels)}.`);
  }
}

function draw(value: unknown, options: ShowOptions): Figure | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (const drawer of DRAWERS) {
    const figure = drawer(value, options);
    if (figure) return figure;
  }
  const kind = KINDS.find(({ name }) => name === (value as Figure).kind);
  return kind?.schema.safeParse(value).data;
}

/** The figure data of a drawable value; undefined for any other. */
export function toFigure(value: unknown, options: ShowOptions = {}): Figure | undefined {
  checkOptions(options);
  const figure = draw(value, options);
  return figure && options.title !== undefined ? { ...figure, title: options.title } : figure;
}

/** A notebook's MIME bundle: the figure's data, a static SVG and a line of text. */
export function toDisplay(value: unknown, options: ShowOptions = {}): Record<string, unknown> | undefined {
  const figure = toFigure(value, options);
  if (!figure) return undefined;
  // What is checked is what a saved notebook will hold.
  const parsed = parseFigure(JSON.parse(JSON.stringify(figure)));
  return {
    [FIGURE_MIME]: parsed.figure,
    "image/svg+xml": parsed.kind.svg(parsed.figure),
    "text/plain": describeFigure(parsed),
  };
}
