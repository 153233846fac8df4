// Takes the README's screenshot: the README's own cell, run in a VS Code that has never been used.
// The argument is the .vsix, by default the one that `npm run package` has built.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { HOME, ROOT, readPage } from "../../scripts/manual/contents";
import { blocksOf } from "../../scripts/manual/examples";
import { codeServer } from "../vscode/editors/code-server";
import { createProfile } from "../vscode/editors/profile";
import { notebookFile } from "../vscode/support";
import { Workbench } from "../vscode/workbench";

const NOTEBOOK = "antenna.ipynb";
const CALM = {
  "workbench.colorTheme": "Default Light Modern",
  "workbench.statusBar.visible": false,
  "breadcrumbs.enabled": false,
  "notebook.showCellStatusBar": "hidden",
  "notebook.cellToolbarLocation": { default: "hidden" },
  "security.workspace.trust.enabled": false,
};

async function main() {
  const profile = createProfile();
  const settings = join(profile.root, "data", "User", "settings.json");
  writeFileSync(settings, JSON.stringify({ ...JSON.parse(readFileSync(settings, "utf8")), ...CALM }));
  const { code } = blocksOf(HOME, readPage(HOME)).find(({ language }) => language === "ts")!;
  writeFileSync(join(profile.workspace, NOTEBOOK), notebookFile(code.trim()));

  const editor = codeServer(profile);
  try {
    await editor.install(resolve(process.argv[2] ?? "toposense.vsix"));
    const page = await editor.open();
    await page.setViewportSize({ width: 1180, height: 800 });
    const window = await Workbench.of(page);
    await window.open(NOTEBOOK);
    await window.press("Run All");
    await window.inFrame("figure.ts-figure[data-kind=run][data-state=ready]");
    await window.idle();
    await window.command("File: Save All Files");
    await window.command("Notifications: Clear All Notifications");
    await window.command("View: Toggle Primary Side Bar Visibility");
    await page.locator(".sidebar").waitFor({ state: "hidden" });
    await page.mouse.move(0, 0);
    // The figure lays itself out again for the new width, and tells nobody when it has.
    await page.waitForTimeout(5000);
    await page.locator(".part.editor").screenshot({ path: join(ROOT, "docs", "images", "quick-start.png") });
  } finally {
    await editor.close();
    rmSync(profile.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

void main();
