import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { until } from "./support";

const SCREENSHOTS = join(".cache", "screenshots");

/** VS Code's window, used by mouse and keyboard alone. */
export class Workbench {
  private constructor(readonly page: Page) {}

  static async of(page: Page) {
    page.setDefaultTimeout(120_000);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    const window = new Workbench(page);
    await window.notebooksRegistered();
    return window;
  }

  /** Files are listed before the built-in extensions are known, and until then an .ipynb opens as JSON. */
  private async notebooksRegistered() {
    const title = "New Jupyter Notebook";
    const row = this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first();
    await until(async () => {
      await this.page.keyboard.press("F1");
      const listed = await this.quickInput
        .fill(`>${title}`, { timeout: 5000 })
        .then(() => row.waitFor({ timeout: 2000 }))
        .then(
          () => true,
          () => false,
        );
      await this.page.keyboard.press("Escape");
      return listed;
    });
  }

  get quickInput() {
    return this.page.locator(".quick-input-widget input[type=text]");
  }

  async command(title: string) {
    // A click takes the focus out of any output, whose frame would keep the keys.
    await this.page.locator(".sidebar .title-label").click();
    await this.page.keyboard.press("F1");
    await this.pick(title, ">");
  }

  async pick(label: string, prefix = "") {
    const row = this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first();
    // Typed again until it holds, as one list may still be giving way to the next.
    await until(async () => {
      await this.quickInput.fill(prefix + label);
      return row.click({ timeout: 5000 }).then(
        () => true,
        () => false,
      );
    });
  }

  async open(file: string) {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name: file }).dblclick();
    await this.page.locator(".notebookOverlay .cell-editor-container .view-line").first().waitFor();
    await this.page.locator(".notebook-toolbar-right:visible", { hasText: "toposense" }).waitFor();
  }

  async press(toolbarButton: string) {
    await this.page
      .locator(".notebook-toolbar-container:visible")
      .getByText(toolbarButton, { exact: true })
      .click();
  }

  async saveAndClose() {
    await this.idle();
    await this.command("File: Save All Files");
    await this.page.locator(".tab.dirty").waitFor({ state: "detached" });
    await this.command("View: Close All Editors");
    await until(async () => (await this.page.locator(".tabs-container .tab").count()) === 0);
  }

  /** Accepts the path that a file dialog offers, once it ends as expected, or types another. */
  async acceptPath(ending: string, instead?: string): Promise<string> {
    const accept = this.page.locator(".quick-input-action .monaco-button:visible").first();
    await accept.waitFor();
    const path = await until(async () => {
      const offered = await this.quickInput.inputValue();
      return offered.endsWith(ending) ? offered : undefined;
    });
    if (instead) await this.quickInput.fill(instead);
    await accept.click();
    return path;
  }

  /** Waits for something that lies in a nested frame, as outputs do. */
  inFrame(selector: string): Promise<Locator> {
    return until(() => this.find(selector));
  }

  /** Scrolls until the top of a figure is in sight, and waits until it is drawn. Run its cell first. */
  scrollToFigure(kind: string): Promise<Locator> {
    return this.scrollTo(`figure.ts-figure[data-kind=${kind}]`);
  }

  /** The part of the window in which the notebook's cells show. */
  async room() {
    return (await this.page.locator(".notebookOverlay .cell-list-container:visible").boundingBox())!;
  }

  /** Scrolls until a figure is in sight, whole or from within a notch of its top. */
  async scrollTo(selector: string): Promise<Locator> {
    const list = await this.room();
    await this.page.mouse.move(list.x + 4, list.y + list.height / 2);
    await until(async () => {
      // VS Code makes an output only when its cell comes near, and scrolls 50 pixels to a notch.
      const box = await (await this.find(selector))?.boundingBox();
      const isWhole = box && box.y >= list.y && box.y + box.height <= list.y + list.height;
      const notches = isWhole ? 0 : Math.floor(((box?.y ?? Infinity) - list.y) / 50);
      // Half the way, as the figure follows the list a moment later.
      for (let left = Math.min(Math.ceil(Math.abs(notches) / 2), 8); left > 0; left--) {
        await this.page.mouse.wheel(0, 50 * Math.sign(notches));
      }
      return notches === 0;
    });
    return this.inFrame(`${selector}[data-state=ready]`);
  }

  async idle() {
    await this.page.locator(".notebook-toolbar-container:visible").getByText("Run All").waitFor();
  }

  async setTheme(theme: "Light" | "Dark") {
    const { page } = this;
    const wanted = page.locator(`.monaco-workbench.${theme === "Dark" ? "vs-dark" : "vs"}`);
    if ((await wanted.count()) === 0) await this.command("Preferences: Toggle between Light/Dark Themes");
    await wanted.waitFor();
  }

  async screenshot(name: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: join(SCREENSHOTS, `vscode-${name}.png`) });
  }

  private async find(selector: string): Promise<Locator | undefined> {
    for (const frame of this.page.frames().slice(1)) {
      const found = frame.locator(selector).first();
      // A frame may go while it is asked.
      if (await found.count().catch(() => 0)) return found;
    }
  }
}
