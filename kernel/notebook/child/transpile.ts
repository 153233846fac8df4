import { SourceMap } from "node:module";
import ts from "@tslab/typescript-for-tslab";
import { moduleSyntax } from "./transforms";

/** Counted from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** From a position in generated code to the one it came from. */
export type Locate = (position: Position) => Position;

export interface CommonJs {
  readonly code: string;
  readonly locate: Locate;
  /** What its import statements name, types aside. */
  readonly imports: readonly string[];
}

export function locateBy(sourceMapText: string): Locate {
  return (position) => {
    const entry = new SourceMap(JSON.parse(sourceMapText)).findEntry(position.line, position.column);
    return "originalLine" in entry ? { line: entry.originalLine, column: entry.originalColumn } : position;
  };
}

function importsIn(code: string, withRequires: boolean): string[] {
  return ts.preProcessFile(code, true, withRequires).importedFiles.map((file) => file.fileName);
}

/** TypeScript or JavaScript, in either module system, as CommonJS. Checks no types. */
export function toCommonJs(source: string, fileName: string): CommonJs {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    transformers: { before: [moduleSyntax] },
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      sourceMap: true,
    },
  });
  const fault = diagnostics?.find((diagnostic) => diagnostic.file);
  if (fault) {
    const line = fault.file!.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1;
    throw new SyntaxError(
      `${fileName}, line ${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`,
    );
  }
  const required = importsIn(outputText, true);
  return {
    code: outputText,
    locate: locateBy(sourceMapText!),
    imports: importsIn(source, false).filter((name) => required.includes(name)),
  };
}
