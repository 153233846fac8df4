import { ToposenseError } from "../common/errors";
import { type Vec3, distance } from "../common/vec3";
import { ByteCursor, TextCursor, cutShort } from "./cursor";
import type { MeshBuilder } from "./mesh-builder";

const HEADER_BYTES: number = 84;
const FACET_BYTES: number = 50;

/** Corners this close, relative to the largest coordinate, differ only by single-precision rounding. */
const MERGE_TOLERANCE: number = 3e-7;

interface Facet {
  readonly corners: readonly Vec3[];
  readonly solid: string;
}

/** Gives points that nearly coincide one node, looking in the neighbouring cells of a grid too. */
function nodeFinder(builder: MeshBuilder, tolerance: number): (point: Vec3) => number {
  const cells = new Map<string, { point: Vec3; tag: number }[]>();
  const cell = (x: number): number => Math.floor(x / (2 * tolerance));
  let nodes = 0;
  return (point) => {
    const [xs, ys, zs] = point.map((x) => [cell(x - tolerance), cell(x + tolerance)]);
    const nearby = xs.flatMap((x) => ys.flatMap((y) => zs.flatMap((z) => cells.get(`${x},${y},${z}`) ?? [])));
    const twin = nearby.find((node) => distance(node.point, point) <= tolerance);
    if (twin) return twin.tag;
    builder.addNode(++nodes, point);
    const key = point.map(cell).join();
    cells.set(key, [...(cells.get(key) ?? []), { point, tag: nodes }]);
    return nodes;
  };
}

function mergeFacets(facets: readonly Facet[], builder: MeshBuilder): void {
  const reach = facets.reduce((most, { corners }) => Math.max(most, ...corners.flat().map(Math.abs)), 0);
  builder.slits = "impossible";
  const nodeAt = nodeFinder(builder, MERGE_TOLERANCE * (reach || 1));
  facets.forEach(({ corners, solid }, i) =>
    builder.addFace(i + 1, corners.map(nodeAt), solid ? [solid] : []),
  );
}

function claimedFacets(bytes: Uint8Array): number {
  return new ByteCursor(bytes.subarray(HEADER_BYTES - 4)).unsigned();
}

/** The header is free text and may start with "solid", so only the length tells. Some writers pad the end. */
export function hasBinaryStlLength(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES + FACET_BYTES) return false;
  return claimedFacets(bytes) === Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
}

export function wrongStlLength(bytes: Uint8Array): ToposenseError {
  const count = claimedFacets(bytes);
  return new ToposenseError(
    `As a binary STL file, its header claims ${count} triangles, which take ` +
      `${HEADER_BYTES + FACET_BYTES * count} bytes, but it has ${bytes.length}. ` +
      "It is truncated, or not a Gmsh, STL or NASTRAN mesh: export it again as one of these.",
  );
}

export function readBinaryStl(bytes: Uint8Array, builder: MeshBuilder): void {
  const count = claimedFacets(bytes);
  builder.requireRoomFor(count);
  const cursor = new ByteCursor(bytes);
  const point = (): Vec3 => [cursor.single(), cursor.single(), cursor.single()];
  const facets = Array.from({ length: count }, (_, i): Facet => {
    // The normal comes first and is not needed.
    cursor.position = HEADER_BYTES + FACET_BYTES * i + 12;
    return { corners: [point(), point(), point()], solid: "" };
  });
  mergeFacets(facets, builder);
}

/** Some writers put a blank into "endloop", "endfacet" and "endsolid". */
function keyword(cursor: TextCursor): string {
  const word = cursor.word();
  return word.toLowerCase() === "end" ? word + cursor.word() : word;
}

function expectWords(cursor: TextCursor, ...words: string[]): void {
  for (const expected of words) {
    const word = keyword(cursor);
    if (word.toLowerCase() !== expected) throw cursor.unexpected(word, `"${expected}"`);
  }
}

function readFacet(cursor: TextCursor): Vec3[] {
  // Normals are often missing or NaN, and are not needed.
  let word = cursor.word();
  for (let i = 0; i < 4 && word.toLowerCase() !== "outer"; i++) word = cursor.word();
  if (word.toLowerCase() !== "outer") throw cursor.unexpected(word, '"outer"');
  expectWords(cursor, "loop");
  const corners = Array.from({ length: 3 }, (): Vec3 => {
    expectWords(cursor, "vertex");
    return [cursor.real(), cursor.real(), cursor.real()];
  });
  expectWords(cursor, "endloop", "endfacet");
  return corners;
}

/** Each named solid becomes a group. Text before the first one is a title. */
export function readTextStl(text: string, builder: MeshBuilder): void {
  const cursor = new TextCursor(text);
  const facets: Facet[] = [];
  for (let line = cursor.line(); line !== undefined; line = cursor.line()) {
    if (/^(facet|vertex)\s/i.test(line)) throw cursor.unexpected(line, '"solid"');
    if (facets.length > 0 && "solid".startsWith(line.toLowerCase()) && cursor.remaining === 0)
      throw cutShort();
    if (!/^solid\b/i.test(line)) continue;
    const solid = line.slice("solid".length).trim();
    for (let word = keyword(cursor); !/^endsolid/i.test(word); word = keyword(cursor)) {
      if (word.toLowerCase() !== "facet") throw cursor.unexpected(word, '"facet" or "endsolid"');
      builder.requireRoomFor(facets.push({ corners: readFacet(cursor), solid }));
    }
    cursor.restOfLine();
  }
  mergeFacets(facets, builder);
}
