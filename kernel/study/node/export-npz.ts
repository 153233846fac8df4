// A study as NumPy arrays. An archive holds one array after another, so each is a pass over the records.
import { ToposenseError } from "../../common/errors";
import { formatBytes } from "../../common/limits";
import { writeWhole } from "../../formats/node/write-whole";
import { type NpyArray, type NpyData, type NpyStream, npyDataSize } from "../../formats/npy";
import { MAX_NPZ_BYTES, type NpzArrays, npzChunks } from "../../formats/npz";
import type { Problem } from "../../problem/problem";
import { FIELDS, RecordFormat } from "../records";
import { VISIT_FIELDS, visitsOf } from "../visits";
import type { Selection } from "./export-selection";
import { Spool } from "./spool";

const VERSION: number = 1;
const CHUNK_VALUES: number = 2 ** 13;
/** NumPy indexes only with integers. */
const INTEGERS: readonly string[] = ["index", "steps", "run", "step", "nextEdge"];
const ARRAY_OF = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array } as const;

/** One row of the array for each item, gathered into chunks that are worth a write. */
function stream<Item>(
  type: keyof typeof ARRAY_OF,
  shape: readonly number[],
  items: () => Iterable<Item>,
  rowOf: (item: Item) => ArrayLike<number>,
): NpyStream {
  function* chunks(): Generator<NpyData> {
    const width = shape[1] ?? 1;
    const chunk = new ARRAY_OF[type](width * Math.ceil(CHUNK_VALUES / width));
    let filled = 0;
    for (const item of items()) {
      chunk.set(rowOf(item), filled);
      filled = (filled + width) % chunk.length;
      if (filled === 0) yield chunk;
    }
    yield chunk.subarray(0, filled);
  }
  return { type, shape, chunks: chunks() };
}

function typeOf(field: string): "int32" | "float64" {
  return INTEGERS.includes(field) ? "int32" : "float64";
}

function scalar(value: number): NpyArray {
  return { data: Float64Array.of(value), shape: [] };
}

function runArrays({ study, count, records }: Selection): NpzArrays {
  const { n, feedEdges, freeEdges } = study.problem;
  const format = new RecordFormat(n);
  const numbers = FIELDS.map((field) => [
    field,
    stream(typeOf(field), [count], records, (record) => [format.numbers(record)[field]]),
  ]);
  return {
    version: { data: Int32Array.of(VERSION), shape: [] },
    seed: scalar(study.seed),
    ...(study.qLbTm && { qLbTm: scalar(study.qLbTm) }),
    feedEdges: { data: Int32Array.from(feedEdges) },
    freeEdges: { data: Int32Array.from(freeEdges) },
    ...Object.fromEntries(numbers),
    start: stream("uint8", [count, n], records, (record) => format.genes(record, "start")),
    final: stream("uint8", [count, n], records, (record) => format.genes(record, "final")),
  };
}

function meshArrays({ mesh, frequency }: Problem): NpzArrays {
  const table = (type: "int32" | "float64", rows: readonly (readonly number[])[]): NpyArray => ({
    data: new ARRAY_OF[type](rows.flat()),
    shape: [rows.length, rows[0].length],
  });
  return {
    frequency: scalar(frequency),
    vertices: table("float64", mesh.vertices),
    triangles: table("int32", mesh.triangles),
    edgeVertices: table(
      "int32",
      mesh.edges.map((edge) => edge.vertices),
    ),
    edgeTriangles: table(
      "int32",
      mesh.edges.map((edge) => edge.triangles),
    ),
    edgeMidpoints: table(
      "float64",
      mesh.edges.map((edge) => edge.midpoint),
    ),
  };
}

/** Searches once: the sensitivities go straight to the archive, and the rest waits its turn on the spool. */
function visitArrays({ study, records }: Selection, spool: Spool): NpzArrays {
  const { n } = study.problem;
  const format = new RecordFormat(n);
  const genesAt = 8 * VISIT_FIELDS.length;
  let count = 0;
  for (const record of records()) count += format.numbers(record).steps + 1;
  const row = Buffer.alloc(genesAt + n);
  const visitedTau = stream(
    "float64",
    [count, n],
    () => visitsOf(study, records()),
    (visit) => {
      VISIT_FIELDS.forEach((field, k) => row.writeDoubleLE(visit[field], 8 * k));
      row.set(visit.genes, genesAt);
      spool.add(row);
      return visit.tau;
    },
  );
  const spooled = (): Iterable<Buffer> => spool.rows();
  const numbers = VISIT_FIELDS.map((field, k) => [
    `visited${field[0].toUpperCase()}${field.slice(1)}`,
    stream(typeOf(field), [count], spooled, (each) => [each.readDoubleLE(8 * k)]),
  ]);
  const visitedGenes = stream("uint8", [count, n], spooled, (each) => each.subarray(genesAt));
  return { visitedTau, visitedGenes, ...Object.fromEntries(numbers) };
}

export function exportNpz(path: string, selection: Selection): string[] {
  const spool = selection.visited ? new Spool() : undefined;
  try {
    const arrays = {
      ...runArrays(selection),
      ...(selection.mesh && meshArrays(selection.study.problem)),
      ...(spool && visitArrays(selection, spool)),
    };
    const size = Object.values(arrays).reduce((sum, array) => sum + npyDataSize(array), 0);
    if (size > MAX_NPZ_BYTES) {
      const fitting = Number(((0.9 * selection.count * MAX_NPZ_BYTES) / size).toPrecision(2));
      throw new ToposenseError(
        `This export takes ${formatBytes(size)}, and one .npz file holds ${formatBytes(MAX_NPZ_BYTES)}. ` +
          `Export about ${Math.ceil(fitting)} runs at a time with skip and limit, or use .csv.`,
      );
    }
    writeWhole(path, npzChunks(arrays));
    return [path];
  } finally {
    spool?.remove();
  }
}
