import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { inflateSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { findInManual } from "../../scripts/manual/search";
import { run } from "./run";

let firstHits: (typed: string) => string[];

beforeAll(async () => {
  await run(".", "npm", ["run", "build", "--", "--manual"]);
  const packed = readFileSync("dist/manual/assets/search.js", "utf8").split('"')[1];
  const { rows, index } = JSON.parse(inflateSync(Buffer.from(packed, "base64")).toString());
  const loaded = createRequire(require.resolve("typedoc/package.json"))("lunr").Index.load(index);
  firstHits = (typed) =>
    findInManual<{ ref: string }>(loaded, typed)
      .slice(0, 5)
      .map(({ ref }) => rows[ref].name);
});

test.each([
  ["greedySearch", "greedySearch"],
  ["--shard", "shard"],
  ["too coarse", "Troubleshooting"],
  ["did not settle", "Troubleshooting"],
  ["The mesh is too coarse for this frequency: its longest edge is 0.31 wavelengths.", "Troubleshooting"],
])("the manual's search leads from %j to %s", (typed, wanted) => {
  expect(firstHits(typed)).toContain(wanted);
});

test("the manual's search finds nothing for signs alone", () => {
  expect(firstHits(": ^ -")).toEqual([]);
});
