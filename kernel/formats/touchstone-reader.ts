import { LuDecomposition, Matrix } from "ml-matrix";
import { type Complex, magnitude } from "../common/complex";
import { ToposenseError, quote } from "../common/errors";
import { cutShort } from "./cursor";
import { Measurement } from "./measurement";
import { decodeText, lineFault, parseDecimal } from "./text";
import {
  type Line,
  type TouchstoneOptions,
  type TouchstoneSections,
  referenceImpedances,
  splitSections,
} from "./touchstone-header";

/** The numbers of a line, or of all the lines of one frequency. */
interface Row {
  readonly line: number;
  readonly values: number[];
}

interface Layout {
  /** One for each frequency: the frequency, then pairs of numbers. */
  readonly records: readonly Row[];
  readonly ports: number;
  /** Which pair holds the entry in this row and column. */
  readonly pairOf: (row: number, column: number) => number;
}

/** A calibration is seldom worse than this, so a larger reflection has another cause. */
const MOST_PASSIVE_REFLECTION: number = 1.05;
const NOISE_VALUES: number = 5;
/** Stands for the decibels of an exact zero. */
const SILENCE: number = -1e4;

function numberRows(lines: readonly Line[]): Row[] {
  const commasSeparate = lines.some(({ text }) => /\.|,\s|,[^\s;]*,/.test(text.replace(/[\s,;]+$/, "")));
  return lines.map(({ number, text }) => {
    const words = (commasSeparate ? text.replaceAll(",", " ") : text.replaceAll(",", ".")).match(/[^\s;]+/g)!;
    const values = words.map((word) => (word === "-INF" ? SILENCE : parseDecimal(word)));
    const stray = words[values.findIndex(Number.isNaN)];
    if (stray === undefined) return { line: number, values };
    throw lineFault(number, `found ${quote(stray)} in place of a number. Begin a comment with "!".`);
  });
}

/** Version 1 does not state its ports. A line that starts with a frequency has an odd count of numbers. */
function firstVersionLayout(rows: readonly Row[]): Layout {
  const records: Row[] = [];
  for (const { line, values } of rows) {
    const last = records.at(-1);
    const isNoise =
      values.length === NOISE_VALUES && last?.values.length === 9 && values[0] <= last.values[0];
    if (isNoise) break;
    if (last && values.length % 2 === 0) values.forEach((value) => last.values.push(value));
    else records.push({ line, values });
  }
  const ports = Math.sqrt((records[0].values.length - 1) / 2);
  const odd = Number.isInteger(ports) && ports > 0 ? records.find(differsFrom(records[0])) : records[0];
  if (odd) {
    throw lineFault(
      odd.line,
      `this frequency has ${odd.values.length - 1} numbers. Each needs two for every entry of the matrix: ` +
        "2 for one port, 8 for two. The file is truncated or damaged: save it again.",
    );
  }
  // Two ports, and only two, are listed column by column.
  return { records, ports, pairOf: (row, column) => (ports === 2 ? 2 * column + row : ports * row + column) };
}

function differsFrom(first: Row): (row: Row) => boolean {
  return ({ values }) => values.length !== first.values.length;
}

function secondVersionLayout(rows: readonly Row[], keywords: TouchstoneSections["keywords"]): Layout {
  const word = (name: string, allowed: RegExp, absent?: string): string => {
    const given = keywords.get(name);
    const text = given?.text.replace(/[\s,;]+$/, "") ?? absent;
    if (text !== undefined && allowed.test(text)) return text;
    if (given) throw lineFault(given.number, `[${name}] cannot be ${quote(text)}. Save the file again.`);
    throw new ToposenseError(`The keyword [${name}] is missing. Save the file again.`);
  };
  word("VERSION", /^2([.,]\d+)?$/);
  if (keywords.has("MIXED MODE ORDER"))
    throw new ToposenseError("Mixed-mode parameters are not read. Save the single-ended S-parameters.");
  const ports = Number(word("NUMBER OF PORTS", /^0*[1-9]\d{0,3}$/));
  const count = Number(word("NUMBER OF FREQUENCIES", /^0*[1-9]\d*$/));
  const shape = word("MATRIX FORMAT", /^(FULL|LOWER|UPPER)$/, "FULL");
  const byColumns =
    ports === 2 && shape === "FULL" && word("TWO PORT DATA ORDER", /^(12_21|21_12)$/) === "21_12";

  const length = 1 + (shape === "FULL" ? 2 * ports * ports : ports * (ports + 1));
  const numbers = rows.flatMap(({ line, values }) => values.map((value) => ({ line, value })));
  if (numbers.length !== count * length) {
    throw new ToposenseError(
      `${count} frequencies of ${ports} ports take ${count * length} numbers, but the file has ${numbers.length}. ` +
        "It is truncated or damaged: save it again.",
    );
  }
  const records = Array.from({ length: count }, (_, i): Row => {
    const own = numbers.slice(i * length, (i + 1) * length);
    return { line: own[0].line, values: own.map(({ value }) => value) };
  });
  const pairOf = (row: number, column: number): number => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (shape === "LOWER") return (high * (high + 1)) / 2 + low;
    if (shape === "UPPER") return low * ports - (low * (low + 1)) / 2 + high;
    return byColumns ? ports * column + row : ports * row + column;
  };
  return { records, ports, pairOf };
}

function complexOf(first: number, second: number, format: TouchstoneOptions["format"]): Complex {
  if (format === "RI") return { re: first, im: second };
  const [size, angle] = [format === "DB" ? 10 ** (first / 20) : first, (second * Math.PI) / 180];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/** S = (z + 1)⁻¹(z − 1) = −(y + 1)⁻¹(y − 1), for the matrix times `weights` on both sides. */
function scattering(matrix: Complex[][], weights: readonly number[], sign: number): Complex[][] | undefined {
  const n = matrix.length;
  const real = new Matrix(2 * n, 2 * n);
  matrix.forEach((row, i) =>
    row.forEach((entry, j) => {
      const [re, im] = [entry.re, entry.im].map((part) => part * weights[i] * weights[j]);
      real
        .set(i, j, re)
        .set(n + i, n + j, re)
        .set(n + i, j, im)
        .set(i, n + j, -im);
    }),
  );
  const factors = new LuDecomposition(Matrix.add(real, Matrix.eye(2 * n)));
  if (factors.isSingular()) return undefined;
  const s = factors.solve(Matrix.sub(real, Matrix.eye(2 * n))).mul(sign);
  return matrix.map((row, i) => row.map((_, j) => ({ re: s.get(i, j), im: s.get(n + i, j) })));
}

function portImpedances({ options, keywords }: TouchstoneSections, ports: number): number[] {
  const given = keywords.has("REFERENCE")
    ? referenceImpedances(keywords.get("REFERENCE")!)
    : options.impedances;
  if (given.length === 1) return new Array<number>(ports).fill(given[0]);
  if (given.length === ports) return given;
  throw new ToposenseError(
    `There are ${given.length} reference impedances for ${ports} ports. Give one for each.`,
  );
}

/** The S-parameters in the content of a Touchstone file, version 1 or 2, of any number of ports. */
export function parseTouchstone(content: Uint8Array | string, name: string = "measurement"): Measurement {
  const text = decodeText(content);
  const sections = splitSections(text);
  const { options, keywords, data } = sections;
  if (data.length === 0) throw new ToposenseError("The file has no network data. Save the trace again.");
  const isFirstVersion = keywords.size === 0;
  const rows = numberRows(data);
  const { records, ports, pairOf } = isFirstVersion
    ? firstVersionLayout(rows)
    : secondVersionLayout(rows, keywords);
  // The examples of version 2.0 lack [End]. The numbers are all there, so only the last can be cut.
  if (!isFirstVersion && data.at(-1)!.number === text.split("\n").length) throw cutShort();
  const impedances = portImpedances(sections, ports);

  // Version 1 holds Z and Y divided by the reference already, and version 2 in ohms and siemens.
  const sign = options.parameter === "Z" ? 1 : -1;
  const weights = impedances.map((ohms) => (isFirstVersion ? 1 : ohms ** (-sign / 2)));
  const samples = records.map(({ line, values }) => {
    const entry = (pair: number): Complex =>
      complexOf(values[1 + 2 * pair], values[2 + 2 * pair], options.format);
    const matrix = impedances.map((_, row) => impedances.map((_, column) => entry(pairOf(row, column))));
    const sMatrix = options.parameter === "S" ? matrix : scattering(matrix, weights, sign);
    const frequency = Number((values[0] * options.hertzPerUnit).toPrecision(16));
    const finite = sMatrix?.every((row) => row.every((s) => magnitude(s) < 1e100));
    if (sMatrix && finite && frequency >= 0 && frequency < Infinity) return { frequency, sMatrix };
    throw lineFault(line, "these numbers give no frequency with finite S-parameters. Check the option line.");
  });
  const rising = [...new Map(samples.map((sample) => [sample.frequency, sample])).values()].sort(
    (a, b) => a.frequency - b.frequency,
  );

  const warnings: string[] = [];
  if (rising.length < samples.length)
    warnings.push(`${name} lists some frequencies more than once. The last value of each is used.`);
  const active = rising.find(({ sMatrix }) => magnitude(sMatrix[0][0]) > MOST_PASSIVE_REFLECTION);
  if (active) {
    warnings.push(
      `In ${name}, |S11| is ${magnitude(active.sMatrix[0][0]).toPrecision(3)} at ${active.frequency} Hz, and an ` +
        `antenna cannot reflect more than 1. Check the calibration, and that the numbers are in the format ${options.format}.`,
    );
  }
  if (/^!.*data is not renormalized/im.test(text)) {
    warnings.push(
      `${name} says that its data are not renormalised, so they may not refer to ${impedances[0]} Ω. ` +
        "Export them with a fixed reference impedance.",
    );
  }
  return new Measurement(name, impedances, rising, warnings);
}
