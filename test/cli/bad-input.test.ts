import * as fs from "node:fs";
import { expect, it } from "vitest";
import { command, scratchPaths } from "./support";

const path = scratchPaths();
fs.writeFileSync(path("small.txt"), "##\n##\n");
fs.writeFileSync(path("words.txt"), "some words");
fs.writeFileSync(path("unfed.txt"), "#..#\n####\n");
/** Would run for days if it were not refused first. */
const LONG = "monte-carlo --runs 1e10";

it.each([
  ["evaluate --ka 0", /--ka.*above 0/],
  ["evaluate --ka NaN", /--ka.*above 0/],
  ["evaluate --ka 1e-9", /singular/],
  ["evaluate --ka 1 --frequency 1e6", /--ka.*cannot be used with.*--frequency/],
  ["evaluate --grid 0x8", /--grid.*such as 4x8/],
  ["evaluate --grid 500x500", /would need about .* of memory/],
  ["evaluate --size 2", /--size/],
  ["evaluate --feed 9,9,9", /far from any inner edge/],
  ["evaluate --feed 0,,0", /three numbers/],
  ["evaluate --mesh {absent.msh}", /needs --unit/],
  ["evaluate --unit mm --mesh {absent.msh}", /no such file/],
  ["evaluate --unit mm", /Leave it out/],
  ["evaluate --pixels {small.txt}", /2x2 but the plate is 4x8/],
  ["evaluate --grid 2x4 --pixels {unfed.txt}", /lacks its feed/],
  ["evaluate --grid 2x4 --shape {run.json}", /--grid.*cannot be used with.*--shape/],
  ["evaluate --fixed-metal ground", /no group "ground"/],
  ["evaluate --fixed-vacuum -1,-1,0:1,1,0", /--fixed-vacuum and a feed/],
  ["evaluate --gird 4x8", /unknown option.*--grid.*--help/],
  ["evalute", /unknown command.*evaluate/],
  ["search --seed 1 --pixels {small.txt}", /cannot be used with/],
  ["search --criterion beauty", /one of q, resonant-q/],
  ["search --criterion gain", /Add --direction/],
  ["search --impedance 50", /goes with the criterion match/],
  ["monte-carlo --runs 0", /--runs.*1 or more/],
  ["monte-carlo --runs", /argument missing/],
  [`${LONG} --criterion efficiency`, /Add --surface-resistance/],
  [`${LONG} --shard 0/4`, /i from 1 to n/],
  [`${LONG} --threads 1e6`, /memory/],
  [`${LONG} --out {small.txt}`, /a file is in the way/],
  [`${LONG} --save {absent/best.json}`, /does not exist/],
  [`${LONG} --save {best.png}`, /ends in one of/],
  [`${LONG} --slit-width 5 --save {best.svg}`, /--slit-width is 5 m/],
  ["optimize --seconds 0", /--seconds.*above 0/],
  ["optimize --seconds 1e6 --save {absent/best.json}", /does not exist/],
  ["pareto --criteria q", /two or three/],
  ["merge {absent}", /required option.*--out/],
  ["export {absent} --out {runs.csv}", /no such folder/],
  ["sweep --from 2e7 --to 1e7", /below/],
  ["run {words.txt}", /not a notebook/],
  ["run {absent.ipynb} --html {.}", /it is a folder/],
])("%s gives one message", async (line, message) => {
  const [first, ...words] = line
    .split(" ")
    .map((word) => (word.startsWith("{") ? path(word.slice(1, -1)) : word));
  const { code, stdout, stderr } = await command(first, ...words);
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect(stderr).toMatch(message);
});
