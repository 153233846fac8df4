// The main thread's CPU time for one click in the playground on 8x16: the solver, the picture, layout and paint.
// Run it after `npm run build`. Arguments name other renderer bundles to compare.
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { type Layer, createProblem, plate, playground } from "../../kernel";

const CLICKS = 40;
const problem = createProblem({ mesh: plate({ rows: 8, columns: 16 }), ka: 0.5 });
const start = problem.randomShape({ seed: 7 });
const calm: Layer[] = ["mesh", "current"];
const CASES = {
  calm: playground(start, { layers: calm }),
  sensitivity: playground(start, { layers: [...calm, "sensitivity"] }),
  pixels: playground(start, { layers: [...calm, "sensitivity"], flip: "pixels" }),
};

async function main(): Promise<void> {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  for (const bundle of ["dist/media/renderer.js", ...process.argv.slice(2)]) {
    for (const [name, figure] of Object.entries(CASES)) {
      const page = await browser.newPage({ viewport: { width: 930, height: 900 } });
      await page.evaluate(`(async () => {
        const source = new Blob([${JSON.stringify(readFileSync(bundle, "utf8"))}], { type: "text/javascript" });
        const { activate } = await import(URL.createObjectURL(source));
        activate({}).renderOutputItem({ id: "a", text: () => ${JSON.stringify(JSON.stringify(figure))} }, document.body);
      })()`);
      await page.locator("[data-state=ready]").waitFor({ timeout: 120_000 });
      const box = (await page.locator(".ts-antenna svg").first().boundingBox())!;
      const session = await page.context().newCDPSession(page);
      await session.send("Performance.enable", { timeDomain: "threadTicks" });
      const busy = async (): Promise<number> => {
        await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
        const { metrics } = await session.send("Performance.getMetrics");
        const seconds = (name: string): number => metrics.find((each) => each.name === name)!.value;
        // Less what the measuring itself takes.
        return 1000 * (seconds("TaskDuration") - seconds("DevToolsCommandDuration"));
      };
      const times: number[] = [];
      for (let i = 0; i < CLICKS; i++) {
        await page.mouse.move(box.x + box.width * (0.15 + (0.7 * i) / CLICKS), box.y + 110 + 23 * (i % 7));
        const before = await busy();
        await page.mouse.down();
        await page.mouse.up();
        times.push((await busy()) - before);
      }
      const [first] = times;
      times.sort((a, b) => a - b);
      const [median, high] = [0.5, 0.9].map((share) => times[share * CLICKS].toFixed(1));
      console.log(
        `${bundle}, ${name}: median ${median} ms, 90 % under ${high} ms, the first ${first.toFixed(1)} ms`,
      );
      await page.close();
    }
  }
  await browser.close();
}

void main();
