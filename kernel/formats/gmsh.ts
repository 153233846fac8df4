import { ToposenseError, quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { ByteCursor, type Cursor, TextCursor, cutShort, plausibleCount } from "./cursor";
import { MeshBuilder } from "./mesh-builder";
import { decodeText, latin1 } from "./text";

/** Nodes per element for the types 1 to 41; 0 for polygons and polyhedra. */
const NODE_COUNTS: readonly number[] = [
  2, 3, 4, 4, 8, 6, 5, 3, 6, 9, 10, 27, 18, 14, 1, 8, 20, 15, 13, 9, 10, 12, 15, 15, 21, 4, 5, 6, 20, 35, 56,
  22, 28, 0, 0, 16, 25, 36, 12, 16, 20,
];
/** Curved elements list their corners first, and only those are used. */
const TRIANGLE_TYPES: readonly number[] = [2, 9, 20, 21, 22, 23, 24, 25];
const QUADRANGLE_TYPES: readonly number[] = [3, 10, 16, 36, 37, 38, 39, 40, 41];

function repeat<T>(count: number, read: () => T): T[] {
  return Array.from({ length: count }, read);
}

/** The sections of a .msh file, read alike from text and from bytes. */
class GmshReader {
  private readonly builder: MeshBuilder = new MeshBuilder();
  private readonly names: Map<string, string> = new Map();
  private readonly groupsOfSurface: Map<number, string[]> = new Map();
  private version: 2 | 4 | undefined;

  constructor(private readonly cursor: Cursor) {}

  read(metresPerUnit: number): Mesh {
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
    return this.builder.build(metresPerUnit, this.names);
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
      if ((match[1] ?? "2") === "2" && match[3] !== "") this.names.set(match[2], match[3]);
    }
  }

  private readEntities(): void {
    const { cursor } = this;
    repeat(4, () => this.count("entities")).forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const tag = cursor.integer();
        repeat(dimension === 0 ? 1 : 2, () => this.point());
        // A negative tag puts the surface into the group with its orientation reversed.
        const groups = repeat(this.count("groups"), () => String(Math.abs(cursor.integer())));
        if (dimension > 0) repeat(this.count("bounding entities"), () => cursor.integer());
        if (dimension === 2) this.groupsOfSurface.set(tag, groups);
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

  /** Reads an element's nodes and returns its corners: none for a point, a line or a volume. */
  private corners(type: number, readTag: () => number): number[] {
    const count = NODE_COUNTS[type - 1];
    if (!count) throw this.cursor.fault(`element type ${type} is not read. Mesh with first-order elements.`);
    const nodes = repeat(count, readTag);
    this.cursor.endRecord();
    return nodes.slice(0, TRIANGLE_TYPES.includes(type) ? 3 : QUADRANGLE_TYPES.includes(type) ? 4 : 0);
  }

  private readElements2(): void {
    const { cursor, builder } = this;
    const integer = (): number => cursor.integer();
    const readElement = (element: number, type: number, tagCount: number): void => {
      const [group] = repeat(plausibleCount(cursor, tagCount, "tags"), integer);
      const corners = this.corners(type, integer);
      if (corners.length === 0) return;
      if (group) builder.addFaceToGroup(element, corners, String(Math.abs(group)));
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
    this.readBlocks("elements", ([, surface, type], count) => {
      for (let i = 0; i < count; i++) {
        const [element, corners] = [size(), this.corners(type, size)];
        if (corners.length > 0)
          this.builder.addFace(element, corners, this.groupsOfSurface.get(surface) ?? []);
      }
    });
  }
}

/** Gmsh 2.x and 4.1, text or binary. */
export function parseGmsh(bytes: Uint8Array, metresPerUnit: number): Mesh {
  const binary = /\$MeshFormat\s+\S+\s+1\s/i.test(latin1(bytes.subarray(0, 4096)));
  const text = binary ? undefined : decodeText(bytes);
  if (text !== undefined && /^\s?\$NOD\s/.test(text)) {
    throw new ToposenseError("This is Gmsh format 1. Save the mesh as version 2.2 or 4.1.");
  }
  return new GmshReader(text === undefined ? new ByteCursor(bytes) : new TextCursor(text)).read(
    metresPerUnit,
  );
}
