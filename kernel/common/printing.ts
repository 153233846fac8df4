// How results print with console.log: a headline and a few fields, in place of every number that they hold.

/** What is printed of an object. Inside another object it prints as its headline alone. */
export interface Printout {
  readonly headline: string;
  readonly fields: () => readonly (readonly [name: string, value: unknown])[];
  readonly notes?: () => readonly string[];
}

/** Node's `util.inspect.custom`, without importing Node. */
const INSPECT: symbol = Symbol.for("nodejs.util.inspect.custom");
const LINE_WIDTH: number = 100;
const MOST_ITEMS: number = 4;

type Inspect = (depth: number | null, options: { readonly depth: number | null }) => string;

function briefNumber(value: number): string {
  const shown = Number.isInteger(value) && Math.abs(value) < 1e6 ? value : Number(value.toPrecision(5));
  return Math.abs(shown) >= 1e6 ? shown.toExponential().replace("+", "") : String(shown);
}

function briefList(list: ArrayLike<unknown>): string {
  const text = list.length <= MOST_ITEMS ? `[${Array.from(list, brief).join(", ")}]` : undefined;
  if (text && text.length <= LINE_WIDTH) return text;
  return `[${list.length} ${typeof list[0] === "number" ? "number" : "item"}${list.length === 1 ? "" : "s"}]`;
}

/** Any value in a few words. */
export function brief(value: unknown): string {
  if (value === undefined) return "none";
  if (typeof value === "number") return briefNumber(value);
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
  if (typeof value === "function") return "[function]";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return briefList(value as ArrayLike<unknown>);
  const { re, im, rows, columns, [INSPECT]: inspect } = value as Record<string | symbol, unknown>;
  if (typeof re === "number" && typeof im === "number")
    return `${briefNumber(re)} ${im < 0 ? "-" : "+"} j${briefNumber(Math.abs(im))}`;
  if (ArrayBuffer.isView(re)) return `[${(re as Float64Array).length} complex numbers]`;
  if (re && im) return brief(re).replace("matrix", "complex matrix");
  if ("to2DArray" in value) return `[${rows} × ${columns} matrix]`;
  if (inspect) return (inspect as Inspect).call(value, 0, { depth: 1 });
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  const text = `{ ${entries.map(([name, each]) => `${name}: ${brief(each)}`).join(", ")} }`;
  return text.length <= LINE_WIDTH ? text : `{ ${entries.map(([name]) => name).join(", ")} }`;
}

function wrapped(parts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    if (lines.length > 0 && lines.at(-1)!.length + part.length < LINE_WIDTH)
      lines.push(`${lines.pop()}, ${part}`);
    else lines.push(part);
  }
  return lines;
}

/** Gives an object, or all that have it as their prototype, a short printout. `console.dir` still shows everything. */
export function printAs<T extends object>(target: T, describe: (value: T) => Printout): T {
  const inspect: Inspect = function (this: T, depth, options) {
    const { headline, fields, notes } = describe(this);
    if (depth !== options.depth) return `[${headline}]`;
    const known = fields().filter(([, value]) => value !== undefined);
    const lines = wrapped(known.map(([name, value]) => `${name}: ${brief(value)}`));
    return [headline, ...lines, ...(notes?.() ?? [])].join("\n  ");
  };
  return Object.defineProperty(target, INSPECT, { value: inspect, configurable: true });
}

/** For a result that is plain data: it prints as its name and each of its fields in brief. */
export function printable<T extends object>(name: string, result: T): T {
  return printAs(result, () => ({ headline: name, fields: () => Object.entries(result) }));
}
