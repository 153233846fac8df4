// Small bodies for the tests of the audit.
import { createMesh, moveMesh, plate } from "../../kernel/index";

export const patch = (size, at, rows = 1, columns = 2) =>
  moveMesh(plate({ rows, columns, size, trianglesPerPixel: 2 }), at);

/** The meshes side by side in one, with no node shared. */
export function unjoined(...meshes) {
  const starts = meshes.map((_, i) =>
    meshes.slice(0, i).reduce((sum, { vertices }) => sum + vertices.length, 0),
  );
  return createMesh({
    vertices: meshes.flatMap(({ vertices }) => vertices),
    triangles: meshes.flatMap(({ triangles }, i) =>
      triangles.map((corners) => corners.map((v) => v + starts[i])),
    ),
  });
}

/** A prism along x through the polygon of [y, z], with a ring of edges at each of the xs. */
export function rod(xs, polygon, isClosed = true) {
  const n = polygon.length;
  const vertices = xs.flatMap((x) => polygon.map(([y, z]) => [x, y, z]));
  const triangles: any[] = [];
  for (let v = 0; v < vertices.length - n; v++) {
    const next = v - (v % n) + ((v + 1) % n);
    triangles.push([v, next, next + n], [v, next + n, v + n]);
  }
  for (const start of isClosed ? [0, vertices.length - n] : [])
    for (let i = 2; i < n; i++) triangles.push([start, start + i - 1, start + i]);
  return createMesh({ vertices, triangles });
}

export const steps = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
export const circle = (radius, count) =>
  steps(0, 2 * Math.PI, count)
    .slice(1)
    .map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
export const messagesOf = ({ findings }) => findings.map(({ message }) => message);
export const areaOf = ({ areas }) => areas.reduce((a, b) => a + b);
