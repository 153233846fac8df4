// The exported page, opened from a file as a student would open it.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { greedySearch, playground, plot } from "../../kernel";
import { FIGURE_MIME, toDisplay } from "../../kernel/figures/display";
import { notebookToHtml } from "../../kernel/notebook/html";
import { buildMedia } from "../../scripts/build-media";
import { HOSTILE } from "../figures/examples";
import { onPlate } from "../support";
import { SCREENSHOTS, launchBrowser } from "./harness";

const folder = mkdtempSync(join(tmpdir(), "toposense-page-"));
let browser: Browser;
beforeAll(async () => void ([browser] = await Promise.all([launchBrowser(), buildMedia(folder)])));
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const prose = (source) => ({ cell_type: "markdown", source });
const code = (source, ...outputs) => ({ cell_type: "code", source, outputs });
const display = (data) => ({ output_type: "display_data", data });

async function open(cells, options: BrowserContextOptions = {}) {
  const file = join(folder, "lesson.html");
  writeFileSync(file, notebookToHtml({ cells }, { mediaFolder: folder }));
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(data|blob):|lesson\.html$/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(pathToFileURL(file).href);
  return { page, faults };
}

async function mounted(page, kind) {
  await page.locator(`[data-kind=${kind}]`).scrollIntoViewIfNeeded();
  const figure = page.locator(`[data-kind=${kind}][data-state=ready]`);
  await figure.waitFor();
  return figure;
}

const problem = onPlate(3, 6);
const curve = toDisplay(plot([3, 1, 2], { title: "Three points" }))!;
const lesson = [
  prose(String.raw`# From plate to antenna

The current solves $\mathbf{Z}\mathbf{I} = \mathbf{V}$, and ${"`problem.solve`"} gives its quality factor:

$$Q = \frac{\max(\mathbf{I}^\mathrm{H}\mathbf{X}_\mathrm{m}\mathbf{I}, \mathbf{I}^\mathrm{H}\mathbf{X}_\mathrm{e}\mathbf{I})}{\mathbf{I}^\mathrm{H}\mathbf{R}\mathbf{I}}$$

| Move | Cost |
| --- | ---: |
| Fresh solve | $O(N^3)$ |
| Removal | $O(N)$ |

## One search`),
  code(
    'import { greedySearch, show } from "toposense";\n\n// The seed fixes the start.\nshow(greedySearch(problem, problem.randomShape({ seed: 7 })));',
    { output_type: "stream", name: "stdout", text: "N = 99\n" },
    display(toDisplay(greedySearch(problem, problem.randomShape({ seed: 7 })))),
  ),
  prose(
    "## Try this\n\n<details>\n<summary>What happens to $Q$?</summary>\n\nIt grows as $(ka)^{-3}$.\n\n</details>",
  ),
  code("playground(problem)", display(toDisplay(playground(problem)))),
  prose("## Your own numbers"),
  code("plot([3, 1, 2])", display(curve)),
  code("plot([])", { output_type: "error", ename: "ToposenseError", evalue: "y is empty.", traceback: [] }),
];

test("a lesson is typeset, unfolds, solves and saves, and fetches nothing", async () => {
  const { page, faults } = await open(lesson, { viewport: { width: 1440, height: 900 } });
  const loadedFonts = () =>
    page.evaluate(() =>
      [...document.fonts].filter((font) => font.status === "loaded").map((font) => font.family),
    );
  await expect.poll(loadedFonts).toContain("KaTeX_Math");
  expect(await page.locator("summary .katex").count()).toBe(1);
  expect(await page.locator(".hljs-keyword").first().textContent()).toBe("import");
  expect(await page.getByText("It grows as").isVisible()).toBe(false);
  await page.locator("summary").click();
  expect(await page.getByText("It grows as").isVisible()).toBe(true);

  await mounted(page, "run");
  const board = await mounted(page, "playground");
  const metal = await board.locator(".ts-antenna").innerHTML();
  await board.getByRole("button", { name: /greedy step/i }).click();
  await expect.poll(() => board.locator(".ts-antenna").innerHTML()).not.toBe(metal);
  // The word goes again after a moment, so it is noted as it comes.
  await board.locator(".ts-status").evaluate((status: HTMLElement) =>
    new MutationObserver(() => (status.dataset.said ??= status.textContent!)).observe(status, {
      childList: true,
    }),
  );
  await board.getByRole("button", { name: /copy/i }).click();
  await board.locator("[data-said=Copied]").waitFor({ state: "attached" });

  const figure = await mounted(page, "plot");
  const saved: Buffer[] = [];
  for (const format of ["csv", "svg", "png"]) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      figure.getByLabel(`Save as ${format}`).click(),
    ]);
    expect(download.suggestedFilename()).toBe(`three-points.${format}`);
    saved.push(readFileSync(await download.path()));
  }
  expect(saved[0].toString()).toBe("series,x,y\n1,0,3\n1,1,1\n1,2,2\n");
  expect([saved[1].toString("latin1", 0, 4), saved[2].toString("latin1", 1, 4)]).toEqual(["<svg", "PNG"]);
  expect(await page.locator(".figure > img:visible").count()).toBe(0);

  mkdirSync(SCREENSHOTS, { recursive: true });
  await page.evaluate("scrollTo(0, 0)");
  await page.screenshot({ path: join(SCREENSHOTS, "page-light.png"), fullPage: true });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 800 });
  await expect
    .poll(() => figure.locator(".xtitle").evaluate((text) => getComputedStyle(text).fill))
    .toBe("rgb(226, 228, 231)");
  await expect.poll(() => page.evaluate("document.documentElement.scrollWidth")).toBe(390);
  await page.screenshot({ path: join(SCREENSHOTS, "page-narrow.png"), fullPage: true });
  expect(faults).toEqual([]);
});

test("static pictures stand in without scripts, on paper and for newer data", async () => {
  const still = await open(lesson, { javaScriptEnabled: false });
  expect(await still.page.locator(".figure > img:visible").count()).toBe(3);

  const { page } = await open([
    code("", display(curve), display({ ...curve, [FIGURE_MIME]: { version: 9 } })),
  ]);
  expect(await page.getByRole("alert").textContent()).toContain("newer toposense");
  expect(await page.locator(".figure > img:visible").count()).toBe(1);
  await page.emulateMedia({ media: "print" });
  expect(await page.locator(".figure > img:visible").count()).toBe(2);
  expect(await page.locator(".ts-figure:visible").count()).toBe(0);
});

test("nothing in a notebook runs as script or breaks out of its cell", async () => {
  const attempts = [
    "<script>window.hit=1</script>",
    '<img src=x onerror="window.hit=1">',
    '<details open ontoggle="window.hit=1">x</details>',
    '<a href="javascript:window.hit=1">a</a> [b](javascript:window.hit=1) $\\href{javascript:window.hit=1}{c}$',
    '<iframe srcdoc="x"></iframe><style>main{display:none}</style><meta http-equiv="refresh" content="0">',
    '<div><img alt="$x$" src=x onerror="window.hit=1"></div>',
    '<div class="figure">x</div></div></section></main><!--',
  ];
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>parent.hit=1</script></svg>';
  const { page, faults } = await open([
    ...attempts.map(prose),
    code(
      HOSTILE,
      { output_type: "stream", name: "stdout", text: HOSTILE },
      { output_type: "error", ename: "Error", evalue: HOSTILE },
      display({ "text/html": attempts.join("") }),
      display({ "image/svg+xml": svg, "text/plain": HOSTILE }),
      display(toDisplay(plot([1, 2], { title: HOSTILE }))),
    ),
  ]);
  const figure = await mounted(page, "plot");
  expect(await figure.locator("figcaption").textContent()).toBe(HOSTILE);
  expect(await page.locator("pre").allTextContents()).toEqual([HOSTILE, HOSTILE, `Error: ${HOSTILE}`]);
  expect(await page.locator("main > section").count()).toBe(attempts.length + 1);
  const active = "script:not([type]), iframe, style, meta, [onerror], [ontoggle], [href^=javascript]";
  expect(await page.locator("main").locator(active).count()).toBe(0);
  expect(faults).toEqual([]);

  // The policy is a second guard, should the filter ever let something through.
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("script"), { text: "window.hit=1" })),
  );
  await expect.poll(() => faults.join()).toContain("Content Security Policy");
  expect(await page.evaluate("window.hit")).toBeUndefined();
});
