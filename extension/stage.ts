// A notebook's frame may not go full screen, so a figure is shown in a panel of its own, in Zen Mode.
import { randomUUID } from "node:crypto";
import { commands, Uri, ViewColumn, window, workspace } from "vscode";

/** The page loads the notebook renderer, which checks the data as it does for any output. */
function stagePage(renderer: Uri, source: string, json: string): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src ${source} 'nonce-${nonce}' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:`;
  const literal = (text: string): string => JSON.stringify(text).replaceAll("<", "\\u003c");
  return `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<body data-stage><main></main>
<script type="module" nonce="${nonce}">
import { activate } from ${literal(renderer.toString())};
const { postMessage } = acquireVsCodeApi();
activate({ postMessage }).renderOutputItem({ id: "stage", text: () => ${literal(json)} }, document.querySelector("main"));
</script>`;
}

/** Shows a figure over the whole window until it is left. `answer` gets its other requests, such as Save. */
export async function present(
  extension: Uri,
  json: string,
  answer: (message: unknown) => unknown,
): Promise<void> {
  const media = Uri.joinPath(extension, "media");
  const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [media] };
  const panel = window.createWebviewPanel("toposense.stage", "Figure", ViewColumn.Active, options);
  const { webview } = panel;
  webview.html = stagePage(webview.asWebviewUri(Uri.joinPath(media, "renderer.js")), webview.cspSource, json);
  webview.onDidReceiveMessage((message) => (message?.type === "leave" ? panel.dispose() : answer(message)));
  panel.onDidDispose(() => commands.executeCommand("workbench.action.exitZenMode"));
  // There is only a toggle to enter it.
  await commands.executeCommand("workbench.action.exitZenMode");
  await commands.executeCommand("workbench.action.toggleZenMode");
  if (workspace.getConfiguration("zenMode").get("centerLayout"))
    await commands.executeCommand("workbench.action.toggleCenteredLayout");
}
