import { type Vec3, midpoint } from "../common/vec3";
import type { Mesh, Triangle } from "./mesh";
import { metalTriangles } from "./metal";

/** What the geometry exports need of a shape. */
export interface Antenna {
  readonly mesh: Mesh;
  /** For each inner edge, whether current may cross it. */
  readonly on: ArrayLike<number | boolean>;
  readonly feedEdges: readonly number[];
  readonly loadEdges?: readonly number[];
}

/** The metal alone, with nodes shared only where current may cross. */
export interface Surface {
  readonly vertices: readonly Vec3[];
  readonly triangles: readonly Triangle[];
  /** For each triangle, the one of the mesh that it is, or is half of. */
  readonly origins: readonly number[];
  readonly feedLines: readonly (readonly [number, number])[];
}

/** Gives each fan of joined triangles around a vertex a node of its own, which opens most slits. */
function separateFans({ mesh, on, feedEdges }: Antenna): Surface {
  const fans = Int32Array.from({ length: 3 * mesh.triangles.length }, (_, corner) => corner);
  const fanOf = (triangle: number, vertex: number): number => {
    let corner = 3 * triangle + mesh.triangles[triangle].indexOf(vertex);
    while (fans[corner] !== corner) corner = fans[corner];
    return corner;
  };
  mesh.edges.forEach(({ vertices, triangles: [first, second] }, edge) => {
    if (on[edge]) for (const vertex of vertices) fans[fanOf(second, vertex)] = fanOf(first, vertex);
  });

  const vertices: Vec3[] = [];
  const nodeOfFan = new Map<number, number>();
  const node = (triangle: number, vertex: number): number => {
    const fan = fanOf(triangle, vertex);
    if (!nodeOfFan.has(fan)) nodeOfFan.set(fan, vertices.push(mesh.vertices[vertex]) - 1);
    return nodeOfFan.get(fan)!;
  };
  const origins = metalTriangles(mesh, on).flatMap((isMetal, t) => (isMetal ? [t] : []));
  const triangles = origins.map((t): Triangle => {
    const [a, b, c] = mesh.triangles[t];
    return [node(t, a), node(t, b), node(t, c)];
  });
  const feedLines = feedEdges.map((edge) => {
    const { vertices: ends, triangles: sides } = mesh.edges[edge];
    return [node(sides[0], ends[0]), node(sides[0], ends[1])] as const;
  });
  return { vertices, triangles, origins, feedLines };
}

/**
 * The metal with every slit open. A lone slit has closed metal around both its ends, so its two triangles
 * still share both nodes. One of them is cut in two at a new node in the middle of the slit.
 */
export function openSlits(antenna: Antenna): Surface {
  const { mesh, on } = antenna;
  const surface = separateFans(antenna);
  const [vertices, triangles, origins] = [
    [...surface.vertices],
    [...surface.triangles],
    [...surface.origins],
  ];
  const placeOf = new Map(origins.map((origin, place) => [origin, place]));
  mesh.edges.forEach((edge, e) => {
    const [first, second] = edge.triangles.map((t) => placeOf.get(t));
    if (on[e] || first === second || first === undefined || second === undefined) return;
    const corners = surface.triangles[first];
    if (corners.filter((node) => surface.triangles[second].includes(node)).length < 2) return;
    const apex = mesh.triangles[origins[first]].indexOf(edge.opposite[0]);
    const [top, a, b] = [0, 1, 2].map((i) => corners[(apex + i) % 3]);
    const middle = vertices.push(midpoint(vertices[a], vertices[b])) - 1;
    triangles[first] = [top, a, middle];
    triangles.push([top, middle, b]);
    origins.push(origins[first]);
  });
  return { ...surface, vertices, triangles, origins };
}
