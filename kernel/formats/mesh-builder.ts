import { ToposenseError } from "../common/errors";
import { MAX_UNKNOWNS } from "../common/limits";
import { type Vec3, cross, distance, dot, formatPoint, scale, subtract } from "../common/vec3";
import { Mesh, type Triangle } from "../geometry/mesh";

/** More joined triangles than this cannot have so few inner edges as the solver allows. */
const MAX_TRIANGLES: number = 2 * MAX_UNKNOWNS;

export function requireTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new ToposenseError(
    `The mesh has at least ${count} triangles, and the limit is N = ${MAX_UNKNOWNS} unknowns ` +
      `(about ${Math.round(MAX_UNKNOWNS / 1.5)} triangles). Export a coarser mesh.`,
  );
}

interface Face {
  /** Its number in the file. */
  readonly element: number;
  /** Three or four node tags, in order around the face. */
  readonly nodes: readonly number[];
  readonly groups: string[];
}

/** Parallel to no diagonal of a regular grid. */
const TIE_BREAKER: Vec3 = [1, 0.618, 0.271];

/** Which corner, 0 or 1, the cut starts at. It depends on positions alone, so every format cuts alike. */
function cutCorner([a, b, c, d]: readonly Vec3[]): number {
  const inside = (p: Vec3, q: Vec3, left: Vec3, right: Vec3): boolean =>
    dot(cross(subtract(q, p), subtract(left, p)), cross(subtract(q, p), subtract(right, p))) < 0;
  if (!inside(a, c, b, d)) return 1;
  if (!inside(b, d, a, c)) return 0;
  const [first, second] = [distance(a, c), distance(b, d)];
  if (Math.abs(first - second) > 1e-3 * first) return first < second ? 0 : 1;
  return Math.abs(dot(subtract(c, a), TIE_BREAKER)) > Math.abs(dot(subtract(d, b), TIE_BREAKER)) ? 0 : 1;
}

/** Collects a file's numbered nodes and faces. Nodes are never merged: coincident ones form an open slit. */
export class MeshBuilder {
  private readonly nodes: Map<number, Vec3> = new Map();
  private readonly faces: Face[] = [];
  private readonly faceByNodes: Map<string, Face> = new Map();

  addNode(tag: number, point: Vec3): void {
    if (this.nodes.has(tag))
      throw new ToposenseError(`Node ${tag} is defined twice. Number the nodes again.`);
    if (!point.every(Number.isFinite)) {
      throw new ToposenseError(`Node ${tag} lies at ${formatPoint(point)}. Export the mesh again.`);
    }
    this.nodes.set(tag, point);
  }

  addFace(element: number, nodes: readonly number[], groups: readonly string[]): void {
    this.faces.push({ element, nodes, groups: [...groups] });
    requireTriangleCount(this.faces.length);
  }

  /** For formats that list a face once for each group it belongs to. */
  addFaceToGroup(element: number, nodes: readonly number[], group: string): void {
    const key = [...nodes].sort((a, b) => a - b).join();
    const earlier = this.faceByNodes.get(key);
    if (earlier && !earlier.groups.includes(group)) return void earlier.groups.push(group);
    this.addFace(element, nodes, [group]);
    this.faceByNodes.set(key, this.faces[this.faces.length - 1]);
  }

  /** `names` renames groups; nodes that no face uses are dropped. */
  build(metresPerUnit: number, names: ReadonlyMap<string, string> = new Map()): Mesh {
    if (this.faces.length === 0) {
      throw new ToposenseError(
        "The file has no triangles or quadrangles. Mesh the surfaces and export them; " +
          "Gmsh saves only what lies in a physical group, if there is any.",
      );
    }
    const vertices: Vec3[] = [];
    const vertexOfTag = new Map<number, number>();
    const triangles: Triangle[] = [];
    const groups = new Map<string, Set<number>>();
    for (const face of this.faces) {
      const ring = face.nodes.map((tag) => {
        if (!vertexOfTag.has(tag))
          vertexOfTag.set(tag, vertices.push(scale(this.node(tag, face), metresPerUnit)) - 1);
        return vertexOfTag.get(tag)!;
      });
      for (const triangle of split(ring, vertices)) {
        for (const name of face.groups.map((group) => names.get(group) ?? group)) {
          groups.set(name, (groups.get(name) ?? new Set<number>()).add(triangles.length));
        }
        triangles.push(triangle);
      }
    }
    const members = [...groups].map(([name, set]) => [name, [...set]]);
    return new Mesh({ vertices, triangles, groups: Object.fromEntries(members) });
  }

  private node(tag: number, { element }: Face): Vec3 {
    const point = this.nodes.get(tag);
    if (point) return point;
    throw new ToposenseError(
      `Element ${element} uses node ${tag}, which the file does not define. Export the whole mesh again.`,
    );
  }
}

function split(ring: readonly number[], vertices: readonly Vec3[]): Triangle[] {
  // Some meshers store a triangle as a quadrangle with one corner twice.
  const distinct = ring.filter((vertex, i) => vertex !== ring[(i + 1) % ring.length]);
  const corners = distinct.length === 3 ? distinct : ring;
  if (corners.length === 3) return [[corners[0], corners[1], corners[2]]];
  const start = cutCorner(corners.map((vertex) => vertices[vertex]));
  const [a, b, c, d] = corners.map((_, i) => corners[(start + i) % 4]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}
