import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { toCsv } from "../../kernel/formats/csv";
import { explainFileError } from "../../kernel/formats/node/file-errors";
import { writeWhole } from "../../kernel/formats/node/write-whole";
import { npzChunks } from "../../kernel/formats/npz";
import { parseNpz } from "../../kernel/formats/node/npz-reader";
import { temporaryFolder } from "./samples";

test("CSV text cannot become a formula, and numbers stay numbers", () => {
  expect(
    toCsv(
      ["=A1", "b"],
      [
        [-1.5, "-2+3\nx"],
        ['a,"b"', undefined],
      ],
    ),
  ).toBe(`"'=A1",b\n-1.5,"'-2+3\nx"\n"a,""b""",\n`);
});

describe(".npz", () => {
  const toNpz = (arrays, options = {}) => Buffer.concat([...npzChunks(arrays, options)]);

  function* rows() {
    const row = new Float32Array(2);
    for (let i = 0; i < 3; i++) yield row.fill(i);
  }

  test.each([false, true])("takes a stream that reuses its buffer (compress: %s)", (compress) => {
    const file = toNpz({ a: { type: "float32", shape: [3, 2], chunks: rows() } }, { compress });
    expect(parseNpz(file).get("a")!()).toEqual({ shape: [3, 2], re: Float64Array.of(0, 0, 1, 1, 2, 2) });
  });

  test("refuses a stream of the wrong length, and one too large for the archive", () => {
    expect(() => toNpz({ a: { type: "float32", shape: [4, 2], chunks: rows() } })).toThrow(/24 bytes/);
    expect(() => toNpz({ a: { type: "float32", shape: [1e9, 2], chunks: rows() } })).toThrow(/8 GB/);
  });
});

describe("writeWhole", () => {
  const inFolder = temporaryFolder();

  test("a failure halfway leaves the earlier file and nothing else", () => {
    function* failing() {
      yield "half";
      throw new Error("no more");
    }
    writeWhole(inFolder("a.txt"), ["ear", Buffer.from("lier")]);
    expect(() => writeWhole(inFolder("a.txt"), failing())).toThrow("no more");
    expect(() => writeWhole(inFolder("b.txt"), failing())).toThrow("no more");
    expect(fs.readFileSync(inFolder("a.txt"), "utf8")).toBe("earlier");
    expect(fs.readdirSync(inFolder())).toEqual(["a.txt"]);
  });

  test.skipIf(process.platform === "win32")("keeps a link and the file's permissions", () => {
    fs.writeFileSync(inFolder("private"), "old", { mode: 0o600 });
    fs.symlinkSync(inFolder("private"), inFolder("link"));
    writeWhole(inFolder("link"), "new");
    expect(fs.readFileSync(inFolder("private"), "utf8")).toBe("new");
    expect(fs.statSync(inFolder("private")).mode & 0o777).toBe(0o600);
  });

  test("names a missing folder, a folder in the way and a full disk", () => {
    expect(() => writeWhole(inFolder("missing/a.txt"), "")).toThrow(/folder .*missing does not exist/);
    expect(() => writeWhole(inFolder(), "")).toThrow(/it is a folder|access is denied/);
    const full = Object.assign(new Error(), { code: "ENOSPC", syscall: "write" });
    expect(String(explainFileError(full, "write", "a.txt"))).toMatch(/a.txt: the disk is full/);
  });
});
