import { EigenvalueDecomposition, Matrix } from "ml-matrix";

export interface Eigenpair {
  readonly value: number;
  /** Of length 1. */
  readonly vector: Float64Array;
}

/** The eigenpairs of a small real symmetric matrix, the greatest value first. */
export function symmetricEigenpairs(a: Float64Array): Eigenpair[] {
  const size = Math.sqrt(a.length);
  if (size === 0) return [];
  // The library's iteration would never end.
  if (!a.every(Number.isFinite)) throw new RangeError("An eigenproblem has an entry that is not finite.");
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, a),
    {
      assumeSymmetric: true,
    },
  );
  return realEigenvalues
    .map((value, i) => ({ value, vector: new Float64Array(eigenvectorMatrix.getColumn(i)) }))
    .sort((first, second) => second.value - first.value);
}
