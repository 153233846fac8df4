import { type Vec3, distance, midpoint } from "../common/vec3";
import type { Triangle } from "./edges";
import type { Finding } from "./finding";
import { Mesh, type MeshOrigin } from "./mesh";
import { type Segment, distanceToSegment, distanceToTriangle, leastBy, longestSide } from "./proximity";
import { type Ends, type Sheets, sidesOfTriangle } from "./topology";

/** A triangle of a draft. When it is split it keeps one piece, and the others become its offspring. */
export interface Face {
  corners: Triangle;
  groups: readonly string[];
  readonly offspring: Face[];
}

/** Towards a small contact, a face may be this many times as long as the contact plus the distance to it. */
const GRADING: number = 1.5;

/** A mesh while it is built or mended. Faces keep their order, and new ones come last. */
export class MeshDraft {
  readonly vertices: Vec3[] = [];
  readonly faces: Set<Face> = new Set();
  /** What was left out or repaired on the way. */
  readonly notes: Finding[] = [];
  private readonly fans: Set<Face>[] = [];

  addVertex(point: Vec3): number {
    this.fans.push(new Set());
    return this.vertices.push(point) - 1;
  }

  addFace(corners: Triangle, groups: readonly string[] = []): Face {
    const face: Face = { corners, groups, offspring: [] };
    this.faces.add(face);
    for (const vertex of corners) this.fans[vertex].add(face);
    return face;
  }

  /** Adds a mesh's triangles, with their groups and notes. */
  addMesh(mesh: Mesh, moreGroups: readonly string[] = []): Face[] {
    const start = this.vertices.length;
    for (const point of mesh.vertices) this.addVertex(point);
    const groups = mesh.triangles.map(() => [...moreGroups]);
    for (const [name, members] of Object.entries(mesh.groups)) for (const t of members) groups[t].push(name);
    this.notes.push(...(mesh.origin.notes ?? []));
    return mesh.triangles.map(([a, b, c], t) => this.addFace([start + a, start + b, start + c], groups[t]));
  }

  /** Fills the band between two rows of vertices that run the same way. */
  addBand(first: readonly number[], second: readonly number[], groups: readonly string[] = []): void {
    const [m, n] = [first.length - 1, second.length - 1];
    for (let i = 0, j = 0; i < m || j < n;) {
      const alongFirst = j === n || (i < m && (i + 0.5) / m < (j + 0.5) / n);
      this.addFace([first[i], second[j], alongFirst ? first[++i] : second[++j]], groups);
    }
  }

  removeFace(face: Face): void {
    this.faces.delete(face);
    for (const vertex of face.corners) this.fans[vertex].delete(face);
  }

  pointsOf(face: Face): Vec3[] {
    return face.corners.map((vertex) => this.vertices[vertex]);
  }

  segmentOf([a, b]: Ends): Segment {
    return [this.vertices[a], this.vertices[b]];
  }

  facesAt(vertex: number): Face[] {
    return [...this.fans[vertex]];
  }

  facesOn([a, b]: Ends): Face[] {
    return this.facesAt(a).filter((face) => face.corners.includes(b));
  }

  /** All the faces that this one has been split into. */
  piecesOf(face: Face): Face[] {
    const family = [face];
    for (const member of family) family.push(...member.offspring);
    return family.filter((member) => this.faces.has(member));
  }

  /** Splits every face on a side at a new vertex. */
  splitSide(side: Ends, point: Vec3): number {
    const middle = this.addVertex(point);
    for (const face of this.facesOn(side)) this.split(face, side, middle);
    return middle;
  }

  /** The vertex at a point of a face or of its pieces, which are split if there is none yet. */
  vertexAt(whole: Face, point: Vec3, tolerance: number): number | undefined {
    const face = leastBy(this.piecesOf(whole), (piece) => distanceToTriangle(this.pointsOf(piece), point));
    if (!face) return undefined;
    const corner = leastBy(face.corners, (vertex) => distance(this.vertices[vertex], point))!;
    if (distance(this.vertices[corner], point) <= 2 * tolerance) return corner;
    const away = (side: Ends): number => distanceToSegment(this.segmentOf(side), point);
    const side = leastBy(sidesOfTriangle(face.corners), away)!;
    if (away(side) <= tolerance) return this.splitSide(side, point);
    const inner = this.addVertex(point);
    this.split(face, face.corners, inner);
    return inner;
  }

  /** Makes two vertices one. A face that had both is gone. */
  merge(gone: number, kept: number): void {
    if (gone === kept) return;
    for (const face of this.facesAt(gone)) {
      if (face.corners.includes(kept)) this.removeFace(face);
      else this.replaceCorner(face, gone, kept);
    }
  }

  /** Halves the faces around a point until they are about `size` long there, as current spreads from a contact. */
  gradeTowards(point: Vec3, size: number, start: Face): void {
    const pending = this.piecesOf(start);
    const seen = new Set(pending);
    for (let face = pending.pop(); face; face = pending.pop()) {
      const points = this.pointsOf(face);
      const reach = distanceToTriangle(points, point);
      const isTooLong = longestSide(points) > GRADING * (size + reach);
      if (isTooLong) pending.push(face, ...this.facesAt(this.bisect(face)));
      if (!isTooLong && reach > size) continue;
      for (const neighbour of face.corners.flatMap((vertex) => this.facesAt(vertex))) {
        if (seen.size < seen.add(neighbour).size) pending.push(neighbour);
      }
    }
  }

  /** The faces as they stand, in the order of `faces`. */
  sheets(): Sheets {
    return { vertices: this.vertices, triangles: [...this.faces].map((face) => face.corners) };
  }

  /** Vertices that no face uses are dropped. */
  toMesh(origin: Omit<MeshOrigin, "notes"> = {}): Mesh {
    const vertices: Vec3[] = [];
    const index = this.vertices.map((point, v) => (this.fans[v].size > 0 ? vertices.push(point) - 1 : -1));
    const groups = new Map<string, number[]>();
    const triangles = [...this.faces].map(({ corners: [a, b, c], groups: names }, t): Triangle => {
      for (const name of new Set(names)) (groups.get(name) ?? groups.set(name, []).get(name)!).push(t);
      return [index[a], index[b], index[c]];
    });
    return new Mesh(
      { vertices, triangles, groups: Object.fromEntries(groups) },
      { ...origin, notes: this.notes },
    );
  }

  /** Halves the face's longest side, or first a longer one beyond it, which keeps the angles from shrinking. */
  private bisect(face: Face): number {
    const length = (side: Ends): number => distance(...this.segmentOf(side));
    const longest = (faces: Face[]): Ends =>
      leastBy(
        faces.flatMap(({ corners }) => sidesOfTriangle(corners)),
        (side) => -length(side),
      )!;
    for (let side = longest([face]); ;) {
      const next = longest(this.facesOn(side));
      if (length(next) <= 1.01 * length(side)) return this.splitSide(side, midpoint(...this.segmentOf(side)));
      side = next;
    }
  }

  /** Makes one piece for each of these corners, with the new vertex in its place. */
  private split(face: Face, [first, ...others]: readonly number[], vertex: number): void {
    for (const corner of others) {
      const piece = this.addFace(face.corners, face.groups);
      this.replaceCorner(piece, corner, vertex);
      face.offspring.push(piece);
    }
    this.replaceCorner(face, first, vertex);
  }

  private replaceCorner(face: Face, old: number, vertex: number): void {
    const [a, b, c] = face.corners.map((corner) => (corner === old ? vertex : corner));
    face.corners = [a, b, c];
    this.fans[old].delete(face);
    this.fans[vertex].add(face);
  }
}
