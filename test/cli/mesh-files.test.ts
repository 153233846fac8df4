import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose } from "../support";
import { command, json, scratchPaths } from "./support";

const inFolder = scratchPaths();
const input = (name) => join(__dirname, "../formats/inputs", name);
const EVALUATE = "evaluate --unit m --frequency 143e6 --feed 0,0,0 --mesh";

test("--group and --wire-radius do what the warnings advise", async () => {
  for (const [name, ...flags] of [
    ["19-air-box.msh", "--group", "dipole"],
    ["05b-wires.msh", "--wire-radius", "0.005", "--group", "strip", "--group", "arms"],
  ]) {
    expect((await command(EVALUATE, input(name))).stderr).toMatch(new RegExp(`warning: .*${flags[0]}`));
    const { q, warnings } = await json(EVALUATE, input(name), ...flags);
    expectClose(q, 5.4203, 0.005);
    expect(warnings).toEqual([]);
  }
  expect((await command("evaluate --group dipole")).stderr).toMatch(/--group .* --mesh/);
});

test("an empty row in a shape's picture is named", async () => {
  writeFileSync(inFolder("shape.txt"), "####\n\n#..#\n");
  const { warnings } = await json("evaluate --grid 2x4 --pixels", inFolder("shape.txt"));
  expect(warnings).toEqual([expect.stringMatching(/Line 2 .* empty row/)]);
});
