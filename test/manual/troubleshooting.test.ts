// Warnings are plain strings, made all over the source. So every sentence there counts as one, unless it is
// thrown or is listed here. A new warning then cannot be overlooked.
import { expect, test } from "vitest";
import { readPage } from "../../scripts/manual/contents";
import { type Said, textsIn, textsUnder } from "./sentences";

/** Their sentences are captions, hints, comments in a written file, or parts of errors. */
const PLACES_WITHOUT_WARNINGS = [
  "kernel/figures/",
  "kernel/course/",
  "kernel/cli/problem-flags.ts",
  "kernel/formats/cursor.ts",
  "kernel/formats/openems.ts",
  "kernel/formats/node/file-errors.ts",
];

/** The opening words of the other sentences that are no warning of their own. */
const OTHER_SENTENCES = [
  // The remedy or a detail of a warning that has its row, or of an error.
  "Draw the line along edges",
  "Use # and . or 1 and 0",
  "They are in the groups",
  "It has no groups",
  "… has size",
  "… is … m across",
  "If its numbers are in",
  "Refine it below",
  "To use one edge alone",
  "Raise maxUnknowns",
  "For a full check",
  "Leave out export",
  "Use a coarser mesh",
  "The runs so far are stored",
  // Comments in a saved file.
  "Solved on",
  "This drawing passed",
  "Antenna outline in millimetres",
  "Fill the layer METAL",
  "Written by toposense",
  "Feed edge midpoint",
  // News of what was asked for.
  "The kernel was closed",
  "The kernel was restarted",
  "Found … of … runs",
  "The same command resumes",
  "The lessons",
  "Your copies were kept",
  "Wrote",
  // A line of the log.
  "An output was not shown",
];

/** The command prints these errors as warnings, and goes on without the figure. */
const FILES_OF_OPTIONAL_FIGURES = [
  "kernel/problem/fresh-solve.ts",
  "kernel/problem/loss-bounds.ts",
  "kernel/problem/region-bounds.ts",
  "kernel/spectra/q-bound.ts",
];

const isWarning = ({ file, text, isError }: Said) =>
  /^\s*[A-Z…]/.test(text) &&
  /\.(\s|…|$)|: …$/.test(text) &&
  (text.match(/[a-z]{2,}/gi) ?? []).length >= 4 &&
  (!isError || FILES_OF_OPTIONAL_FIGURES.includes(file)) &&
  !PLACES_WITHOUT_WARNINGS.some((place) => file.startsWith(place)) &&
  !OTHER_SENTENCES.some((opening) => text.trimStart().startsWith(opening));

const rows = readPage("docs/troubleshooting.md")
  .split("\n")
  .filter((line) => line.startsWith("|") && !/^\| (-+|Warning|Message|Error) +\|/.test(line))
  .map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

/** A row's first cell quotes one message or several, with "…" where it leaves words out. */
const quotes = rows.flatMap(([cell]) => cell.replace(/ \((an error|errors)\)$/, "").split("; "));

function isQuoteOf(quote: string, text: string) {
  let from = 0;
  return quote.split("…").every((words) => {
    const at = text.indexOf(words.trim(), from);
    from = at + words.trim().length;
    return at >= 0;
  });
}

const withoutRow = (said: Said[]) =>
  said
    .filter((each) => isWarning(each) && !quotes.some((quote) => isQuoteOf(quote, each.text)))
    .map(({ file, text }) => `${file}: ${text}`);

const said = ["kernel", "extension"].flatMap(textsUnder);

test("every warning has a row in Troubleshooting", () => {
  expect(
    withoutRow(said),
    "Quote it in docs/troubleshooting.md. If it is no warning, add its opening words to OTHER_SENTENCES.",
  ).toEqual([]);
});

test("a new warning is noticed, however it is put together, and a new error is not", () => {
  const source = `
    warnings.push(\`The \${owner} is far too \` + "warm. Let it cool.");
    const doubts = () => [isOdd && "This mesh looks rather odd."];
    throw new ToposenseError("This is not a warning.");`;
  expect(withoutRow(textsIn("new.ts", source))).toEqual([
    "new.ts: The … is far too warm. Let it cool.",
    "new.ts: This mesh looks rather odd.",
  ]);
});

test("every row quotes words that the source still says", () => {
  expect(quotes.filter((quote) => !said.some(({ text }) => isQuoteOf(quote, text)))).toEqual([]);
});

test("every row says what its message means, and what to do", () => {
  expect(rows.filter((cells) => cells.length !== 3 || cells.includes(""))).toEqual([]);
});
