import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { expandWildcards } from "../../kernel/cli/wildcards";
import { windowsNameFault } from "../../kernel/formats/node/file-errors";
import { scratchPaths } from "./support";

const path = scratchPaths();

test("wildcards match as in a shell, and other signs are plain", () => {
  for (const name of ["a (1)/s1", "a (1)/s2", "a (1)/s10", "a (1)/.s3", "b/s1"])
    mkdirSync(path(name), { recursive: true });
  expect(expandWildcards([path("a (?)/s?"), "as typed"])).toEqual([
    path("a (1)/s1"),
    path("a (1)/s2"),
    "as typed",
  ]);
  expect(expandWildcards([path("*/*1")])).toEqual([path("a (1)/s1"), path("b/s1")]);
  expect(expandWildcards([path("a (1)/*")])).toHaveLength(3);
  expect(() => expandWildcards([path("c/*")])).toThrow(/Nothing matches .*c.\*/);
});

test("Windows' rules for names", () => {
  const refused = ["a?b.json", "C:\\out\\12:30.json", "x|y\\a.json", "aux.json", "best.json "];
  expect(refused.filter(windowsNameFault)).toEqual(refused);
  const allowed = [
    "C:\\out\\a.json",
    "C:a.json",
    "\\\\server\\share\\a.json",
    "\\\\?\\C:\\a.json",
    "..\\auxiliary.json",
  ];
  expect(allowed.filter(windowsNameFault)).toEqual([]);
});
