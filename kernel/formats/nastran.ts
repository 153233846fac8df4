import { ToposenseError, quote } from "../common/errors";
import type { Mesh } from "../geometry/mesh";
import { MeshBuilder } from "./mesh-builder";
import { parseDecimal } from "./text";

/** Shell elements and their corners; the mid-side nodes of curved ones follow and are not used. */
const CORNERS: ReadonlyMap<string, number> = new Map([
  ...["CTRIA3", "CTRIA6", "CTRIAR"].map((name) => [name, 3] as const),
  ...["CQUAD", "CQUAD4", "CQUAD8", "CQUAD9", "CQUADR", "CSHEAR"].map((name) => [name, 4] as const),
]);
const GEOMETRY_CARD: RegExp = /^\W*(GRID\b|CTRI|CQUA|CSHEAR)/;

interface Card {
  readonly line: number;
  /** Field 1: the card's name, or the label of a continuation line. */
  readonly head: string;
  readonly fields: string[];
  /** Field 10: the label of the line that continues this one. */
  tail: string;
}

function fault(line: number, message: string): ToposenseError {
  return new ToposenseError(`Line ${line}: ${message}`);
}

function expandTabs(text: string): string {
  return text.split("\t").reduce((done, next) => done + " ".repeat(8 - (done.length % 8)) + next);
}

/** One line's eight data fields, or four if a star marks it as large field. */
function splitLine(text: string, line: number): Card {
  const separator = /^\s?[^\s,;]*\s*([,;])/.exec(text.trim())?.[1];
  const columns = separator ? "" : expandTabs(text);
  const free = separator ? text.split(separator).map((field) => field.trim()) : [];
  const head = separator ? free[0] : columns.slice(0, 8).trim();
  const count = head.includes("*") ? 4 : 8;
  const width = 64 / count;
  const fixed = (i: number): string => columns.slice(8 + i * width, 8 + (i + 1) * width).trim();
  const fields = Array.from({ length: count }, (_, i) => (separator ? (free[i + 1] ?? "") : fixed(i)));
  if (
    GEOMETRY_CARD.test(text) &&
    !(separator ? /^\w+\*?$/.test(head) : /^\w+ *\*? *$/.test(columns.slice(0, 8)))
  ) {
    throw fault(
      line,
      `${quote(text.trim())} is not in fields. Start in column 1 and use fields of 8 characters, or commas.`,
    );
  }
  if (!separator) return { line, head, fields, tail: columns.slice(72, 80).trim() };
  // A free-field line may run on past its last field in place of a continuation.
  const rest = free.slice(count + 1);
  const labelled = /^[+*]/.test(rest[0] ?? "") && Number.isNaN(parseDecimal(rest[0]));
  return {
    line,
    head,
    fields: labelled ? fields : fields.concat(rest.some(Boolean) ? rest : []),
    tail: labelled ? rest[0] : "",
  };
}

/** The bulk data's cards, each joined with its continuation lines. */
function* readCards(text: string): Generator<Card> {
  const lines = text.toUpperCase().split("\n");
  const label = (field: string): string => field.replace(/^[+*]/, "");
  let card: Card | undefined;
  for (let i = lines.findIndex((line) => /^\s*BEGIN\s+BULK/.test(line)) + 1; i < lines.length; i++) {
    const content = lines[i].split("$", 1)[0].trimEnd();
    if (content === "" || /^(#|\/\/)/.test(content)) continue;
    if (/^\s*ENDDATA/.test(content)) {
      if (card) yield card;
      return;
    }
    const next = splitLine(content, i + 1);
    if (!/^([+*]|$)/.test(next.head)) {
      if (card) yield card;
      card = next;
    } else if (card) {
      if (label(card.tail) && label(next.head) && label(card.tail) !== label(next.head)) {
        throw fault(
          i + 1,
          `${quote(next.head)} does not continue the line above. Put it right after its card.`,
        );
      }
      next.fields.forEach((field) => card!.fields.push(field));
      card.tail = next.tail;
    }
  }
  throw new ToposenseError(
    "The file has no ENDDATA line, so it may be truncated. Export it again, or add that line if it is whole.",
  );
}

function integerField(card: Card, index: number, blank?: number): number {
  const field = card.fields[index] ?? "";
  if (field === "" && blank !== undefined) return blank;
  if (/^\+?\d{1,15}$/.test(field)) return Number(field);
  throw fault(
    card.line,
    `field ${index + 2} of ${card.head} must be a whole number, but it is ${quote(field)}.`,
  );
}

function realField(card: Card, index: number): number {
  const field = card.fields[index] ?? "";
  // The E of an exponent may be left out: 1.5-3 is 0.0015.
  const value = field === "" ? 0 : parseDecimal(field.replace(/([\d.])([+-])/, "$1E$2"));
  if (!Number.isNaN(value)) return value;
  throw fault(
    card.line,
    `field ${index + 2} of ${card.head} must be a number with a decimal point, but it is ${quote(field)}.`,
  );
}

function requireBasicCoordinates(card: Card): void {
  const system = integerField(card, 1, 0);
  if (system === 0) return;
  throw fault(
    card.line,
    `nodes are given in coordinate system ${system}. Export them in the basic system (CP = 0).`,
  );
}

function addGrid(builder: MeshBuilder, card: Card): void {
  requireBasicCoordinates(card);
  if (card.fields.length < 5 && card.tail !== "") {
    throw fault(
      card.line,
      `the continuation ${quote(card.tail)} with the z coordinate must follow this line.`,
    );
  }
  builder.addNode(integerField(card, 0), [realField(card, 2), realField(card, 3), realField(card, 4)]);
}

/** NASTRAN bulk data in small, large and free field. Each property id becomes a group. */
export function parseNastran(text: string, metresPerUnit: number): Mesh {
  const builder = new MeshBuilder();
  for (const card of readCards(text)) {
    const name = card.head.replace("*", "").trim();
    const corners = CORNERS.get(name);
    if (name === "GRID") addGrid(builder, card);
    else if (name === "GRDSET") requireBasicCoordinates(card);
    else if (corners) {
      const nodes = Array.from({ length: corners }, (_, i) => integerField(card, 2 + i));
      const property = integerField(card, 1, 0);
      builder.addFace(integerField(card, 0), nodes, property ? [String(property)] : []);
    } else if (/^(INCLUDE\b|=\(?\d*\)?$|CTRI|CQUA)/.test(name)) {
      // Skipping these would leave out part of the surface.
      throw fault(card.line, `${quote(name)} is not read. Export one file of GRID, CTRIA3 and CQUAD4 cards.`);
    }
  }
  return builder.build(metresPerUnit);
}
