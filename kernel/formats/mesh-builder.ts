import { ToposenseError, quote } from "../common/errors";
import { MAX_UNKNOWNS } from "../common/limits";
import { type Vec3, distance, formatPoint, scale } from "../common/vec3";
import { MeshDraft } from "../geometry/draft";
import { findingAt } from "../geometry/finding";
import { alternativeGroups } from "../geometry/group-findings";
import type { Mesh } from "../geometry/mesh";
import { centreOf, distanceToSegment, segmentsOf } from "../geometry/proximity";
import { dropFlatFaces, dropRepeatedFaces, joinAtTVertices } from "../geometry/repair";
import { type WireSegment, addWires, offTheFaces } from "../geometry/wire-strips";
import { trianglesOfFace } from "./quadrangle";

/** More joined triangles than this cannot have so few inner edges as the solver allows. */
const MAX_TRIANGLES: number = 2 * MAX_UNKNOWNS;
/** A file may be this large if only some of its groups are wanted. */
const MAX_FACES_TO_CHOOSE_FROM: number = 300_000;
/** In metres. Areas and distances are squared, and must stay finite. */
const MAX_COORDINATE: number = 1e30;
/** A curved side may leave the flat face by this share of its longest side, as an arc of 15° leaves its chord. */
const MOST_BULGE: number = 0.033;

function requireTriangleCount(count: number, limit: number = MAX_TRIANGLES): void {
  if (count <= limit) return;
  throw new ToposenseError(
    `The mesh has at least ${count} triangles, and the limit is N = ${MAX_UNKNOWNS} unknowns ` +
      `(about ${Math.round(MAX_UNKNOWNS / 1.5)} triangles). Export a coarser mesh, or choose a part with --group.`,
  );
}

interface Element {
  /** Its number in the file. */
  readonly element: number;
  /** Node tags: two for a line, and three or four in order around a face. */
  readonly nodes: readonly number[];
  readonly groups: string[];
  /** The nodes along the sides of a curved face. */
  readonly between?: readonly number[];
}

interface Choices {
  readonly metresPerUnit: number;
  readonly groups?: readonly string[];
  readonly wireRadius?: number;
}

/** Collects a file's numbered nodes, faces and lines, and makes a mesh of them, with notes on what it changed. */
export class MeshBuilder {
  /** Names for the groups that elements know by number. */
  readonly groupNames: Map<string, string> = new Map();
  /** Whether separate nodes in one place are the two sides of a slit. */
  slits: "meant" | "possible" | "impossible" = "possible";
  /** Doubts about the file that have no place in the mesh. */
  readonly remarks: string[] = [];
  private readonly nodes: Map<number, Vec3> = new Map();
  private readonly faces: Element[] = [];
  private readonly faceByNodes: Map<string, Element> = new Map();
  private readonly lines: (Element & { readonly kind: string })[] = [];
  private readonly unread: { readonly kind: string; readonly node: number }[] = [];
  /** One node of each. */
  private readonly volumes: number[] = [];

  constructor(private readonly choices: Choices) {}

  requireRoomFor(faces: number): void {
    requireTriangleCount(faces, this.choices.groups && MAX_FACES_TO_CHOOSE_FROM);
  }

  hasNode(tag: number): boolean {
    return this.nodes.has(tag);
  }

  addNode(tag: number, point: Vec3): void {
    const scaled = scale(point, this.choices.metresPerUnit);
    if (this.nodes.get(tag)?.some((x, i) => x !== scaled[i]))
      throw new ToposenseError(`Node ${tag} is defined twice. Number the nodes again.`);
    if (!scaled.every((x) => Math.abs(x) < MAX_COORDINATE))
      throw new ToposenseError(`Node ${tag} lies at ${formatPoint(point)}. Export the mesh again.`);
    this.nodes.set(tag, scaled);
  }

  addFace(
    element: number,
    nodes: readonly number[],
    groups: readonly string[],
    between?: readonly number[],
  ): void {
    this.requireRoomFor(this.faces.push({ element, nodes, groups: [...groups], between }));
  }

  /** For formats that list a face once for each group it belongs to. */
  addFaceToGroup(
    element: number,
    nodes: readonly number[],
    group: string,
    between?: readonly number[],
  ): void {
    const key = [...nodes].sort((a, b) => a - b).join();
    const earlier = this.faceByNodes.get(key);
    if (earlier && !earlier.groups.includes(group)) return void earlier.groups.push(group);
    this.addFace(element, nodes, [group], between);
    this.faceByNodes.set(key, this.faces[this.faces.length - 1]);
  }

  /** A wire, unless it lies on a face. `kind` is what the format calls it. */
  addLine(element: number, nodes: readonly number[], groups: readonly string[], kind: string): void {
    this.lines.push({ element, nodes, groups: [...groups], kind });
  }

  /** Notes an element that may be metal and is not read, with one of its nodes. */
  leaveOut(kind: string, node: number): void {
    this.unread.push({ kind, node });
  }

  /** Notes a volume element, by one of its nodes. */
  addVolume(node: number): void {
    this.volumes.push(node);
  }

  build(): Mesh {
    const faces = this.chosen(this.faces);
    const draft = this.draftOfFaces(faces);
    this.noteCurved(draft, faces);
    const flatCorners = dropFlatFaces(draft);
    draft.notes.push(
      ...findingAt(dropRepeatedFaces(draft), (where) => `A repeated triangle was dropped ${where}.`),
    );
    if (!this.choices.groups) draft.notes.push(...alternativeGroups(draft));
    if (this.slits !== "meant") joinAtTVertices(draft, this.slits === "possible", flatCorners);
    this.addWiresOrNote(draft);
    this.noteUnread(draft);
    draft.notes.push(...this.remarks.map((message) => ({ message, places: [] })));
    if (!this.choices.groups) this.noteVolumes(draft);
    if (draft.faces.size > 0) return draft.toMesh({ hasSlits: this.slits === "meant" });
    throw new ToposenseError(
      [
        "The file has no triangles or quadrangles. Mesh the surfaces and export them; " +
          "Gmsh saves only what lies in a physical group, if there is any.",
        ...draft.notes.map(({ message }) => message),
      ].join(" "),
    );
  }

  private namesOf({ groups }: Element): string[] {
    return groups.map((group) => this.groupNames.get(group) ?? group);
  }

  private chosen<T extends Element>(elements: readonly T[]): readonly T[] {
    const wanted = this.choices.groups;
    if (!wanted) return elements;
    const held = new Set([...this.faces, ...this.lines].flatMap((each) => this.namesOf(each)));
    const absent = wanted.find((name) => !held.has(name));
    if (absent === undefined)
      return elements.filter((each) => this.namesOf(each).some((name) => wanted.includes(name)));
    const names = [...held].slice(0, 40).map(quote).join(", ");
    throw new ToposenseError(
      `The file has no group ${quote(absent)} of surfaces or wires. ` +
        (names ? `Use one of: ${names}.` : "It has no groups at all; name its parts in the mesher."),
    );
  }

  /** Nodes that no face uses are dropped. */
  private draftOfFaces(faces: readonly Element[]): MeshDraft {
    requireTriangleCount(faces.length);
    const draft = new MeshDraft();
    const vertexOfTag = new Map<number, number>();
    for (const face of faces) {
      const ring = face.nodes.map((tag) => {
        if (!vertexOfTag.has(tag)) vertexOfTag.set(tag, draft.addVertex(this.node(tag, face)));
        return vertexOfTag.get(tag)!;
      });
      for (const triangle of trianglesOfFace(ring, draft.vertices))
        draft.addFace(triangle, this.namesOf(face));
    }
    return draft;
  }

  private addWiresOrNote(draft: MeshDraft): void {
    const { wireRadius } = this.choices;
    const lines = this.chosen(this.lines).flatMap((line): (WireSegment & { kind: string })[] => {
      const isWhole = line.nodes.every((tag) => this.hasNode(tag));
      if (!isWhole && wireRadius === undefined) {
        this.leaveOut(line.kind, line.nodes[0]);
        return [];
      }
      const [from, to] = line.nodes.map((tag) => this.node(tag, line));
      return [{ ends: [from, to], groups: this.namesOf(line), kind: line.kind }];
    });
    const wires = offTheFaces(draft, lines);
    if (wireRadius !== undefined && wires.length > 0) return addWires(draft, wires, wireRadius);
    const kinds = [...new Set(wires.map(({ kind }) => kind))].join(", ");
    draft.notes.push(
      ...findingAt(
        wires.map(({ ends }) => centreOf(ends)),
        (where) =>
          `Wires (${kinds}) are left out ${where}. To solve them as strips, give their radius in metres ` +
          "with --wire-radius (in readMesh: wireRadius).",
      ),
    );
  }

  private noteCurved(draft: MeshDraft, faces: readonly Element[]): void {
    const places = faces.flatMap((face) => {
      if (!face.between?.length) return [];
      const ring = face.nodes.map((tag) => this.node(tag, face));
      const sides = segmentsOf(ring);
      const limit = MOST_BULGE * Math.max(...sides.map((side) => distance(...side)));
      return this.pointsOf(face.between).filter((point) =>
        sides.every((side) => distanceToSegment(side, point) > limit),
      );
    });
    draft.notes.push(
      ...findingAt(
        places,
        (where) =>
          `Curved elements are solved as flat ones through their corners, which misses the surface ${where}. ` +
          "Mesh the curves more finely.",
      ),
    );
  }

  private noteVolumes(draft: MeshDraft): void {
    draft.notes.push(
      ...findingAt(
        this.pointsOf(this.volumes),
        (where) =>
          `Volume elements are left out ${where}. Only surfaces are solved, and all of them as metal. ` +
          "For a metal body, export its skin; for a laminate, give a substrate. --group (in readMesh: groups) chooses the metal and ends this warning.",
      ),
    );
  }

  /** Of those nodes that the file defines. */
  private pointsOf(tags: readonly number[]): Vec3[] {
    return tags.flatMap((tag) => (this.hasNode(tag) ? [this.nodes.get(tag)!] : []));
  }

  private noteUnread(draft: MeshDraft): void {
    if (this.unread.length === 0) return;
    const kinds = [...new Set(this.unread.map(({ kind }) => kind))].slice(0, 12).map(quote).join(", ");
    const describe = (where: string): string =>
      `Elements of the kind ${kinds} are not read, and are left out ${where}. ` +
      "If they are metal, export them as triangles, quadrangles or bars.";
    const places = this.pointsOf(this.unread.map(({ node }) => node));
    draft.notes.push(findingAt(places, describe)[0] ?? { message: describe("of the mesh"), places });
  }

  private node(tag: number, { element }: Element): Vec3 {
    const point = this.nodes.get(tag);
    if (point) return point;
    throw new ToposenseError(
      `Element ${element} uses node ${tag}, which the file does not define. Export the whole mesh again.`,
    );
  }
}
