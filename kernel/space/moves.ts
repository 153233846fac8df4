// A move is a set of functions that a search switches at once. Searches speak only of moves.
import type { Mesh } from "../geometry/mesh";
import type { Orbit } from "./mirror";

/** What moves need to know of a problem. */
export interface Playfield {
  readonly mesh: Mesh;
  readonly orbits: readonly Orbit[];
  readonly locked: readonly (0 | 1 | undefined)[];
  readonly freeEdges: readonly number[];
  readonly ports: readonly { readonly edges: readonly number[] }[];
}

/** What a move does to one shape. */
export interface Change {
  /** All that it switches, with their mirror images. */
  readonly edges: readonly number[];
  /** False if it takes metal away. */
  readonly adds: boolean;
  /** Whether it switches something and breaks no rule. */
  readonly isAllowed: boolean;
  /** Whether it happens where metal meets vacuum. */
  isOnBoundary(): boolean;
}

/** The moves of one kind on one problem, each known by a number. */
export interface MoveSet {
  readonly all: readonly number[];
  /** How many edges or pixels the moves switch, mirror images aside. */
  readonly places: number;
  /** Whether a move can switch several unknowns, which takes the block form of the update. */
  readonly switchesBlocks: boolean;
  /** The most moves with which a global search kicks a shape out of a local minimum. */
  readonly kickSize: number;
  /** Where the rules and the fixed parts are at odds. */
  readonly warnings: readonly string[];
  /** The edges that a move may switch together, whatever the shape. The first tells where the move is. */
  edgesOf(move: number): readonly number[];
  /** The move that switches this triangle's pixel alone, or −1 if there is none. */
  moveAt(triangle: number): number;
  /** What each move does to this shape. Ask again once the genes have changed. */
  changesOf(genes: ArrayLike<number>): (move: number) => Change;
  /** A shape near to these genes from which these moves can start; the same genes if they are one. */
  fit(genes: ArrayLike<number>): Uint8Array;
}

/** The same moves, but only some of them. */
export function restricted(moveSet: MoveSet, all: readonly number[]): MoveSet {
  return Object.create(moveSet, { all: { value: all } });
}

/** One edge for each thing that a search can switch: under a mirror, the first of its images. */
export function switchableEdges({ freeEdges, orbits }: Pick<Playfield, "freeEdges" | "orbits">): number[] {
  return freeEdges.filter((edge) => orbits[edge].edges[0] === edge && orbits[edge].signs[0] !== 0);
}

export function isEdgeOnBoundary(mesh: Mesh, genes: ArrayLike<number>, edge: number): boolean {
  let others = 0;
  for (const triangle of mesh.edges[edge].triangles) {
    for (const other of mesh.edgesOfTriangle[triangle]) {
      if (genes[other] !== genes[edge]) return true;
      if (other !== edge) others++;
    }
  }
  // Two triangles away from the rim have four more inner edges.
  return genes[edge] === 1 && others < 4;
}

/** The paper's moves: each switches one edge with its mirror images, and has that edge's number. */
export function edgeMoves(field: Playfield): MoveSet {
  const all = switchableEdges(field);
  return {
    all,
    places: all.length,
    switchesBlocks: false,
    kickSize: 16,
    warnings: [],
    moveAt: () => -1,
    edgesOf: (edge) => field.orbits[edge].edges,
    changesOf: (genes) => (edge) => ({
      edges: field.orbits[edge].edges,
      adds: !genes[edge],
      isAllowed: true,
      isOnBoundary: () => isEdgeOnBoundary(field.mesh, genes, edge),
    }),
    fit: (genes) => Uint8Array.from(genes),
  };
}
