import { describe, expect, test } from "vitest";
import { serialize } from "../../kernel/formats/serialize";
import { asBuilt, createProblem, plate } from "../../kernel/index";
import { command, json, scratchPaths } from "../cli/support";

const path = scratchPaths();
const mesh = plate({ rows: 1, columns: 10, size: [0.06, 0.003] });
const dipole = (options = {}) => createProblem({ mesh, frequency: 2.26e9, ...options });
const warningsOf = (value, options = {}) => serialize("a.gbr", value, options).warnings;

describe("a drawing", () => {
  test("warns until that very outline has passed the check", () => {
    const shape = dipole().fullShape();
    expect(warningsOf(shape)).toEqual([expect.stringMatching(/unchecked/)]);
    expect(serialize("a.kicad_mod", shape).files[0].content).toContain("unchecked");
    const built = asBuilt(shape.problem, shape);
    expect([warningsOf(shape), warningsOf(built)]).toEqual([[], []]);
    expect(warningsOf(built, { slitWidth: 1e-4 })).toEqual([expect.stringMatching(/unchecked/)]);
    expect(warningsOf(asBuilt(shape.problem, shape, { maxUnknowns: 150 }))).toEqual([
      expect.stringMatching(/did not settle/),
    ]);
  });

  test("is cut at a load, which gets pads of its own", () => {
    const { content } = serialize(
      "a.kicad_mod",
      dipole({ loads: [{ at: [0.012, 0, 0], inductance: 1e-9 }] }),
      { slitWidth: 3e-4 },
    ).files[0];
    expect(content.match(/fp_poly.*F\.Cu/g).length).toBe(3);
    expect(
      content.match(/\(pad "\d" smd rect \(at \S+/g).map((pad) => Number(pad.split(" ").at(-1))),
    ).toEqual([0.9, -0.9, 12.9, 11.1]);
  });

  test("for openEMS says what it cannot hold", () => {
    expect(() => serialize("a.py", dipole({ substrate: "fr4" }))).toThrow(
      /endless slab. Give the board a size/,
    );
    expect(() => serialize("a.py", dipole({ loads: [{ at: [0.012, 0, 0], resistance: 1 }] }))).toThrow(
      /cannot hold loads/,
    );
  });
});

test("evaluate --as-built gives its keys, and saving warns of a drawing that fails", async () => {
  const flags = "evaluate --grid 2x4 --no-bounds --as-built --max-unknowns 150";
  const { asBuilt: built, warnings } = await json(flags);
  expect(built).toMatchObject({
    zin: { im: expect.any(Number) },
    q: expect.any(Number),
    zinError: expect.any(Number),
    settled: false,
  });
  expect(warnings.join()).toMatch(/did not settle/);
  expect((await command(`${flags} --save`, path("a.dxf"))).stderr).toMatch(
    /a.dxf: This drawing fails the as-built check/,
  );
});
