import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parsePixels, readPixels } from "../../kernel/formats/public";
import { plate } from "../../kernel/index";
import { temporaryFolder } from "./samples";

const inFolder = temporaryFolder();

test.each([
  ["plain", "#...\n.##.\n"],
  ["indented, with blank lines", "\n  #...\n\n  .##.  \n\n"],
  ["spaced", "# . . .\n. # # ."],
  ["digits", "1000\r0110"],
  ["CSV", "\ufeff1,0,0,0\r\n0,1,1,0\r\n"],
  ["semicolons and decimal commas", "sep=;\n1,00;0,00;0,00;0,00\n0,00;1,00;1,00;0,00"],
  ["tabs in UTF-16", Buffer.from("\ufeff1\t0\t0\t0\r\n0\t1\t1\t0\r\n", "utf16le")],
  ["quoted", '"#",".",".","."\n".","#","#","."'],
  ["a title and margins", "My antenna 1,,,,,\n,,,,,\n,1,0,0,0,\n,0,1,1,0,\n,,,,,"],
  ["a comment as the title", "# my antenna\n#...\n.##."],
  ["a header", "c1,c2,c3,c4\n1,0,0,0\n0,1,1,0"],
  ["booleans", "TRUE,false,FALSE,False\nFALSE,TRUE,true,FALSE"],
  ["numpy.savetxt", "1.0e+00 0.0e+00 0.0e+00 0.0e+00\n0.0e+00 1.0e+00 1.0e+00 0.0e+00"],
  ["an autocorrected ellipsis", "#…\n.##."],
])("a picture: %s", (_, content) => {
  writeFileSync(inFolder("picture.txt"), content);
  expect(readPixels(inFolder("picture.txt"))).toEqual(["#...", ".##."]);
});

test.each([
  ["a slip in the first row", "#o..\n.##.", /Line 1 .*"#o.."/],
  ["other letters in the first row", "XXoo\n.##.", /Line 1 .*"XXoo"/],
  ["a word in the first row", "1,metal,0,0\n0,1,1,0", /Line 1 .*"metal"/],
  ["a grey pixel", "1,0\n0.5,1", /Line 2 .*"0.5"/],
  ["an empty cell", "1,,1\n1,1,1", /Line 1 .*nothing in cell 2/],
  ["blanks for vacuum", "## #\n# ##", /blanks for vacuum/],
  ["uneven rows", "#...\n\n.##", /Line 3 .* 3 pixels and line 1 has 4/],
  ["nothing", " \n", /no pixels/],
  ["a workbook", "PK\x03\x04\0\0", /as CSV/],
])("%s is refused by name", (_, content, message) => {
  expect(() => parsePixels(content)).toThrow(message);
});

test("a blank line between rows is named, unless all rows are spaced so", () => {
  const findings = (mask) => plate({ rows: 3, columns: 2, mask }).findings.map(({ message }) => message);
  for (const read of [parsePixels, (text) => text]) {
    expect(findings(read("\n##\n#.\n\n##\n"))).toEqual([
      expect.stringMatching(/Line 4 .* empty row.*skipped/),
    ]);
    expect(findings(read("\n##\n\n#.\n\n##\n"))).toEqual([]);
  }
  expect(parsePixels("\t\n1\t1\n\t\n1\t0\n\t")).toEqual(["##", "..", "#."]);
});
