import * as z from "zod";
import { FIGURE_VERSION, type Figure } from "./figure";
import type { ShowOptions } from "./show-options";

/** Spread into every kind's schema, beside its `kind` literal. */
export const figureFields = {
  version: z.literal(FIGURE_VERSION),
  title: z.string().optional(),
  warnings: z.array(z.string()).optional(),
};

/** All that is known about one kind of figure outside the page. */
export interface FigureKind<F extends Figure = Figure> {
  readonly name: F["kind"];
  readonly schema: z.ZodType<F>;
  /** A whole SVG document, dark on white, with the title and the warnings. */
  svg(figure: F): string;
  /** One line that sums the figure up, without the title. */
  text(figure: F): string;
  csv(figure: F): string;
}

/** The figure of a value, or undefined if the value is not this drawer's. The caller adds title and warnings. */
export type Drawer = (value: unknown, options: ShowOptions) => Figure | undefined;
