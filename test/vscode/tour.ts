// Shows every kind of view in the real editor: at 1366×768 and 1920×1080, light and dark, in its cell and on the
// full screen. Reports what does not fit, and leaves the pictures in .cache/screenshots to look at.
// Run `npm run package` first. Arguments choose stops by name.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Locator } from "playwright-core";
import { codeServer } from "./editors/code-server";
import { createProfile } from "./editors/profile";
import { notebookFile } from "./support";
import { Workbench } from "./workbench";

const SCREENS = [
  [1366, 768, "Light"],
  [1366, 768, "Dark"],
  [1920, 1080, "Dark"],
  [1920, 1080, "Light"],
] as const;
const LESSON = "01-quick-start.ipynb";
const SETUP = `import * as t from "toposense";
const problem = t.createProblem({ mesh: t.plate({ rows: 4, columns: 8 }), ka: 0.5, surfaceResistance: 0.1 });
const small = t.createProblem({ mesh: t.plate({ rows: 2, columns: 4 }), ka: 0.5 });
const run = t.greedySearch(problem, problem.randomShape({ seed: 28 }));
const dipole = t.createProblem({ mesh: t.strip({ length: 1, width: 0.01, segments: 20 }), frequency: 150e6 });
const band = t.sweep(dipole, undefined, { from: 100e6, to: 200e6, points: 41 });
const rod = t.createProblem({ mesh: t.monopole({ height: 0.164, width: 0.004 }), frequency: 433e6, ground: true });
t.save("bench.s1p", t.sweep(t.createProblem({ mesh: t.strip({ length: 0.97, width: 0.02, segments: 20 }), frequency: 150e6 }), undefined, { from: 100e6, to: 200e6, points: 41 }));`;
const WISH = 'size: [0.032, 0.017], band: [2.4e9, 2.484e9], substrate: "fr4", threads: 1';

const VIEWS = {
  problem: "problem",
  solution: "problem.solve(run.final)",
  shapes: "[0, 5, 20, 40].map((step) => problem.solve(run.shapeAt(step)))",
  sensitivity: "t.startSearch(problem, run.start).sensitivity()",
  sphere: "t.createProblem({ mesh: t.sphere({ subdivisions: 1 }) }).solve()",
  player: "run",
  efficiency: "t.greedySearch(problem, run.start, { criterion: t.criteria.efficiency() })",
  playground: 't.playground(run.start, { tool: "paint" })',
  pixels:
    't.playground(run.start, { flip: "pixels", criterion: t.criteria.efficiency(), layers: ["sensitivity"] })',
  hamming: "t.hammingGraph(small, undefined, { edges: [4, 14, 29, 35] })",
  study: "await t.monteCarlo(small, { runs: 500, threads: 1 })",
  optimum: "await t.optimize(small, { descents: 50, threads: 1 })",
  pareto:
    "await t.pareto(small, { criteria: [t.criteria.q(), t.criteria.area()], descents: 200, threads: 1 })",
  sweep: "band",
  measured: '[band, t.readTouchstone("bench.s1p")]',
  modes: "t.characteristicModes(problem)",
  pattern: "t.radiationPattern(problem, run.final)",
  dome: "t.radiationPattern(rod)",
  built: 't.asBuilt(small, small.shapeFromPixels(["####", "#..#"]), { maxUnknowns: 600 })',
  hopeless: "await t.design({ size: [0.01, 0.005], band: [400e6, 470e6], threads: 1 })",
  plot: 't.plot(run.steps.map((_, step) => problem.solve(run.shapeAt(step)).zin.im), { yLabel: "X (Ω)" })',
  table: "t.table(band.points.map(({ frequency, zin, q }) => ({ frequency, zin, q })))",
  matrix: "t.heatMap(problem.impedanceMatrix())",
};
/** Each is seen while it runs, and then interrupted. */
const LONG_WORK = {
  "study-progress": "await t.monteCarlo(problem, { runs: 1e6, threads: 1 })",
  "optimum-progress": "await t.optimize(problem, { seconds: 600, threads: 1 })",
  "design-progress": `await t.design({ ${WISH}, seconds: 600 })`,
};

const isChosen = (name: string) => process.argv.length < 3 || process.argv.includes(name);
const [views, works] = [VIEWS, LONG_WORK].map((all) =>
  Object.entries(all).filter(([name]) => isChosen(name)),
);

async function onEachScreen(window: Workbench, visit: (screen: string, turn: number) => Promise<void>) {
  for (const [turn, [width, height, theme]] of SCREENS.entries()) {
    await window.page.setViewportSize({ width, height });
    await window.setTheme(theme);
    await visit(`${width}-${theme.toLowerCase()}`, turn);
  }
}

/** Waits until the layout is the same in two frames running, and counts the pixels that only scrolling reaches. */
const hiddenPixels = (figure: Locator): Promise<number> =>
  figure.evaluate(async (root) => {
    for (let before; before !== (before = root.outerHTML);)
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const parts = [root, ...root.querySelectorAll(".ts-body, .ts-panels, .ts-panels > div")];
    return Math.max(
      ...parts.flatMap((e) => [e.scrollHeight - e.clientHeight, e.scrollWidth - e.clientWidth]),
    );
  });

async function inspect(window: Workbench, figure: Locator, name: string, room: number) {
  const hidden = Math.max(await hiddenPixels(figure), (await figure.boundingBox())!.height - room);
  await window.screenshot(`tour-${name}`);
  if (hidden <= 1) return;
  console.error(`${name}: ${Math.round(hidden)} pixels are out of sight.`);
  process.exitCode = 1;
}

async function visitViews(window: Workbench) {
  await window.open("views.ipynb");
  await window.press("Run All");
  await window.page.locator(".notebook-toolbar-container:visible").getByText("Interrupt").waitFor();
  await window.idle();
  await onEachScreen(window, async (screen, turn) => {
    for (const [name] of turn % 2 ? views.toReversed() : views) {
      const figure = await window.scrollTo(`figure.ts-figure:has(figcaption:has-text("View: ${name}."))`);
      await inspect(window, figure, `${name}-${screen}`, (await window.room()).height);
      await figure.getByRole("button", { name: "Full screen" }).click();
      await figure.getByRole("button", { name: "Leave full screen" }).waitFor();
      await inspect(window, figure, `${name}-${screen}-full`, window.page.viewportSize()!.height);
      await figure.getByRole("button", { name: "Leave full screen" }).click();
      await figure.getByRole("button", { name: "Full screen", exact: true }).waitFor();
      await hiddenPixels(figure);
    }
  });
  await window.saveAndClose();
}

async function watchWork(window: Workbench, name: string) {
  await window.open(`${name}.ipynb`);
  await window.press("Run All");
  await window.inFrame("figure.ts-figure .ts-chart svg");
  await onEachScreen(window, async (screen) => {
    await window.scrollTo("figure.ts-figure");
    await window.screenshot(`tour-${name}-${screen}`);
  });
  await window.press("Interrupt");
  await window.idle();
  await window.screenshot(`tour-${name}-interrupted`);
  await window.saveAndClose();
}

async function main() {
  const profile = createProfile({ "security.workspace.trust.enabled": false });
  const write = (name: string, text: string) => writeFileSync(join(profile.workspace, name), text);
  write(
    "views.ipynb",
    notebookFile(SETUP, ...views.map(([name, code]) => `t.show(${code}, { title: "View: ${name}." });`)),
  );
  for (const [name, code] of works) write(`${name}.ipynb`, notebookFile(SETUP, code));
  copyFileSync(join("notebooks", LESSON), join(profile.workspace, LESSON));

  const editor = codeServer(profile);
  let window: Workbench | undefined;
  try {
    await editor.install(resolve("toposense.vsix"));
    window = await Workbench.of(await editor.open());
    if (isChosen("lesson")) {
      await window.open(LESSON);
      await onEachScreen(window, async (screen) => {
        await hiddenPixels(await window!.inFrame("figure[data-kind=run][data-state=ready]"));
        await window!.screenshot(`tour-lesson-${screen}`);
      });
      await window.saveAndClose();
    }
    if (views.length > 0) await visitViews(window);
    for (const [name] of works) await watchWork(window, name);
  } catch (error) {
    await window?.screenshot("tour-failed");
    throw error;
  } finally {
    await editor.close();
    rmSync(profile.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

void main();
