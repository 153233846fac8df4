import { expect, test } from "vitest";
import { createProblem, greedySearch, playground, sphere } from "../../kernel/index";
import { expectClose, onPlate } from "../support";
import { asNumber, onScreen, photograph, press, readings } from "./antenna-support";
import { useStage } from "./harness";

const stage = useStage();
const problem = onPlate(4, 8);
const start = problem.randomShape({ seed: 7 });

/** Runs the code that "Copy as code" gives, and checks the Q on the screen by a fresh solve of its shape. */
async function copiedShape(figure, owner = problem) {
  await press(figure, "Copy as code");
  const { type, text } = (await stage.messages()).at(-1);
  expect(type).toBe("copy");
  const shape = new Function("problem", `${text} return shape;`)(owner);
  expectClose(asNumber((await readings(figure)).Q), shape.problem.solve(shape).q, 1e-3);
  return shape;
}

const clickEdge = async (figure, edge: number) =>
  stage.page.mouse.click(...(await onScreen(figure, problem.mesh.edges[edge].midpoint)));

test("a click flips an edge, the picture follows, and undo and redo retrace it", async () => {
  const figure = await stage.show(playground(start, { layers: ["current", "sensitivity"] }));
  const drawn = () =>
    Promise.all(
      [".metal", ".sensitivity"].map((part) =>
        figure
          .locator(part)
          .last()
          .evaluate((e) => e.outerHTML),
      ),
    );
  const before = await drawn();
  await clickEdge(figure, 62);
  expect((await copiedShape(figure)).genes).toEqual(start.flip(62).genes);
  (await drawn()).forEach((part, i) => expect(part).not.toBe(before[i]));
  expect((await stage.save(figure, "CSV")).text).toMatch(/\n62,[^,]*,[^,]*,0,0,free,0,0,/);
  expect((await stage.save(figure, "SVG")).text).toContain('class="slits"');
  await press(figure, "Undo");
  expect(await drawn()).toEqual(before);
  await press(figure, "Redo");
  expect((await copiedShape(figure)).genes).toEqual(start.flip(62).genes);
  await figure.locator(".ts-antenna").press("Control+z");
  expect((await copiedShape(figure)).genes).toEqual(start.genes);
});

test("one quick stroke erases a row of pixels and is one undo; a click paints one back", async () => {
  const figure = await stage.show(playground(problem, { tool: "paint" }));
  expect(await figure.locator(".sensitivity").count()).toBe(0);
  await stage.page.mouse.move(...(await onScreen(figure, [-0.6, 0.1])));
  await stage.page.mouse.down();
  await stage.page.mouse.move(...(await onScreen(figure, [0.6, 0.1])));
  await stage.page.mouse.up();
  const withRow = (row: string) => problem.shapeFromPixels(["########", row, "########", "########"]).genes;
  expect((await copiedShape(figure)).genes).toEqual(withRow("#......#"));
  await stage.page.mouse.click(...(await onScreen(figure, [0.4, 0.1])));
  expect((await copiedShape(figure)).genes).toEqual(withRow("#....#.#"));
  await press(figure, "Undo");
  await press(figure, "Undo");
  expect((await copiedShape(figure)).genes).toEqual(withRow("########"));
});

test("a greedy step and a descent are the library's, and reset returns to the start", async () => {
  const run = greedySearch(problem, start);
  const figure = await stage.show(playground(start));
  expect(await figure.locator(".ts-headline").innerText()).toContain(`remove edge ${run.steps[0].edge},`);
  await press(figure, "One greedy step");
  expect((await copiedShape(figure)).genes).toEqual(run.shapeAt(1).genes);
  await press(figure, "Descend");
  await figure.getByText("Local optimum").waitFor();
  expect((await copiedShape(figure)).genes).toEqual(run.final.genes);
  expect(await figure.getByRole("button", { name: "One greedy step" }).isDisabled()).toBe(true);
  await press(figure, "Reset");
  expect((await copiedShape(figure)).genes).toEqual(start.genes);
  await press(figure, "Undo");
  expect((await copiedShape(figure)).genes).toEqual(run.final.genes);
  expect(await photograph(stage, "playground")).toBe(0);
});

test("a descent can be stopped on its way", async () => {
  const run = greedySearch(problem, start);
  const figure = await stage.show(playground(start));
  await figure.getByRole("button", { name: "Descend" }).evaluate(async (button: HTMLElement) => {
    button.click();
    await new Promise(requestAnimationFrame);
    button.click();
  });
  await stage.settle();
  expect((await copiedShape(figure)).genes).toEqual(run.shapeAt(1).genes);
});

test("the feed cannot be switched off, but moves, also onto vacuum", async () => {
  const figure = await stage.show(playground(start));
  await clickEdge(figure, problem.feedEdges[0]);
  expect(await figure.getByRole("alert").innerText()).toMatch(/feed/);
  expect((await copiedShape(figure)).genes).toEqual(start.genes);
  await press(figure, "Move feed");
  const edge = start.addableEdges.at(-1)!;
  await clickEdge(figure, edge);
  expect(await figure.getByRole("alert").count()).toBe(0);
  const moved = await copiedShape(figure);
  expect([moved.problem.feedEdges, moved.genes]).toEqual([[edge], start.flip(edge).genes]);
  await press(figure, "Reset");
  expect((await copiedShape(figure)).problem).toBe(problem);
});

test("the keyboard alone flips an edge", async () => {
  const figure = await stage.show(playground(start));
  const antenna = figure.locator(".ts-antenna");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowLeft"]) await antenna.press(key);
  const edge = Number(/Edge (\d+)/.exec(await figure.locator(".ts-tip").innerText())![1]);
  await antenna.press("Enter");
  expect((await copiedShape(figure)).genes).toEqual(start.flip(edge).genes);
});

test("on a sphere, a drag turns and a click flips", async () => {
  const shell = createProblem({ mesh: sphere({ subdivisions: 1 }) });
  const figure = await stage.show(playground(shell));
  const { x, y, width } = (await figure.locator(".ts-antenna").boundingBox())!;
  await stage.page.mouse.move(x + width / 2, y + 200);
  await stage.page.mouse.down();
  await stage.page.mouse.move(x + width / 2 + 90, y + 200);
  await stage.page.mouse.up();
  expect((await copiedShape(figure, shell)).enabledEdges).toHaveLength(shell.n);
  await stage.page.mouse.click(x + width / 2, y + 200);
  expect((await copiedShape(figure, shell)).enabledEdges).toHaveLength(shell.n - 1);
});

test("by pixels, a descent is the library's, and a stroke that breaks a rule is reported and ringed", async () => {
  const figure = await stage.show(playground(start, { flip: "pixels" }));
  expect(await figure.getByRole("button", { name: "Flip edges" }).count()).toBe(0);
  await press(figure, "Descend");
  await figure.getByText("Local optimum").waitFor();
  expect((await copiedShape(figure)).genes).toEqual(
    greedySearch(problem, start, { flip: "pixels" }).final.genes,
  );
  await stage.clear();

  const full = await stage.show(playground(problem, { flip: "pixels" }));
  await stage.page.mouse.click(...(await onScreen(full, [-0.6, 0.1])));
  expect(await full.locator(".finding").count()).toBe(0);
  await stage.page.mouse.click(...(await onScreen(full, [-0.4, -0.1])));
  expect(await full.getByRole("note", { name: "Rules" }).innerText()).toContain(
    "corner alone at (-0.5, 0, 0)",
  );
  expect(await full.locator(".finding").count()).toBe(1);
  await stage.screenshot("playground-rules");
});
