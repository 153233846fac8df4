import { expect, test } from "vitest";
import {
  admittance,
  characteristicModes,
  createProblem,
  greedySearch,
  sphere,
  topologySensitivity,
} from "../../kernel/index";
import { expectClose, onPlate, operatorsOf } from "../support";
import { asNumber, layer, onScreen, photograph } from "./antenna-support";
import { useStage } from "./harness";

const stage = useStage();
const problem = onPlate(4, 8);
const shape = problem.randomShape({ seed: 7 });

test("each layer is switched by its button, and the page computes what was not stored", async () => {
  const figure = await stage.show(shape, { layers: [] });
  const parts = {
    Mesh: ".mesh",
    Graph: ".graph",
    Arrows: ".arrows",
    Sensitivity: ".best",
    Numbers: ".numbers",
  };
  for (const [name, part] of Object.entries({ ...parts, "B− B+": ".addable" })) {
    const toggle = figure.getByRole("group", { name: "Layers" }).getByText(name, { exact: true });
    expect(await figure.locator(part).count()).toBe(0);
    await toggle.click();
    expect(await figure.locator(part).count()).toBeGreaterThan(0);
    await toggle.click();
  }
  await layer(figure, "Current").click();
  expect(await figure.locator(".legend").textContent()).toContain("Current |J| (A/m)");
  const rows = (await stage.save(figure, "CSV")).text.split("\n");
  const [feed] = problem.feedEdges;
  expectClose(Number(rows[feed + 1].split(",")[7]), problem.solve(shape).current.im[feed], 1e-7);

  await layer(figure, "Charge").click();
  expect(await layer(figure, "Current").getAttribute("aria-pressed")).toBe("false");
  expect((await stage.save(figure, "SVG")).text).toContain("Charge (pC/m²)");
  expect((await stage.save(figure, "PNG")).bytes.length).toBeGreaterThan(20_000);
});

test("hover and the keyboard read the sensitivity of an edge", async () => {
  const sensitivity = topologySensitivity(admittance(problem, shape));
  const figure = await stage.show(sensitivity);
  const tip = figure.locator(".ts-tip");
  for (const edge of [sensitivity.bestEdge!, shape.addableEdges[3], shape.removableEdges[40]]) {
    await stage.page.mouse.move(...(await onScreen(figure, problem.mesh.edges[edge].midpoint)));
    await tip.getByText(`Edge ${edge}:`).waitFor();
    const [, move, best, tau] = /(Addition|Removal)( \(best move\))?: τ = (\S+)/.exec(await tip.innerText())!;
    expect([move === "Removal", Boolean(best)]).toEqual([
      shape.genes[edge] === 1,
      edge === sensitivity.bestEdge,
    ]);
    expectClose(asNumber(tau), sensitivity.tau[edge], 6e-3);
  }
  await stage.page.mouse.move(0, 0);
  await tip.waitFor({ state: "hidden" });

  const antenna = figure.locator(".ts-antenna");
  await antenna.press("ArrowDown");
  expect(await tip.innerText()).toContain("feed");
  await antenna.press("ArrowDown");
  expect(await tip.innerText()).toMatch(/at \(\S+ 0\.(1|3125)/);
  await antenna.press("Escape");
  expect(await tip.isVisible()).toBe(false);
});

test("a sphere turns by mouse and by keyboard, and is saved as it is seen", async () => {
  const shell = createProblem({ mesh: sphere({ subdivisions: 1 }) });
  const figure = await stage.show(shell.randomShape({ seed: 1 }), {
    viewpoint: { azimuth: 0, elevation: 0 },
  });
  const antenna = figure.locator(".ts-antenna");
  const feedLine = () => figure.locator(".feed").getAttribute("d");
  const [first, saved] = [await feedLine(), (await stage.save(figure, "SVG")).text];
  await antenna.press("ArrowRight");
  await antenna.press("ArrowDown");
  const byKeys = await feedLine();
  expect(byKeys).not.toBe(first);
  expect((await stage.save(figure, "SVG")).text).not.toBe(saved);
  await antenna.press("Home");
  expect(await feedLine()).toBe(first);

  await stage.page.mouse.move(400, 200);
  await stage.page.mouse.down();
  await stage.page.mouse.move(420, 220, { steps: 2 });
  await stage.page.mouse.up();
  expect(await feedLine()).toBe(byKeys);
  await antenna.press("Shift+ArrowLeft");
  expect(await figure.locator(".ts-tip").innerText()).toContain("feed");
});

test("only the layers that can be drawn are offered", async () => {
  const offered = async (value) =>
    (await stage.show(value)).getByRole("group", { name: "Layers" }).getByRole("button").allInnerTexts();
  const imported = createProblem({ operators: operatorsOf(onPlate(2, 4)) });
  expect(await offered(problem.mesh)).toEqual(["Mesh", "Graph", "Numbers"]);
  expect(await offered(imported.solve())).toEqual(["Current", "B− B+", "Numbers"]);
});

test("labels stay text", async () => {
  const text = "<img src=x onerror=alert(1)>";
  const figure = await stage.show([shape, shape], { labels: [text, "b"] });
  expect(await figure.locator(".ts-headline").first().textContent()).toBe(text);
  expect(await figure.locator("img").count()).toBe(0);
});

test("every kind of picture fits in every theme", async () => {
  const { final } = greedySearch(problem, shape);
  const shell = createProblem({ mesh: sphere() });
  await stage.show([shape, final], { labels: ["Start", "Local minimum"] });
  await stage.show([problem.solve(final), shell.solve(greedySearch(shell).final)]);
  await stage.show(onPlate(1, 2), { layers: ["mesh", "numbers"], rwg: 1 });
  expect(await photograph(stage, "shape")).toBe(0);
});

test("a mode is chosen from the list, and its pattern turns", async () => {
  const result = characteristicModes(onPlate(2, 4), undefined, { count: 3 });
  const figure = await stage.show(result);
  const drawn = (part: string) =>
    figure
      .locator(part)
      .last()
      .evaluate((each) => each.outerHTML);
  const [arrows, lobes] = [await drawn(".arrows"), await drawn(".lobes")];
  await figure.getByRole("button", { name: "Mode 3" }).click();
  expectClose(
    asNumber(/λ = ([^,]+),/.exec(await figure.locator(".ts-headline").innerText())![1]),
    result.modes[2].number,
    1e-3,
  );
  const third = await drawn(".lobes");
  expect([arrows === (await drawn(".arrows")), lobes === third]).toEqual([false, false]);
  await figure.locator(".ts-turnable").press("ArrowLeft");
  expect(await drawn(".lobes")).not.toBe(third);
});

test("a result's warnings stand above its picture, as text", async () => {
  const figure = await stage.show(shape, {
    findings: [{ message: "<b>Mind</b> the gap", places: [[0.5, 0, 0]] }],
  });
  expect(await figure.getByRole("note").innerText()).toBe("Warning: <b>Mind</b> the gap");
  const ring = (await figure.locator(".finding").boundingBox())!;
  const [x, y] = await onScreen(figure, [0.5, 0]);
  expect(Math.hypot(ring.x + ring.width / 2 - x, ring.y + ring.height / 2 - y)).toBeLessThan(1);
});
