// Errors in terms of the lines that the user wrote.
import { inspect, types } from "node:util";
import type { Diagnostic } from "tslab/dist/converter";
import type { CellError } from "../protocol";
import { LIBRARY, PACKAGES } from "./packages";
import type { Locate, Position } from "./transpile";

interface Source {
  readonly label: string;
  readonly code: string;
  readonly locate: Locate;
}

interface Frame {
  readonly text: string;
  readonly file?: string;
  readonly position?: Position;
}

const MOST_FRAMES: number = 12;
const MOST_DIAGNOSTICS: number = 10;
const MOST_MESSAGE_LENGTH: number = 10_000;

/** TypeScript's code for a name that is exported twice, as the converter exports every name itself. */
const EXPORTED_TWICE: number = 2323;
/** Its codes for an unknown name: plain, with a guess at the spelling, and in `{ name }`. */
const UNKNOWN_NAME: readonly number[] = [2304, 2552, 18004];

const sources = new Map<string, Source>();

/** Tells what lies behind a file name in stack traces. */
export function registerSource(file: string, source: Source): void {
  sources.set(file, source);
}

const linesOf = (code: string): string[] => code.split(/\r\n?|\n/);

function frameAt(file: string, position: Position): Frame {
  const { label, code } = sources.get(file)!;
  const written = (linesOf(code)[position.line] ?? "").trim().slice(0, 160);
  return { text: `${label}, line ${position.line + 1}: ${written}`, file, position };
}

/** Leaves out Node's and the kernel's frames, and the library's if its message is meant for the user. */
function readFrame(line: string, withLibrary: boolean): Frame[] {
  for (const [file, { code, locate }] of sources) {
    const place = line.includes(`${file}:`) && /:(\d+):(\d+)\)?$/.exec(line);
    if (!place) continue;
    const position = locate({ line: Number(place[1]) - 1, column: Number(place[2]) - 1 });
    return position.line >= 0 && position.line < linesOf(code).length ? [frameAt(file, position)] : [];
  }
  const hidden = line.includes(PACKAGES)
    ? !withLibrary
    : line.includes(__filename) || /[( ]node:|<anonymous>\)?$/.test(line);
  return hidden ? [] : [{ text: line.replace(/^\s+at /, "") }];
}

/** Reports anything thrown. `cellFile` is the cell whose line is wanted, and `awaitedLine` a fallback for it. */
export function describeError(thrown: unknown, cellFile?: string, awaitedLine?: number): CellError {
  const error: Partial<Error> =
    types.isNativeError(thrown) || thrown instanceof Error
      ? thrown
      : { message: typeof thrown === "string" ? thrown : inspect(thrown) };
  const name = String(error.name ?? "Error");
  const message = String(error.message).slice(0, MOST_MESSAGE_LENGTH);
  const frames = linesOf(String(error.stack))
    .filter((line) => /^\s+at /.test(line))
    .flatMap((line) => readFrame(line, name !== "ToposenseError"));
  const inCell = (frame: Frame): boolean => frame.file !== undefined && frame.file === cellFile;
  if (cellFile !== undefined && awaitedLine !== undefined && !frames.some(inCell))
    frames.push(frameAt(cellFile, { line: awaitedLine - 1, column: 0 }));

  const own = frames.find(inCell);
  const calls = frames
    .filter((frame, i) => frame === own || (i < MOST_FRAMES && frame.text !== frames[i - 1]?.text))
    .map((frame) => `    at ${frame.text}`);
  const cause = error.cause === undefined ? [] : [`Caused by ${String(error.cause)}`];
  return {
    name,
    message,
    stack: [`${name}: ${message}`, ...calls, ...cause].join("\n"),
    ...(own?.position && { line: own.position.line + 1, column: own.position.column + 1 }),
  };
}

/** Reports what the type checker found. */
export function describeDiagnostics(
  diagnostics: readonly Diagnostic[],
  code: string,
  isInLibrary: (name: string) => boolean,
): CellError {
  const nameIn = ({ start, end }: Diagnostic): string => code.slice(start.offset, end.offset);
  const unknown = diagnostics.filter((each) => UNKNOWN_NAME.includes(each.code));
  const unknownNames = [...new Set(unknown.map(nameIn))];
  const toImport = unknownNames.filter(isInLibrary);
  const remedy =
    toImport.length > 0 ? [`Add this line: import { ${toImport.join(", ")} } from "${LIBRARY}";`] : [];
  const explain = (step: Diagnostic): string => {
    if (step.code === EXPORTED_TWICE) return "Leave out export: later cells see every name without it.";
    return unknown.includes(step) && isInLibrary(nameIn(step))
      ? `${nameIn(step)} is not imported.`
      : step.messageText;
  };
  const lines = linesOf(code.trimEnd());
  const inside = diagnostics.filter(({ start }) => start.offset <= code.length);
  // A bracket left open is found only in the line that the converter adds.
  const relevant = inside.length > 0 ? inside : diagnostics.slice(0, 1);
  // The steps of one explanation share their place.
  const offsets = [...new Set(relevant.map(({ start }) => start.offset))].sort((a, b) => a - b);
  const faults = offsets.slice(0, MOST_DIAGNOSTICS).map((offset) => {
    const steps = relevant.filter(({ start }) => start.offset === offset);
    const { start, end } = steps[0];
    const line = Math.max(0, Math.min(start.line, lines.length - 1));
    const column = line === start.line ? start.character : lines[line].length;
    const width = Math.max(1, Math.min(end.offset - start.offset, lines[line].length - column));
    const text = `Line ${line + 1}: ${steps.map(explain).join(" ")}`;
    const marks = lines[line].slice(0, column).replace(/[^\t]/g, " ") + "^".repeat(width);
    return { line, column, text, excerpt: `${text}\n    ${lines[line]}\n    ${marks}` };
  });
  const name = "TypeScriptError";
  return {
    name,
    message: [...faults.map((fault) => fault.text), ...remedy].join("\n"),
    stack: `${name}: ${[...faults.map((fault) => fault.excerpt), ...remedy].join("\n")}`,
    unknownNames,
    line: faults[0].line + 1,
    column: faults[0].column + 1,
  };
}
