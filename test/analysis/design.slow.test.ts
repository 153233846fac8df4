import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { areaOf, encloses, sidesOf } from "../../kernel/geometry/polygon";
import { asBuilt, design, loadShape } from "../../kernel/index";
import { command, scratchPaths } from "../cli/support";

const path = scratchPaths();
const decibels = ({ re, im }) => 10 * Math.log10(((re - 50) ** 2 + im ** 2) / ((re + 50) ** 2 + im ** 2));

test("the command meets a band on an upright board, and what it saves bears that out", async () => {
  const wish = "design --size 0.024x0.044 --band 2.4e9,2.484e9 --rounds 1 --seed 1 --json --quiet";
  const { stdout, stderr, code } = await command(wish, "--save", path("a.gbr"), "--save", path("a.json"));
  const { met, points, board, copper, port, zinError, warnings } = JSON.parse(stdout);
  expect([code, stderr, met, warnings]).toEqual([0, "", true, []]);
  expect([points[0].frequency, points.at(-1).frequency]).toEqual([2.4e9, 2.484e9]);
  expect(Math.max(...points.map(({ zin }) => decibels(zin)))).toBeLessThan(-10);
  expect(board).toEqual({ min: [-0.012, -0.022], max: [0.012, 0.022] });
  for (const { outer } of copper) {
    expect(areaOf(outer)).toBeGreaterThan(0);
    expect(outer.filter(([x, y]) => Math.abs(x) > 0.0115 || Math.abs(y) > 0.0215)).toEqual([]);
  }
  const rims = copper.flatMap(({ outer, holes }) => [outer, ...holes]).flatMap(sidesOf);
  const middle = (port.min[0] + port.max[0]) / 2;
  expect(port.axis).toBe("y");
  expect([port.min[1] - 1e-6, 1e-9, port.max[1] + 1e-6].map((y) => encloses(rims, [middle, y]))).toEqual([
    true,
    false,
    true,
  ]);
  expect(readFileSync(path("a.gbr"), "utf8")).toContain("passed the as-built check");
  expect(existsSync(path("a-Edge_Cuts.gbr"))).toBe(true);

  // The saved pixels take the general way to an outline, with the same gap.
  const shape = loadShape(path("a.json"));
  const again = asBuilt(shape.problem, shape, {
    slitWidth: Math.min(port.max[1] - port.min[1], 2e-4),
    maxUnknowns: 700,
  });
  const { zin } = points[points.length >> 1];
  expect(Math.hypot(again.zin.re - zin.re, again.zin.im - zin.im)).toBeLessThan(zinError + again.zinError);
});

test("an impossible wish gets its best, and the size that the bound allows", async () => {
  const { stdout, stderr, code } = await command(
    "design --size 0.02x0.01 --band 4e8,4.7e8 --json --quiet --save",
    path("b.svg"),
  );
  const { met, rounds, copper, warnings } = JSON.parse(stdout);
  expect([code, met, rounds, copper.length > 0]).toEqual([0, false, 0, true]);
  expect(warnings[0]).toMatch(/cannot be met.*needs a board of at least 2\d\d by 1\d\d mm/);
  expect(stderr).toContain(warnings[0]);
  expect(stderr).toMatch(/b.svg: This drawing fails the as-built check/);
});

test("an interrupted design returns its best so far, and does not call it met", async () => {
  const controller = new AbortController();
  const onProgress = ({ effort }) => effort.stage === "tuning" && controller.abort();
  const wish = { size: [0.05, 0.025], band: [2.4e9, 2.484e9], rounds: 1 } as const;
  const { met, effort, warnings, copper } = await design({ ...wish, signal: controller.signal, onProgress });
  expect([met, effort.status, copper.length > 0]).toEqual([false, "interrupted", true]);
  expect(warnings[0]).toMatch(/not met/);
});
