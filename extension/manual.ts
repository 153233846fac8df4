// The manual in an editor tab, from the extension's own files. A webview cannot go from page to page by itself.
import { ColorThemeKind, env, Uri, ViewColumn, window, workspace } from "vscode";
import type { Disposable, WebviewPanel } from "vscode";

/** Sets the editor's theme, hands each link to the extension, and scrolls to the place that the last one named. */
function navigation(fragment: string): string {
  const isLight = [ColorThemeKind.Light, ColorThemeKind.HighContrastLight].includes(
    window.activeColorTheme.kind,
  );
  return `<script>
    localStorage.setItem("tsd-theme", "${isLight ? "light" : "dark"}");
    const editor = acquireVsCodeApi();
    addEventListener("click", (event) => {
      const link = event.target.closest("a[href]");
      if (!link) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      editor.postMessage(link.href);
    }, true);
    const goTo = (id) => id ? document.getElementById(id)?.scrollIntoView() : scrollTo(0, 0);
    addEventListener("message", ({ data }) => typeof data === "string" && goTo(data));
    addEventListener("load", () => goTo(${JSON.stringify(fragment).replaceAll("<", "\\u003c")}));
    document.getElementById("_defaultStyles")?.remove();
  </script>`;
}

export class Manual implements Disposable {
  private panel?: WebviewPanel;
  private page?: string;

  constructor(private readonly folder: Uri) {}

  async open(): Promise<void> {
    if (this.panel) return this.panel.reveal();
    const panel = window.createWebviewPanel("toposense.manual", "toposense manual", ViewColumn.Active, {
      enableScripts: true,
      enableFindWidget: true,
      retainContextWhenHidden: true,
      localResourceRoots: [this.folder],
    });
    this.panel = panel;
    panel.onDidDispose(() => (this.panel = this.page = undefined));
    panel.webview.onDidReceiveMessage((link) => this.follow(panel, Uri.parse(String(link))));
    await this.show(panel, "index.html", "");
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private async follow(panel: WebviewPanel, link: Uri): Promise<void> {
    const root = panel.webview.asWebviewUri(this.folder);
    if (link.authority.toLowerCase() !== root.authority.toLowerCase()) {
      if (/^https?$/.test(link.scheme)) await env.openExternal(link);
    } else if (link.path.startsWith(`${root.path}/`)) {
      const page = link.path.slice(root.path.length + 1).replace(/(^|\/)$/, "$1index.html");
      if (page === this.page) await panel.webview.postMessage(link.fragment);
      else if (page.endsWith(".html")) await this.show(panel, page, link.fragment);
    }
  }

  private async show({ webview }: WebviewPanel, page: string, fragment: string): Promise<void> {
    const file = Uri.joinPath(this.folder, page);
    const html = new TextDecoder().decode(await workspace.fs.readFile(file));
    const policy = `default-src ${webview.cspSource} data: blob: 'unsafe-inline'`;
    const head =
      `<meta http-equiv="Content-Security-Policy" content="${policy}">` +
      `<base href="${webview.asWebviewUri(file)}">${navigation(fragment)}`;
    this.page = page;
    // Icons cannot come from another origin, but each page also has them inside.
    webview.html = html.replace(/(<use href=")[^"#]*/g, "$1").replace(/<head\b[^>]*>/i, (tag) => tag + head);
  }
}
