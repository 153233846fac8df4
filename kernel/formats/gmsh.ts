import { ToposenseError, quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import { ByteCursor, type Cursor, TextCursor, cutShort, plausibleCount } from "./cursor";
import { ELEMENT_TYPES } from "./gmsh-elements";
import type { MeshBuilder } from "./mesh-builder";
import { decodeText, latin1 } from "./text";

/** Our own files say this in a comment, and their slits are then neither reported nor closed. */
export const SLITS_ARE_MEANT: string = "Coincident nodes are the two sides of a slit";

const LINES: string = "line elements";
/** Stands for the groups of a cut between partitions, which is no part of the model. */
const SEAM: readonly string[] = [];

function repeat<T>(count: number, read: () => T): T[] {
  return Array.from({ length: count }, read);
}

/** Each dimension numbers its own groups. A negative tag is the same group with the orientation reversed. */
function groupOf(dimension: number, tag: number): string {
  return `${["point ", "curve ", ""][dimension] ?? "volume "}${Math.abs(tag)}`;
}

/** The sections of a .msh file, read alike from text and from bytes. */
class GmshReader {
  /** By dimension and tag. */
  private readonly groupsOfEntity: Map<string, readonly string[]> = new Map();
  private version: 2 | 4 | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly builder: MeshBuilder,
  ) {}

  read(): void {
    const seen = new Set<string>();
    for (let line = this.cursor.line(); line !== undefined; line = this.cursor.line()) {
      // Gmsh itself ignores text between sections.
      if (!line.startsWith("$")) continue;
      const section = /^\$(\w*)/.exec(line)![1];
      const known = this.readSection(section.toLowerCase());
      this.closeSection(section, known);
      seen.add(section.toLowerCase());
    }
    if (!seen.has("elements")) throw cutShort();
  }

  private readSection(section: string): boolean {
    if (section === "meshformat") this.readFormat();
    else if (section === "physicalnames") this.readNames();
    else if (section === "entities") this.readEntities();
    else if (section === "partitionedentities") this.readPartitions();
    else if (section === "nodes" && this.version === 2) this.readNodes2();
    else if (section === "nodes") this.readNodes4();
    else if (section === "elements" && this.version === 2) this.readElements2();
    else if (section === "elements") this.readElements4();
    else if (section === "parametricnodes") {
      throw this.cursor.fault("parametric 2.x meshes are not read. Save the mesh without that option.");
    } else return false;
    return true;
  }

  private closeSection(section: string, known: boolean): void {
    for (;;) {
      const line = this.cursor.line();
      if (line === undefined) throw cutShort();
      if (/^\$end(\w*)/i.exec(line)?.[1].toLowerCase() === section.toLowerCase()) return;
      if (line.includes(SLITS_ARE_MEANT)) this.builder.slits = "meant";
      if (!known) continue;
      if (this.cursor.remaining === 0) throw cutShort();
      throw this.cursor.fault(
        `found ${quote(line)} in place of $End${section}. The section's count does not match its content: mend it or export the mesh again.`,
      );
    }
  }

  private words(): string[] {
    const line = this.cursor.line();
    if (line === undefined) throw cutShort();
    return line.split(/[\s;]+/);
  }

  private readFormat(): void {
    const { cursor } = this;
    const [version, , dataSize] = this.words();
    if (!/^(2(\.\d+)?|4\.10*)$/.test(version)) {
      throw cursor.fault(`this is Gmsh format ${quote(version)}. Save the mesh as version 2.2 or 4.1.`);
    }
    this.version = version.startsWith("2") ? 2 : 4;
    if (!(cursor instanceof ByteCursor)) return;
    const one = cursor.integer();
    if ((one !== 1 && one !== 1 << 24) || (dataSize !== "8" && (dataSize !== "4" || this.version === 2))) {
      throw cursor.fault(
        "the binary header is damaged, as happens when such a file is saved as text. Export it again.",
      );
    }
    cursor.littleEndian = one === 1;
    cursor.sizeBytes = Number(dataSize);
  }

  /** A count that is a line of text even in a binary file. */
  private countLine(things: string): number {
    const [word] = this.words();
    if (!/^\d+$/.test(word))
      throw this.cursor.fault(`found ${quote(word)} in place of the number of ${things}.`);
    return plausibleCount(this.cursor, Number(word), things);
  }

  private count(things: string): number {
    return plausibleCount(this.cursor, this.cursor.size(), things);
  }

  private point(): Vec3 {
    return [this.cursor.real(), this.cursor.real(), this.cursor.real()];
  }

  private readNames(): void {
    for (let left = this.countLine("names"); left > 0; left--) {
      const line = this.cursor.line() ?? "";
      const match = /^(?:(\d)[\s;]+)?(\d+)[\s;]+["“]?([^"“”]*)/.exec(line);
      if (!match)
        throw this.cursor.fault(`found ${quote(line)} in place of a group's dimension, tag and name.`);
      // Format 2.0 gives no dimension.
      const dimension = Number(match[1] ?? 2);
      if (match[3] !== "") this.builder.groupNames.set(groupOf(dimension, Number(match[2])), match[3]);
    }
  }

  /** The entities of a partitioned mesh name their parents and their partitions, which are added to `held`. */
  private readEntities(held?: Set<number>): void {
    const { cursor } = this;
    repeat(4, () => this.count("entities")).forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const tag = cursor.integer();
        const [parentDimension] = held ? repeat(2, () => cursor.integer()) : [dimension];
        const partitions = held ? repeat(this.count("partitions"), () => cursor.integer()) : [];
        if (partitions.length === 1) held!.add(partitions[0]);
        repeat(dimension === 0 ? 1 : 2, () => this.point());
        const groups = repeat(this.count("groups"), () => groupOf(dimension, cursor.integer()));
        if (dimension > 0) repeat(this.count("bounding entities"), () => cursor.integer());
        this.groupsOfEntity.set(`${dimension} ${tag}`, parentDimension > dimension ? SEAM : groups);
      }
    });
  }

  private readPartitions(): void {
    const { cursor } = this;
    const [partitions, held] = [cursor.size(), new Set<number>()];
    repeat(2 * this.count("ghost entities"), () => cursor.integer());
    this.readEntities(held);
    if (held.size >= partitions) return;
    throw cursor.fault(
      `this partitioned file holds only ${held.size} of ${partitions} partitions. Save the whole mesh in one file.`,
    );
  }

  private readNodes2(): void {
    for (let left = this.countLine("nodes"); left > 0; left--) {
      this.builder.addNode(this.cursor.integer(), this.point());
      this.cursor.endRecord();
    }
  }

  /** Calls `readBlock` with each block's three leading numbers and its count, and checks the total. */
  private readBlocks(things: string, readBlock: (head: number[], count: number) => void): void {
    const { cursor } = this;
    const [blocks, total] = [this.count("blocks"), this.count(things), cursor.size(), cursor.size()];
    let found = 0;
    for (let block = 0; block < blocks; block++) {
      const head = repeat(3, () => cursor.integer());
      const count = this.count(things);
      readBlock(head, count);
      found += count;
    }
    if (found !== total) {
      throw cursor.fault(
        `the header claims ${total} ${things} but there are ${found}. Export the mesh again.`,
      );
    }
  }

  private readNodes4(): void {
    this.readBlocks("nodes", ([dimension, , parametric], count) => {
      for (const tag of repeat(count, () => this.cursor.size())) {
        this.builder.addNode(tag, this.point());
        for (let i = 0; parametric && i < dimension; i++) this.cursor.real();
        this.cursor.endRecord();
      }
    });
  }

  /** Reads an element's nodes and passes it on. Version 2 lists a face once for each of its groups. */
  private readElement(element: number, type: number, groups: readonly string[], readTag: () => number): void {
    const { builder } = this;
    const known = ELEMENT_TYPES.get(type);
    if (!known) throw this.cursor.fault(`element type ${type} is not read. Mesh with first-order elements.`);
    const nodes = repeat(known.nodes, readTag);
    this.cursor.endRecord();
    const corners = nodes.slice(0, known.corners);
    const between = nodes.slice(known.corners, known.corners + known.between);
    if (known.corners === 0) builder.addVolume(nodes[0]);
    else if (known.corners === 1 || groups === SEAM) return;
    else if (known.corners === 2) builder.addLine(element, corners, groups, LINES);
    else if (this.version === 2 && groups[0]) builder.addFaceToGroup(element, corners, groups[0], between);
    else builder.addFace(element, corners, groups, between);
  }

  private readElements2(): void {
    const { cursor } = this;
    const integer = (): number => cursor.integer();
    const readElement = (element: number, type: number, tagCount: number): void => {
      const [group] = repeat(plausibleCount(cursor, tagCount, "tags"), integer);
      const dimension = ELEMENT_TYPES.get(type)?.corners === 2 ? 1 : 2;
      this.readElement(element, type, group ? [groupOf(dimension, group)] : [], integer);
    };
    for (let left = this.countLine("elements"); left > 0;) {
      const head = repeat(3, integer);
      if (cursor instanceof ByteCursor) {
        const [type, count, tagCount] = head;
        if (count < 0 || count > left)
          throw cursor.fault("an element block is damaged. Export the mesh again.");
        for (let i = 0; i < count; i++, left--) readElement(integer(), type, tagCount);
      } else {
        readElement(head[0], head[1], head[2]);
        left--;
      }
    }
  }

  private readElements4(): void {
    const size = (): number => this.cursor.size();
    this.readBlocks("elements", ([dimension, entity, type], count) => {
      const groups = this.groupsOfEntity.get(`${dimension} ${entity}`) ?? [];
      for (let i = 0; i < count; i++) this.readElement(size(), type, groups, size);
    });
  }
}

/** Gmsh 2.x and 4.1, text or binary. */
export function readGmsh(bytes: Uint8Array, builder: MeshBuilder): void {
  const binary = /\$MeshFormat\s+\S+\s+1\s/i.test(latin1(bytes.subarray(0, 4096)));
  const text = binary ? undefined : decodeText(bytes);
  if (text !== undefined && /^\s?\$NOD\s/.test(text)) {
    throw new ToposenseError("This is Gmsh format 1. Save the mesh as version 2.2 or 4.1.");
  }
  new GmshReader(text === undefined ? new ByteCursor(bytes) : new TextCursor(text), builder).read();
}
