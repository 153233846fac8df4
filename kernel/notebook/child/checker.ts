import ts from "@tslab/typescript-for-tslab";
import { type Converter, type Diagnostic, createConverter } from "tslab/dist/converter";
import type { Completions, Hover } from "../protocol";
import { mountPackages, noticeEdits } from "./compiler-files";
import { type CommonJs, locateBy, toCommonJs } from "./transpile";

/** The function, in a compiled cell, that returns accessors for its variables. */
export const VARIABLES_FUNCTION: string = "__variables";

export interface CompiledCell extends CommonJs {
  /** The types of all variables once this cell has run. */
  readonly declarations: string;
  /** The variable that gets the last expression's value. */
  readonly resultName?: string;
}

const SOURCE_MAP: RegExp = /\/\/# sourceMappingURL=data:application\/json;base64,(\S*)\s*$/;
/** The converter ends a cell with a list of all its variables. */
const EXPORT_LIST: RegExp = /export \{ ([^{}]*) \};\s*$/;

/** Accessors in place of copies keep one `let` the same in all cells, and cost a cell's own loops nothing. */
function withAccessors(code: string): string {
  const names = EXPORT_LIST.exec(code)?.[1].split(", ") ?? [];
  const accessors = names.map(
    (name) => `get ${name}() { return ${name}; }, set ${name}(__value) { ${name} = __value; }`,
  );
  return `${code.replace(EXPORT_LIST, "")}\nfunction ${VARIABLES_FUNCTION}() { return { ${accessors.join(", ")} }; }`;
}

function asMarkdown({ documentation, tags = [] }: ts.QuickInfo): string {
  const notes = tags.map(({ name, text }) => {
    const body = ts.displayPartsToString(text);
    return name === "example" && !body.includes("```") ? `\`\`\`ts\n${body}\n\`\`\`` : `_@${name}_ ${body}`;
  });
  return [ts.displayPartsToString(documentation), ...notes].join("\n\n").trim();
}

/** tslab's converter: checks, compiles and completes a cell against the types that earlier cells left. */
export class Checker {
  private readonly converter: Converter;
  private declarations: string = "";

  constructor() {
    mountPackages();
    this.converter = createConverter();
  }

  compile(code: string): CompiledCell | { readonly diagnostics: readonly Diagnostic[] } {
    noticeEdits();
    const {
      diagnostics,
      output = "",
      declOutput = "",
      lastExpressionVar,
    } = this.converter.convert(this.declarations, code);
    if (diagnostics.length > 0) return { diagnostics };
    const locateInCell = locateBy(Buffer.from(SOURCE_MAP.exec(output)![1], "base64").toString());
    const script = toCommonJs(withAccessors(output.replace(SOURCE_MAP, "")), "cell.js");
    return {
      ...script,
      locate(position) {
        const { line, column } = locateInCell(script.locate(position));
        // The converter puts one line before the cell.
        return { line: line - 1, column };
      },
      declarations: declOutput,
      resultName: lastExpressionVar,
    };
  }

  /** Makes a cell's variables known to later cells. */
  accept(cell: CompiledCell): void {
    this.declarations = cell.declarations;
  }

  complete(code: string, offset: number): Completions {
    noticeEdits();
    const { start, end, candidates, original } = this.converter.complete(this.declarations, code, offset);
    const kinds = new Map(original?.entries.map((entry) => [entry.name, entry.kind]));
    return { start, end, items: candidates.map((name) => ({ name, kind: kinds.get(name) ?? "" })) };
  }

  hover(code: string, offset: number): Hover | undefined {
    noticeEdits();
    const info: ts.QuickInfo | undefined = this.converter.inspect(this.declarations, code, offset);
    if (!info) return undefined;
    const { start, length } = info.textSpan;
    const signature = ts.displayPartsToString(info.displayParts);
    return { start, end: start + length, signature, documentation: asMarkdown(info) };
  }
}
