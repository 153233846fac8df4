import { expect, test } from "vitest";
import { parseMesh } from "../../kernel/formats/parse-mesh";

const SQUARE = "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,1.,1.,0.\nGRID,4,,0.,1.,0.\nCQUAD4,1,1,1,2,3,4\n";
const deck = (more, options = {}) => parseMesh(`${SQUARE}${more}\nENDDATA`, { unit: "m", ...options });
const messages = (more) => deck(more).findings.map(({ message }) => message);
const CYLINDER = "CORD2C,5,,2.,0.,0.,2.,0.,1.\n,3.,0.,0.";

test.each([
  ["a cylindrical system", `${CYLINDER}\nGRID,9,5,3.,90.,4.`],
  ["a spherical system", "CORD2S,5,,2.,0.,0.,2.,0.,1.,+A\nGRID,9,5,5.,36.8698976458,90.\n+A,3.,0.,0."],
  ["a system given in another", `${CYLINDER}\nCORD2R,6,5,3.,90.,0.,3.,90.,1.\n,4.,90.,0.\nGRID,9,6,0.,0.,4.`],
  ["the second system of a card, through nodes", "CORD1R,5,1,2,3,6,2,3,1\nGRID,9,6,-1.,4.,3."],
  ["a line that runs on", "GRID*,9,,2.,3.,+4."],
  ["a label that looks like the coordinate", "GRID*,9,,2.,3.,7\n*7,4."],
  ["blanks before the first comma", "GRID 9,,2. 3., 4."],
  ["its continuation before it", "*Z,4.\nPSHELL,1\nGRID*,9,,2.,3.,*Z"],
  ["fields given by their number", "GRID,9,4)2. 3., 6) 4."],
  ["a label given by a parenthesis", "CORD2R,5,,2.,0.,-1.,2. )+A\nGRID,9,5,0.,3.,5.\n+A,3."],
  ["a repeated card", "GRID,9,,2.,3.,4.\nGRID,9,,2.,3.,4."],
])("a node with %s is where it should be", (_, cards) => {
  const { vertices } = deck(`${cards}\nCTRIA3,2,1,2,3,9`);
  expect(vertices[4]).toEqual([2, 3, 4].map((x) => expect.closeTo(x, 9)));
});

test.each(["GRDSET,,5", "GRDSET,3)5"])("%s gives its system to the nodes that name none", (card) => {
  expect(deck(`${card}\nCORD2R,5,,0.,0.,7.,0.,0.,8.\n,1.,0.,7.`).vertices.map(([, , z]) => z)).toEqual([
    7, 7, 7, 7,
  ]);
});

test.each([
  [
    "systems in a circle",
    "CORD2R,5,5,0.,0.,0.,0.,0.,1.\n,1.\nGRID,9,5",
    /system 5, which is defined through itself/,
  ],
  ["a system without axes", "CORD2R,5,,0.,0.,0.,0.,0.,1.\n,0.,0.,2.\nGRID,9,5", /lie on one line/],
  ["a lost continuation", "GRID*,9,,2.,3.,*Z", /continuation "\*Z" of this GRID is missing/],
  [
    "one label on two cards",
    "GRID*,8,,2.,3.,*Z\nGRID*,9,,2.,3.,*Z\nGRID*,7,,2.,3.,*Y\n*Z,1.",
    /no single card/,
  ],
])("%s is refused by name", (_, cards, message) => {
  expect(() => deck(cards)).toThrow(message);
});

test("no element vanishes without a word, and other cards cause none", () => {
  const far = "GRID,9,,5.,0.,0.\n";
  for (const card of ["CROD,2,1,2,9", "CBEAM,2,1,2,9", "CONROD,2,2,9", "CROD,2,1,1,2,3,1,2,9"])
    expect(messages(far + card)).toEqual([
      expect.stringMatching(/Wires \(C\w+\) are left out at \(3, 0, 0\)/),
    ]);
  for (const name of ["CTRSHL", "RBE2", "TRIA3"])
    expect(messages(`${far}${name},2,1,2,3,9`)).toEqual([expect.stringContaining(`"${name}" are not read`)]);
  expect(messages("SPC1,1,123,1,2,3\nMAT1,1,2.+7\nPARAM,POST,0\nCONM2,7,1,1,2,3,4\nCBAR,8,1,1,2")).toEqual(
    [],
  );
});

test("a volume and a curved side are named, and a straight side with a middle node is not", () => {
  const sixNodes = (y) => `GRID,8,,.5,-1.,0.\nGRID,9,,.25,${y},0.\nCTRIA6,2,1,1,8,2,9`;
  expect(messages(sixNodes(-0.5))).toEqual([]);
  expect(messages(sixNodes(-0.7))).toEqual([expect.stringMatching(/Curved .* at \(0.25, -0.7, 0\)/)]);
  expect(messages("GRID,9,,0.,0.,1.\nCTETRA,2,2,9,1,2,3")).toEqual([
    expect.stringMatching(/Volume elements are left out at \(0, 0, 1\)/),
  ]);
});

test("elements before or after the bulk data are named", () => {
  expect(messages("ENDDATA\nCTRIA3,2,1,2,3,9")).toEqual([
    expect.stringMatching(/outside the bulk data.* line 7/),
  ]);
  const { findings } = parseMesh(`CBAR    9\nBEGIN BULK\n${SQUARE}ENDDATA`, { unit: "m" });
  expect(findings[0].message).toMatch(/outside the bulk data.* line 1/);
});

test("wires alone need a radius, and can be chosen by their group", () => {
  const bar = "GRID,8,,0.,0.,2.\nGRID,9,,1.,0.,2.\nCBAR,2,7,8,9";
  expect(() => deck(bar, { groups: "7" })).toThrow(/no triangles.*--wire-radius/);
  const { areas } = deck(bar, { groups: "7", wireRadius: 0.001 });
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(0.004, 12);
  expect(() => deck(bar, { wireRadius: 1 })).toThrow(/radius of 1 m does not suit.*in metres/);
});

test("a banner above the cards is skipped", () => {
  const banner = ["*".repeat(80), "* Dipole".padEnd(76) + "2026", "*".repeat(80), "========"].join("\n");
  expect(parseMesh(`${banner}\n${SQUARE}ENDDATA`, { unit: "m" }).areas).toEqual([0.5, 0.5]);
});
