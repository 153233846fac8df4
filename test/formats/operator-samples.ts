// A problem of five unknowns in each binary container.
import { deflateSync } from "node:zlib";
import { MAT_HEADER_BYTES, matChunks } from "../../kernel/formats/mat";
import { npzChunks } from "../../kernel/formats/npz";
import { createProblem, plate } from "../../kernel/index";

export const problem = createProblem({
  mesh: plate({ rows: 1, columns: 3, size: [3, 1], trianglesPerPixel: 2 }),
});
const { n, operators } = problem;
export const [port] = problem.feedEdges;

export const scalar = (value) => ({ shape: [], re: Float64Array.of(value) });
export const square = (re, im?) => ({ shape: [n, n], re, im });
export const ARRAYS = {
  Z: square(operators.r, operators.x),
  Xm: square(operators.xm),
  Xe: square(operators.xe),
  V: { shape: [n], re: problem.excitation.re },
};

export const mat = (arrays) => Buffer.concat([...matChunks(arrays)]);

/** A compressed element of a MAT-file. */
export function packed(element) {
  const stream = deflateSync(element);
  return Buffer.concat([Buffer.from(Uint32Array.of(15, stream.length).buffer), stream]);
}

export function compressedMat(arrays) {
  const elements = Object.entries(arrays).map(([name, array]) =>
    mat({ [name]: array }).subarray(MAT_HEADER_BYTES),
  );
  return Buffer.concat([mat({}), ...elements.map(packed)]);
}

export function npz(arrays, compress = false) {
  const entries = Object.entries<any>(arrays).map(([name, { shape, re, im }]) => [
    name,
    { shape, data: im ? { re, im } : re },
  ]);
  return Buffer.concat([...npzChunks(Object.fromEntries(entries), { compress })]);
}

export const OPERATOR_FILES = {
  ".mat": mat({ port: scalar(port + 1), ...ARRAYS }),
  "compressed .mat": compressedMat({ port: scalar(port + 1), ...ARRAYS }),
  ".npz": npz({ port: scalar(port), ...ARRAYS }),
  "compressed .npz": npz({ port: scalar(port), ...ARRAYS }, true),
};
