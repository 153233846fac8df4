import { ToposenseError, quote } from "../common/errors";
import { FIGURE_VERSION, type Figure } from "./figure";
import type { FigureKind } from "./kind";
import { KINDS } from "./kind-registry";
import { plainLabel, warningLines } from "./labels";

export interface ParsedFigure {
  readonly figure: Figure;
  readonly kind: FigureKind;
}

export function damaged(cause: string): ToposenseError {
  return new ToposenseError(`This figure's data is damaged (${cause}). Run its cell again.`);
}

/** Checks stored figure data, which a person or a later release may have written. */
export function parseFigure(data: unknown): ParsedFigure {
  const { version, kind: name } = Object(data) as Record<string, unknown>;
  if (typeof version === "number" && version > FIGURE_VERSION) {
    throw new ToposenseError(
      `This figure was saved by a newer toposense (format ${version}; this one reads ${FIGURE_VERSION}). ` +
        "Update toposense, or run its cell again.",
    );
  }
  if (version !== FIGURE_VERSION || typeof name !== "string") throw damaged("it has no version or kind");
  const kind = KINDS.find((candidate) => candidate.name === name);
  if (!kind) {
    throw new ToposenseError(
      `This toposense knows no figure of the kind ${quote(name)}; a newer one may. Update it, or run the cell again.`,
    );
  }
  const result = kind.schema.safeParse(data);
  if (result.success) return { figure: result.data, kind };
  const [{ path, message }] = result.error.issues;
  throw damaged(path.length > 0 ? `${path.join(".")}: ${message}` : message);
}

export function describeFigure({ figure, kind }: ParsedFigure): string {
  const summary = figure.title ? `${figure.title}: ${kind.text(figure)}` : kind.text(figure);
  return plainLabel([summary, ...warningLines(figure)].join("\n"));
}
