import { describe, expect, test } from "vitest";
import { MAT_HEADER_BYTES } from "../../kernel/formats/mat";
import { parseOperators } from "../../kernel/formats/node/parse-operators";
import { npyHeader } from "../../kernel/formats/npy";
import { ToposenseError, createProblem } from "../../kernel/index";
import { expectClose, expectCloseComplex } from "../support";
import {
  ARRAYS,
  OPERATOR_FILES,
  compressedMat,
  mat,
  npz,
  packed,
  port,
  problem,
  scalar,
  square,
} from "./operator-samples";
import { zipSync } from "fflate";

const imported = (bytes, options?) => createProblem({ operators: parseOperators(bytes, options) });
const { Z, Xm, Xe, V } = ARRAYS;
const times = ({ re }, factor) => square(re.map((value) => factor * value));

function expectSameAntenna(other) {
  expect(other.feedEdges).toEqual([port]);
  expectClose(other.solve().q, problem.solve().q, 1e-12);
  expectCloseComplex(other.solve().zin, problem.solve().zin, 1e-12);
}

describe.each(Object.entries(OPERATOR_FILES))("%s", (_, bytes) => {
  test("gives the Q and Zin of the mesh", () => expectSameAntenna(imported(bytes)));

  test("is refused when cut short at any byte", () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => parseOperators(bytes.subarray(0, length))).toThrow(ToposenseError);
    }
  });
});

test("AToM's names win over plain ones, and other names can be given", () => {
  expectSameAntenna(imported(mat({ Z, Xm: times(Xm, 1e-9), Xe: times(Xe, 1e-9), omXm: Xm, omXe: Xe, V })));
  const names = { z: "A", xm: "B", xe: "C", v: "D", port: "E" };
  expectSameAntenna(imported(npz({ A: Z, B: Xm, C: Xe, D: V, E: scalar(port) }), { names }));
});

test("V tells what the port counts from, and must agree with portBase", () => {
  expectSameAntenna(imported(mat({ ...ARRAYS, port: scalar(port) })));
  const fromOne = npz({ ...ARRAYS, port: scalar(port + 1) });
  expectSameAntenna(imported(fromOne));
  expect(() => imported(fromOne, { portBase: 0 })).toThrow(/counted from 0, V drives/);
});

test("asymmetry is averaged away below a millionth of the largest entry, and refused above", () => {
  const skewed = (share) => {
    const largest = Math.max(...Z.im.map(Math.abs));
    return mat({ ...ARRAYS, Z: square(Z.re, Z.im.with(1, Z.im[1] + share * largest)) });
  };
  expectClose(imported(skewed(5e-7)).solve().q, problem.solve().q, 1e-4);
  expect(() => imported(skewed(2e-6))).toThrow(/Z is not symmetric: entries \(1, 0\) and \(0, 1\)/);
});

test.each([
  ["a missing variable", mat({ Z, Xm, V }), /no variable omXe or Xe; the file holds Z, Xm, V.*names: \{ xe/],
  ["a real Z", mat({ ...ARRAYS, Z: Xm }), /Z is real/],
  ["a Z that is not square", mat({ ...ARRAYS, Z: V }), /Z must be a square matrix.*5x1/],
  ["a short V", mat({ ...ARRAYS, V: scalar(1) }), /V must be a vector of 5/],
  ["a NaN", mat({ ...ARRAYS, Xe: square(Xe.re.with(7, NaN)) }), /Xe has NaN in row 1, column 2/],
  ["energies without ω", mat({ Z, V, Xm: times(Xm, 1e-9), Xe: times(Xe, 1e-9) }), /1000000000 times Xm − Xe/],
  ["a port that V does not drive", mat({ ...ARRAYS, port: scalar(99) }), /port is \[99\]/],
  ["several frequencies", npz({ Z: { shape: [2, 2, 2], re: new Float64Array(8) } }), /one frequency/],
  ["v7.3", Buffer.from("MATLAB 7.3 MAT-file".padEnd(124) + "\0\x02IM".padEnd(600)), /v7\.3.*"-v7"/],
  ["another kind of file", Buffer.from("1,2\n3,4\n"), /not a NumPy .npz file or a level 5/],
])("%s is refused by name", (_, bytes, message) => {
  expect(() => imported(bytes)).toThrow(message);
});

test("a changed byte in an archive is noticed", () => {
  const bytes = Buffer.from(OPERATOR_FILES[".npz"]);
  bytes[bytes.indexOf(Buffer.from(Xe.re.buffer)) + 3] ^= 1;
  expect(() => imported(bytes)).toThrow(/checksum of Xe/);
});

describe("sizes that no problem has", () => {
  const zeros = { shape: [3000, 3000], re: new Float64Array(9e6) };

  test("a header that claims a billion rows is refused", () => {
    const bytes = mat(ARRAYS);
    bytes.writeInt32LE(1e9, MAT_HEADER_BYTES + 32);
    expect(() => imported(bytes)).toThrow(/N = 1000000000/);
    const archive = zipSync({ "Z.npy": npyHeader("complex128", [1e9, 1e9]) });
    expect(() => imported(archive)).toThrow(/N = 1000000000/);
  });

  test("a small file that unpacks to a great one is refused, unless that part is not needed", () => {
    const bomb = compressedMat({ ...ARRAYS, unrelated: zeros });
    expectSameAntenna(imported(bomb));
    expect(() => imported(bomb, { names: { z: "unrelated" } })).toThrow(/would unpack to 7\d MB/);
    const archive = npz(ARRAYS, true);
    archive.writeUInt32LE(1.9e9, archive.indexOf("PK\x01\x02") + 24);
    expect(() => imported(archive)).toThrow(/would unpack to 1.9 GB/);
  });

  test("unpacking stops at the size that the header states", () => {
    const element = Buffer.concat([mat({ Z }).subarray(MAT_HEADER_BYTES), Buffer.alloc(1e6)]);
    expect(() => imported(Buffer.concat([mat({}), packed(element)]))).toThrow(
      /more data than its header says/,
    );
    const archive = npz(ARRAYS, true);
    archive.writeUInt32LE(10, archive.indexOf("PK\x01\x02") + 24);
    expect(() => imported(archive)).toThrow(/more data than its header says/);
  });
});
