import { Matrix } from "ml-matrix";

/** A complex matrix as two ml-matrix matrices of equal size. */
export interface ComplexMatrix {
  readonly re: Matrix;
  readonly im: Matrix;
}

export function toMatrix(values: Float64Array, size: number): Matrix {
  return Matrix.from1DArray(size, size, values);
}

export function flatten(matrix: Matrix): Float64Array {
  const values = new Float64Array(matrix.rows * matrix.columns);
  for (let i = 0; i < matrix.rows; i++) values.set(matrix.getRow(i), i * matrix.columns);
  return values;
}

export function product(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  return { re: a.re.mmul(b.re).sub(a.im.mmul(b.im)), im: a.re.mmul(b.im).add(a.im.mmul(b.re)) };
}

export function selection(
  a: ComplexMatrix,
  rows: readonly number[],
  columns: readonly number[],
): ComplexMatrix {
  return { re: a.re.selection(rows, columns), im: a.im.selection(rows, columns) };
}
