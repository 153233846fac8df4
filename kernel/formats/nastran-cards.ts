// The syntax of NASTRAN bulk data, as in section 2.4.1 of the NASTRAN-95 User's Manual.
import { ToposenseError, quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import { lineFault, parseDecimal } from "./text";

/** A card with its continuation lines. */
export interface Card {
  readonly line: number;
  /** Without the star of large field. */
  readonly name: string;
  /** From field 2 on. */
  readonly fields: readonly string[];
  /** The label of a continuation that the deck lacks. */
  readonly missing: string;
}

interface Line {
  readonly number: number;
  /** Field 1: the card's name, or the label of a continuation line. */
  readonly head: string;
  readonly fields: readonly string[];
  /** Field 10 and, in free field, all after it: the label of a continuation, or more data. */
  readonly rest: readonly string[];
  readonly isFree: boolean;
  next?: Line;
}

const GEOMETRY_CARD: RegExp = /^\W*(GRID\b|CTRI|CQUA|CSHEAR)/;
const ELEMENT_CARD: RegExp = /^C(TR|QUAD|QD|SHEAR|BAR|BEAM|ROD)\w*[\s*,;]+\d/;

function expandTabs(text: string): string {
  return text.split("\t").reduce((done, next) => done + " ".repeat(8 - (done.length % 8)) + next);
}

/** Eight data fields, or four if a star marks the line as large field. */
function fieldCount(head: string): number {
  return head.includes("*") ? 4 : 8;
}

/** An item such as 7)4 puts 4 into field 7, and a bare ) stands for field 10. Those after it go on from there. */
function inTheirFields(items: readonly string[]): string[] {
  const fields: string[] = [];
  for (const item of items) {
    const [, place, value = item] = /^([2-9]|10|)\)(.*)/.exec(item) ?? [];
    if (place !== undefined) while (fields.length < Number(place || 10) - 2) fields.push("");
    fields.push(value);
  }
  return fields;
}

/** Blanks separate fields as commas do. */
function freeLine(text: string, separator: string, number: number): Line {
  const items = text.replace(/^([+*]) +(\w+ *[,;])/, "$1$2").split(separator);
  const [head, ...given] = items.flatMap((item) => item.trim().replace(/\)\s+/g, ")").split(/\s+/));
  const all = inTheirFields(given);
  const fields = Array.from({ length: fieldCount(head) }, (_, i) => all[i] ?? "");
  return {
    number,
    head,
    fields,
    rest: all.slice(fields.length, all.findLastIndex(Boolean) + 1),
    isFree: true,
  };
}

function fixedLine(text: string, number: number): Line {
  const columns = expandTabs(text);
  const head = columns.slice(0, 8).trimEnd();
  const width = 64 / fieldCount(head);
  const fields = Array.from({ length: 64 / width }, (_, i) =>
    columns.slice(8 + i * width, 8 + (i + 1) * width).trim(),
  );
  return { number, head, fields, rest: [columns.slice(72, 80)], isFree: false };
}

function splitLine(text: string, number: number): Line {
  const separator = (/^[^\s,;]*\s*([,;])/.exec(text.trim()) ?? /^[^,;]{0,9}([,;])/.exec(text))?.[1];
  const line = separator ? freeLine(text, separator, number) : fixedLine(text, number);
  if (!GEOMETRY_CARD.test(text) || /^\w+ *\*?$/.test(line.head)) return { ...line, head: line.head.trim() };
  throw lineFault(
    number,
    `${quote(text.trim())} is not in fields. Start in column 1 and use fields of 8 characters, or commas.`,
  );
}

/** The index of the first row of bulk data, and that of ENDDATA. */
function bulkRange(rows: readonly string[]): [number, number] {
  const start = rows.findIndex((row) => /^\s*BEGIN\s+BULK/.test(row)) + 1;
  const end = rows.findIndex((row, i) => i >= start && /^\s*ENDDATA/.test(row));
  if (end >= 0) return [start, end];
  throw new ToposenseError(
    "The file has no ENDDATA line, so it may be truncated. Export it again, or add that line if it is whole.",
  );
}

function isContinuation({ head }: Line): boolean {
  return /^([+*]|$)/.test(head);
}

function labelOf({ head }: Line): string {
  return head.slice(1).trim();
}

/** The labels that may continue a line. Column 73 is no part of a label, though some writers take it for one. */
function labelsAfter({ rest }: Line): string[] {
  if (rest.length !== 1) return [];
  return [
    ...new Set([rest[0].slice(1), rest[0].trim().replace(/^[+*]/, "")].map((label) => label.trim())),
  ].filter((label) => !/^[+*]?$/.test(label));
}

/** A continuation follows its card, or stands anywhere in the deck if its label tells which card it belongs to. */
function linkContinuations(lines: readonly Line[]): void {
  const strays = [...lines.keys()].filter((i) => {
    if (i === 0 || !isContinuation(lines[i])) return i === 0 && isContinuation(lines[0]);
    if (labelsAfter(lines[i - 1]).includes(labelOf(lines[i]))) lines[i - 1].next = lines[i];
    return !lines[i - 1].next;
  });
  const waiting = new Map<string, Line[]>();
  for (const line of lines.filter(({ next }) => !next)) {
    for (const label of labelsAfter(line))
      (waiting.get(label) ?? waiting.set(label, []).get(label)!).push(line);
  }
  // What stands above the first card and continues none is a banner.
  const firstCard = lines.findIndex((line) => !isContinuation(line));
  for (const i of strays) {
    const [line, above] = [lines[i], lines[i - 1]];
    const named = waiting.get(labelOf(line));
    const isUnlabelled = above && (labelOf(line) === "" || labelsAfter(above).length === 0);
    const parent = named?.length === 1 && !named[0].next ? named[0] : isUnlabelled ? above : undefined;
    if (parent && !parent.next) parent.next = line;
    else if (i > firstCard) {
      throw lineFault(
        line.number,
        `${quote(line.head)} does not continue the line above, and no single card ends in that label. ` +
          "Put it right after its card.",
      );
    }
  }
}

function cardOf(first: Line): Card {
  const fields: string[] = [];
  let missing = "";
  for (let line: Line | undefined = first; line; line = line.next) {
    const { rest, isFree, next } = line;
    // A free-field line may run on past its last field in place of a continuation.
    const isLabel =
      !isFree || (next && rest.length === 1) || (/^[+*]/.test(rest[0]) && Number.isNaN(realOf(rest[0])));
    for (const field of isLabel ? line.fields : [...line.fields, ...rest]) fields.push(field);
    missing = isLabel ? rest[0].trim() : "";
  }
  return { line: first.number, name: first.head.replace("*", "").trim(), fields, missing };
}

/**
 * The bulk data's cards, in small, large and free field. `outside` is the first line before or after the bulk data
 * that holds an element, as when two decks were pasted together; 0 if there is none.
 */
export function readCards(text: string): { cards: Card[]; outside: number } {
  const rows = text.toUpperCase().split("\n");
  const [start, end] = bulkRange(rows);
  const lines = rows.slice(start, end).flatMap((row, i) => {
    const content = row.split("$", 1)[0].trimEnd();
    return content === "" || /^(#|\/\/)/.test(content) ? [] : [splitLine(content, start + i + 1)];
  });
  linkContinuations(lines);
  return {
    cards: lines.filter((line) => !isContinuation(line)).map(cardOf),
    outside: 1 + rows.findIndex((row, i) => (i < start || i > end) && ELEMENT_CARD.test(row)),
  };
}

/** NaN for anything else. */
export function integerOf(field: string = ""): number {
  return /^\+?\d{1,15}$/.test(field) ? Number(field) : NaN;
}

/** The E of an exponent may be left out: 1.5-3 is 0.0015. */
function realOf(field: string): number {
  return field === "" ? 0 : parseDecimal(field.replace(/([\d.])([+-])/, "$1E$2"));
}

function checked(card: Card, index: number, value: number, expected: string): number {
  if (!Number.isNaN(value)) return value;
  const found = quote(card.fields[index] ?? "");
  throw lineFault(card.line, `field ${index + 2} of ${card.name} must be ${expected}, but it is ${found}.`);
}

export function integerField(card: Card, index: number, blank?: number): number {
  if (!card.fields[index] && blank !== undefined) return blank;
  return checked(card, index, integerOf(card.fields[index]), "a whole number");
}

/** The three numbers from this field on. */
export function pointField(card: Card, start: number): Vec3 {
  if (card.fields.length < start + 3 && card.missing !== "")
    throw lineFault(
      card.line,
      `the continuation ${quote(card.missing)} of this ${card.name} is missing. Add it.`,
    );
  const [x, y, z] = [start, start + 1, start + 2].map((index) =>
    checked(card, index, realOf(card.fields[index] ?? ""), "a number with a decimal point"),
  );
  return [x, y, z];
}
