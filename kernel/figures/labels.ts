import { ToposenseError } from "../common/errors";
import type { Figure } from "./figure";

/** Labels are plain text but for `_{…}` and `^{…}`, which lower and raise what they enclose. */
interface LabelPart {
  readonly text: string;
  readonly script?: "sub" | "sup";
}

export const Q_OVER_BOUND: string = "Q / Q_{lb}^{TM}";

export function labelParts(label: string): LabelPart[] {
  return label
    .split(/([_^]\{[^{}]*\})/)
    .map((text, i): LabelPart =>
      i % 2 === 0 ? { text } : { text: text.slice(2, -1), script: text[0] === "_" ? "sub" : "sup" },
    )
    .filter(({ text }) => text !== "");
}

/** "Q_{lb}" as "Q_lb", for text and CSV. */
export function plainLabel(label: string): string {
  return label.replace(/([_^])\{([^{}]*)\}/g, "$1$2");
}

/** A generous guess, as static SVG is laid out without a font. */
export function labelWidth(label: string, fontSize: number): number {
  const width = ({ text, script }: LabelPart): number => text.length * (script ? 0.48 : 0.56) * fontSize;
  return labelParts(label).reduce((sum, part) => sum + width(part), 0);
}

/** The user's `labels`, which must be one for each of `defaults`. */
export function chooseLabels(labels: readonly string[] | undefined, defaults: readonly string[]): string[] {
  if (!labels || labels.length === defaults.length) return [...(labels ?? defaults)];
  throw new ToposenseError(
    `There are ${defaults.length} things to draw and ${labels.length} labels. Give one each.`,
  );
}

/** Numbered if there are several, as a picture marks their places by these numbers. */
export function warningLines({ warnings = [] }: Figure): string[] {
  return warnings.map((text, i) => `Warning${warnings.length > 1 ? ` ${i + 1}` : ""}: ${text}`);
}

/** Legends and colours go by name, so each series needs its own. */
export function distinctNames(names: readonly string[]): string[] {
  const repeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, i) => (repeated(name) ? `${name} (${i + 1})`.trim() : name));
}
