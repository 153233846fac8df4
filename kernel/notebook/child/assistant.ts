// Completion, hover and signature help.
import ts from "@tslab/typescript-for-tslab";
import type { Answers, Completions, Hover, SignatureHelp } from "../protocol";
import type { Checker } from "./checker";
import { LIBRARY } from "./packages";

/** The part of TypeScript's language service that tslab's build leaves open, without declaring it. */
interface Internals {
  readonly SignatureHelp: {
    getSignatureHelpItems(
      program: ts.Program,
      file: ts.SourceFile,
      position: number,
      reason: undefined,
      token: ts.CancellationToken,
    ): ts.SignatureHelpItems | undefined;
  };
}

const UNCANCELLED: ts.CancellationToken = {
  isCancellationRequested: () => false,
  throwIfCancellationRequested: () => {},
};
const text = ts.displayPartsToString;

function asMarkdown({ documentation, tags = [] }: Pick<ts.QuickInfo, "documentation" | "tags">): string {
  const notes = tags.map((tag) => {
    const body = text(tag.text);
    return tag.name === "example" && !body.includes("```")
      ? `\`\`\`ts\n${body}\n\`\`\``
      : `_@${tag.name}_ ${body}`;
  });
  return [text(documentation), ...notes].join("\n\n").trim();
}

/** Extends the cell's import from the library, or begins the cell with one. */
function importOf(name: string, code: string): { offset: number; text: string } {
  const file = ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest);
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const names = importClause?.namedBindings;
    if ((moduleSpecifier as ts.StringLiteral).text !== LIBRARY || importClause?.isTypeOnly) continue;
    const last = names && ts.isNamedImports(names) ? names.elements.at(-1) : undefined;
    if (last) return { offset: last.end, text: `, ${name}` };
  }
  return { offset: 0, text: `import { ${name} } from "${LIBRARY}";\n` };
}

type Answering = {
  [Question in keyof Answers]: (code: string, offset: number) => Answers[Question] | undefined;
};

export class Assistant implements Answering {
  constructor(private readonly checker: Checker) {}

  complete(code: string, offset: number): Completions {
    const { start, end, candidates, original } = this.checker.complete(code, offset);
    const kinds = new Map(original?.entries.map((entry) => [entry.name, entry.kind]));
    const known = candidates.map((name) => ({ name, kind: kinds.get(name) ?? "" }));
    // TypeScript offers the global names wherever a library name may stand.
    if (original?.isMemberCompletion || !kinds.has("Promise")) return { start, end, items: known };
    const typed = code.slice(start, end).toLowerCase();
    const importable = [...this.checker.libraryNames]
      .filter(([name]) => !kinds.has(name) && name.toLowerCase().includes(typed))
      .map(([name, kind]) => ({ name, kind, insertImport: importOf(name, code) }));
    return { start, end, items: [...known, ...importable] };
  }

  hover(code: string, offset: number): Hover | undefined {
    const info = this.checker.inspect(code, offset);
    if (!info) return undefined;
    const { start, length } = info.textSpan;
    const signature = text(info.displayParts).replace(/^\(alias\) ([^]*)\nimport \S+$/, "$1");
    // A name that no cell has declared yet.
    if (signature === "any") return undefined;
    return { start, end: start + length, signature, documentation: asMarkdown(info) };
  }

  signature(code: string, offset: number): SignatureHelp | undefined {
    const { program, file } = this.checker.programFor(code);
    const position = file.text.length - code.length + offset;
    const { SignatureHelp } = ts as unknown as Internals;
    const help = SignatureHelp.getSignatureHelpItems(program, file, position, undefined, UNCANCELLED);
    if (!help) return undefined;
    const signatures = help.items.map((item) => {
      const parameters = item.parameters.map((each) => ({
        label: text(each.displayParts),
        documentation: text(each.documentation),
      }));
      const list = parameters.map(({ label }) => label).join(text(item.separatorDisplayParts));
      const label = text(item.prefixDisplayParts) + list + text(item.suffixDisplayParts);
      return { label, parameters, documentation: asMarkdown(item) };
    });
    const { isVariadic, parameters } = help.items[help.selectedItemIndex];
    const activeParameter = isVariadic
      ? Math.min(help.argumentIndex, parameters.length - 1)
      : help.argumentIndex;
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter };
  }
}
