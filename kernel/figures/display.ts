import { ToposenseError, quote } from "../common/errors";
import { requireOptions } from "../common/guards";
import { optionalText } from "../common/list-guards";
import { FIGURE_MIME, type Figure } from "./figure";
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

/** A result's own warnings, or else those of the problem that it belongs to. */
function warningsOf(value: unknown): readonly string[] {
  if (!value) return [];
  const { warnings, problem, shape } = value as Figure & { problem?: unknown; shape?: unknown };
  return warnings ?? warningsOf(problem ?? shape);
}

/** The figure data of a drawable value; undefined for any other. */
export function toFigure(value: unknown, options: ShowOptions = {}): Figure | undefined {
  checkOptions(options);
  const figure = draw(value, options);
  if (!figure) return undefined;
  const warnings = [...new Set([...[value].flat().flatMap(warningsOf), ...(figure.warnings ?? [])])];
  return {
    ...figure,
    title: options.title ?? figure.title,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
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
