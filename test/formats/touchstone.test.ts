import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readTouchstone } from "../../kernel/formats/public";
import { parseTouchstone } from "../../kernel/formats/touchstone-reader";
import { temporaryFolder } from "./samples";

const inFolder = temporaryFolder();
const near = (re, im) => ({ re: expect.closeTo(re, 5), im: expect.closeTo(im, 5) });
const realParts = (text) =>
  parseTouchstone(text).points.map(({ sMatrix }) => sMatrix.map((r) => r.map((s) => s.re)));
const version2 = (ports, head, data) =>
  `[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] ${ports}\n[Number of Frequencies] 1\n${head}\n[Network Data]\n${data}\n[End]\n`;

// 50 + j50 Ω on 50 Ω reflects 0.2 + j0.4, which is 0.4472136 or −6.9897 dB at 63.43495°.
test.each([
  ["hertz", "# Hz S RI R 50\n2450000000 0.2 0.4"],
  ["all defaults", "#\n2.45 0.4472136 63.43495"],
  ["decibels, in any order and case", "# r 50.0 db s mhz\n2450 -6.9897 63.43495"],
  ["comments and a title", "Trace 1\n!# Hz\n# kHz S RI R 50 ! # GHz\n\n2.45E+006\t+2.0E-001\t.4 ! 1,5\n# Hz"],
  ["decimal commas", "# GHz S RI R 50,00\r\n2,45 0,2 4,0E-1\r\n"],
  ["decimal commas and semicolons", "#;GHz;S;RI;R;50\n2,45;0,2;0,4;;;\n;;;;;"],
  ["commas between the numbers", "# GHz S RI R 50\n2.45, 0.2,0.4"],
  ["UTF-16", Buffer.from("\ufeff# GHz S RI\n2.45 0.2 0.4", "utf16le")],
  ["no [End], as in the examples of version 2.0", version2(1, "", "2.45 .2 .4").replace("[End]\n", "")],
  ["normalised Z", "# GHz Z RI R 50\n2.45 1 1"],
  ["normalised Y", "# GHz Y RI R 50\n2.45 0.5 -0.5"],
  ["Z in ohms in version 2", version2(1, "", "2.45 50 50").replace(" S ", " Z ")],
  ["Y in siemens in version 2", version2(1, "", "2.45 0.01\n-0.01").replace(" S ", " Y ")],
])("one port with %s", (_, content) => {
  writeFileSync(inFolder("trace.s1p"), content);
  const { name, impedance, points, warnings } = readTouchstone(inFolder("trace.s1p"));
  expect([name, impedance, warnings, points.length]).toEqual(["trace.s1p", 50, [], 1]);
  expect(points[0]).toMatchObject({ frequency: 2.45e9, reflection: near(0.2, 0.4) });
  expect(Math.hypot(points[0].zin.re - 50, points[0].zin.im - 50)).toBeLessThan(1e-4);
});

test("two ports come column by column, and noise data are skipped", () => {
  const expected = [
    [0.11, 0.12],
    [0.21, 0.22],
  ];
  const row = ".11 0 .21 0 .12 0 .22 0";
  expect(realParts(`# RI\n1 ${row}\n2 ${row}\n1 0.7 0.6 69 0.4\n2 0.7 0.6 69 0.4`)).toEqual([
    expected,
    expected,
  ]);
  expect(realParts(version2(2, "[Two-Port Data Order] 21_12", `1 ${row}\n[Noise Data]\n1 2 3 4 5`))).toEqual([
    expected,
  ]);
  expect(realParts(version2(2, "[Two-Port Data Order] 12_21", "1 .11 0 .12 0 .21 0 .22 0"))).toEqual([
    expected,
  ]);
});

test("more ports come row by row, whole or as a triangle", () => {
  expect(realParts("# RI\n1 .1 0 .2 0 .3 0\n.4 0 .5 0 .6 0\n.7 0 .8 0 .9 0")[0].flat()).toEqual([
    0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
  ]);
  const half = (shape) =>
    realParts(version2(3, `[Matrix Format] ${shape}`, "1 .1 0 .2 0 .3 0 .4 0 .5 0 .6 0"))[0].flat();
  expect(half("Upper")).toEqual([0.1, 0.2, 0.3, 0.2, 0.4, 0.5, 0.3, 0.5, 0.6]);
  expect(half("Lower")).toEqual([0.1, 0.2, 0.4, 0.2, 0.3, 0.5, 0.4, 0.5, 0.6]);
});

test("each port has its own reference", () => {
  // A shunt of 100 Ω between 50 Ω and 100 Ω: port 1 is matched, and half of its power arrives.
  const head =
    "[Two-Port Data Order] 12_21\n[Reference] 50\n100\n[Begin Information]\n[x] 1 2\n[End Information]";
  const { impedances, points } = parseTouchstone(
    version2(2, head, "1 100 0 100 0 100 0 100 0").replace(" S ", " Z "),
  );
  expect(impedances).toEqual([50, 100]);
  expect(points[0].sMatrix).toEqual([
    [near(0, 0), near(Math.SQRT1_2, 0)],
    [near(Math.SQRT1_2, 0), near(-0.5, 0)],
  ]);
});

test("doubtful data load with a warning", () => {
  const { points, warnings } = parseTouchstone("# MA\n2 0.5 0\n1 -12 0\n2 1 0");
  expect(points.map(({ frequency }) => frequency)).toEqual([1e9, 2e9]);
  expect(points[1].zin).toEqual({ re: Infinity, im: 0 });
  expect(warnings).toEqual([
    expect.stringMatching(/more than once/),
    expect.stringMatching(/\|S11\| is 12.0.*MA/),
  ]);
});

test.each([
  ["no option line", "1 0.2 0.4", /Line 1: .*option line/],
  ["another file", "solid plate", /not a Touchstone file/],
  ["no data", "# GHz S RI R 50\n", /no network data/],
  ["a missing number", "# RI\n1 0.2 0.4\n2 0.2", /Line 2: .*4 numbers.*truncated/],
  ["a word", "# RI\n1 0.2 NaN", /Line 2: found "NAN"/],
  ["an unknown option", "# GHz S IR", /"IR" is no option/],
  ["a reference of 0", "# GHz S RI R 0\n1 0 0", /above 0/],
  ["H-parameters", "# H\n1 0 0", /H-parameters/],
  [
    "too few frequencies",
    version2(1, "", "1 0 0").replace("Frequencies] 1", "Frequencies] 2"),
    /take 6 numbers/,
  ],
  ["a cut in the last number", version2(1, "", "1 0 0.25").replace("5\n[End]\n", ""), /truncated/],
  ["no order of two ports", version2(2, "", "1 0 0 0 0 0 0 0 0"), /DATA ORDER\] is missing/],
])("%s is refused by name", (_, content, message) => {
  expect(() => parseTouchstone(content)).toThrow(message);
});
