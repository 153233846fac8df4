import { afterEach, expect, test } from "vitest";
import { criteria, greedySearch, kappa } from "../../kernel/index";
import { dataOf } from "../figures/antenna-support";
import { expectClose, onPlate } from "../support";
import {
  asNumber,
  clickPoint,
  layer,
  onScreen,
  photograph,
  press,
  readings,
  ringMisses,
} from "./antenna-support";
import { useStage } from "./harness";

const stage = useStage();
const problem = onPlate(4, 8);
const run = greedySearch(problem, problem.randomShape({ seed: 7 }));
const last = run.steps.length;
const stepOf = async (figure) => Number(await figure.getByRole("slider").inputValue());
const reach = (figure, step: number) => figure.getByText(`Step ${step} of`).waitFor();

afterEach(() => stage.page.emulateMedia({ reducedMotion: null }));

test("stepping and scrubbing move the shape, the numbers and the mark on the trace", async () => {
  const figure = await stage.show(run);
  expect(await stepOf(figure)).toBe(last);
  await press(figure, "First step");
  await press(figure, "Next step");
  await press(figure, "Next step");
  await press(figure, "Previous step");
  expect(await stepOf(figure)).toBe(1);
  await figure.getByRole("slider").fill("19");
  await figure.getByRole("slider").press("ArrowRight");

  const { q, zin } = problem.solve(run.shapeAt(20));
  const shown = await readings(figure);
  expectClose(asNumber(shown.Q), q, 1e-3);
  expectClose(asNumber(shown["Q / QlbTM"]), q / problem.qLbTm, 1e-3);
  expectClose(asNumber(shown.Zin.split(" ")[0]), zin.re, 6e-3);
  expect(asNumber(shown.κ)).toBeCloseTo(kappa(run.start, run.shapeAt(20)), 3);
  await stage.settle();
  expect(await ringMisses(figure, 20, q / problem.qLbTm)).toBeLessThan(0.5);

  const { move, edge } = run.steps[19];
  const badge = (await figure
    .locator(move === "add" ? ".added" : ".removed")
    .first()
    .boundingBox())!;
  const [u, v] = await onScreen(figure, problem.mesh.edges[edge].midpoint);
  expect(Math.hypot(badge.x + badge.width / 2 - u, badge.y + badge.height / 2 - v)).toBeLessThan(2);
  expect((await stage.save(figure, "SVG")).text).toContain(`Step 20 of ${last}: ${move} edge ${edge}`);
  expect((await stage.save(figure, "CSV")).text.split("\n")[21]).toContain(`run 1,20,${move},${edge},`);
  await press(figure, "Last step");
  expect(await stepOf(figure)).toBe(last);
});

test("a click on the trace, or Enter, goes to that step of that run", async () => {
  const other = greedySearch(problem, problem.randomShape({ seed: 1 }), { moves: "add" });
  const figure = await stage.show([run, other], { labels: ["both", "additions"] });
  await clickPoint(stage, figure, 0, other.qInit / problem.qLbTm);
  await figure.getByText(`Step 0 of ${other.steps.length}`).waitFor();
  expect(await figure.getByRole("combobox", { name: "Run" }).inputValue()).toBe("additions");
  await figure.getByRole("combobox", { name: "Run" }).selectOption("both");
  expectClose(asNumber((await readings(figure)).Q), run.qInit, 1e-3);
  for (const key of ["Home", "PageUp", "Enter"]) await figure.locator(".ts-chart").press(key);
  expect(await stepOf(figure)).toBe(10);
  expect(await photograph(stage, "player")).toBe(0);
});

test("it plays from the start, pauses, and stops at the end at the chosen speed", async () => {
  const figure = await stage.show(run);
  await figure.getByRole("combobox", { name: "Speed" }).selectOption("1 step/s");
  // In the page, so that the run cannot end between the sight of a step and the click.
  await figure.evaluate(async (root) => {
    root.querySelector<HTMLElement>(".ts-main")!.click();
    while (root.querySelector("input")!.value === "0") await new Promise(requestAnimationFrame);
    root.querySelector<HTMLElement>(".ts-main")!.click();
  });
  const paused = await stepOf(figure);
  expect(paused).toBe(1);
  await figure.getByRole("combobox", { name: "Speed" }).selectOption("100 steps/s");
  await stage.settle();
  expect(await stepOf(figure)).toBe(paused);
  await press(figure, "Play");
  await reach(figure, last);
  await figure.getByRole("button", { name: "Play" }).waitFor();
});

test("autoplay waits until the run is seen", async () => {
  await stage.page.evaluate(() => (document.body.innerHTML = '<div style="height:1000px"></div>'));
  await stage.page.evaluate(() => scrollTo(0, 0));
  const figure = await stage.showData(dataOf(run, { autoplay: true }), { wait: false });
  await figure.locator(".ts-chart .line").waitFor({ state: "attached" });
  await stage.settle();
  expect([await stepOf(figure), await figure.getByRole("button", { name: "Play" }).count()]).toEqual([0, 1]);
  await figure.scrollIntoViewIfNeeded();
  await reach(figure, last);
});

test("with reduced motion, autoplay shows the result and stands still", async () => {
  await stage.page.emulateMedia({ reducedMotion: "reduce" });
  const figure = await stage.show(run, { autoplay: true });
  await stage.settle();
  expect([await stepOf(figure), await figure.getByRole("button", { name: "Play" }).count()]).toEqual([
    last,
    1,
  ]);
});

test("the sensitivity at each step foretells the next move, for any built-in criterion", async () => {
  const matched = greedySearch(problem, run.start, { criterion: criteria.match() });
  const figure = await stage.show(matched, { step: 2 });
  expectClose(asNumber((await readings(figure))["|Γ|"]), matched.steps[1].value, 1e-3);
  await layer(figure, "Sensitivity").click();
  await stage.page.mouse.move(
    ...(await onScreen(figure, problem.mesh.edges[matched.steps[2].edge].midpoint)),
  );
  await figure.locator(".ts-tip").getByText("(best move)").waitFor();
});
