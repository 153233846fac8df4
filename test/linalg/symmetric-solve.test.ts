import { describe, expect, it } from "vitest";
import { bilinear } from "../../kernel/common/complex";
import { createRandom } from "../../kernel/common/random";
import { Panels, REAL } from "../../kernel/linalg/panels";
import { solveSymmetric } from "../../kernel/linalg/symmetric-solve";
import { indices } from "../../kernel/linalg/vectors";
import { expectCloseArrays } from "../support";

const random = createRandom(1);
const noise = (length) => Float64Array.from({ length }, () => random.fraction() - 0.5);
const vector = (length) => ({ re: noise(length), im: noise(length) });

function symmetric(size) {
  const a = noise(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) a[j * size + i] = a[i * size + j];
  return a;
}

function expectSolves(a, columns, rows, tolerance = 1e-10) {
  const size = columns[0].re.length;
  solveSymmetric(a, columns, rows)!.forEach((x, k) => {
    const row = (part, i) => part.subarray(i * size, (i + 1) * size);
    const image = rows.map((i) => bilinear({ re: row(a.re, i), im: row(a.im, i) }, x));
    const expected = rows.flatMap((i) => [columns[k].re[i], columns[k].im[i]]);
    expectCloseArrays(image.flatMap(Object.values), expected, tolerance);
    expect(indices(size).filter((i) => x.re[i] !== 0)).toEqual(rows);
  });
}

describe("a complex symmetric solve", () => {
  it.each([1, 2, 3, 5, 8, 33, 301])("leaves no residual at size %i, on all rows and on some", (size) => {
    const a = { re: symmetric(size), im: symmetric(size) };
    const columns = indices(5).map(() => vector(size));
    expectSolves(a, columns, indices(size));
    const some = indices(size).filter((i) => i % 3 !== 1);
    expectSolves(a, columns.slice(0, 1), some);
  });

  it.each([0, 1e-14, 1e-9])("gets past a first pivot of %s", (pivot) => {
    const a = { re: symmetric(20), im: symmetric(20) };
    [a.re[0], a.im[0]] = [pivot, 0];
    const columns = indices(3).map(() => vector(20));
    expectSolves(a, columns, indices(20), 1e-12);
  });

  it("solves a large system whose real part has low rank", () => {
    const size = 610;
    const a = { re: new Float64Array(size * size), im: symmetric(size) };
    for (const s of indices(4).map(() => noise(size))) {
      for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) a.re[i * size + j] += s[i] * s[j];
    }
    const rows = indices(size).slice(3);
    expectSolves(a, [vector(size), vector(size)], rows, 1e-9);
  });

  it("has no answer for a singular matrix", () => {
    const a = { re: Float64Array.of(1, 2, 2, 4), im: Float64Array.of(3, 6, 6, 12) };
    expect(solveSymmetric(a, [vector(2)])).toBeUndefined();
  });
});

it("real panels undo their own product, and their pivots count the negative eigenvalues", () => {
  const size = 37;
  const a = symmetric(size);
  for (let i = 0; i < size; i++) a[i * size + i] = i % 5 === 0 ? -size : size;
  const panels = new Panels(REAL, size, { matrices: 2, vectors: 6 });
  for (const matrix of [0, 1]) panels.load(matrix, a, indices(size));
  expect(panels.factor().filter((inverse) => inverse < 0).length).toBe(8);
  const vectors = indices(6).map(() => noise(size));
  panels.solve(panels.apply(1, vectors)).forEach((x, k) => expectCloseArrays(x, vectors[k], 1e-13));
});
