// A study as tables of plain numbers, one to a file.
import { writeWhole } from "../../formats/node/write-whole";
import type { Problem } from "../../problem/problem";
import { FIELDS, RecordFormat } from "../records";
import { VISIT_FIELDS, visitsOf } from "../visits";
import type { Selection } from "./export-selection";

/** Its header, then its rows. Each is a list of pieces that are already text. */
type Table = Iterable<readonly (number | string)[]>;

const CHUNK_LENGTH: number = 2 ** 16;

/** Numbers need no quoting, so the general CSV writer would only cost time. */
function* chunksOf(table: Table): Generator<string> {
  let chunk = "";
  for (const row of table) {
    chunk += `${row.join(",")}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function perEdge(name: string, { n }: Problem): string {
  return Array.from({ length: n }, (_, edge) => `${name}${edge}`).join(",");
}

function* runTable({ study, records }: Selection): Table {
  const format = new RecordFormat(study.problem.n);
  yield [...FIELDS, perEdge("start", study.problem), perEdge("final", study.problem)];
  for (const record of records()) {
    const numbers = format.numbers(record);
    const shapes = [format.genes(record, "start").join(), format.genes(record, "final").join()];
    yield [...FIELDS.map((field) => numbers[field]), ...shapes];
  }
}

function* visitTable({ study, records }: Selection): Table {
  yield [...VISIT_FIELDS, perEdge("gene", study.problem), perEdge("tau", study.problem)];
  for (const visit of visitsOf(study, records()))
    yield [...VISIT_FIELDS.map((field) => visit[field]), visit.genes.join(), visit.tau.join()];
}

function meshTables({ mesh, feedEdges, locked }: Problem): Record<string, Table> {
  const edges = mesh.edges.map(({ vertices, triangles, midpoint, length }, edge) => [
    ...[edge, ...vertices, ...triangles, ...midpoint, length],
    ...[feedEdges.includes(edge), locked[edge] === undefined].map(Number),
  ]);
  return {
    vertices: [["vertex,x,y,z"], ...mesh.vertices.map((vertex, i) => [i, ...vertex])],
    triangles: [["triangle,vertex0,vertex1,vertex2"], ...mesh.triangles.map((corners, i) => [i, ...corners])],
    edges: [["edge,vertex0,vertex1,triangle0,triangle1,x,y,z,length,feed,free"], ...edges],
  };
}

export function exportCsv(path: string, selection: Selection): string[] {
  const tables = {
    "": runTable(selection),
    ...(selection.mesh && meshTables(selection.study.problem)),
    ...(selection.visited && { visited: visitTable(selection) }),
  };
  return Object.entries(tables).map(([name, table]) => {
    const file = name ? `${path.slice(0, -4)}.${name}${path.slice(-4)}` : path;
    writeWhole(file, chunksOf(table));
    return file;
  });
}
