// What a check says, as a cell's output and back.
import type { MimeBundle } from "../notebook/protocol";

export interface Verdict {
  /** `"wrong"` missed a condition of the check, and `"failed"` threw an error. */
  readonly outcome: "right" | "wrong" | "failed";
  readonly message: string;
}

const OPENINGS: Readonly<Record<Verdict["outcome"], string>> = {
  right: "✓ Right.",
  wrong: "✗ Not yet.",
  failed: "✗ The answer could not be checked.",
};

/** Markdown, because editors wrap it. A message may quote the student's text, which must stay text. */
export function verdictToDisplay({ outcome, message }: Verdict): MimeBundle {
  const line = message.replace(/\s+/g, " ").trim();
  return {
    "text/plain": `${OPENINGS[outcome]} ${line}`.trim(),
    "text/markdown": `**${OPENINGS[outcome]}** ${line.replace(/[\\`*_[\]<>&$~|]/g, (mark) => `&#${mark.charCodeAt(0)};`)}`,
  };
}

/** The verdict in an output, if it is one. */
export function verdictIn({ "text/plain": text }: MimeBundle): Verdict | undefined {
  for (const [outcome, opening] of Object.entries(OPENINGS) as [Verdict["outcome"], string][]) {
    if (typeof text === "string" && text.startsWith(opening))
      return { outcome, message: text.slice(opening.length).trim() };
  }
}
