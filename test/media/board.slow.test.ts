import { expect, test } from "vitest";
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
