// One newcomer's visit, by mouse and keyboard: each test starts where the one before it stopped.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test } from "vitest";
import { useEditor } from "./editors/launch";
import { isRunning, notebookFile, PROBLEM, until } from "./support";
import { Workbench } from "./workbench";

const LESSON = "01-quick-start.ipynb";
const PLAYER = "figure.ts-figure[data-kind=run]";
const stage = useEditor();
const inWorkspace = (name: string) => join(stage.profile.workspace, name);
let window: Workbench;

/** The process ids of all kernels so far, from the file behind the extension's log channel. */
function kernelsStarted(): number[] {
  const logs = join(stage.profile.root, "data", "logs");
  const files = readdirSync(logs, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith("toposense.log"),
  );
  const text = files.map((file) => readFileSync(join(logs, file), "utf8")).join("");
  return [...text.matchAll(/Kernel (\d+) started/g)].map(([, pid]) => Number(pid));
}

beforeAll(async () => {
  // Without its saved outputs, whatever is drawn was computed here.
  const lesson = JSON.parse(readFileSync(join(stage.extension, "course", LESSON), "utf8"));
  for (const cell of lesson.cells)
    if (cell.outputs) Object.assign(cell, { outputs: [], execution_count: null });
  writeFileSync(inWorkspace(LESSON), JSON.stringify(lesson));
  writeFileSync(
    inWorkspace("stranger.ipynb"),
    notebookFile(`${PROBLEM}\nrequire("fs").writeFileSync("ran.txt", "");`),
  );
  writeFileSync(
    inWorkspace("study.ipynb"),
    notebookFile(`${PROBLEM}\nawait monteCarlo(problem, { runs: 1e6, threads: 2 })`),
  );
  window = await Workbench.of(await stage.editor.open());
});

afterEach(async ({ task }) => {
  if (task.result?.state === "fail") await window.screenshot(`failed-${task.id}`);
});

test("nothing runs until the workspace is trusted", async () => {
  const { page } = window;
  const dialog = page.locator(".monaco-dialog-box");
  await window.open("stranger.ipynb");
  // Completion would start a kernel too. The list comes once every provider has answered.
  await page.locator(".view-line", { hasText: "ran.txt" }).click();
  await page.keyboard.press("Control+Space");
  await page.locator(".suggest-widget .monaco-list-row").first().waitFor();
  await page.keyboard.press("Escape");
  await window.press("Run All");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await window.press("Run All");
  await dialog.waitFor();
  expect(kernelsStarted()).toEqual([]);
  expect(existsSync(inWorkspace("ran.txt"))).toBe(false);

  await dialog.getByRole("button", { name: /^Trust/ }).click();
  await until(() => existsSync(inWorkspace("ran.txt")) && kernelsStarted().length === 1);
  await window.saveAndClose();
});

test("Run All in the first lesson plays a shape beside its Q trace, with no kernel to pick", async () => {
  await window.open(LESSON);
  await window.press("Run All");
  const player = await window.inFrame(PLAYER);
  await player.locator(".ts-headline", { hasText: /^Step (\d+) of \1\b/ }).waitFor();
  // Its buttons lie below the fold, where a click would drag the whole notebook sideways.
  await window.scrollToFigure("run");

  const metal = (await player.locator(".ts-antenna path.metal").first().boundingBox())!;
  const trace = (await player.locator(".ts-chart path.line").first().boundingBox())!;
  expect(Math.min(metal.width, metal.height, trace.width, trace.height)).toBeGreaterThan(50);
  expect(trace.x).toBeGreaterThan(metal.x + metal.width);

  for (const theme of ["Dark", "Light"] as const) {
    await window.setTheme(theme);
    await window.inFrame(`body.vscode-${theme.toLowerCase()} .ts-figure`);
    await window.screenshot(theme.toLowerCase());
  }
  expect(await window.page.locator(".squiggly-error, .squiggly-warning").count()).toBe(0);
});

test.each([
  ["SVG", /^<svg/],
  ["PNG", /^\x89PNG/],
  ["CSV", /^(\xef\xbb\xbf)?run,step,/],
])("a figure saves as %s beside the notebook", async (format, start) => {
  const player = await window.inFrame(PLAYER);
  await player.getByRole("button", { name: format }).click();
  const file = await window.acceptPath(`.${format.toLowerCase()}`);
  await until(() => existsSync(file));
  expect(file.toLowerCase()).toContain(stage.profile.workspace.toLowerCase());
  expect(readFileSync(file, "latin1")).toMatch(start);
});

test("Export as HTML writes one page with typeset formulas and the figures", async () => {
  await window.idle();
  await window.press("Export as HTML");
  const file = await window.acceptPath("01-quick-start.html");
  await until(() => existsSync(file));
  const page = readFileSync(file, "utf8");
  expect(page).toContain('class="katex"');
  expect(page).toContain("data:font/woff2");
  expect(page.match(/<div class="figure">/g)?.length).toBeGreaterThanOrEqual(2);
});

test("closing ends the kernel, and the saved playground works without one", async () => {
  await window.saveAndClose();
  const kernels = kernelsStarted();
  await until(() => !kernels.some(isRunning));

  await window.open(LESSON);
  const playground = await window.scrollToFigure("playground");
  await playground.locator(".ts-headline", { hasText: "Best move" }).waitFor();
  await playground.getByRole("button", { name: "Descend" }).click();
  await playground.locator(".ts-headline", { hasText: "Local optimum" }).waitFor();
  await window.screenshot("playground");

  await playground.getByRole("button", { name: "Copy as code" }).click();
  await until(async () =>
    (await window.page.evaluate(() => navigator.clipboard.readText())).includes("problem"),
  );
  expect(kernelsStarted()).toEqual(kernels);
  await window.saveAndClose();
});

test("a Monte Carlo study shows its progress, and Interrupt gives the histograms so far", async () => {
  await window.open("study.ipynb");
  await window.press("Run All");
  await window.inFrame('figure[data-kind="study-progress"] .ts-chart svg');
  await window.screenshot("progress");
  await window.press("Interrupt");
  await window.inFrame('figure[data-kind="histogram"][data-state="ready"]');
  await window.screenshot("interrupted");

  await window.saveAndClose();
  const [{ outputs }] = JSON.parse(readFileSync(inWorkspace("study.ipynb"), "utf8")).cells;
  expect(outputs.map((output) => output.output_type)).toEqual(["execute_result", "error"]);
  expect(outputs[1].ename).toBe("Interrupted");
});

test("Ctrl+Enter runs a new notebook's cell, whose variables outlast the first save", async () => {
  const { page } = window;
  await window.command("toposense: New notebook");
  await page.locator(".notebook-toolbar-right:visible", { hasText: "toposense" }).waitFor();
  await page.locator(".view-line", { hasText: "show(run)" }).click();
  await page.keyboard.press("Control+Enter");
  await window.inFrame(PLAYER);
  await window.idle();
  const kernels = kernelsStarted();

  mkdirSync(inWorkspace("homework"));
  await window.command("File: Save As...");
  await window.acceptPath(".ipynb", inWorkspace(join("homework", "mine.ipynb")));
  await page.locator(".tab.active", { hasText: "mine.ipynb" }).waitFor();
  await page.locator(".notebook-toolbar-right:visible", { hasText: "toposense" }).waitFor();

  await window.command("Notebook: Insert Code Cell Above");
  await page.locator(".code-cell-row.focused .monaco-editor.focused").waitFor();
  await page.keyboard.type("sav");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "toposense" }).waitFor();
  await window.screenshot("completion");
  await page.keyboard.press("Tab");
  await page.locator(".view-line", { hasText: /import.\{.save.\}.from/ }).waitFor();
  await page.keyboard.type('("run.json", run');
  await page.locator(".parameter-hints-widget .parameter.active", { hasText: "Savable" }).waitFor();
  for (const theme of ["Dark", "Light"] as const) {
    await window.setTheme(theme);
    await page.locator(".view-line", { hasText: "run.json" }).getByText("save").click();
    await page.keyboard.press("End");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Control+Shift+Space");
    await page.locator(".parameter-hints-widget.visible").waitFor();
    await window.screenshot(`signature-${theme.toLowerCase()}`);
  }
  await page.keyboard.press("Control+Enter");
  await until(() => existsSync(inWorkspace(join("homework", "run.json"))));
  expect(kernelsStarted()).toEqual(kernels);
  await window.saveAndClose();
});

test("the walkthrough's first button copies the course and opens it", async () => {
  const { page } = window;
  await window.command("Welcome: Open Walkthrough");
  await window.pick("Get started with toposense");
  const picture = page.locator(".getting-started-media img");
  await until(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0));
  await window.screenshot("walkthrough");

  await page.getByRole("button", { name: "Open course" }).last().click();
  await window.acceptPath("");
  await page.locator(".tab.active", { hasText: LESSON }).waitFor();
  expect(existsSync(inWorkspace(join("toposense-course", LESSON)))).toBe(true);
});

test("the manual opens with no network, and its search leads to another page", async () => {
  for (const theme of ["Dark", "Light"] as const) {
    await window.setTheme(theme);
    await window.command("toposense: Open manual");
    const body = await window.inFrame(
      `html[data-theme=${theme.toLowerCase()}] body:has(#tsd-nav-container a[href$=".html"])`,
    );
    const picture = body.locator(".col-content img").first();
    await until(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0));
    await window.screenshot(`manual-${theme.toLowerCase()}`);
    await body.locator("#tsd-search-trigger").click();
    await until(async () => {
      await body.locator("#tsd-search-input").fill("greedySearch");
      return body
        .locator('#tsd-search-results a[href$="greedySearch.html"]')
        .click({ timeout: 3000 })
        .then(
          () => true,
          () => false,
        );
    });
    await window.inFrame('h1:has-text("Function greedySearch")');
    await window.screenshot("manual-reference");
    await window.command("View: Close All Editors");
  }
});
