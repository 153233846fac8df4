// Every parser, given a damaged file, either returns something sound or throws a ToposenseError.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { createRandom } from "../../kernel/common/random";
import { parseJson } from "../../kernel/formats/json";
import { readMatMesh } from "../../kernel/formats/node/mat-mesh";
import { parseOperators } from "../../kernel/formats/node/parse-operators";
import { parseMesh } from "../../kernel/formats/parse-mesh";
import { parseTouchstone } from "../../kernel/formats/touchstone-reader";
import { ToposenseError, createProblem, parsePixels } from "../../kernel/index";
import { OPERATOR_FILES } from "./operator-samples";
import { MESHES } from "./samples";

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const WORDS = [
  "",
  "-1",
  "0",
  "1",
  "2",
  "15",
  "0.5",
  "1e999",
  "1e300",
  "1e-320",
  "1000000000",
  "NaN",
  "null",
  "[]",
  "__proto__",
  "\n",
];
const INTEGERS = [0, 1, 2, 5, 14, 15, 0xffff, 0x10000, 1e9, 0x7fffffff, 0xffffffff];

function mutate(bytes: Buffer, random): Buffer {
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const at = random.integer(0, bytes.length);
  const splice = (start, length, piece) =>
    Buffer.concat([bytes.subarray(0, start), piece, bytes.subarray(start + length)]);
  const replaceMatch = (pattern, replacement) => {
    const match = pick([...bytes.toString("latin1").matchAll(pattern), { index: 0, 0: "" }]);
    return splice(match.index, match[0].length, Buffer.from(replacement(match[0]), "latin1"));
  };
  return pick([
    () => splice(at, 1, Buffer.of(random.integer(0, 255))),
    () => splice(at, 1, Buffer.of(bytes[at] ^ (1 << random.integer(0, 7)))),
    () => splice(at & ~3, 4, Buffer.from(Uint32Array.of(pick(INTEGERS)).buffer)),
    () => splice(at, random.integer(1, 40), Buffer.of()),
    () => splice(random.integer(0, bytes.length), 0, bytes.subarray(at, at + random.integer(1, 40))),
    () => replaceMatch(/[\w.+-]+/g, () => pick(WORDS)),
    () => replaceMatch(/\d+/g, () => pick(WORDS)),
    () => replaceMatch(/.*\n/g, (line) => pick(["", line + line])),
  ])();
}

function soundMesh(bytes, options = {}, read = undefined as any) {
  const mesh = parseMesh(bytes, { unit: "mm", ...options }, read);
  // Creating the problem audits the mesh and its feed.
  const { findings } = createProblem({ mesh, ka: 1 });
  const numbers = [mesh.sphere.radius, ...findings.flatMap(({ places }) => places.flat())];
  return mesh.areas.every((area) => area > 0 && area < Infinity) && numbers.every(Number.isFinite);
}

function soundMeasurement(bytes) {
  const { points } = parseTouchstone(bytes);
  return points.every(({ frequency, sMatrix }) =>
    Number.isFinite(sMatrix.flat().reduce((sum, s) => sum + s.re + s.im, frequency)),
  );
}

function soundPicture(bytes) {
  return parsePixels(bytes).every((row, _, [first]) => /^[#.]+$/.test(row) && row.length === first.length);
}

function soundOperators(bytes) {
  const { n, operators } = createProblem({ operators: parseOperators(bytes) });
  return [operators.r, operators.xe].every(
    (matrix) => matrix.length === n * n && matrix.every(Number.isFinite),
  );
}

function soundJson(bytes) {
  const { shape } = parseJson(bytes);
  return shape.genes.length === shape.problem.n;
}

const arrays = unzipSync(OPERATOR_FILES[".npz"]);
const stored = (name) => readFileSync(join(import.meta.dirname, "version-1", name));
const input = (name) => readFileSync(join(import.meta.dirname, "inputs", name));
const TWO_PORTS = "1 .1 0 .2 10 .2 10 .3 20\n2 .1 5 .2 15 .2 15 .3 25\n";

test.each<any>([
  ...Object.entries(MESHES).map((sample) => [...sample, soundMesh]),
  ["a local coordinate system", input("08b-local-system.nas"), soundMesh],
  ["wires", input("05b-wires.msh"), (bytes) => soundMesh(bytes, { wireRadius: 5e-6 })],
  ["a mesh in a MAT-file", input("11-p-and-t.mat"), (bytes) => soundMesh(bytes, {}, readMatMesh)],
  ["Touchstone 1", `! a trace\n# MHz Z MA R 50\n${TWO_PORTS}`, soundMeasurement],
  [
    "Touchstone 2",
    "[Version] 2.0\n# GHz S DB\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 2\n" +
      `[Reference] 50 75\n[Network Data]\n${TWO_PORTS}[End]\n`,
    soundMeasurement,
  ],
  ["a typed picture", "My antenna\n#..#\n.##.\n", soundPicture],
  ["a CSV picture", 'sep=;\n1;0;"0";1,0\n0;1;1;0\n', soundPicture],
  ...Object.entries(OPERATOR_FILES).map((sample) => [...sample, soundOperators]),
  // The archive's checksum would stop these before the array's own parser.
  [".npy", arrays["V.npy"], (bytes) => soundOperators(zipSync({ ...arrays, "V.npy": bytes }, { level: 0 }))],
  [
    "a MAT-file with a struct and a sparse vector",
    readFileSync(join(import.meta.dirname, "struct.mat")),
    soundOperators,
  ],
  ...["run.json", "imported-run.json"].map((name) => [name, stored(name), soundJson]),
])("%s", (_, sample, isSound) => {
  expect(isSound(Buffer.from(sample))).toBe(true);
  let refused = 0;
  for (let index = 0; index < RUNS; index++) {
    const random = createRandom(1, index);
    let bytes: Buffer = Buffer.from(sample);
    for (let left = random.integer(1, 3); left > 0; left--) bytes = mutate(bytes, random);
    try {
      expect(isSound(bytes)).toBe(true);
    } catch (error) {
      if (!(error instanceof ToposenseError))
        throw new Error(`Mutation ${index}: ${error}`, { cause: error });
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(RUNS / 4);
});
