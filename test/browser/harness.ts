import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, type Locator, type Page, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { FIGURE_MIME, type ShowOptions, toDisplay } from "../../kernel/figures/display";
import { buildRenderer } from "../../scripts/build-media";

export const SCREENSHOTS = join(__dirname, "../../.cache/screenshots");

/** The classes and colours that VS Code's default themes give a notebook's outputs. */
const THEMES = {
  light: ["vscode-light", "#3b3b3b", "#ffffff", ""],
  dark: ["vscode-dark", "#cccccc", "#1f1f1f", ""],
  "high-contrast": ["vscode-high-contrast", "#ffffff", "#000000", "#6fc3df"],
  "high-contrast-light": ["vscode-high-contrast-light vscode-high-contrast", "#292929", "#ffffff", "#0f4a85"],
};
export type ThemeName = keyof typeof THEMES;

/** The browser named by the CHROMIUM variable, or else one on the PATH. */
export function launchBrowser(): Promise<Browser> {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => names.map((name) => join(dir, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath)
    throw new Error("No Chromium is on the PATH. Install it, or set CHROMIUM to a browser.");
  const offline = ["--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args: [...offline, "--host-resolver-rules=MAP * ~NOTFOUND"] });
}

/** The real renderer bundle in a page that plays VS Code's part. */
export class Stage {
  page!: Page;
  /** Uncaught errors and console errors. A test fails if any are left at its end. */
  errors: string[] = [];
  private count = 0;

  /** Draws a value as `show` would, and waits until it is mounted. */
  show(value: unknown, options?: ShowOptions): Promise<Locator> {
    return this.showData(toDisplay(value, options)![FIGURE_MIME]);
  }

  /** Draws figure data, or a string as the stored bytes. With the `id` of an earlier output, replaces it. */
  async showData(data: unknown, { id = `output-${this.count++}`, wait = true } = {}): Promise<Locator> {
    const json = typeof data === "string" ? data : JSON.stringify(data);
    await this.page.evaluate(([id, json]) => (window as any).render(id, json), [id, json]);
    const figure = this.page.locator(`#${id} .ts-figure`);
    if (wait) {
      await figure.evaluate((element) => element.scrollIntoView());
      await this.page.locator(`#${id} .ts-figure:not([data-state=waiting])`).waitFor();
    }
    return figure;
  }

  /** Disposes of every output. */
  async clear(): Promise<void> {
    await this.page.evaluate(() => {
      (window as any).renderer.disposeOutputItem();
      (window as any).messages = [];
      document.body.replaceChildren();
    });
  }

  async theme(name: ThemeName): Promise<void> {
    await this.page.evaluate(([classes, foreground, background, border]) => {
      document.body.className = classes;
      const { style } = document.documentElement;
      style.setProperty("--vscode-editor-foreground", foreground);
      style.setProperty("--vscode-editor-background", background);
      style.setProperty("--vscode-contrastBorder", border);
      style.background = background;
    }, THEMES[name]);
    await this.settle();
  }

  async width(width: number, height = 900): Promise<void> {
    await this.page.setViewportSize({ width, height });
    await this.settle();
  }

  /** Waits for the frames in which views answer a change. */
  async settle(): Promise<void> {
    await this.page.evaluate(async () => {
      for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    });
  }

  /** What the renderer has posted to the extension. */
  messages(): Promise<any[]> {
    return this.page.evaluate(() => (window as any).messages);
  }

  async save(
    figure: Locator,
    format: "SVG" | "PNG" | "CSV",
  ): Promise<{ fileName: string; bytes: Buffer; text: string }> {
    const before = (await this.messages()).length;
    await figure.getByRole("button", { name: `Save as ${format}` }).click();
    await this.page.waitForFunction((count) => (window as any).messages.length > count, before);
    const { type, fileName, encoding, data } = (await this.messages())[before];
    expect(type).toBe("save");
    const bytes = Buffer.from(data, encoding);
    return { fileName, bytes, text: bytes.toString() };
  }

  /** Writes .cache/screenshots/NAME.png, of the whole page by default. */
  async screenshot(name: string, target: Locator = this.page.locator("body")): Promise<void> {
    await this.settle();
    this.keep(`${name}.png`, await target.screenshot());
  }

  /** Puts a file beside the screenshots. */
  keep(fileName: string, bytes: Buffer): void {
    mkdirSync(SCREENSHOTS, { recursive: true });
    writeFileSync(join(SCREENSHOTS, fileName), bytes);
  }
}

/** Call once at the top of a test file. Each test starts on an empty, light page, 960 pixels wide. */
export function useStage(): Stage {
  const stage = new Stage();
  let browser: Browser;
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "toposense-renderer-"));
    [browser] = await Promise.all([launchBrowser(), buildRenderer(folder)]);
    const source = readFileSync(join(folder, "renderer.js"), "utf8");
    rmSync(folder, { recursive: true });
    const page = (stage.page = await browser.newPage());
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => stage.errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && stage.errors.push(message.text()));
    await page.setContent('<!doctype html><body style="margin:0;padding:12px">');
    await page.evaluate((text) => ((window as any).source = text), source);
    // As text, because the test runner would rewrite the import.
    await page.evaluate(`(async () => {
      const { activate } = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      window.renderer = await activate({ postMessage: (message) => window.messages.push(message) });
      window.render = (id, json) => {
        const element = document.getElementById(id) ?? document.body.appendChild(document.createElement("div"));
        element.id = id;
        renderer.renderOutputItem({ id, text: () => json }, element, new AbortController().signal);
      };
    })()`);
  });
  beforeEach(async () => {
    await stage.clear();
    await stage.width(960);
    await stage.theme("light");
  });
  afterEach(() => expect(stage.errors.splice(0)).toEqual([]));
  afterAll(() => browser?.close());
  return stage;
}
