import { Uri, window } from "vscode";
import type { ExtensionContext, NotebookDocument } from "vscode";
import { folderOf, nameOf, writeFile } from "./files";
import { toIpynb } from "./notebook-conversion";
import { asText } from "./report-errors";

/** Writes the notebook as it stands in the editor, saved or not, as one offline page. */
export async function exportHtml(
  context: ExtensionContext,
  notebook: NotebookDocument,
  target?: Uri,
): Promise<void> {
  const name = nameOf(notebook.uri).replace(/\.ipynb$/i, "");
  target ??= await window.showSaveDialog({
    title: "Export as HTML",
    defaultUri: Uri.joinPath(folderOf(notebook), `${name}.html`),
    filters: { HTML: ["html"] },
  });
  if (!target) return;
  // Loading KaTeX at activation would delay the kernel's appearance.
  const { notebookToHtml } = await import("../kernel/notebook/html.js");
  const page = notebookToHtml(toIpynb(notebook), { mediaFolder: context.asAbsolutePath("media") });
  await writeFile(target, Buffer.from(page));
  void window.showInformationMessage(asText(`Wrote ${target.fsPath}. It opens in any browser, offline.`));
}
