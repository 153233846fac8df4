import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { drawingOf, layoutOf } from "../../kernel/analysis/design/layout";
import { limitOf } from "../../kernel/analysis/design/limit";
import { minimaxStep } from "../../kernel/analysis/design/minimax";
import { bentDipole, searchProblemOf } from "../../kernel/analysis/design/plan";
import { RooftopModel } from "../../kernel/analysis/design/rooftops";
import { cornersOf, stroked } from "../../kernel/analysis/design/strokes";
import { touchinessOf } from "../../kernel/analysis/design/touchiness";
import { wishOf } from "../../kernel/analysis/design/wish";
import { createRandom } from "../../kernel/common/random";
import { areaOf } from "../../kernel/geometry/polygon";
import { checkRules, design } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";

const options = { size: [0.04, 0.022], band: [2.4e9, 2.484e9] } as const;
const wish = wishOf(options);
const grid = { rows: 5, columns: 5 };
const anyHalf = fc.nat().map((seed) => {
  const random = createRandom(seed);
  let half = bentDipole(grid);
  for (let k = 0; k < 60; k++) {
    const next = stroked(half, random);
    if (cornersOf(next) < Infinity) half = next;
  }
  return half;
});

test("the small model gives nearly the Zin of the pixels' own mesh", () => {
  const problem = searchProblemOf(wish, grid);
  const work = RooftopModel.of(problem, [wish.centre]);
  work.next();
  const half = bentDipole(grid);
  const { zin } = problem.solve(problem.shapeFromPixels(layoutOf(half, wish).picture));
  expectCloseComplex(work.next().value.impedanceOf(half)(0), zin, 0.15);
});

test("strokes keep to the rules for etching, and the outline is the pixels less the gap, either way round", () => {
  const check = (half, isTurned) => {
    const layout = layoutOf(half, wish);
    const { outline, problem } = drawingOf(layout, wish, { isTurned });
    const shape = problem.fullShape();
    const pixels = searchProblemOf(wish, grid).withFeed([0, (wish.room[1] / 5000) * (2 - half.feedRow), 0]);
    expect(checkRules(pixels.shapeFromPixels(layout.picture), { noIslands: true })).toEqual([]);
    const [{ width, length }] = outline.gaps;
    expectClose(
      outline.loops.reduce((sum, loop) => sum + areaOf(loop), 0),
      1e6 * shape.area - width * length,
      1e-6,
    );
    expect(outline.loops.flat().length - outline.bridged.flat().length).toBe(4);
  };
  fc.assert(fc.property(anyHalf, fc.boolean(), check), { seed: 1, numRuns: 15 });
});

test("a thin meander is touchy, and a stout dipole is not", () => {
  const touchiness = (...rows) => {
    const metal = Uint8Array.from(rows.join(""), (pixel) => Number(pixel === "#"));
    const half = { rows: rows.length, columns: rows[0].length, metal, feedRow: 0 };
    const work = touchinessOf(layoutOf(half, wish), wish);
    let step = work.next();
    while (!step.done) step = work.next();
    return step.value;
  };
  expect(touchiness("#####", ...Array(4).fill("...##"))).toBeLessThan(0.015);
  expect(touchiness("##.######", ...Array(6).fill(".#.#....#"), ".###....#")).toBeGreaterThan(0.1);
});

test("the minimax step balances two reflections within its limits", () => {
  const line = (value, ...slopes) => ({
    weight: 1,
    value: { re: value, im: 0.1 },
    slopes: slopes.map((re) => ({ re, im: 0 })),
    bend: { re: 0, im: 0 },
  });
  const limits = { lower: [-1, -1], upper: [1, 1], sums: [] };
  expect(minimaxStep([line(-0.5, 1, 0), line(-0.1, 1, 0)], limits)[0]).toBeCloseTo(0.3, 2);
  const held = minimaxStep([line(-0.9, 1, 1)], { ...limits, sums: [{ members: [0, 1], most: 0.4 }] });
  expect(held[0] + held[1]).toBeCloseTo(0.4, 6);
});

describe("the bound on a wish", () => {
  const tiny = { size: [0.02, 0.01], band: [400e6, 470e6] } as const;
  const limit = limitOf(wishOf(tiny));

  test("lies a little below Q_lb of a fine 2:1 plate, which is 36.905 at ka = 0.5", () => {
    const side = (0.5 * 299792458) / (Math.PI * 435e6 * Math.sqrt(5));
    const { q } = limitOf(wishOf({ ...tiny, size: [2 * side, side] }));
    expect(q).toBeLessThan(36.905);
    expectClose(q, 36.905, 0.04);
    expect(limit.isPossible).toBe(false);
  });

  test("names a size and a band that it allows", () => {
    const width = ({ band }) => band[1] - band[0];
    expectClose(width(limitOf(wishOf({ ...tiny, size: limit.size }))), width(tiny), 0.05);
    expect(limitOf(wishOf({ ...tiny, band: limit.band })).isPossible).toBe(true);
  });
});

test.each([
  [{ size: [32, 17] }, /wavelengths long. Give size in metres/],
  [{ band: [2.4, 2.484] }, /band in hertz/],
  [{ band: [2.5e9, 2.4e9] }, /lower frequency first/],
  [{ size: 0.03 }, /size must be two numbers/],
  [{ minFeature: 0.02 }, /no room/],
  [{ minFeature: 1e-5 }, /etching could eat/],
  [{ substrate: "wood" }, /fr4/],
  [{ seconds: 1, rounds: 1 }, /not both/],
  [{ bands: 1 }, /no option "bands"/],
])("design refuses %j", async (change, message) => {
  await expect(design({ ...options, ...change } as any)).rejects.toThrow(message);
});
