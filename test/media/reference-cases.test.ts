// The values come from an independent solver and are converged to 1e-4 on these meshes.
import { join } from "node:path";
import { expect, test } from "vitest";
import { json } from "../cli/support";
import cases from "./reference/cases.json";

test.each(cases)("$mesh has the reference's Z matrix", async ({ mesh, args, n, zMatrix }) => {
  const result = await json("evaluate --no-bounds", "--mesh", join(__dirname, "reference", mesh), ...args);
  expect(result.n).toBe(n);
  const size = Math.hypot(zMatrix[0][0].re, zMatrix[0][0].im);
  zMatrix.forEach((row, i) =>
    row.forEach(({ re, im }, j) => {
      const own = result.zMatrix[i][j];
      expect(Math.hypot(own.re - re, own.im - im) / size).toBeLessThan(3e-4);
    }),
  );
});
