import type { ComplexVector } from "../common/complex";
import type { Problem, Shape } from "../problem/problem";
import { matChunks } from "./mat";
import type { NpyArray } from "./npy";
import { npzChunks } from "./npz";
import type { StoredArray } from "./stored-array";

export interface OperatorExport {
  readonly problem: Problem;
  readonly shape?: Shape;
  readonly current?: ComplexVector;
}

/** MATLAB indexes with doubles and NumPy only with integers. */
type Arrays = Record<string, StoredArray & { readonly integer?: boolean }>;

const VERSION: number = 1;

function scalar(value: number): StoredArray {
  return { shape: [], re: Float64Array.of(value) };
}

function table(rows: readonly (number | readonly number[])[]): StoredArray {
  const shape = typeof rows[0] === "object" ? [rows.length, rows[0].length] : [rows.length];
  return { shape, re: Float64Array.from(rows.flat()) };
}

/** Indices count from `base`. */
function arraysOf({ problem, shape, current }: OperatorExport, base: 0 | 1): Arrays {
  const { n, ports, medium } = problem;
  const indices = (rows: readonly (number | readonly number[])[], offset: number = base): Arrays[string] => {
    const { shape, re } = table(rows);
    return { shape, re: re.map((index) => index + offset), integer: true };
  };
  const square = (re: Float64Array): StoredArray => ({ shape: [n, n], re });
  const mesh = problem.hasMesh ? problem.mesh : undefined;
  return {
    version: { ...scalar(VERSION), integer: true },
    Z: { shape: [n, n], ...problem.z },
    R: square(problem.operator("R")),
    Xm: square(problem.operator("Xm")),
    Xe: square(problem.operator("Xe")),
    V: { shape: [n], ...problem.v },
    ...(ports.length > 0 && { port: indices(ports[0].edges) }),
    ...(current && { I: { shape: [n], re: current.re, im: current.im } }),
    ...(shape && { genes: indices(shape.genes, 0) }),
    ...(mesh && {
      frequency: scalar(problem.frequency),
      vertices: table(mesh.vertices),
      triangles: indices(mesh.triangles),
      edgeVertices: indices(mesh.edges.map((edge) => edge.vertices)),
      edgeTriangles: indices(mesh.edges.map((edge) => edge.triangles)),
    }),
    ...(medium.kind === "ground" && { ground: scalar(1) }),
    ...("thickness" in medium && {
      substrate: table([medium.permittivity, medium.lossTangent, medium.thickness]),
    }),
    ...(medium.kind === "board" && { board: table([medium.min, medium.max]) }),
  };
}

export function operatorsAsMat(content: OperatorExport): Iterable<Uint8Array> {
  return matChunks(arraysOf(content, 1));
}

export function operatorsAsNpz(content: OperatorExport): Iterable<Uint8Array> {
  const arrays = Object.entries(arraysOf(content, 0)).map(
    ([name, { shape, re, im, integer }]): [string, NpyArray] => [
      name,
      { shape, data: im ? { re, im } : integer ? Int32Array.from(re) : re },
    ],
  );
  return npzChunks(Object.fromEntries(arrays));
}
