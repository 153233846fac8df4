import type ts from "@tslab/typescript-for-tslab";
import { type CompletionInfo, type Converter, type Diagnostic, createConverter } from "tslab/dist/converter";
import { mountPackages, noticeEdits } from "./compiler-files";
import { latest } from "./latest-program";
import { LIBRARY } from "./packages";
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

/** tslab's converter: checks, compiles and completes a cell against the types that earlier cells left. */
export class Checker {
  private converter: Converter;
  private exported?: ReadonlyMap<string, string>;
  private declarations: string = "";

  constructor() {
    mountPackages();
    this.converter = createConverter();
  }

  /** The kind of each name that the library exports. */
  get libraryNames(): ReadonlyMap<string, string> {
    if (this.exported) return this.exported;
    const { program, file } = this.programFor(`import "${LIBRARY}";`);
    const types = program.getTypeChecker();
    const library = types.getSymbolAtLocation(
      (file.statements.at(-1) as ts.ImportDeclaration).moduleSpecifier,
    )!;
    const kindOf = (name: ts.Symbol): string => {
      const { valueDeclaration } = types.getAliasedSymbol(name);
      if (!valueDeclaration) return "type";
      return types.getTypeAtLocation(valueDeclaration).getCallSignatures().length > 0 ? "function" : "const";
    };
    return (this.exported = new Map(
      types.getExportsOfModule(library).map((name) => [name.name, kindOf(name)]),
    ));
  }

  /** The converter looks for files from the folder in which it was made. */
  followFolder(): void {
    this.converter.close();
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

  complete(code: string, offset: number): CompletionInfo {
    noticeEdits();
    return this.converter.complete(this.declarations, code, offset);
  }

  inspect(code: string, offset: number): ts.QuickInfo | undefined {
    noticeEdits();
    return this.converter.inspect(this.declarations, code, offset);
  }

  /** TypeScript's view of a cell, whose code ends the file. */
  programFor(code: string): { readonly program: ts.Program; readonly file: ts.SourceFile } {
    this.inspect(code, 0);
    const program = latest.builder!.getProgram();
    return { program, file: program.getSourceFile(program.getRootFileNames().at(-1)!)! };
  }
}
