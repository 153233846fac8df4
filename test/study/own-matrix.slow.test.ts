import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { criteria, monteCarlo, openStudy } from "../../kernel/index";
import { scratchPaths } from "../cli/support";
import { onPlate } from "../support";

const scratch = scratchPaths();

test("a study of format 1 whose criterion holds one of the problem's matrices resumes with that matrix alone", async () => {
  const out = scratch("study");
  cpSync(join(__dirname, "version-1-own-matrix"), out, { recursive: true });
  const problem = onPlate(2, 4);
  // As text, so that no compiler changes it.
  const h = new Function("v", "return v.stored / v.radiated") as never;
  const holding = (stored) => criteria.custom({ quadratic: { stored, radiated: "R" }, h });
  const options = { runs: 6, seed: 2, threads: 1, out };

  const other = holding(problem.matrix("W").mul(1.001));
  await expect(monteCarlo(problem, { ...options, criterion: other })).rejects.toThrow(/different criterion/);
  const criterion = holding(problem.matrix("W"));
  expect((await monteCarlo(problem, { ...options, criterion })).runs).toBe(6);
  const study = openStudy(out, { criterion });
  for (const index of [0, 5])
    expect(study.replay(index).final.genes).toEqual(study.record(index).final.genes);
});
