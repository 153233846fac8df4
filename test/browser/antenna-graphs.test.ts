import { expect, test } from "vitest";
import { criteria, hammingGraph } from "../../kernel/index";
import { restartFront, restartOptimum } from "../figures/antenna-support";
import { expectClose, onPlate } from "../support";
import { asNumber, clickPoint, onScreen, photograph, press, readings, ringMisses } from "./antenna-support";
import { useStage } from "./harness";

const stage = useStage();
const problem = onPlate(2, 4, { surfaceResistance: 0.1 });
const edges = [5, 14, 28, 31];
const graph = hammingGraph(problem, undefined, { edges });
const nodesOf = async (figure, role: string) =>
  (await figure
    .locator(`g.${role}`)
    .evaluateAll((all) => all.map((node) => Number(node.dataset.node)))) as number[];

test("a click on a Hamming node starts there, and greedy steps follow the path", async () => {
  const figure = await stage.show(graph);
  expect(await nodesOf(figure, "current")).toEqual([0b1111]);
  await figure.locator('[data-node="2"]').click();
  expect(await nodesOf(figure, "neighbor")).toEqual([0b0000, 0b0011, 0b0110, 0b1010]);
  const { path } = hammingGraph(problem, graph.nodes[2].shape, { edges });
  expect(path.length).toBeGreaterThan(1);
  await figure.getByText(`Greedy path ${path.map(({ genes }) => genes).join(" → ")}`).waitFor();
  for (const node of path.slice(1)) {
    await press(figure, "One greedy step");
    const q = /Q = ([\d.,]+\d)/.exec(await figure.getByText(`Node ${node.genes}:`).innerText())![1];
    expectClose(asNumber(q), node.q, 1e-3);
  }
  await figure.getByText("a local minimum").waitFor();
  await press(figure, "Back to start");
  expect((await stage.save(figure, "SVG")).text).toContain('class="current" data-node="2"');
  expect((await stage.save(figure, "CSV")).text).toMatch(
    /^node,edge_5,edge_14,edge_28,edge_31,q,next,local_minimum\n/,
  );
  expect(await photograph(stage, "hamming")).toBe(0);
});

test("the keyboard and the marked edges choose a node too", async () => {
  const figure = await stage.show(graph);
  await stage.page.mouse.click(...(await onScreen(figure, problem.mesh.edges[edges[1]].midpoint)));
  expect(await nodesOf(figure, "current")).toEqual([0b1011]);
  await figure.locator(".ts-hamming").press("ArrowRight");
  expect(await nodesOf(figure, "current")).toEqual([0b0111]);
  await figure.locator(".ts-hamming").press("Enter");
  expect(await nodesOf(figure, "current")).toEqual([graph.nodes[0b0111].next ?? 0b0111]);
});

test("a global search shows its progress, then its result", async () => {
  const running = await stage.show(restartOptimum(problem, { status: "running", fraction: 0.4 }));
  expect(await running.getByRole("progressbar").getAttribute("value")).toBe("0.4");
  const optimum = restartOptimum(problem, { status: "interrupted" });
  const figure = await stage.show(optimum);
  expect(await figure.getByRole("progressbar").count()).toBe(0);
  await figure.getByText("Interrupted: 12 descents").waitFor();
  expectClose(asNumber((await readings(figure))["Q / QlbTM"]), optimum.q / problem.qLbTm, 1e-3);
  await figure.locator(".ts-chart").press("End");
  const [seconds, value] = (await figure.locator(".ts-chart .ts-tip div").allTextContents()).map((line) =>
    asNumber(line.split(": ")[1]),
  );
  expect(seconds).toBe(optimum.effort.seconds);
  expectClose(value, optimum.q / problem.qLbTm, 1e-5);
  expect((await stage.save(figure, "SVG")).text).toContain("Best shape");
  expect(await photograph(stage, "optimum")).toBe(0);
});

test.each([2, 3])("a click on a front of %i criteria shows that shape", async (count) => {
  const front = restartFront(problem, [criteria.q(), criteria.area(), criteria.efficiency()].slice(0, count));
  const figure = await stage.show(front);
  const total = front.points.length;
  const { shape, values } = front.points.at(-1)!;
  await clickPoint(stage, figure, values[1], values[0]);
  await figure.getByText(`Shape ${total} of ${total}`).waitFor();
  expectClose(asNumber((await readings(figure))["metal area (m²)"]), shape.area, 1e-3);
  const row = (await stage.save(figure, "CSV")).text.trim().split("\n").at(-1)!;
  expect(row.split(",").at(-1)).toBe(shape.enabledEdges.join(" "));
  const outline = await figure.locator(".metal").getAttribute("d");
  await press(figure, "Previous shape");
  expect(await figure.locator(".metal").getAttribute("d")).not.toBe(outline);
  if (count === 3) await figure.getByRole("group", { name: "Colour" }).getByText("metal area").click();
  await stage.settle();
  const ringed = front.points.at(-2)!.values;
  expect(await ringMisses(figure, ringed[count - 1], ringed[0])).toBeLessThan(0.5);
  expect(await photograph(stage, `pareto-${count}`)).toBe(0);
});
