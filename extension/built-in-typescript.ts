// VS Code's own TypeScript service reads each cell alone, as if it were a script in a web page. So it offers
// the DOM's names, and calls those of other cells `any`. server-plugin.ts keeps it out of our notebooks.
import { extensions } from "vscode";
import type { NotebookDocument } from "vscode";

const PLUGIN: string = "toposense-cells";

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, configuration: object): void } | undefined;
}

/** Names the notebooks in which the kernel answers. */
export async function silenceBuiltInTypeScript(notebooks: Iterable<NotebookDocument>): Promise<void> {
  const extension = extensions.getExtension<TypeScriptExtension>("vscode.typescript-language-features");
  const api = (await extension?.activate())?.getAPI(0);
  api?.configurePlugin(PLUGIN, { notebooks: [...notebooks].map(({ uri }) => uri.path) });
}
