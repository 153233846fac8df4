import { expect, test } from "vitest";
import { problemOnRung } from "../../kernel/analysis/built/ladder";
import { drawingOf } from "../../kernel/analysis/design/layout";
import { wishOf } from "../../kernel/analysis/design/wish";
import { createProblem } from "../../kernel/index";
import { CUT_BOARDS, graded } from "./support";

const mesh = graded(CUT_BOARDS.picture, [0.0025, 0.0025], 5e-4);

test.each(CUT_BOARDS.cases)(
  "with $margin mm of board beyond the copper, Zin is within 8 Ω of openEMS",
  ({ board, zin }) => {
    const { re, im } = createProblem({ ...CUT_BOARDS.options, mesh, board }).solve().zin;
    expect(Math.hypot(zin.re - re, zin.im - im)).toBeLessThan(8);
  },
);

test("a thin trace 1 mm from the rim of a board of 80 by 40 mm is within 5 Ω of openEMS", () => {
  const stripes = (...widths) => widths.map((width) => ({ pixels: 1, width }));
  const layout = {
    picture: ["##..##", "#....#", "######"],
    feedRow: 2,
    rows: stripes(4.62, 30.48, 2.88),
    columns: stripes(34.64, 2.18, 2.18),
    gap: 1.11,
    least: 1,
  };
  const wish = wishOf({ size: [0.08, 0.04], band: [863e6, 870e6], substrate: "fr4" });
  const { re, im } = problemOnRung(drawingOf(layout, wish), 2).solve().zin;
  // The exported model, with cells of 0.625 mm.
  expect(Math.hypot(31.1 - re, -6.9 - im)).toBeLessThan(5);
});
