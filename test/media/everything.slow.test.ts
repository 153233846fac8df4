// Each feature in each medium gives a result, or a message that says why not.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toDisplay } from "../../kernel/figures/display";
import * as toposense from "../../kernel/index";
import { scratchPaths } from "../cli/support";
import { expectClose, expectCloseComplex } from "../support";
import { WORLDS } from "./support";

const { ToposenseError, criteria, evaluate, save } = toposense;
const inScratch = scratchPaths();

/** Whatever is not listed must work. */
const REFUSALS = {
  ground: { ".py": /ground/ },
  "two ports": { ".py": /ground/ },
  slab: { ".py": /endless slab/ },
  loads: { ".py": /loads/ },
  "a coil": { ".py": /loads/ },
  junction: {
    ".svg": /flat/,
    ".dxf": /flat/,
    ".gbr": /flat/,
    ".kicad_mod": /flat/,
    ".py": /flat/,
    "as built": /flat/,
  },
};

describe.each(Object.keys(WORLDS))("with %s", (world) => {
  const problem = WORLDS[world]();
  const run = toposense.greedySearch(problem, problem.randomShape({ seed: 1 }));
  const drawn = (result) => {
    expect(JSON.stringify(toDisplay(result))).not.toMatch(/NaN/);
    return result;
  };
  const feature = (name, work) =>
    test(name, async () => {
      const refusal = REFUSALS[world]?.[name];
      if (!refusal) return void (await work());
      const error = await (async () => work())().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(ToposenseError);
      expect(error.message).toMatch(refusal);
    });

  feature("pictures", () =>
    [
      problem,
      run,
      problem.solve(),
      toposense.radiationPattern(problem, run.final),
      toposense.playground(problem),
    ].forEach(drawn),
  );

  feature("a stored study", async () => {
    const out = inScratch(world);
    await toposense.monteCarlo(problem, { runs: 3, threads: 1, out });
    const { best } = drawn(toposense.openStudy(out));
    expect([best.problem.medium, best.problem.loads]).toEqual([problem.medium, problem.loads]);
    expectClose(best.qFinal, problem.solve(best.final).q, 1e-6);
  });

  feature("optimize", async () => {
    const criterion = criteria.worst(criteria.match(), {
      frequencies: [problem.frequency, 1.01 * problem.frequency],
    });
    const best = drawn(
      await toposense.optimize(problem, { criterion, descents: 8, threads: 1, asBuilt: false }),
    );
    expectClose(best.value, evaluate(problem, best.shape, criterion), 1e-9);
  });

  feature("clean-up", () =>
    expectClose(problem.solve(toposense.cleanUp(problem, run.final)).q, run.qFinal, 0.0101),
  );

  feature("sweep", () => {
    const { frequency, zin } = drawn(toposense.sweep(problem, run.final, { points: 11 })).points[3];
    expectCloseComplex(zin, problem.atFrequency(frequency).solve(run.final).zin, 1e-5);
  });

  feature("modes", () =>
    expect(drawn(toposense.characteristicModes(problem, undefined, { count: 2 })).modes).toHaveLength(2),
  );

  feature("as built", () =>
    expect(
      drawn(toposense.asBuilt(problem, problem.fullShape(), { maxUnknowns: 300 })).zin.re,
    ).toBeGreaterThan(0),
  );

  feature(".json", () => {
    save(inScratch("shape.json"), run);
    const shape = toposense.loadShape(inScratch("shape.json"));
    expectCloseComplex(shape.problem.solve(shape).zin, problem.solve(run.final).zin, 1e-10);
  });

  for (const extension of [".mat", ".npz"]) {
    feature(extension, () => {
      save(inScratch(`operators${extension}`), problem);
      const copy = toposense.createProblem({
        operators: toposense.readOperators(inScratch(`operators${extension}`)),
      });
      expectClose(copy.solve().q, problem.solve().q, 1e-8);
    });
  }

  for (const extension of [".msh", ".svg", ".dxf", ".gbr", ".kicad_mod", ".py"]) {
    feature(extension, () => {
      save(inScratch(`drawing${extension}`), run.final);
      expect(readFileSync(inScratch(`drawing${extension}`), "utf8")).not.toMatch(/NaN|undefined/);
    });
  }
});
