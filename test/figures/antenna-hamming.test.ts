import { expect, test } from "vitest";
import { drawHammingGraph } from "../../kernel/figures/antenna/hamming-picture";
import { greedySearch, hammingGraph } from "../../kernel/index";
import { expectClose, onPlate } from "../support";
import { dataOf, linesOf, svgOf } from "./antenna-support";

const problem = onPlate(2, 4);
const edges = [31, 5, 14, 23, 4, 28];
/** The same graph as a problem of its own, in which the library's search can walk only there. */
const confined = onPlate(2, 4, {
  fixedMetal: { edges: problem.freeEdges.filter((e) => !edges.includes(e)) },
});

test("from every node, the path is the greedy search's and ends in a local minimum", () => {
  const graph = hammingGraph(problem, undefined, { edges });
  expect(graph.nodes).toHaveLength(64);
  graph.nodes.forEach((node, index) => {
    expect(edges.map((edge) => node.shape.genes[edge]).join("")).toBe(node.genes);
    expect(parseInt(node.genes, 2)).toBe(index);
    const run = greedySearch(confined, node.shape, { maxSteps: 1 });
    expectClose(node.q, run.qInit, 1e-8);
    expect(graph.nodes[node.next ?? index].shape.genes).toEqual(run.final.genes);
    expect(graph.localMinima.includes(node)).toBe(run.steps.length === 0);
  });
  expect(graph.path.at(-1)!.shape.genes).toEqual(greedySearch(confined, confined.fullShape()).final.genes);
});

test("the picture has the current node, its neighbours, the path and the minima", () => {
  const graph = hammingGraph(confined);
  const svg = svgOf(graph);
  expect(svg).toContain('class="current" data-node="63"');
  expect(svg.match(/class="neighbor"/g)).toHaveLength(6);
  // One more of each is in the legend.
  expect(linesOf(svg, "step")).toHaveLength(graph.path.length);
  expect(linesOf(svg, "minimum")).toHaveLength(graph.localMinima.length + 1);
});

test.each([300, 500, 1000])("at %i pixels, nodes are layered and none overlap", (width) => {
  const { centres } = drawHammingGraph(dataOf(hammingGraph(confined)), 0, 0, width);
  centres.forEach(([x, y], node) => {
    expect(Math.min(x, width - x)).toBeGreaterThan(29);
    for (let bit = 1; bit < 64; bit *= 2) if (node & bit) expect(y).toBeLessThan(centres[node ^ bit][1]);
    const touching = centres.filter(([u, v]) => Math.abs(u - x) < 58 && Math.abs(v - y) < 38);
    expect(touching).toHaveLength(1);
  });
});

test.each([
  [undefined, /1 to 6 free edges, and this one would have 41/],
  [[], /would have 0/],
  [problem.feedEdges, /feed or fixed/],
  [[3, 3], /twice/],
  [[99], /from 0 to 41/],
])("edges %j are refused", (given, message) => {
  expect(() => hammingGraph(problem, undefined, { edges: given })).toThrow(message);
});
