// The option line and the keywords of a Touchstone file (versions 1.0 to 2.1).
import { ToposenseError, quote } from "../common/errors";
import { lineFault, parseDecimal } from "./text";

const HERTZ_PER_UNIT: ReadonlyMap<string, number> = new Map(
  ["HZ", "KHZ", "MHZ", "GHZ", "THZ"].map((unit, i) => [unit, 1000 ** i]),
);

/** A line without its comment, in capitals. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface TouchstoneOptions {
  hertzPerUnit: number;
  parameter: "S" | "Y" | "Z";
  format: "MA" | "DB" | "RI";
  /** One for all ports, or one for each. */
  impedances: number[];
}

export interface TouchstoneSections {
  readonly options: TouchstoneOptions;
  /** What follows each keyword of version 2, by its name without the brackets. Empty in version 1. */
  readonly keywords: ReadonlyMap<string, Line>;
  readonly data: readonly Line[];
}

export function referenceImpedances({ number, text }: Line): number[] {
  const impedances = text.split(/[\s;]+/).map((word) => parseDecimal(word.replace(",", ".")));
  if (impedances.every((ohms) => ohms > 0)) return impedances;
  throw lineFault(
    number,
    `the reference impedance must be a number of ohms above 0, but it is ${quote(text)}.`,
  );
}

/** The words may come in any order, and each has a default. */
function readOptions({ number, text }: Line): TouchstoneOptions {
  const options: TouchstoneOptions = { hertzPerUnit: 1e9, parameter: "S", format: "MA", impedances: [50] };
  const words = text.slice(1).replace(/,(?!\d)|(?<!\d),|;/g, " ");
  const rest = words.replace(/\bR\s*((?:[\d.+-][\d.,E+-]*\s*)+)(?:OHMS?)?/, (_, ohms: string) => {
    options.impedances = referenceImpedances({ number, text: ohms.trim() });
    return " ";
  });
  for (const word of rest.match(/\S+/g) ?? []) {
    if (HERTZ_PER_UNIT.has(word)) options.hertzPerUnit = HERTZ_PER_UNIT.get(word)!;
    else if (word === "S" || word === "Y" || word === "Z") options.parameter = word;
    else if (word === "MA" || word === "DB" || word === "RI") options.format = word;
    else if (word === "G" || word === "H")
      throw lineFault(number, `${word}-parameters are not read. Save S-parameters.`);
    else throw lineFault(number, `${quote(word)} is no option. An option line reads like "# MHz S RI R 50".`);
  }
  return options;
}

/** Sorts the lines into options, keywords and network data. */
export function splitSections(content: string): TouchstoneSections {
  const keywords = new Map<string, Line>();
  const data: Line[] = [];
  let options: TouchstoneOptions | undefined;
  let section = "";
  content.split("\n").forEach((raw, i) => {
    // A spreadsheet adds quotation marks, and separators for its empty cells.
    const text = raw.split("!", 1)[0].replaceAll('"', "").trim().toUpperCase();
    const line = { number: i + 1, text };
    const [, name, value] = /^\[([^\]]*)\](.*)/.exec(text) ?? [];
    const keyword = name?.trim().replace(/[\s_-]+/g, " ");
    if (!/[^\s,;]/.test(text) || section === "END") return;
    if (section === "BEGIN INFORMATION" && keyword !== "END INFORMATION") return;
    if (keyword !== undefined) keywords.set((section = keyword), { ...line, text: value.trim() });
    else if (text.startsWith("#")) options ??= readOptions(line);
    else if (section === "NETWORK DATA" || (section === "" && options)) data.push(line);
    else if (keywords.has(section) && section !== "NOISE DATA") {
      const earlier = keywords.get(section)!;
      keywords.set(section, { ...earlier, text: `${earlier.text} ${text}`.trim() });
    } else if (section === "" && /^[\d\s.,;E+-]+$/.test(text) && /\d[\s,;]+[\d.+-]/.test(text)) {
      throw lineFault(
        i + 1,
        'numbers come before the option line. Put one above them, like "# MHz S RI R 50".',
      );
    }
  });
  if (options) return { options, keywords, data };
  throw new ToposenseError(
    'This is not a Touchstone file: it has no option line, like "# MHz S RI R 50". Save the trace as .s1p or .s2p.',
  );
}
