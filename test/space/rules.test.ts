import { describe, expect, it } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { checkRules, createProblem, disc, pixelsOf, plate } from "../../kernel/index";
import { PixelMoves } from "../../kernel/space/pixel-moves";
import { requireRules } from "../../kernel/space/rules";

/** Pixels of 1 m, fed between the first two of the top row. */
function drawn(...rows) {
  const size = [rows[0].length, rows.length] as const;
  const mesh = plate({ rows: size[1], columns: size[0], size });
  return createProblem({ mesh, feed: [1 - size[0] / 2, size[1] / 2 - 0.5, 0] }).shapeFromPixels(rows);
}
const broken = (shape, rules?) => checkRules(shape, rules).map(({ rule }) => rule);

describe("the checker", () => {
  it("finds a slit and a contact at a corner, with their places", () => {
    const full = drawn("###", "###");
    const edge = full.problem.mesh.nearestEdge([0.5, -0.5, 0]);
    expect(checkRules(full, { minWidth: 2, minGap: 9, noIslands: true })).toEqual([]);
    expect(checkRules(full.flip(edge))).toMatchObject([{ rule: "slit", places: [[0.5, -0.5, 0]] }]);
    expect(checkRules(drawn("##.", "..#"))).toEqual([
      { rule: "corner", places: [[0.5, 0, 0]], message: "Metal touches at a corner alone at (0.5, 0, 0) m." },
    ]);
  });

  it.each([
    ["a strip", ["####", "...."], "minWidth", 1],
    ["a bump", ["####", "####", ".#.."], "minWidth", 1],
    ["a bump on top", ["##..#.", "######", "######"], "minWidth", 1],
    ["an L", ["####", "####", "##..", "##.."], "minWidth", 2],
    ["a diagonal neck", ["##.", "###", ".##"], "minWidth", Math.SQRT2],
    ["blocks side by side", ["###....", "###....", "###.###", "....###", "....###"], "minWidth", 3],
    ["a notch", ["####", "#..#"], "minGap", 2],
    ["a diagonal gap", ["##..", "....", "...#"], "minGap", Math.SQRT2],
    ["a hole", ["###", "#.#", "###"], "minGap", 1],
  ])("measures %s", (_, rows, name, width) => {
    expect(broken(drawn(...rows), { [name]: width })).toEqual([]);
    expect(broken(drawn(...rows), { [name]: 1.001 * width })).toEqual([name === "minGap" ? "gap" : "width"]);
  });

  it("reports islands only if asked, and counts metal beyond a slit as one", () => {
    expect(broken(drawn("##.#"))).toEqual([]);
    const [{ rule, places }] = checkRules(drawn("##.#"), { noIslands: true });
    expect([rule, places.length, Math.floor(places[0][0])]).toEqual(["island", 1, 1]);
    const strip = drawn("###");
    const cut = strip.flip(strip.problem.mesh.nearestEdge([0.5, 0, 0]));
    expect(broken(cut, { noIslands: true })).toEqual(["slit", "island"]);
  });

  it("refuses bad input", () => {
    expect(() => checkRules({} as any)).toThrow(/shape is needed/);
    expect(() => checkRules(drawn("##"), { width: 1 } as any)).toThrow(/minWidth/);
  });
});

describe("pixelsOf", () => {
  it("gives the picture back, with a mask's holes as vacuum", () => {
    expect(pixelsOf(drawn("##.#", ".#.."))).toEqual(["##.#", ".#.."]);
    const mask = ["####", "#..#"];
    expect(pixelsOf(createProblem({ mesh: plate({ rows: 2, columns: 4, mask }) }).fullShape())).toEqual(mask);
    expect(pixelsOf(createProblem({ mesh: disc({ rings: 2 }) }).fullShape())).toBeUndefined();
  });
});

describe("moves of pixels", () => {
  const grid = { rows: 6, columns: 8, size: [8, 6] } as const;
  it.each([
    ["the basic rules", { mesh: plate(grid) }, {}],
    ["no islands under a mirror", { mesh: plate(grid), mirror: "x" }, { noIslands: true }],
    ["wide copper", { mesh: plate(grid) }, { minWidth: 2 }],
    ["wide gaps", { mesh: plate({ ...grid, trianglesPerPixel: 2 }) }, { minGap: 2.5 }],
    [
      "all rules",
      { mesh: plate(grid), fixedVacuum: { edges: [100, 204] } },
      { minWidth: 2, minGap: 2, noIslands: true },
    ],
    ["triangles", { mesh: disc({ rings: 4, radius: 1 }) }, { minWidth: 0.3, noIslands: true }],
  ])("mend starts, and allow just what the checker passes, for %s", (_, options, rules) => {
    const problem = createProblem(options as any);
    const moves = new PixelMoves(problem, requireRules(rules));
    const random = createRandom(2);
    const starts = new Set();
    for (let seed = 0; seed < 4; seed++) {
      const genes = moves.fit(problem.randomShape({ seed, protocol: seed ? "pixels" : "edges" }).genes);
      starts.add(genes.join(""));
      expect(checkRules(problem.shapeFromGenes(genes), rules)).toEqual([]);
      expect(moves.fit(genes)).toEqual(genes);
      for (let trial = 0; trial < 8; trial++) {
        const { edges, isAllowed } = moves.changesOf(genes)(random.integer(0, moves.all.length - 1));
        if (edges.length === 0) continue;
        const next = genes.map((gene, edge) => gene ^ +edges.includes(edge));
        const isWhole =
          pixelsOf(problem.shapeFromGenes(next))?.join() !== pixelsOf(problem.shapeFromGenes(genes))?.join();
        if (isWhole || isAllowed)
          expect(checkRules(problem.shapeFromGenes(next), rules).length === 0).toBe(isAllowed);
        if (isAllowed) genes.set(next);
      }
    }
    expect(starts.size).toBeGreaterThan(2);
  });
});
