import { ToposenseError, quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import { ByteCursor, type Cursor, TextCursor, cutShort, plausibleCount } from "./cursor";
import { ELEMENT_TYPES } from "./gmsh-elements";
import type { MeshBuilder } from "./mesh-builder";
import { decodeText, latin1 } from "./text";

/** Our own files say this in a comment, and their slits are then neither reported nor closed. */
export const SLITS_ARE_MEANT: string = "Coincident nodes are the two sides of a slit";

const LINES: string = "line elements";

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
  private readonly groupsOfEntity: Map<string, string[]> = new Map();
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
    else if (section === "nodes" && this.version === 2) this.readNodes2();
    else if (section === "nodes") this.readNodes4();
    else if (section === "elements" && this.version === 2) this.readElements2();
    else if (section === "elements") this.readElements4();
    else if (section === "partitionedentities" || section === "parametricnodes") {
      throw this.cursor.fault(
        "partitioned and parametric 2.x meshes are not read. Save the mesh without these options.",
      );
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

  private readEntities(): void {
    const { cursor } = this;
    repeat(4, () => this.count("entities")).forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const tag = cursor.integer();
        repeat(dimension === 0 ? 1 : 2, () => this.point());
        const groups = repeat(this.count("groups"), () => groupOf(dimension, cursor.integer()));
        if (dimension > 0) repeat(this.count("bounding entities"), () => cursor.integer());
        this.groupsOfEntity.set(`${dimension} ${tag}`, groups);
      }
    });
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

  /** Reads an element's nodes and returns its corners: none for a point or a volume. */
  private corners(type: number, readTag: () => number): number[] {
    const known = ELEMENT_TYPES.get(type);
    if (!known) throw this.cursor.fault(`element type ${type} is not read. Mesh with first-order elements.`);
    const nodes = repeat(known.nodes, readTag);
    this.cursor.endRecord();
    return nodes.slice(0, known.corners);
  }

  private readElements2(): void {
    const { cursor, builder } = this;
    const integer = (): number => cursor.integer();
    const readElement = (element: number, type: number, tagCount: number): void => {
      const [group] = repeat(plausibleCount(cursor, tagCount, "tags"), integer);
      const corners = this.corners(type, integer);
      if (corners.length === 0) return;
      if (corners.length === 2) builder.addLine(element, corners, group ? [groupOf(1, group)] : [], LINES);
      else if (group) builder.addFaceToGroup(element, corners, groupOf(2, group));
      else builder.addFace(element, corners, []);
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
      for (let i = 0; i < count; i++) {
        const [element, corners] = [size(), this.corners(type, size)];
        if (corners.length === 2) this.builder.addLine(element, corners, groups, LINES);
        else if (corners.length > 0) this.builder.addFace(element, corners, groups);
      }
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
