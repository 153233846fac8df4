// Figures in the real notebook editor, on a laptop and on a projector.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test } from "vitest";
import { useEditor } from "./editors/launch";
import { notebookFile, PROBLEM, until } from "./support";
import { Workbench } from "./workbench";

const stage = useEditor();
const CELLS = {
  run: `${PROBLEM}\nconst run = greedySearch(problem, problem.randomShape({ seed: 7 }));\nshow(run, { title: "A walk" });`,
  sweep: 'import { sweep } from "toposense";\nsweep(problem, run.final)',
  pattern: 'import { radiationPattern } from "toposense";\nradiationPattern(problem)',
  playground: 'import { playground } from "toposense";\nplayground(run.start, { title: "Try it" })',
};
const kinds = Object.keys(CELLS);
let window: Workbench;

beforeAll(async () => {
  writeFileSync(join(stage.profile.workspace, "figures.ipynb"), notebookFile(...Object.values(CELLS)));
  window = await Workbench.of(await stage.editor.open());
  await window.open("figures.ipynb");
  await window.press("Run All");
  await window.page
    .locator(".monaco-dialog-box")
    .getByRole("button", { name: /^Trust/ })
    .click();
  await window.inFrame("figure[data-kind=run]");
  await window.idle();
});

afterEach(async ({ task }) => {
  if (task.result?.state === "fail") await window.screenshot("fit-failed");
});

test.each([
  [1366, 768, "Light"],
  [1920, 1080, "Dark"],
] as const)("at %i×%i every figure fits the editor, and uses its width", async (width, height, theme) => {
  await window.page.setViewportSize({ width, height });
  await window.setTheme(theme);
  for (const kind of theme === "Light" ? kinds : kinds.toReversed()) {
    const figure = await window.scrollToFigure(kind);
    const room = await window.room();
    await expect
      .poll(async () => (await figure.boundingBox())!.height, { timeout: 30_000 })
      .toBeLessThan(room.height);
    const box = (await figure.boundingBox())!;
    expect(Math.min(box.width / room.width, box.height / room.height)).toBeGreaterThan(0.7);
    await window.screenshot(`fit-${kind}-${width}`);
  }
});

// code-server's frames may go full screen themselves. The desktop's may not, and get a panel.
test("Full screen shows the playground as it stands in a panel, with large type, until Escape", async () => {
  const { page } = window;
  const inCell = await window.scrollToFigure("playground");
  await inCell.evaluate(() => void Object.defineProperty(document, "fullscreenEnabled", { value: false }));
  await inCell.getByRole("button", { name: "One greedy step" }).dispatchEvent("click");
  const q = await inCell.locator("dd").first().innerText();
  await inCell.getByRole("button", { name: "Full screen" }).dispatchEvent("click");
  const full = await window.inFrame("body[data-stage] figure.ts-full[data-state=ready]");
  await until(async () => (await full.boundingBox())!.width > 1880);
  await until(() => full.evaluate((root) => parseFloat(root.style.fontSize) > 26));
  expect(await full.locator("dd").first().innerText()).toBe(q);
  await window.screenshot("full-screen");
  await full.getByRole("button", { name: "Copy as code" }).click();
  await until(async () => (await page.evaluate(() => navigator.clipboard.readText())).includes("shapeFrom"));
  await page.keyboard.press("Escape");
  await page.locator(".tab.active", { hasText: "figures.ipynb" }).waitFor();
  await page.locator(".explorer-folders-view").waitFor();
  await window.screenshot("full-screen-left");
});
