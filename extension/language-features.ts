// VS Code's own TypeScript service knows neither earlier cells nor the library, so the kernel answers.
import {
  CompletionItem,
  CompletionItemKind,
  Disposable,
  Hover,
  languages,
  MarkdownString,
  ParameterInformation,
  Range,
  SignatureHelp,
  SignatureInformation,
  TextEdit,
  workspace,
} from "vscode";
import type {
  CompletionItemProvider,
  DocumentFilter,
  HoverProvider,
  SignatureHelpProvider,
  TextDocument,
} from "vscode";
import type { KernelClient } from "../kernel/notebook/client";
import type { Controller } from "./controller";
import { LANGUAGE, NOTEBOOK_TYPE } from "./notebook-conversion";

const CELLS: DocumentFilter = { notebookType: NOTEBOOK_TYPE, language: LANGUAGE };

const KINDS: Readonly<Record<string, CompletionItemKind>> = {
  class: CompletionItemKind.Class,
  enum: CompletionItemKind.Enum,
  function: CompletionItemKind.Function,
  getter: CompletionItemKind.Field,
  interface: CompletionItemKind.Interface,
  keyword: CompletionItemKind.Keyword,
  method: CompletionItemKind.Method,
  module: CompletionItemKind.Module,
  property: CompletionItemKind.Field,
  string: CompletionItemKind.Constant,
  type: CompletionItemKind.Interface,
};

type FindClient = (cell: TextDocument) => KernelClient | undefined;

interface Completion extends CompletionItem {
  /** Asks about the cell as it would read with this name put in. */
  readonly explain: () => ReturnType<KernelClient["hover"]>;
}

function rangeOf(cell: TextDocument, { start, end }: { start: number; end: number }): Range {
  return new Range(cell.positionAt(start), cell.positionAt(end));
}

function completionProvider(clientOf: FindClient): CompletionItemProvider<Completion> {
  return {
    async provideCompletionItems(cell, position) {
      const [client, code] = [clientOf(cell), cell.getText()];
      const found = await client?.complete(code, cell.offsetAt(position));
      if (!client || !found) return undefined;
      const range = rangeOf(cell, found);
      return found.items.map(({ name, kind, insertImport }, rank) => {
        const prefix = insertImport ? `import { ${name} } from "toposense";\n` : "";
        const completed = prefix + code.slice(0, found.start) + name + code.slice(found.end);
        return Object.assign(
          new CompletionItem(
            insertImport ? { label: name, description: "toposense" } : name,
            KINDS[kind] ?? CompletionItemKind.Variable,
          ),
          {
            range: { inserting: range.with({ end: position }), replacing: range },
            sortText: String(rank).padStart(6, "0"),
            additionalTextEdits: insertImport && [
              TextEdit.insert(cell.positionAt(insertImport.offset), insertImport.text),
            ],
            explain: () => client.hover(completed, prefix.length + found.start),
          },
        );
      });
    },
    async resolveCompletionItem(item) {
      const found = await item.explain();
      if (!found) return item;
      return Object.assign(item, {
        detail: found.signature,
        documentation: new MarkdownString(found.documentation),
      });
    },
  };
}

function hoverProvider(clientOf: FindClient): HoverProvider {
  return {
    async provideHover(cell, position) {
      const found = await clientOf(cell)?.hover(cell.getText(), cell.offsetAt(position));
      if (!found) return undefined;
      const text = new MarkdownString()
        .appendCodeblock(found.signature, LANGUAGE)
        .appendMarkdown(found.documentation);
      return new Hover(text, rangeOf(cell, found));
    },
  };
}

function signatureProvider(clientOf: FindClient): SignatureHelpProvider {
  return {
    async provideSignatureHelp(cell, position) {
      const found = await clientOf(cell)?.signature(cell.getText(), cell.offsetAt(position));
      if (!found) return undefined;
      const signatures = found.signatures.map(({ label, documentation, parameters }) =>
        Object.assign(new SignatureInformation(label, new MarkdownString(documentation)), {
          parameters: parameters.map(
            (each) => new ParameterInformation(each.label, new MarkdownString(each.documentation)),
          ),
        }),
      );
      return Object.assign(new SignatureHelp(), found, { signatures });
    },
  };
}

export function registerLanguageFeatures(controller: Controller): Disposable {
  const clientOf: FindClient = (cell) => {
    const notebook = workspace.notebookDocuments.find((open) =>
      open.getCells().some(({ document }) => document === cell),
    );
    return notebook && controller.clientOf(notebook);
  };
  return Disposable.from(
    languages.registerCompletionItemProvider(CELLS, completionProvider(clientOf), "."),
    languages.registerHoverProvider(CELLS, hoverProvider(clientOf)),
    languages.registerSignatureHelpProvider(CELLS, signatureProvider(clientOf), "(", ","),
  );
}
